import { callsUserCode } from '../../plan/expression-properties.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import { expressionsOf, outputOf, transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { definitionsOf, referencesOfAll, substituteOutputs } from '../columns.js';
import { estimate } from '../estimates/estimate.js';
import { isDeterministicNode } from '../guarantees.js';
import { isNeverPadded, project } from '../nodes.js';

/** Allows for the error of estimating a join that keeps every row once. */
const MAX_GROWTH = 1.1;

/**
 * A computed column that a join only carries along has the same value when it is computed after the join, unless
 * that side is padded with nulls. If the join adds no rows this is no more work, and it frees the joins on either
 * side of the Project to be ordered together.
 */
export const deferProjections = rule('DeferProjections', (plan) =>
  transformUp(plan, (node) => (node.kind === 'Join' ? computedAfter(node) : node)),
);

function computedAfter(node: Join): LogicalPlan {
  const read = referencesOfAll(expressionsOf(node));
  let bare = node;
  const outputs = (['left', 'right'] as const).flatMap((side) => {
    const input = node[side];
    if (input.kind !== 'Project' || !isNeverPadded(node.joinType, side) || !isDeterministicNode(input))
      return [];
    if (input.expressions.some(({ kind, id }) => kind === 'Alias' && read.has(id))) return [];
    // The estimate may be wrong, and a user's function is called only once for a row.
    if (input.expressions.some(callsUserCode)) return [];
    if (estimate(node).rows > estimate(input).rows * MAX_GROWTH) return [];
    bare = { ...bare, [side]: input.child };
    return input.expressions;
  });
  return bare === node ? node : project(bare, substituteOutputs(outputOf(node), definitionsOf(outputs)));
}
