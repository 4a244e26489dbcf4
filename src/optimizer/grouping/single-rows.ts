import { finishedSum } from '../../functions/builtin/aggregate/basic.js';
import { and, isNull, literal, not, unaliased } from '../../plan/build.js';
import type { AggregateCall, Expression } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical.js';
import { isFloating, sameType } from '../../types/data-type.js';
import { inPlaceOf } from '../columns.js';
import { nullOf, project, when } from '../nodes.js';
import { isUniqueOn } from '../unique-keys.js';
import { callOf, survivesGrouping } from './subtotals.js';

/** Where each group is certain to be one row, a Project that gives the same. */
export function withoutGrouping({ child, keys, aggregates }: Aggregate): LogicalPlan | undefined {
  const columns = keys.map(unaliased).flatMap((key) => (key.kind === 'Attribute' ? key.id : []));
  if (keys.length === 0 || !isUniqueOn(child, new Set(columns))) return undefined;
  const isGrouped = (id: number): boolean =>
    child.kind === 'Aggregate' && child.keys.some((key) => key.id === id);
  if (!keys.every(({ id, dataType }) => survivesGrouping(dataType) || isGrouped(id))) return undefined;
  const results = aggregates.flatMap((item) => {
    const result = ofOneRow(callOf(item));
    return result ? inPlaceOf(item, result) : [];
  });
  return results.length === aggregates.length ? project(child, [...keys, ...results]) : undefined;
}

function ofOneRow({
  accumulator,
  args,
  filter,
  dataType,
  ansi,
  isSubtotal,
}: AggregateCall): Expression | undefined {
  if (filter || accumulator === 'fold') return undefined;
  if (accumulator === 'count') {
    const present = args.filter(isNullable).map((arg) => not(isNull(arg)));
    const one = literal(1, dataType);
    return present.length > 0 ? when(and(present), one, literal(0, dataType)) : one;
  }
  const [value] = args;
  if (accumulator !== 'sum') return value;
  // A sum starts from 0.0, which changes -0.0.
  if (isFloating(dataType)) return undefined;
  if (sameType(value.dataType, dataType) && (isSubtotal || dataType.kind !== 'decimal')) return value;
  return finishedSum.resolve([value, nullOf(dataType)], { semantics: { ansi, timeZone: 'UTC' } });
}
