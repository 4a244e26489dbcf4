// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type {
  Arithmetic,
  ArrayOf,
  Computed,
  NonNull,
  Operand,
  Textual,
  ValueOf,
} from '../../typing/index.js';
import { constant, fractional, ifGiven, invoke, named } from '../arguments.js';

/**
 * The number of values that are not NULL; of rows, for `'*'`.
 *
 * In SQL, `count(*) FROM VALUES (1), (NULL) t(x)` gives `2`.
 */
export function count<A extends ColumnOrName>(column: A): Computed<number, A> {
  return invoke('count', [named(column)]);
}

/**
 * The number of different combinations of values without a NULL.
 *
 * In SQL, `count(DISTINCT x) FROM VALUES (1), (1), (NULL) t(x)` gives `1`.
 */
export function count_distinct<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<number, A> {
  return invoke('count', columns.flat().map(named), true);
}

/**
 * The number of different combinations of values without a NULL.
 *
 * In SQL, `count(DISTINCT x) FROM VALUES (1), (1), (NULL) t(x)` gives `1`.
 */
export function countDistinct<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<number, A> {
  return invoke('count', columns.flat().map(named), true);
}

/**
 * The number of rows for which a condition is true.
 *
 * In SQL, `count_if(x > 1) FROM VALUES (1), (2), (NULL) t(x)` gives `1`.
 */
export function count_if<A extends ColumnOrName>(condition: A): Computed<number, A> {
  return invoke('count_if', [named(condition)]);
}

/**
 * An estimate of the number of different values, by HyperLogLog. The second argument is its relative standard
 * error.
 *
 * In SQL, `approx_count_distinct(x) FROM VALUES (1), (1), (2) t(x)` gives `2`.
 */
export function approx_count_distinct<A extends ColumnOrName, B extends Column | number = never>(
  column: A,
  rsd?: B,
): Computed<number, A | B> {
  return invoke('approx_count_distinct', [named(column), ifGiven(rsd, fractional)]);
}

/**
 * An estimate of the number of different values, by HyperLogLog. The second argument is its relative standard
 * error.
 *
 * In SQL, `approx_count_distinct(x) FROM VALUES (1), (1), (2) t(x)` gives `2`.
 */
export function approxCountDistinct<A extends ColumnOrName, B extends Column | number = never>(
  column: A,
  rsd?: B,
): Computed<number, A | B> {
  return invoke('approx_count_distinct', [named(column), ifGiven(rsd, fractional)]);
}

/**
 * The total of the values that are not NULL; NULL if there are none.
 *
 * In SQL, `sum(x) FROM VALUES (1.5), (2.25), (NULL) t(x)` gives `3.75`.
 */
export function sum<A extends ColumnOrName>(column: A): Computed<Arithmetic<ValueOf<A>> | null, A> {
  return invoke('sum', [named(column)]);
}

/**
 * Like `sum`, and NULL where that would overflow.
 *
 * In SQL, `try_sum(x) FROM VALUES (9223372036854775807), (1) t(x)` gives `NULL`.
 */
export function try_sum<A extends ColumnOrName>(column: A): Computed<Arithmetic<ValueOf<A>> | null, A> {
  return invoke('try_sum', [named(column)]);
}

/**
 * Like `avg`, and NULL where that would overflow.
 *
 * In SQL, `try_avg(x) FROM VALUES (1), (2) t(x)` gives `1.5`.
 */
export function try_avg<A extends ColumnOrName>(column: A): Computed<Arithmetic<ValueOf<A>> | null, A> {
  return invoke('try_avg', [named(column)]);
}

/**
 * The total of the different values.
 */
export function sum_distinct<A extends ColumnOrName>(column: A): Computed<Arithmetic<ValueOf<A>> | null, A> {
  return invoke('sum', [named(column)], true);
}

/**
 * The total of the different values.
 */
export function sumDistinct<A extends ColumnOrName>(column: A): Computed<Arithmetic<ValueOf<A>> | null, A> {
  return invoke('sum', [named(column)], true);
}

/**
 * The mean of the values that are not NULL; NULL if there are none.
 *
 * In SQL, `avg(x) FROM VALUES (1), (2), (NULL) t(x)` gives `1.5`.
 */
export function avg<A extends ColumnOrName>(column: A): Computed<Arithmetic<ValueOf<A>> | null, A> {
  return invoke('avg', [named(column)]);
}

