import type { Column, ColumnOrName } from '../column.js';
import { apply } from './apply.js';

/** The opposite of a condition; null stays null. */
export function not(condition: ColumnOrName): Column {
  return apply('not', condition);
}

/** Whether a value is null. */
export function isnull(column: ColumnOrName): Column {
  return apply('isnull', column);
}

/** Whether a value is not null. */
export function isnotnull(column: ColumnOrName): Column {
  return apply('isnotnull', column);
}

/** The first value that is not null. */
export function coalesce(...columns: ColumnOrName[]): Column {
  return apply('coalesce', ...columns);
}

/** The first value, or the second if that is null. */
export function nvl(column: ColumnOrName, fallback: ColumnOrName): Column {
  return apply('nvl', column, fallback);
}

/** The same as `nvl`. */
export function ifnull(column: ColumnOrName, fallback: ColumnOrName): Column {
  return apply('ifnull', column, fallback);
}

/** Null if the two are equal, and otherwise the first. */
export function nullif(column: ColumnOrName, other: ColumnOrName): Column {
  return apply('nullif', column, other);
}
