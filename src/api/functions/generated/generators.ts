// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, ElementOf, Operand, ValueOf } from '../../typing/index.js';
import { constant, invoke, named, type Numeric } from '../arguments.js';

/**
 * A row for each element of an array (`col`) or entry of a map (`key`, `value`).
 *
 * In SQL, `(SELECT sum(col) FROM explode(array(4, 5)))` gives `9`.
 */
export function explode<A extends ColumnOrName>(column: A): Computed<ElementOf<ValueOf<A>>, A> {
  return invoke('explode', [named(column)]);
}

/**
 * Like `explode`, but a null or empty collection gives one row of nulls.
 *
 * In SQL, `(SELECT count(*) FROM explode_outer(array()))` gives `1`.
 */
export function explode_outer<A extends ColumnOrName>(column: A): Computed<ElementOf<ValueOf<A>> | null, A> {
  return invoke('explode_outer', [named(column)]);
}

/**
 * Like `explode`, with a first column `pos` that counts from 0.
 *
 * In SQL, `(SELECT pos FROM posexplode(array('x', 'y')) WHERE col = 'y')` gives `1`.
 */
export function posexplode<A extends ColumnOrName>(column: A): Computed<unknown, A> {
  return invoke('posexplode', [named(column)]);
}

/**
 * Like `posexplode`, but a null or empty collection gives one row of nulls.
 *
 * In SQL, `(SELECT pos FROM posexplode_outer(array()))` gives `NULL`.
 */
export function posexplode_outer<A extends ColumnOrName>(column: A): Computed<unknown, A> {
  return invoke('posexplode_outer', [named(column)]);
}

/**
 * A row for each struct of an array, with a column for each field.
 *
 * In SQL, `(SELECT sum(col1 * col2) FROM inline(array(struct(2, 3), struct(4, 5))))` gives `26`.
 */
export function inline<A extends ColumnOrName>(structs: A): Computed<unknown, A> {
  return invoke('inline', [named(structs)]);
}

/**
 * Like `inline`, but a null or empty array gives one row of nulls.
 *
 * In SQL, `(SELECT count(*) FROM inline_outer(CAST(NULL AS ARRAY<STRUCT<a: INT>>)))` gives `1`.
 */
export function inline_outer<A extends ColumnOrName>(structs: A): Computed<unknown, A> {
  return invoke('inline_outer', [named(structs)]);
}

/**
 * Deals the values into `n` rows of columns `col0`, `col1` and so on, and fills up with nulls.
 *
 * In SQL, `(SELECT sum(col1) FROM stack(2, 1, 10, 2, 20))` gives `30`.
 */
export function stack<A extends Numeric, const B extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  rows: A,
  ...columns: B
): Computed<unknown, A | B> {
  return invoke('stack', [named(rows), ...columns.flat().map(named)]);
}

/**
 * A generator of one row, with the text of each named field of a JSON object. A string for `fields` is that
 * text, not the name of a column.
 *
 * In SQL, `json_tuple('{"a": [1], "b": "x"}', 'a', 'b')` gives `[1]`.
 */
export function json_tuple<A extends ColumnOrName, const B extends readonly (Column | string)[]>(
  json: A,
  ...fields: B
): Computed<unknown, A | Operand<B[number]>> {
  return invoke('json_tuple', [named(json), ...fields.flat().map(constant)]);
}