/**
 * The mean of the values that are not NULL; NULL if there are none.
 *
 * In SQL, `mean(x) FROM VALUES (1.0), (0.5) t(x)` gives `0.75000`.
 */
export function mean<A extends ColumnOrName>(column: A): Computed<Arithmetic<ValueOf<A>> | null, A> {
  return invoke('avg', [named(column)]);
}

/**
 * The values that are not NULL, multiplied together as DOUBLEs; NULL if there are none.
 *
 * In SQL, `product(x) FROM VALUES (2), (NULL), (3.5) t(x)` gives `7.0`.
 */
export function product<A extends ColumnOrName>(column: A): Computed<number | null, A> {
  return invoke('product', [named(column)]);
}

/**
 * The least value that is not NULL.
 *
 * In SQL, `min(x) FROM VALUES ('b'), ('a'), (NULL) t(x)` gives `a`.
 */
export function min<A extends ColumnOrName>(column: A): Computed<ValueOf<A> | null, A> {
  return invoke('min', [named(column)]);
}

/**
 * The greatest value that is not NULL.
 *
 * In SQL, `max(x) FROM VALUES (3), (7), (NULL) t(x)` gives `7`.
 */
export function max<A extends ColumnOrName>(column: A): Computed<ValueOf<A> | null, A> {
  return invoke('max', [named(column)]);
}

/**
 * The first argument, in the row where the second is least.
 *
 * In SQL, `min_by(name, n) FROM VALUES ('a', 2), ('b', 1) t(name, n)` gives `b`.
 */
export function min_by<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  order: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('min_by', [named(column), named(order)]);
}

/**
 * The first argument, in the row where the second is greatest.
 *
 * In SQL, `max_by(name, n) FROM VALUES ('a', 2), ('b', 1) t(name, n)` gives `a`.
 */
export function max_by<A extends ColumnOrName, B extends ColumnOrName>(
  column: A,
  order: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('max_by', [named(column), named(order)]);
}

/**
 * The value in the first row. With a second argument of true, or IGNORE NULLS, the first that is not NULL.
 * `ignoreNulls` is `false` unless given.
 *
 * In SQL, `first(x) FROM VALUES (NULL), (4) t(x)` gives `NULL`.
 */
export function first<A extends ColumnOrName, B extends Column | boolean = never>(
  column: A,
  ignoreNulls?: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('first', [named(column), ifGiven(ignoreNulls, constant) ?? constant(false)]);
}

/**
 * Like `first`, from the other end. `ignoreNulls` is `false` unless given.
 *
 * In SQL, `last(x) IGNORE NULLS FROM VALUES (1), (4), (NULL) t(x)` gives `4`.
 */
export function last<A extends ColumnOrName, B extends Column | boolean = never>(
  column: A,
  ignoreNulls?: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('last', [named(column), ifGiven(ignoreNulls, constant) ?? constant(false)]);
}

/**
 * The value in the first row. With a second argument of true, or IGNORE NULLS, the first that is not NULL.
 *
 * In SQL, `any_value(x, true) FROM VALUES (NULL), (4) t(x)` gives `4`.
 */
export function any_value<A extends ColumnOrName, B extends Column | boolean = never>(
  column: A,
  ignoreNulls?: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('any_value', [named(column), ifGiven(ignoreNulls, constant)]);
}

/**
 * The value in the first row. With a second argument of true, or IGNORE NULLS, the first that is not NULL.
 *
 * In SQL, `first(x) FROM VALUES (NULL), (4) t(x)` gives `NULL`.
 */
export function first_value<A extends ColumnOrName, B extends Column | boolean = never>(
  column: A,
  ignoreNulls?: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('first_value', [named(column), ifGiven(ignoreNulls, constant)]);
}

/**
 * Like `first`, from the other end.
 *
 * In SQL, `last(x) IGNORE NULLS FROM VALUES (1), (4), (NULL) t(x)` gives `4`.
 */
export function last_value<A extends ColumnOrName, B extends Column | boolean = never>(
  column: A,
  ignoreNulls?: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('last_value', [named(column), ifGiven(ignoreNulls, constant)]);
}

/**
 * The most frequent value. Among several, the least if the second argument is true, or the first by WITHIN
 * GROUP. `deterministic` is `false` unless given.
 *
 * In SQL, `mode(x, true) FROM VALUES (2), (1), (2), (1), (0) t(x)` gives `1`.
 */
