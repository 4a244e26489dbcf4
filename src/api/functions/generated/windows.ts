// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName, ColumnOrValue } from '../../column.js';
import type { Computed, Operand, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, named } from '../arguments.js';

/**
 * The row's position in its window partition, from 1.
 *
 * In SQL, `row_number() OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x) ORDER BY x DESC` gives `3`.
 */
export function row_number(): Computed<number, never> {
  return invoke('row_number', []);
}

/**
 * One more than the number of rows that sort before this one.
 *
 * In SQL, `rank() OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x) ORDER BY x DESC` gives `3`.
 */
export function rank(): Computed<number, never> {
  return invoke('rank', []);
}

/**
 * Like `rank`, without gaps after ties.
 *
 * In SQL, `dense_rank() OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x) ORDER BY x DESC` gives `2`.
 */
export function dense_rank(): Computed<number, never> {
  return invoke('dense_rank', []);
}

/**
 * The share of the other rows that sort before this one.
 *
 * In SQL, `percent_rank() OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x) ORDER BY x DESC` gives `1.0`.
 */
export function percent_rank(): Computed<number, never> {
  return invoke('percent_rank', []);
}

/**
 * The share of the rows that sort before this one or equal to it.
 *
 * In SQL, `cume_dist() OVER (ORDER BY x) FROM VALUES (1), (2) t(x) ORDER BY x` gives `0.5`.
 */
export function cume_dist(): Computed<number, never> {
  return invoke('cume_dist', []);
}

/**
 * Which of `n` equal parts of the partition the row is in, from 1. The first parts take any rows left over.
 *
 * In SQL, `ntile(2) OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x) ORDER BY x DESC` gives `2`.
 */
export function ntile<A extends Column | number | bigint>(n: A): Computed<number, A> {
  return invoke('ntile', [constant(n)]);
}

/**
 * The value some rows earlier, one by default; or the third argument if there is no such row. It takes IGNORE
 * NULLS. A string for `fallback` is that text, not the name of a column. `offset` is `1` unless given.
 * `fallback` is `null` unless given.
 *
 * In SQL, `lag(x, 1, 0) OVER (ORDER BY x) FROM VALUES (4), (6) t(x) ORDER BY x DESC` gives `4`.
 */
export function lag<
  A extends ColumnOrName,
  B extends Column | number | bigint = never,
  C extends ColumnOrValue = never,
>(column: A, offset?: B, fallback?: C): Computed<ValueOf<A> | null, A | B | Operand<C>> {
  return invoke('lag', [
    named(column),
    ifGiven(offset, constant) ?? constant(1),
    ifGiven(fallback, constant) ?? constant(null),
  ]);
}

/**
 * Like `lag`, for a later row. A string for `fallback` is that text, not the name of a column. `offset` is `1`
 * unless given. `fallback` is `null` unless given.
 *
 * In SQL, `lead(x) OVER (ORDER BY x) FROM VALUES (4), (6) t(x) ORDER BY x` gives `6`.
 */
export function lead<
  A extends ColumnOrName,
  B extends Column | number | bigint = never,
  C extends ColumnOrValue = never,
>(column: A, offset?: B, fallback?: C): Computed<ValueOf<A> | null, A | B | Operand<C>> {
  return invoke('lead', [
    named(column),
    ifGiven(offset, constant) ?? constant(1),
    ifGiven(fallback, constant) ?? constant(null),
  ]);
}

/**
 * The value in the frame's `n`th row, from 1; NULL if it has fewer. `ignoreNulls` is `false` unless given.
 *
 * In SQL, `nth_value(x, 2) OVER (ORDER BY x) FROM VALUES (4), (6), (9) t(x) ORDER BY x DESC` gives `6`.
 */
export function nth_value<
  A extends ColumnOrName,
  B extends Column | number | bigint,
  C extends Column | boolean = never,
>(column: A, n: B, ignoreNulls?: C): Computed<ValueOf<A> | null, A | B | C> {
  return invoke('nth_value', [named(column), constant(n), ifGiven(ignoreNulls, constant) ?? constant(false)]);
}
