// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName, ColumnOrValue } from '../../column.js';
import type { ArrayOf, Computed, ElementOf, Mapped, Operand, Textual, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, type Numeric } from '../arguments.js';

/**
 * An array of the arguments, in their common type.
 *
 * In SQL, `array(1, 2.5, NULL)` gives `[1.0,2.5,null]`.
 */
export function array<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<ArrayOf<ValueOf<A>>, A> {
  return invoke('array', columns.flat().map(named));
}

/**
 * Joins strings, binaries or arrays; NULL if any is NULL.
 *
 * In SQL, `concat('fire', 'steel')` gives `firesteel`.
 */
export function concat<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Mapped<Textual<ValueOf<A>>, A> {
  return invoke('concat', columns.flat().map(named));
}

/**
 * An array whose `n`th struct holds the `n`th element of each array, or NULL where one is too short.
 *
 * In SQL, `arrays_zip(array(1, 2), array('a'))` gives `[{"0":1,"1":"a"},{"0":2,"1":null}]`.
 */
export function arrays_zip<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...arrays: A
): Computed<unknown, A> {
  return invoke('arrays_zip', arrays.flat().map(named));
}

/**
 * An array of `n` copies of a value.
 *
 * In SQL, `array_repeat('ha', 3)` gives `["ha","ha","ha"]`.
 */
export function array_repeat<A extends ColumnOrName, B extends Numeric>(
  element: A,
  count: B,
): Computed<unknown, A | B> {
  return invoke('array_repeat', [named(element), named(count)]);
}

/**
 * The integers, dates or timestamps from a start to a stop, both included. The step is 1 or a day, unless given.
 *
 * In SQL, `sequence(3, 1)` gives `[3,2,1]`.
 */
export function sequence<A extends Numeric, B extends Numeric, C extends Numeric = never>(
  start: A,
  stop: B,
  step?: C,
): Computed<unknown, A | B | C> {
  return invoke('sequence', [named(start), named(stop), ifGiven(step, named)]);
}

/**
 * The number of elements in an array, or of entries in a map. For NULL it is -1 with ANSI mode off.
 *
 * In SQL, `size(array(4, 4, NULL))` gives `3`.
 */
export function size<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('size', [named(column)]);
}

/**
 * The number of elements in an array, or of entries in a map. For NULL it is -1 with ANSI mode off.
 *
 * In SQL, `cardinality(map('a', 1))` gives `1`.
 */
export function cardinality<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('cardinality', [named(column)]);
}

/**
 * The number of elements in an array; NULL for NULL in either mode.
 *
 * In SQL, `array_size(array(1, 2))` gives `2`.
 */
export function array_size<A extends ColumnOrName>(column: A): Mapped<number, A> {
  return invoke('array_size', [named(column)]);
}

/**
 * The element of an array at an index, counted from 0; NULL if there is none.
 *
 * In SQL, `get(array('a', 'b'), 1)` gives `b`.
 */
export function get<A extends ColumnOrName, B extends Numeric>(
  array: A,
  index: B,
): Computed<ElementOf<ValueOf<A>> | null, A | B> {
  return invoke('get', [named(array), named(index)]);
}

/**
 * A map's value for a key, or an array's element at an index, counted from 1 or, if negative, from the end. A
 * string for `key` is that text, not the name of a column.
 *
 * In SQL, `element_at(array(5, 6, 7), -1)` gives `7`.
 */
export function element_at<A extends ColumnOrName, B extends ColumnOrValue>(
  column: A,
  key: B,
): Computed<ElementOf<ValueOf<A>> | null, A | Operand<B>> {
  return invoke('element_at', [named(column), constant(key)]);
}

/**
 * As `element_at`, but NULL for an index outside the array.
 *
 * In SQL, `try_element_at(array(5, 6, 7), 4)` gives `NULL`.
 */
export function try_element_at<A extends ColumnOrName, B extends Numeric>(
  column: A,
  key: B,
): Computed<ElementOf<ValueOf<A>> | null, A | B> {
  return invoke('try_element_at', [named(column), named(key)]);
}

/**
 * Whether an array has an element equal to a value; NULL if it has none but has a NULL. A string for `element`
 * is that text, not the name of a column.
 *
 * In SQL, `array_contains(array(1, 2), 2)` gives `true`.
 */
export function array_contains<A extends ColumnOrName, B extends ColumnOrValue>(
  array: A,
  element: B,
): Computed<boolean | null, A | Operand<B>> {
  return invoke('array_contains', [named(array), constant(element)]);
}

/**
 * Where a value first occurs in an array, counted from 1; 0 if it does not. A string for `element` is that text,
 * not the name of a column.
 *
 * In SQL, `array_position(array('a', 'b', 'b'), 'b')` gives `2`.
 */
export function array_position<A extends ColumnOrName, B extends ColumnOrValue>(
  array: A,
  element: B,
): Mapped<number, A | Operand<B>> {
  return invoke('array_position', [named(array), constant(element)]);
}

/**
 * Whether two arrays share an element; NULL if they share none but a NULL could hide one.
 *
 * In SQL, `arrays_overlap(array(1, 2), array(2))` gives `true`.
 */
export function arrays_overlap<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Computed<boolean | null, A | B> {
  return invoke('arrays_overlap', [named(left), named(right)]);
}

/**
 * An array with one more element at its end. A string for `element` is that text, not the name of a column.
 *
 * In SQL, `array_append(array(1, 2), NULL)` gives `[1,2,null]`.
 */
export function array_append<A extends ColumnOrName, B extends ColumnOrValue>(
  array: A,
  element: B,
): Computed<unknown, A | Operand<B>> {
  return invoke('array_append', [named(array), constant(element)]);
}

