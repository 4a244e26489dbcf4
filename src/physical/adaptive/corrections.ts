/** Carries what finished stages have shown up the plan, by scaling the optimizer's estimates. */
import { estimate } from '../../optimizer/estimates/estimate.js';
import { productOf, sumOf } from '../../optimizer/lists.js';
import type { Side } from '../../optimizer/nodes.js';
import type { Join, LogicalPlan, Relation } from '../../plan/logical.js';
import { childrenOf } from '../../plan/plan-tree.js';
import type { RuntimeFilter } from '../operator.js';
import type { Size } from '../strategies/exchange.js';
import { otherSide } from '../strategies/join-choice.js';

type SizeOf = (node: LogicalPlan) => Size;

function withRows(node: LogicalPlan, rows: number): Size {
  const estimated = estimate(node);
  return { rows, bytes: (rows * estimated.bytes) / Math.max(1, estimated.rows) };
}

/** How many times its estimate a node's rows are now thought to be. */
function errorOf(node: LogicalPlan, sizeOf: SizeOf): number {
  return sizeOf(node).rows / Math.max(1, estimate(node).rows);
}

export function correctedSize(node: LogicalPlan, sizeOf: SizeOf): Size {
  const children = node.kind === 'Shared' ? [node.source] : childrenOf(node);
  const { rows } = estimate(node);
  if (children.length === 0 || node.kind === 'Recursion') return estimate(node);
  const given = sumOf(children, (child) => sizeOf(child).rows);
  const expected = sumOf(children, (child) => estimate(child).rows);
  if (node.kind === 'Limit') return withRows(node, Math.min(node.count, given));
  // More rows make no more groups if the keys were expected to repeat already.
  const isBounded =
    node.kind === 'Aggregate' && (node.keys.length === 0 || rows < expected || given < expected);
  return withRows(
    node,
    isBounded ? Math.min(rows, Math.max(1, given)) : (rows * given) / Math.max(1, expected),
  );
}

export function filteredSize(relation: Relation, filters: readonly RuntimeFilter[]): Size {
  const { rows, columns } = estimate(relation);
  const passing = new Map<number, number>();
  for (const { column, found } of filters) {
    if (!found || !('keys' in found)) continue;
    const share = found.keys.count / columns.get(column.id)!.distinct;
    passing.set(column.id, Math.min(share, passing.get(column.id) ?? 1));
  }
  return withRows(relation, rows * productOf([...passing.values()], (share) => share));
}

/** The `filtered` side has lost to the join's own filters the rows that the join would have dropped. */
export function correctedJoinSize(join: Join, sizeOf: SizeOf, filtered: Side | undefined): Size {
  const { rows } = estimate(join);
  const errors = { left: errorOf(join.left, sizeOf), right: errorOf(join.right, sizeOf) };
  switch (join.joinType) {
    case 'inner': {
      if (!filtered || errors[filtered] >= 1) return withRows(join, rows * errors.left * errors.right);
      const unfiltered = rows * errors[otherSide(filtered)];
      return withRows(
        join,
        Math.max(unfiltered * errors[filtered], Math.min(unfiltered, sizeOf(join[filtered]).rows)),
      );
    }
    case 'semi':
      return withRows(join, Math.min(sizeOf(join.left).rows, rows * errors.right * Math.max(1, errors.left)));
    case 'right':
      return withRows(join, rows * errors.right);
    case 'full':
      return withRows(join, rows * Math.max(errors.left, errors.right));
    default:
      return withRows(join, rows * errors.left);
  }
}
