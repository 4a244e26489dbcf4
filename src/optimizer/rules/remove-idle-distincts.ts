import { callsUserCode } from '../../plan/expression-properties.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { expressionsOf, mapChildren } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { ignoresDuplicates, survivesGrouping } from '../grouping/subtotals.js';
import { isDeterministicNode } from '../guarantees.js';
import { project } from '../nodes.js';

/** A DISTINCT is idle if its rows go straight into an aggregate to which duplicates make no difference. */
export const removeIdleDistincts = rule('RemoveIdleDistincts', (plan) => visit(plan, false));

function visit(node: LogicalPlan, feedsDistinct: boolean): LogicalPlan {
  if (node.kind !== 'Aggregate') {
    const passesOn = feedsDistinct && (node.kind === 'Union' || (node.kind === 'Project' && isFree(node)));
    return mapChildren(node, (child) => visit(child, passesOn));
  }
  const { keys, aggregates } = node;
  const isDistinct = aggregates.length === 0 && keys.length > 0;
  if (feedsDistinct && isDistinct && keys.every(({ dataType }) => survivesGrouping(dataType)))
    return visit(project(node.child, keys), true);
  const takesDuplicates = aggregates.every(ignoresDuplicates) && isFree(node);
  return mapChildren(node, (child) => visit(child, takesDuplicates));
}

/** Whether the node may as well evaluate its expressions on more rows. */
function isFree(node: LogicalPlan): boolean {
  return isDeterministicNode(node) && !expressionsOf(node).some(callsUserCode);
}
