/** Nodes that choose and move rows. */
import { SparkError } from '../../common/errors.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { BOOLEAN, typeName } from '../../types/data-type.js';
import type { Relation } from '../proto/relations_pb.js';
import type { Context, Operator } from './context.js';

export const TRUE: UnresolvedExpression = { kind: 'Literal', value: true, dataType: BOOLEAN };

/** A relation has one id, so a DataFrame that changes nothing still needs a node. This one also keeps hidden columns. */
export function unchanged(input: Relation, { expression }: Context): Operator {
  return { case: 'filter', value: { input, condition: expression(TRUE) } };
}

export function limit(
  { count, offset }: UnresolvedPlanOf<'Limit'>,
  input: Relation,
  context: Context,
): Operator {
  const skipping =
    offset && ({ case: 'offset', value: { input, offset: rowCount('OFFSET', offset) } } as const);
  if (!count) return skipping ?? unchanged(input, context);
  return {
    case: 'limit',
    value: { input: skipping ? { relType: skipping } : input, limit: rowCount('LIMIT', count) },
  };
}

/** The message holds a plain number, so the server never sees that something else was given. */
function rowCount(clause: string, count: UnresolvedExpression): number {
  if (count.kind === 'Literal' && count.dataType.kind === 'int') return count.value as number;
  const given =
    count.kind === 'Literal' ? `one of type ${typeName(count.dataType).toUpperCase()}` : 'an expression';
  throw new SparkError(
    'INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE',
    `${clause} takes a constant INT of zero or more, not ${given}.`,
  );
}

export function repartition(
  node: UnresolvedPlanOf<'Repartition' | 'RepartitionByRange'>,
  input: Relation,
  { expression, sortOrder }: Context,
): Operator {
  const { numPartitions } = node;
  if (node.kind === 'Repartition' && node.expressions.length === 0)
    return { case: 'repartition', value: { input, numPartitions, shuffle: node.by !== 'coalesce' } };
  const partitionExprs =
    node.kind === 'RepartitionByRange'
      ? node.order.map((item) => ({ exprType: { case: 'sortOrder', value: sortOrder(item) } }) as const)
      : node.expressions
          .map(expression)
          .map((child) =>
            node.by === 'id'
              ? ({ exprType: { case: 'directShufflePartitionId', value: { child } } } as const)
              : child,
          );
  return { case: 'repartitionByExpression', value: { input, partitionExprs, numPartitions } };
}
