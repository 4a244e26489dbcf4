/** Aggregating in two steps: subtotals for small groups, and from those the totals of larger ones. */
import { partialType } from '../../codegen/runtime/group-plan.js';
import { alias, literal, toAttribute } from '../../plan/build.js';
import type { AggregateCall, Alias, Expression, NamedExpression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { type DataType, isFloating } from '../../types/data-type.js';
import { inPlaceOf } from '../columns.js';
import { aggregate, coalesce, project } from '../nodes.js';

export const callOf = (item: Alias): AggregateCall => item.child as AggregateCall;

/** Whether it makes no difference how often a row comes. */
export function ignoresDuplicates(item: Alias): boolean {
  const { accumulator } = callOf(item);
  return (accumulator === 'min' || accumulator === 'max') && isDeterministic(item);
}

export function hasSubtotals(item: Alias): boolean {
  const { accumulator, distinct } = callOf(item);
  return accumulator !== 'fold' && accumulator !== 'any' && !distinct && isDeterministic(item);
}

export function overflowsToNull({ accumulator, dataType, ansi }: AggregateCall): boolean {
  return accumulator === 'sum' && dataType.kind === 'decimal' && !ansi;
}

/** A second sum would skip the null of an overflow, and a fold cannot take its own results. */
export function isCombinable(call: AggregateCall): boolean {
  return call.accumulator !== 'fold' && !overflowsToNull(call);
}

/** Whether grouping by such values gives them back as they were. It would turn -0.0 into 0.0, at any depth. */
export function survivesGrouping(type: DataType): boolean {
  return !isFloating(type) && !['array', 'map', 'struct', 'calendarInterval'].includes(type.kind);
}

export function subtotalOf(item: Alias): Alias {
  const call = callOf(item);
  const isExactSum = call.accumulator === 'sum' && !isFloating(call.dataType);
  return alias(isExactSum ? { ...call, dataType: partialType(call), isSubtotal: true } : call, item.name);
}

/** Combines the subtotals of an aggregate. Counts add up to null if there are none. */
export function totalOf(item: Alias, subtotal: Expression): Alias {
  const call = callOf(item);
  const accumulator = call.accumulator === 'count' ? 'sum' : call.accumulator;
  return alias({ ...call, accumulator, args: [subtotal], filter: undefined }, item.name);
}

/** The columns of an Aggregate with these keys and aggregates, from rows that hold `subtotals` of some of them. */
export function totalled(
  child: LogicalPlan,
  keys: readonly NamedExpression[],
  aggregates: readonly Alias[],
  subtotals: ReadonlyMap<Alias, Expression>,
): LogicalPlan {
  const isCount = (item: Alias): boolean => subtotals.has(item) && callOf(item).accumulator === 'count';
  const totals = aggregates.map((item) => {
    const total = subtotals.has(item) ? totalOf(item, subtotals.get(item)!) : item;
    return isCount(item) ? total : { ...total, id: item.id };
  });
  const results = aggregates.map((item, index) => {
    const total = toAttribute(totals[index]);
    return isCount(item) ? inPlaceOf(item, coalesce(total, literal(0, item.dataType))) : total;
  });
  return project(aggregate(child, keys, totals), [...keys.map(toAttribute), ...results]);
}
