import { unaliased } from '../plan/build.js';
import type { AggregateCall } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-properties.js';
import type { Join, LogicalPlan } from '../plan/logical.js';
import { childrenOf, expressionsOf, outputOf } from '../plan/plan-tree.js';
import { isFloating } from '../types/data-type.js';
import { splitJoinCondition } from './equi-keys.js';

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

/** Whether no two rows agree on all of these columns. Two nulls count as agreeing. */
export function isUniqueOn(plan: LogicalPlan, ids: ReadonlySet<number>): boolean {
  switch (plan.kind) {
    case 'Aggregate':
      return plan.keys.every(({ id }) => ids.has(id));
    case 'Project': {
      const sources = plan.expressions.filter(({ id }) => ids.has(id)).map(unaliased);
      const sourceIds = sources.flatMap((source) => (source.kind === 'Attribute' ? source.id : []));
      return isUniqueOn(plan.child, new Set(sourceIds));
    }
    case 'Filter':
    case 'Sort':
    case 'Limit':
    case 'Window':
    case 'Repartition':
    case 'Hint':
      return maxRows(plan) <= 1 || isUniqueOn(plan.child, ids);
    case 'Shared': {
      const positions = plan.columns.filter((_, at) => ids.has(plan.output[at].id));
      return isUniqueOn(
        plan.source,
        new Set(positions.map((position) => outputOf(plan.source)[position].id)),
      );
    }
    default:
      return maxRows(plan) <= 1;
  }
}

/** Whether a left row can match no more than one right row. */
export function matchesAtMostOnce(join: Join): boolean {
  const { keys } = splitJoinCondition(join);
  const ids = keys.flatMap(({ right }) => (right.kind === 'Attribute' ? right.id : []));
  return isUniqueOn(join.right, new Set(ids));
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