export function mode<A extends ColumnOrName, B extends Column | boolean = never>(
  column: A,
  deterministic?: B,
): Computed<ValueOf<A> | null, A | B> {
  return invoke('mode', [named(column), ifGiven(deterministic, constant) ?? constant(false)]);
}

/**
 * An array of the values that are not NULL.
 *
 * In SQL, `collect_list(x) FROM VALUES (2), (NULL), (2) t(x)` gives `[2,2]`.
 */
export function collect_list<A extends ColumnOrName>(column: A): Computed<ArrayOf<NonNull<ValueOf<A>>>, A> {
  return invoke('collect_list', [named(column)]);
}

/**
 * An array of the values that are not NULL.
 *
 * In SQL, `collect_list(x) FROM VALUES (2), (NULL), (2) t(x)` gives `[2,2]`.
 */
export function array_agg<A extends ColumnOrName>(column: A): Computed<ArrayOf<NonNull<ValueOf<A>>>, A> {
  return invoke('array_agg', [named(column)]);
}

/**
 * An array of the different values that are not NULL, in no particular order.
 *
 * In SQL, `collect_set(x) FROM VALUES (2), (NULL), (2) t(x)` gives `[2]`.
 */
export function collect_set<A extends ColumnOrName>(column: A): Computed<ArrayOf<NonNull<ValueOf<A>>>, A> {
  return invoke('collect_set', [named(column)]);
}

/**
 * Joins the strings or binaries that are not NULL, with a separator if one is given, in the order of WITHIN
 * GROUP. A string for `delimiter` is that text, not the name of a column.
 *
 * In SQL, `listagg(x, '-') WITHIN GROUP (ORDER BY x DESC) FROM VALUES ('a'), (NULL), ('b') t(x)` gives `b-a`.
 */
export function listagg<A extends ColumnOrName, B extends Column | string | Uint8Array = never>(
  column: A,
  delimiter?: B,
): Computed<Textual<ValueOf<A>> | null, A | Operand<B>> {
  return invoke('listagg', [named(column), ifGiven(delimiter, constant)]);
}

/**
 * Joins the strings or binaries that are not NULL, with a separator if one is given, in the order of WITHIN
 * GROUP. A string for `delimiter` is that text, not the name of a column.
 *
 * In SQL, `listagg(x, '-') WITHIN GROUP (ORDER BY x DESC) FROM VALUES ('a'), (NULL), ('b') t(x)` gives `b-a`.
 */
export function string_agg<A extends ColumnOrName, B extends Column | string | Uint8Array = never>(
  column: A,
  delimiter?: B,
): Computed<Textual<ValueOf<A>> | null, A | Operand<B>> {
  return invoke('string_agg', [named(column), ifGiven(delimiter, constant)]);
}

/**
 * Joins the different values that are not NULL. A string for `delimiter` is that text, not the name of a column.
 */
export function listagg_distinct<A extends ColumnOrName, B extends Column | string | Uint8Array = never>(
  column: A,
  delimiter?: B,
): Computed<Textual<ValueOf<A>> | null, A | Operand<B>> {
  return invoke('listagg', [named(column), ifGiven(delimiter, constant)], true);
}

/**
 * Joins the different values that are not NULL. A string for `delimiter` is that text, not the name of a column.
 */
export function string_agg_distinct<A extends ColumnOrName, B extends Column | string | Uint8Array = never>(
  column: A,
  delimiter?: B,
): Computed<Textual<ValueOf<A>> | null, A | Operand<B>> {
  return invoke('string_agg', [named(column), ifGiven(delimiter, constant)], true);
}

/**
 * With GROUPING SETS, ROLLUP or CUBE: 0 if the row is grouped by this key, and 1 if it is a total over it.
 *
 * In SQL, `grouping(x) FROM VALUES (7) t(x) GROUP BY ROLLUP(x) HAVING x IS NULL` gives `1`.
 */
export function grouping<A extends ColumnOrName>(column: A): Computed<number, A> {
  return invoke('grouping', [named(column)]);
}

/**
 * The `grouping` of every key as the bits of one number, the first key highest. Give all keys in order, or none.
 *
 * In SQL, `grouping_id() FROM VALUES (7, 8) t(x, y) GROUP BY CUBE(x, y) HAVING x IS NULL AND y = 8` gives `2`.
 */
export function grouping_id<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<number, A> {
  return invoke('grouping_id', columns.flat().map(named));
}
