import { SparkError } from '../common/errors.js';
import { describeTypes, mismatch } from '../functions/mismatch.js';
import { parseColumnName } from '../plan/column-name.js';
import type { Expression } from '../plan/expression.js';
import type { Repartition } from '../plan/logical.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { overGroups, placeAbove, planFor } from './above-select.js';
import { requirePlain } from './clause.js';
import { siteOf, type Context } from './context.js';
import { refuseRowSubqueries } from './correlation-checks.js';
import { resolve } from './expressions.js';
import { JOIN_HINTS, withJoinHint, warnOfHint } from './join-hints.js';
import type { Relation } from './relation.js';
import { sortOrder } from './sort.js';

type WrittenHint = UnresolvedPlanOf<'Hint'>;

export function translateRepartition(
  node: UnresolvedPlanOf<'Repartition'>,
  input: Relation,
  context: Context,
): Relation {
  const keys = node.expressions.map((written) => partitionKey(written, input, context));
  if (node.by === 'id' && keys[0].dataType.kind !== 'int') {
    const reason = `The id of a partition must be an INT, not ${describeTypes(keys[0])}. Use cast('int').`;
    throw mismatch('UNEXPECTED_INPUT_TYPE', reason, siteOf(context, node));
  }
  return repartitioned(input, node.by ?? 'hash', keys, node.numPartitions);
}

export function translateRepartitionByRange(
  node: UnresolvedPlanOf<'RepartitionByRange'>,
  input: Relation,
  context: Context,
): Relation {
  const order = node.order.map((item) => sortOrder(partitionKey(item.child, input, context), item, context));
  return repartitioned(input, 'range', order, node.numPartitions);
}

export function translateHint(node: WrittenHint, input: Relation, context: Context): Relation {
  const name = node.name.toUpperCase();
  const strategy = JOIN_HINTS.get(name);
  if (strategy) return withJoinHint(node, strategy, input, context);
  if (['COALESCE', 'REPARTITION', 'REPARTITION_BY_RANGE', 'REBALANCE'].includes(name)) {
    return withPartitionHint(node, name, input, context);
  }
  warnOfHint(`There is no hint ${node.name}, so it has no effect.`);
  return input;
}

/** The arguments are a number of partitions, columns, or both. */
function withPartitionHint(node: WrittenHint, name: string, input: Relation, context: Context): Relation {
  const refuse = (errorClass: string, reason: string): SparkError =>
    new SparkError(errorClass, reason, { origin: node.origin });
  const count = node.args.length > 0 ? partitionCount(node.args[0]) : undefined;
  const columns = node.args.slice(count === undefined ? 0 : 1).map(asColumn);
  if (count !== undefined && count < 1) {
    throw refuse('INVALID_PARAMETER_VALUE', `${name} needs at least one partition, not ${count}.`);
  }
  if (name === 'COALESCE') {
    if (count !== undefined && columns.length === 0) return repartitioned(input, 'coalesce', [], count);
    throw refuse('_LEGACY_ERROR_TEMP_1048', 'COALESCE takes one argument: the number of partitions.');
  }
  if (columns.some(({ kind }) => kind !== 'Column')) {
    throw refuse(
      '_LEGACY_ERROR_TEMP_1047',
      `${name} takes names of columns, after an optional number of partitions.`,
    );
  }
  const keys = columns.map((written) => partitionKey(written, input, context));
  if (keys.length === 0) return repartitioned(input, 'roundRobin', keys, count);
  if (name !== 'REPARTITION_BY_RANGE') return repartitioned(input, 'hash', keys, count);
  const order = keys.map((key, i) =>
    sortOrder(key, { child: columns[i], ascending: true, nullsFirst: true }, context),
  );
  return repartitioned(input, 'range', order, count);
}

function asColumn(written: UnresolvedExpression): UnresolvedExpression {
  if (written.kind !== 'Literal' || typeof written.value !== 'string') return written;
  return { kind: 'Column', name: parseColumnName(written.value), origin: written.origin };
}

function partitionCount(written: UnresolvedExpression): number | undefined {
  const isCount =
    written.kind === 'Literal' && ['tinyint', 'smallint', 'int'].includes(written.dataType.kind);
  return isCount ? (written.value as number) : undefined;
}

/** Like a sort key, it may be a column that the select list leaves out. */
function partitionKey(written: UnresolvedExpression, input: Relation, context: Context): Expression {
  const { origin } = written;
  const resolved = resolve(written, placeAbove(input, context));
  requirePlain(resolved, 'DISTRIBUTE BY', origin);
  refuseRowSubqueries(resolved.expression, 'DISTRIBUTE BY', origin);
  return overGroups(resolved.expression, input, origin);
}

function repartitioned(
  input: Relation,
  by: Repartition['by'],
  keys: readonly Expression[],
  count?: number,
): Relation {
  return { ...input, plan: { kind: 'Repartition', child: planFor(keys, input), by, keys, count } };
}
