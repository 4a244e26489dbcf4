import type { Column, ColumnOrName } from '../column.js';
import { apply, type Numeric } from './apply.js';

/** The year of a date. */
export function year(column: ColumnOrName): Column {
  return apply('year', column);
}

/** The quarter of the year, from 1 to 4. */
export function quarter(column: ColumnOrName): Column {
  return apply('quarter', column);
}

/** The month, from 1 to 12. */
export function month(column: ColumnOrName): Column {
  return apply('month', column);
}

/** The day of the month, from 1. */
export function day(column: ColumnOrName): Column {
  return apply('day', column);
}

/** The same as `day`. */
export function dayofmonth(column: ColumnOrName): Column {
  return apply('dayofmonth', column);
}

/** The hour, from 0 to 23. */
export function hour(column: ColumnOrName): Column {
  return apply('hour', column);
}

/** The minute, from 0 to 59. */
export function minute(column: ColumnOrName): Column {
  return apply('minute', column);
}

/** A field of a date or timestamp, named by a constant such as `lit('YEAR')`. */
export function extract(field: Column, source: ColumnOrName): Column {
  return apply('extract', field, source);
}

/** The date a number of months later, or the last day of that month if it is too short. */
export function add_months(start: ColumnOrName, months: Numeric): Column {
  return apply('add_months', start, months);
}

/** The date a number of days later. */
export function date_add(start: ColumnOrName, days: Numeric): Column {
  return apply('date_add', start, days);
}

/** The same as `date_add`. */
export function dateadd(start: ColumnOrName, days: Numeric): Column {
  return apply('dateadd', start, days);
}

/** The date a number of days earlier. */
export function date_sub(start: ColumnOrName, days: Numeric): Column {
  return apply('date_sub', start, days);
}

/** The number of days from `start` to `end`. */
export function datediff(end: ColumnOrName, start: ColumnOrName): Column {
  return apply('datediff', end, start);
}

/** The same as `datediff`. */
export function date_diff(end: ColumnOrName, start: ColumnOrName): Column {
  return apply('date_diff', end, start);
}
