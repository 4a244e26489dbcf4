import type { AggregateCall } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-properties.js';
import type { LogicalPlan } from '../plan/logical.js';
import { childrenOf, expressionsOf } from '../plan/plan-tree.js';
import { isFloating } from '../types/data-type.js';

// What is certain about a plan's rows, as opposed to estimated.

export function isEmpty(plan: LogicalPlan): boolean {
  return plan.kind === 'LocalRelation' && plan.rows.length === 0;
}

export function hasExactlyOneRow(plan: LogicalPlan): boolean {
  switch (plan.kind) {
    case 'LocalRelation':
      return plan.rows.length === 1;
    case 'Aggregate':
      return plan.keys.length === 0;
    case 'Project':
    case 'Sort':
    case 'Window':
    case 'Repartition':
    case 'Hint':
      return hasExactlyOneRow(plan.child);
    case 'Shared':
      return hasExactlyOneRow(plan.source);
    default:
      return false;
  }
}

/** A bound on the number of rows; Infinity when none is known. */
export function maxRows(plan: LogicalPlan): number {
  switch (plan.kind) {
    case 'LocalRelation':
      return plan.rows.length;
    case 'Limit':
      return Math.min(plan.count, maxRows(plan.child));
    case 'Aggregate':
      return plan.keys.length === 0 ? 1 : maxRows(plan.child);
    case 'Project':
    case 'Filter':
    case 'Sort':
    case 'Window':
    case 'Repartition':
    case 'Hint':
      return maxRows(plan.child);
    case 'Shared':
      return maxRows(plan.source);
    default:
      return Infinity;
  }
}

/** Whether this node's own expressions give the same values whenever, and on whichever rows, they run. */
export function isDeterministicNode(node: LogicalPlan): boolean {
  return expressionsOf(node).every(isDeterministic);
}

export function isDeterministicPlan(plan: LogicalPlan): boolean {
  return isDeterministicNode(plan) && childrenOf(plan).every(isDeterministicPlan);
}

/** Whether a copy of the plan gives the same rows as the plan. */
export function isRepeatable(plan: LogicalPlan): boolean {
  return !dependsOnRowOrder(plan) && isDeterministicNode(plan) && childrenOf(plan).every(isRepeatable);
}

/** Whether the node may give other rows when those of its input come in another order. */
export function dependsOnRowOrder(node: LogicalPlan): boolean {
  if (node.kind !== 'Aggregate')
    return node.kind === 'Limit' || node.kind === 'Window' || node.kind === 'MapBatches';
  return node.aggregates.some(({ child }) => {
    const { accumulator, dataType } = child as AggregateCall;
    return accumulator === 'sum' ? isFloating(dataType) : accumulator === 'any' || accumulator === 'fold';
  });
}
