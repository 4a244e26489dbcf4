import type { Limit, LogicalPlan } from '../../plan/logical.js';
import { transformDown } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { maxRows } from '../guarantees.js';

/**
 * Two limits cut one stretch out of the same stream of rows. A Project keeps rows and their order, so a limit
 * can pass it and reach a Sort, which then has only the top rows to find.
 */
export const simplifyLimits = rule('SimplifyLimits', (plan) =>
  transformDown(plan, (node) => (node.kind === 'Limit' ? simplifyLimit(node) : node)),
);

function simplifyLimit(node: Limit): LogicalPlan {
  const { child, count, offset } = node;
  if (child.kind === 'Limit') {
    const remaining = Math.max(0, child.count - offset);
    return simplifyLimit({ ...child, count: Math.min(count, remaining), offset: child.offset + offset });
  }
  if (offset === 0 && maxRows(child) <= count) return child;
  return child.kind === 'Project' ? { ...child, child: { ...node, child: child.child } } : node;
}
