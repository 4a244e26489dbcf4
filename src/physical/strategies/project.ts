import { alias, toAttribute, unaliased } from '../../plan/build.js';
import type { Attribute, Expression, NamedExpression } from '../../plan/expression.js';
import type { Operator, Partitioning } from '../operator.js';
import { hashedColumns } from './exchange.js';

export function project(child: Operator, expressions: readonly NamedExpression[]): Operator {
  const { output } = child;
  const unchanged =
    expressions.length === output.length &&
    expressions.every(({ kind, id }, index) => kind === 'Attribute' && id === output[index].id);
  if (unchanged) return child;
  const partitioning = partitioningThrough(child.partitioning, expressions);
  return { kind: 'Project', child, expressions, output: expressions.map(toAttribute), partitioning };
}

/** Rows stay hashed by the same values if each of those survives in some column, under any name. */
export function partitioningThrough(
  partitioning: Partitioning,
  expressions: readonly NamedExpression[],
): Partitioning {
  const { count } = partitioning;
  const renamed = hashedColumns(partitioning)?.map((ids) =>
    expressions.flatMap((expression) => {
      const source = unaliased(expression);
      return source.kind === 'Attribute' && ids.includes(source.id) ? expression.id : [];
    }),
  );
  if (!renamed?.every(({ length }) => length > 0)) return { count };
  return { count, hashedBy: renamed.map(([id]) => id), alsoHashedBy: renamed.map((ids) => ids.slice(1)) };
}

/** Shuffles, sorts and join tables take their keys from columns. This adds those that must be computed. */
export function withKeyColumns(
  child: Operator,
  keys: readonly Expression[],
): { operator: Operator; columns: Attribute[] } {
  const named = keys.map((key) => (key.kind === 'Attribute' ? key : alias(key, 'key')));
  const computed = named.filter(({ kind }) => kind === 'Alias');
  return { operator: project(child, [...child.output, ...computed]), columns: named.map(toAttribute) };
}
