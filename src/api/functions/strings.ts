import { call, toColumn, type Column, type ColumnOrName } from '../column.js';
import { apply, given, type Numeric } from './apply.js';

/** Joins strings, or binaries; null if any is null. */
export function concat(...columns: ColumnOrName[]): Column {
  return apply('concat', ...columns);
}

/** The number of characters in a string, or of bytes in a binary. */
export function length(column: ColumnOrName): Column {
  return apply('length', column);
}

/** The same as `length`. */
export function char_length(column: ColumnOrName): Column {
  return apply('char_length', column);
}

/** The same as `length`. */
export function character_length(column: ColumnOrName): Column {
  return apply('character_length', column);
}

/** A string in lower case. */
export function lower(column: ColumnOrName): Column {
  return apply('lower', column);
}

/** The same as `lower`. */
export function lcase(column: ColumnOrName): Column {
  return apply('lcase', column);
}

/** A string in upper case. */
export function upper(column: ColumnOrName): Column {
  return apply('upper', column);
}

/** The same as `upper`. */
export function ucase(column: ColumnOrName): Column {
  return apply('ucase', column);
}

/** Removes spaces, or the given characters, from both ends of a string. */
export function trim(column: ColumnOrName, characters?: Column | string): Column {
  return call('trim', ...given(characters), toColumn(column));
}

/** Removes spaces, or the given characters, from the start of a string. */
export function ltrim(column: ColumnOrName, characters?: Column | string): Column {
  return call('ltrim', ...given(characters), toColumn(column));
}

/** Removes spaces, or the given characters, from the end of a string. */
export function rtrim(column: ColumnOrName, characters?: Column | string): Column {
  return call('rtrim', ...given(characters), toColumn(column));
}

/** Joins copies of a string. */
export function repeat(column: ColumnOrName, times: Numeric): Column {
  return apply('repeat', column, times);
}

/** Part of a string. Positions start at 1, and negative ones count from the end. */
export function substring(column: ColumnOrName, position: Numeric, length: Numeric): Column {
  return apply('substring', column, position, length);
}

/** Like `substring`, but without a length it goes on to the end. */
export function substr(column: ColumnOrName, position: Numeric, length?: Numeric): Column {
  return apply('substr', column, position, ...given(length));
}

/** Whether a string has another in it. */
export function contains(column: ColumnOrName, part: ColumnOrName): Column {
  return apply('contains', column, part);
}

/** Whether a string begins with another. */
export function startswith(column: ColumnOrName, prefix: ColumnOrName): Column {
  return apply('startswith', column, prefix);
}

/** Whether a string ends with another. */
export function endswith(column: ColumnOrName, suffix: ColumnOrName): Column {
  return apply('endswith', column, suffix);
}

/** SQL's LIKE. */
export function like(column: ColumnOrName, pattern: ColumnOrName, escape?: Column): Column {
  return apply('like', column, pattern, ...given(escape));
}

/** LIKE without regard to case. */
export function ilike(column: ColumnOrName, pattern: ColumnOrName, escape?: Column): Column {
  return apply('ilike', column, pattern, ...given(escape));
}
