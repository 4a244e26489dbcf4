import { callsUserCode, isDeterministic } from '../../plan/expression-properties.js';
import type { SortOrder } from '../../plan/expression.js';
import type { Limit, LogicalPlan } from '../../plan/logical.js';
import { transformDown } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { readsOnly } from '../columns.js';
import { estimate } from '../estimates/estimate.js';
import { ignoresCost } from '../forced.js';
import { isDeterministicNode } from '../guarantees.js';

/** The second sort has to spare the joins at least this many times as many rows as it keeps. */
const MIN_REDUCTION = 10;

/**
 * An outer join gives at least one row for each row of its preserved side. So if only that side decides the order, the
 * first rows of the result come from its own first rows, and no others need to be joined.
 */
export const limitBeforeJoins = rule('LimitBeforeJoins', (plan, config) =>
  transformDown(plan, (node) =>
    node.kind === 'Limit' ? limitedEarly(node, ignoresCost(config) ? 0 : MIN_REDUCTION) : node,
  ),
);

function limitedEarly(node: Limit, minReduction: number): LogicalPlan {
  const sort = node.child;
  if (sort.kind !== 'Sort' || sort.withinPartitions || !sort.order.every(isDeterministic)) return node;
  // Both sorts evaluate the keys.
  if (sort.order.some(callsUserCode)) return node;
  const count = node.count + node.offset;
  const first = (input: LogicalPlan): Limit | undefined =>
    estimate(input).rows >= count * minReduction
      ? { ...node, child: { ...sort, child: input }, count, offset: 0 }
      : undefined;
  const child = beneathJoins(sort.child, sort.order, first);
  return child ? { ...node, child: { ...sort, child } } : node;
}

/** Undefined if there is no join to pass. */
function beneathJoins(
  node: LogicalPlan,
  order: readonly SortOrder[],
  first: (input: LogicalPlan) => Limit | undefined,
): LogicalPlan | undefined {
  if (node.kind !== 'Project' && node.kind !== 'Join') return undefined;
  const isDecidedBy = (input: LogicalPlan): boolean =>
    isDeterministicNode(node) && order.every((key) => readsOnly(key, input));
  if (node.kind === 'Project') {
    const child = isDecidedBy(node.child) ? beneathJoins(node.child, order, first) : undefined;
    return child && { ...node, child };
  }
  const side = node.joinType === 'right' ? 'right' : 'left';
  const input = node[side];
  if (!['left', 'right', 'mark'].includes(node.joinType) || !isDecidedBy(input)) return undefined;
  const limited = beneathJoins(input, order, first) ?? first(input);
  return limited && { ...node, [side]: limited };
}
