import { and, conjuncts } from '../../plan/build.js';
import { describeWithoutIds } from '../../plan/describe-expression.js';
import type { Expression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import { transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import type { Columns } from '../estimates/column-estimate.js';
import { estimate } from '../estimates/estimate.js';
import { independentGroups, selectivity } from '../estimates/selectivity.js';
import { canRaise, costOf } from '../evaluation.js';
import { partition, sameItems, sortedBy } from '../lists.js';

/**
 * AND is commutative, so the conjuncts that drop the most rows for their cost can come first. Those that can
 * raise an error come last and in their written order, behind whatever may have been meant to guard them.
 */
export const orderConjuncts = rule('OrderConjuncts', (plan) =>
  transformUp(plan, (node) => {
    if (node.kind !== 'Filter' || node.condition.kind !== 'And' || !isDeterministic(node.condition))
      return node;
    const written = conjuncts(node.condition);
    const ordered = inBestOrder(written, estimate(node.child).columns);
    return sameItems(ordered, written) ? node : { ...node, condition: and(ordered) };
  }),
);

export function inBestOrder(conditions: readonly Expression[], columns: Columns): Expression[] {
  if (conditions.length < 2) return [...conditions];
  const [risky, safe] = partition(conditions, canRaise);
  const rank = (part: Expression): number => (selectivity(part, columns) - 1) / (1 + costOf(part));
  const sorted = (parts: readonly Expression[]): Expression[] => sortedBy(parts, rank, describeWithoutIds);
  const groups = independentGroups(safe).map((group) => and(sorted(group)));
  return [...sorted(groups).flatMap(conjuncts), ...risky];
}
