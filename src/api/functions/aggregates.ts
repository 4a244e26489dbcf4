import type { Column, ColumnOrName } from '../column.js';
import { apply, applyDistinct } from './apply.js';

/** The number of values that are not null; of rows, for `*`. */
export function count(column: ColumnOrName): Column {
  return apply('count', column);
}

/** The number of different combinations of values without a null. */
export function count_distinct(...columns: ColumnOrName[]): Column {
  return applyDistinct('count', columns);
}

export { count_distinct as countDistinct };

/** The number of rows for which a condition is true. */
export function count_if(condition: ColumnOrName): Column {
  return apply('count_if', condition);
}

/** The total of the values that are not null. */
export function sum(column: ColumnOrName): Column {
  return apply('sum', column);
}

/** The total of the different values. */
export function sum_distinct(column: ColumnOrName): Column {
  return applyDistinct('sum', [column]);
}

/** The mean of the values that are not null. */
export function avg(column: ColumnOrName): Column {
  return apply('avg', column);
}

export { avg as mean };

/** The least value that is not null. */
export function min(column: ColumnOrName): Column {
  return apply('min', column);
}

/** The greatest value that is not null. */
export function max(column: ColumnOrName): Column {
  return apply('max', column);
}

/** One of the values that are not null. */
export function any_value(column: ColumnOrName, ignoreNulls: true): Column {
  return apply('any_value', column, ignoreNulls);
}
