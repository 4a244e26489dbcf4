// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Coalesced, Computed, Mapped, Operand, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, named } from '../arguments.js';

/**
 * The opposite of a boolean; NULL stays NULL.
 *
 * In SQL, `NOT 1 = 2` gives `true`.
 */
export function not<A extends ColumnOrName>(condition: A): Mapped<boolean, A> {
  return invoke('not', [named(condition)]);
}

/**
 * Whether a value is NULL.
 *
 * In SQL, `isnull(NULL)` gives `true`.
 */
export function isnull<A extends ColumnOrName>(column: A): Computed<boolean, A> {
  return invoke('isnull', [named(column)]);
}

/**
 * Whether a value is not NULL.
 *
 * In SQL, `isnotnull(0)` gives `true`.
 */
export function isnotnull<A extends ColumnOrName>(column: A): Computed<boolean, A> {
  return invoke('isnotnull', [named(column)]);
}

/**
 * Whether a number is NaN; false for NULL.
 *
 * In SQL, `isnan(sqrt(-1))` gives `true`.
 */
export function isnan<A extends ColumnOrName>(column: A): Computed<boolean, A> {
  return invoke('isnan', [named(column)]);
}

/**
 * Whether two values are equal or both NULL, as `<=>` tells.
 *
 * In SQL, `equal_null(NULL, NULL)` gives `true`.
 */
export function equal_null<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Computed<boolean, A | B> {
  return invoke('equal_null', [named(left), named(right)]);
}

/**
 * The first argument that is not NULL.
 *
 * In SQL, `coalesce(NULL, 2, 3)` gives `2`.
 */
export function coalesce<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<Coalesced<A>, A> {
  return invoke('coalesce', columns.flat().map(named));
}

/**
 * The greatest of the arguments that are not NULL.
 *
 * In SQL, `greatest(3, NULL, 7.5)` gives `7.5`.
 */
export function greatest<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<Coalesced<A>, A> {
  return invoke('greatest', columns.flat().map(named));
}

/**
 * The least of the arguments that are not NULL.
 *
 * In SQL, `least('pear', 'fig', NULL)` gives `fig`.
 */
export function least<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<Coalesced<A>, A> {
  return invoke('least', columns.flat().map(named));
}

/**
 * The first argument, or the second if that is NULL.
 *
 * In SQL, `nvl(NULL, 'none')` gives `none`.
 */
export function nvl<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  fallback: B,
): Computed<Coalesced<[A, B]>, A | B> {
  return invoke('nvl', [named(column), named(fallback)]);
}

/**
 * The first argument, or the second if that is NULL.
 *
 * In SQL, `ifnull(1, 0)` gives `1`.
 */
export function ifnull<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  fallback: B,
): Computed<Coalesced<[A, B]>, A | B> {
  return invoke('ifnull', [named(column), named(fallback)]);
}

/**
 * The first number, or the second if that is NaN.
 *
 * In SQL, `nanvl(sqrt(-1), 0)` gives `0.0`.
 */
export function nanvl<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  fallback: B,
): Mapped<number, A | B> {
  return invoke('nanvl', [named(column), named(fallback)]);
}

/**
 * The second argument if the first is not NULL, and otherwise the third.
 *
 * In SQL, `nvl2(0, 'some', 'none')` gives `some`.
 */
export function nvl2<A extends ColumnOrName, B extends ColumnOrName, C extends ColumnOrName>(
  column: A,
  ifNotNull: B,
  ifNull: C,
): Computed<unknown, A | B | C> {
  return invoke('nvl2', [named(column), named(ifNotNull), named(ifNull)]);
}

/**
 * NULL if the arguments are equal, and otherwise the first.
 *
 * In SQL, `nullif(0, 0)` gives `NULL`.
 */
export function nullif<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  other: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('nullif', [named(column), named(other)]);
}

/**
 * NULL for zero, and otherwise the argument.
 *
 * In SQL, `nullifzero(0.0)` gives `NULL`.
 */
export function nullifzero<A extends ColumnOrName>(column: A): Computed<ValueOf<A> | null, A> {
  return invoke('nullifzero', [named(column)]);
}

/**
 * Zero for NULL, and otherwise the argument.
 *
 * In SQL, `zeroifnull(NULL)` gives `0`.
 */
export function zeroifnull<A extends ColumnOrName>(column: A): Computed<unknown, A> {
  return invoke('zeroifnull', [named(column)]);
}

/**
 * NULL if a condition is true. Otherwise it fails the query, with the message if one is given. A string for
 * `message` is that text, not the name of a column.
 *
 * In SQL, `assert_true(1 < 2, 'out of order')` gives `NULL`.
 */
export function assert_true<A extends ColumnOrName, B extends Column | string = never>(
  condition: A,
  message?: B,
): Computed<unknown, A | Operand<B>> {
  return invoke('assert_true', [named(condition), ifGiven(message, constant)]);
}

/**
 * Fails the query with a message, under the error class USER_RAISED_EXCEPTION. A string for `message` is that
 * text, not the name of a column.
 *
 * In SQL, `if(2 > 1, 'fine', raise_error('too small'))` gives `fine`.
 */
export function raise_error<A extends Column | string>(message: A): Computed<unknown, Operand<A>> {
  return invoke('raise_error', [constant(message)]);
}
