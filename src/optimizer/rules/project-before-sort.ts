import { toAttribute, unaliased } from '../../plan/build.js';
import type { NamedExpression, SortOrder } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { rule } from '../../plan/rule-executor.js';
import { referencesOfAll, substitute } from '../columns.js';

/**
 * Naming and arranging the result's columns is free in the loop that feeds a sort, but takes a pass of its own
 * after it. It can come first if it keeps the columns that the sort reads.
 */
export const projectBeforeSort = rule('ProjectBeforeSort', (plan) => {
  if (plan.kind !== 'Project' || plan.expressions.some((item) => unaliased(item).kind !== 'Attribute'))
    return plan;
  return beneathSort(plan.child, plan.expressions) ?? plan;
});

function beneathSort(node: LogicalPlan, expressions: readonly NamedExpression[]): LogicalPlan | undefined {
  if (node.kind === 'Limit') {
    const child = beneathSort(node.child, expressions);
    return child && { ...node, child };
  }
  if (node.kind !== 'Sort') return undefined;
  const renamed = new Map(
    expressions.map((item) => [(unaliased(item) as NamedExpression).id, toAttribute(item)]),
  );
  if (![...referencesOfAll(node.order)].every((id) => renamed.has(id))) return undefined;
  const order = node.order.map((key) => substitute(key, renamed) as SortOrder);
  return { ...node, order, child: { kind: 'Project', child: node.child, expressions } };
}