/**
 * An array with one more element at its start. A string for `element` is that text, not the name of a column.
 *
 * In SQL, `array_prepend(array(1, 2), 0)` gives `[0,1,2]`.
 */
export function array_prepend<A extends ColumnOrName, B extends ColumnOrValue>(
  array: A,
  element: B,
): Computed<unknown, A | Operand<B>> {
  return invoke('array_prepend', [named(array), constant(element)]);
}

/**
 * An array without the elements that equal a value. A string for `element` is that text, not the name of a
 * column.
 *
 * In SQL, `array_remove(array(1, 2, NULL, 1), 1)` gives `[2,null]`.
 */
export function array_remove<A extends ColumnOrName, B extends ColumnOrValue>(
  array: A,
  element: B,
): Mapped<ValueOf<A>, A | Operand<B>> {
  return invoke('array_remove', [named(array), constant(element)]);
}

/**
 * Adds an element so that it has an index, counted from 1 or, if negative, from the end. NULLs fill any gap. A
 * string for `element` is that text, not the name of a column.
 *
 * In SQL, `array_insert(array(1, 2), -2, 9)` gives `[1,9,2]`.
 */
export function array_insert<A extends ColumnOrName, B extends Numeric, C extends ColumnOrValue>(
  array: A,
  position: B,
  element: C,
): Computed<unknown, A | B | Operand<C>> {
  return invoke('array_insert', [named(array), named(position), constant(element)]);
}

/**
 * An array without its NULLs.
 *
 * In SQL, `array_compact(array(1, NULL, 2))` gives `[1,2]`.
 */
export function array_compact<A extends ColumnOrName>(array: A): Mapped<ValueOf<A>, A> {
  return invoke('array_compact', [named(array)]);
}

/**
 * An array with only the first occurrence of each element.
 *
 * In SQL, `array_distinct(array(2, NULL, 2, 1, NULL))` gives `[2,null,1]`.
 */
export function array_distinct<A extends ColumnOrName>(array: A): Mapped<ValueOf<A>, A> {
  return invoke('array_distinct', [named(array)]);
}

/**
 * The distinct elements of the first array that are not in the second.
 *
 * In SQL, `array_except(array(1, 1, 2), array(2, 3))` gives `[1]`.
 */
export function array_except<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Mapped<ValueOf<A>, A | B> {
  return invoke('array_except', [named(left), named(right)]);
}

/**
 * The distinct elements that are in both of two arrays.
 *
 * In SQL, `array_intersect(array(1, 2, 2), array(2, 3))` gives `[2]`.
 */
export function array_intersect<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Mapped<ValueOf<A>, A | B> {
  return invoke('array_intersect', [named(left), named(right)]);
}

/**
 * The distinct elements that are in either of two arrays.
 *
 * In SQL, `array_union(array(1, 2), array(2, 3))` gives `[1,2,3]`.
 */
export function array_union<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
): Mapped<ValueOf<A | B>, A | B> {
  return invoke('array_union', [named(left), named(right)]);
}

/**
 * The least element that is not NULL.
 *
 * In SQL, `array_min(array(3, NULL, 8))` gives `3`.
 */
export function array_min<A extends ColumnOrName>(array: A): Computed<ElementOf<ValueOf<A>> | null, A> {
  return invoke('array_min', [named(array)]);
}

/**
 * The greatest element that is not NULL.
 *
 * In SQL, `array_max(array(3, NULL, 8))` gives `8`.
 */
export function array_max<A extends ColumnOrName>(array: A): Computed<ElementOf<ValueOf<A>> | null, A> {
  return invoke('array_max', [named(array)]);
}

/**
 * Joins strings with a separator. NULLs are left out, unless a third argument stands in for them. A string for
 * `delimiter` and `nullText` is that text, not the name of a column.
 *
 * In SQL, `array_join(array('a', NULL, 'c'), '-')` gives `a-c`.
 */
export function array_join<
  A extends ColumnOrName,
  B extends Column | string,
  C extends Column | string = never,
>(array: A, delimiter: B, nullText?: C): Mapped<string, A | Operand<B> | Operand<C>> {
  return invoke('array_join', [named(array), constant(delimiter), ifGiven(nullText, constant)]);
}

/**
 * At most `length` elements from an index, counted from 1 or, if negative, from the end.
 *
 * In SQL, `slice(array(1, 2, 3, 4), -3, 2)` gives `[2,3]`.
 */
export function slice<A extends ColumnOrName, B extends Numeric, C extends Numeric>(
  array: A,
  start: B,
  length: C,
): Mapped<ValueOf<A>, A | B | C> {
  return invoke('slice', [named(array), named(start), named(length)]);
}

/**
 * An array in ascending order with NULLs first, or in the reverse order if the second argument is false.
 * `ascending` is `true` unless given.
 *
 * In SQL, `sort_array(array(2, NULL, 1))` gives `[null,1,2]`.
 */
export function sort_array<A extends ColumnOrName, B extends Column | boolean = never>(
  array: A,
  ascending?: B,
): Mapped<ValueOf<A>, A | B> {
  return invoke('sort_array', [named(array), ifGiven(ascending, constant) ?? constant(true)]);
}

/**
 * A string's characters, or an array's elements, from last to first.
 *
 * In SQL, `reverse('flint')` gives `tnilf`.
 */
export function reverse<A extends ColumnOrName>(column: A): Mapped<Textual<ValueOf<A>>, A> {
  return invoke('reverse', [named(column)]);
}

/**
 * Joins the arrays in an array; NULL if any is NULL.
 *
 * In SQL, `flatten(array(array(1), array(2, 3)))` gives `[1,2,3]`.
 */
export function flatten<A extends ColumnOrName>(column: A): Computed<unknown, A> {
  return invoke('flatten', [named(column)]);
}
