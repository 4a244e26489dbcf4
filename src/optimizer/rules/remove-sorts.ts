import type { LogicalPlan } from '../../plan/logical.js';
import { mapChildren } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { dependsOnRowOrder, isDeterministicNode, maxRows } from '../guarantees.js';
import { filterList } from '../lists.js';

/** A sort does nothing if its keys are constant, if it has one row, or if the order is lost before it is seen. */
export const removeSorts = rule('RemoveSorts', (plan) => visit(plan, true));

function visit(node: LogicalPlan, isOrderSeen: boolean): LogicalPlan {
  if (node.kind === 'Sort') {
    const order = filterList(node.order, ({ child }) => child.kind !== 'Literal');
    if (!isOrderSeen || order.length === 0 || maxRows(node) <= 1) return visit(node.child, isOrderSeen);
    if (order !== node.order) return visit({ ...node, order }, isOrderSeen);
  }
  const seesOrder = !isDeterministicNode(node) || seesOrderOfInput(node, isOrderSeen);
  return mapChildren(node, (child) => visit(child, seesOrder));
}

function seesOrderOfInput(node: LogicalPlan, isOrderSeen: boolean): boolean {
  if (dependsOnRowOrder(node)) return true;
  const losesOrder =
    node.kind === 'Join' || node.kind === 'Aggregate' || (node.kind === 'Sort' && !node.withinPartitions);
  return isOrderSeen && !losesOrder;
}
