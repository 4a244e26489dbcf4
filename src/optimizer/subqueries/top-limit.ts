import { alias } from '../../plan/build.js';
import type { Subquery } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { maxRows } from '../guarantees.js';
import { aggregate, emptyLike } from '../nodes.js';
import { apartFromOrder } from './numbered-limit.js';

/** A limit for each outer row takes a sort, but at the top of a subquery there is often a cheaper way. */
export function withoutTopLimit(plan: LogicalPlan, use: Subquery['kind']): LogicalPlan {
  const top = use === 'Exists' ? withoutColumns(plan) : plan;
  if (top.kind !== 'Limit' || maxRows(top.child) <= 1) return top;
  if (top.count === 0) return emptyLike(top);
  if (top.offset > 0) return top;
  // Any limit leaves a row if there is one.
  if (use === 'Exists') return withoutTopLimit(top.child, use);
  if (use !== 'ScalarSubquery' || top.count > 1 || apartFromOrder(top.child).order.length > 0) return top;
  const [column] = outputOf(top);
  const { dataType, name } = column;
  const any = {
    kind: 'AggregateCall',
    accumulator: 'any',
    args: [column],
    distinct: false,
    ansi: false,
    dataType,
  } as const;
  return aggregate(top.child, [], [alias(any, name)]);
}

/** EXISTS only asks whether there is a row. */
function withoutColumns(plan: LogicalPlan): LogicalPlan {
  const keepsEmptiness =
    plan.kind === 'Project' || plan.kind === 'Sort' || (plan.kind === 'Aggregate' && plan.keys.length > 0);
  return keepsEmptiness ? withoutColumns(plan.child) : plan;
}
