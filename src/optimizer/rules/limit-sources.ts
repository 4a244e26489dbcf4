import type { Join, LogicalPlan } from '../../plan/logical.js';
import { mapChildren } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { dropsUnmatched, type Side } from '../nodes.js';

/** A recursion can stop once it has as many rows as the query will read. Some would never end otherwise. */
export const limitRecursions = rule('LimitRecursions', (plan) => visit(plan, Infinity, 'Recursion'));

/** Tells a data source that it need give no more rows than that. It runs last, when no filter can come between. */
export const limitScans = rule('LimitScans', (plan) => visit(plan, Infinity, 'Relation'));

/** Any `wanted` rows of the node will do, or all of them if it has fewer. */
function visit(node: LogicalPlan, wanted: number, source: 'Recursion' | 'Relation'): LogicalPlan {
  if (node.kind === 'Join') {
    const [left, right] = (['left', 'right'] as const).map((side) =>
      visit(node[side], wantedOfSide(node, side, wanted), source),
    );
    return left === node.left && right === node.right ? node : { ...node, left, right };
  }
  const keepsRows = node.kind === 'Project' || node.kind === 'Hint' || node.kind === 'Union';
  const below =
    node.kind === 'Limit' ? node.offset + Math.min(node.count, wanted) : keepsRows ? wanted : Infinity;
  const result = mapChildren(node, (child) => visit(child, below, source));
  return result.kind === source && wanted < Infinity ? { ...result, enoughRows: wanted } : result;
}

function wantedOfSide({ joinType, condition }: Join, side: Side, wanted: number): number {
  if (joinType === 'full') return Infinity;
  if (side === 'right' && joinType === 'single') return condition ? Infinity : 2;
  const onlyAsksForMatch = joinType === 'semi' || joinType === 'anti' || joinType === 'mark';
  if (side === 'right' && onlyAsksForMatch) return condition ? Infinity : 1;
  const keepsEveryRow = joinType !== 'anti' && !dropsUnmatched(joinType, side);
  return keepsEveryRow || !condition ? wanted : Infinity;
}
