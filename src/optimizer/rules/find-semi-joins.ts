import type { Join, LogicalPlan } from '../../plan/logical.js';
import { mapChildren, outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { splitJoinCondition } from '../equi-keys.js';
import { estimate } from '../estimates/estimate.js';
import { ignoresCost } from '../forced.js';
import { readsAsSet } from '../grouping/sets.js';
import { isDeterministicNode } from '../guarantees.js';
import { neededFromChildren } from './narrow-inputs.js';

/** An inner join leaves more freedom of order, so it stays unless it gives this many rows for each of its inputs'. */
const MIN_GROWTH = 2;

/** Where duplicates make no difference and nothing of one side is read, an inner join only asks if there is a match. */
export const findSemiJoins = rule('FindSemiJoins', (plan, config) => {
  const minGrowth = ignoresCost(config) ? 0 : MIN_GROWTH;
  const visit = (original: LogicalPlan, needed: ReadonlySet<number>, asSet: boolean): LogicalPlan => {
    const wanted = neededFromChildren(original, needed);
    const node = mapChildren(original, (child) =>
      visit(child, wanted(child), readsAsSet(original, child, asSet)),
    );
    return asSet && node.kind === 'Join' && node.joinType === 'inner'
      ? asSemiJoin(node, needed, minGrowth)
      : node;
  };
  return visit(plan, outputIdsOf(plan), false);
});

function asSemiJoin(node: Join, needed: ReadonlySet<number>, minGrowth: number): Join {
  const { left, right } = node;
  const unread = [right, left].find((side) => !outputOf(side).some(({ id }) => needed.has(id)));
  if (!unread || !isDeterministicNode(node) || splitJoinCondition(node).keys.length === 0) return node;
  if (estimate(node).rows < minGrowth * Math.max(estimate(left).rows, estimate(right).rows)) return node;
  return { ...node, joinType: 'semi', left: unread === right ? left : right, right: unread };
}
