import type { LogicalPlan } from '../../plan/logical.js';
import { mapChildren } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';

/** A hint speaks to the nearest join above it. Without one it would only stand in the way of other rules. */
export const removeIdleHints = rule('RemoveIdleHints', (plan) => visit(plan, false));

function visit(node: LogicalPlan, feedsJoin: boolean): LogicalPlan {
  if (node.kind === 'Hint' && !feedsJoin) return visit(node.child, false);
  return mapChildren(node, (child) => visit(child, node.kind === 'Join' || (feedsJoin && 'child' in node)));
}
