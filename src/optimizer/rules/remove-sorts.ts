import type { AggregateCall } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapChildren } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { isFloating } from '../../types/data-type.js';
import { isDeterministicNode, maxRows } from '../guarantees.js';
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
  switch (node.kind) {
    case 'Limit':
      return true;
    case 'Sort':
    case 'Join':
      return false;
    case 'Aggregate':
      return node.aggregates.some(({ child }) => dependsOnOrder(child as AggregateCall));
    default:
      return isOrderSeen;
  }
}

function dependsOnOrder({ accumulator, dataType }: AggregateCall): boolean {
  if (accumulator === 'sum') return isFloating(dataType);
  return accumulator !== 'count' && accumulator !== 'min' && accumulator !== 'max';
}
