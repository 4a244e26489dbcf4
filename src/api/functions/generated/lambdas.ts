// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { Computed, Mapped, ValueOf } from '../../typing/index.js';
import { ifGiven, indexedLambda, invoke, lambda, named, type Numeric } from '../arguments.js';

/**
 * Applies a lambda to each element. A second variable gets the index, counted from 0.
 *
 * In SQL, `transform(array(10, 20), (x, i) -> x + i)` gives `[10,21]`.
 */
export function transform<A extends ColumnOrName>(
  array: A,
  change: (element: Column, index: Column) => Column,
): Computed<unknown, A> {
  return invoke('transform', [named(array), indexedLambda(change)]);
}

/**
 * The elements for which a lambda is true. A second variable gets the index, counted from 0.
 *
 * In SQL, `filter(array(1, 2, 3, 4), x -> x > 2)` gives `[3,4]`.
 */
export function filter<A extends ColumnOrName>(
  array: A,
  test: (element: Column, index: Column) => Column,
): Mapped<ValueOf<A>, A> {
  return invoke('filter', [named(array), indexedLambda(test)]);
}

/**
 * Whether a lambda is true for some element; NULL if it is true for none and NULL for some.
 *
 * In SQL, `exists(array(1, 2), x -> x > 1)` gives `true`.
 */
export function exists<A extends ColumnOrName>(
  array: A,
  test: (x: Column) => Column,
): Computed<boolean | null, A> {
  return invoke('exists', [named(array), lambda(test, 1)]);
}

/**
 * Whether a lambda is true for every element; NULL if it is false for none and NULL for some.
 *
 * In SQL, `forall(array(1, 2), x -> x > 1)` gives `false`.
 */
export function forall<A extends ColumnOrName>(
  array: A,
  test: (x: Column) => Column,
): Computed<boolean | null, A> {
  return invoke('forall', [named(array), lambda(test, 1)]);
}

/**
 * Merges each element in turn into a start value with a lambda. A second lambda converts the outcome.
 *
 * In SQL, `aggregate(array(2, 3, 4), 1, (product, x) -> product * x)` gives `24`.
 */
export function aggregate<A extends ColumnOrName, B extends Numeric>(
  array: A,
  initial: B,
  merge: (x: Column, y: Column) => Column,
  finish?: (x: Column) => Column,
): Computed<unknown, A | B> {
  return invoke('aggregate', [
    named(array),
    named(initial),
    lambda(merge, 2),
    ifGiven(finish, (body) => lambda(body, 1)),
  ]);
}

/**
 * Merges each element in turn into a start value with a lambda. A second lambda converts the outcome.
 *
 * In SQL, `reduce(array(1, 2), 0, (sum, x) -> sum + x, sum -> sum / 2)` gives `1.5`.
 */
export function reduce<A extends ColumnOrName, B extends Numeric>(
  array: A,
  initial: B,
  merge: (x: Column, y: Column) => Column,
  finish?: (x: Column) => Column,
): Computed<unknown, A | B> {
  return invoke('reduce', [
    named(array),
    named(initial),
    lambda(merge, 2),
    ifGiven(finish, (body) => lambda(body, 1)),
  ]);
}

/**
 * Applies a lambda to the elements of two arrays in pairs. The shorter array is filled with NULLs.
 *
 * In SQL, `zip_with(array(1, 2), array(10), (x, y) -> x + y)` gives `[11,null]`.
 */
export function zip_with<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
  combine: (x: Column, y: Column) => Column,
): Computed<unknown, A | B> {
  return invoke('zip_with', [named(left), named(right), lambda(combine, 2)]);
}

/**
 * An array in ascending order with NULLs last, or by a lambda that is negative when its first variable comes
 * first.
 *
 * In SQL, `array_sort(array(2, NULL, 1))` gives `[1,2,null]`.
 */
export function array_sort<A extends ColumnOrName>(
  array: A,
  compare?: (x: Column, y: Column) => Column,
): Mapped<ValueOf<A>, A> {
  return invoke('array_sort', [named(array), ifGiven(compare, (body) => lambda(body, 2))]);
}

/**
 * The entries for whose key and value a lambda is true.
 *
 * In SQL, `map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)` gives `{"b":2}`.
 */
export function map_filter<A extends ColumnOrName>(
  map: A,
  test: (x: Column, y: Column) => Column,
): Mapped<ValueOf<A>, A> {
  return invoke('map_filter', [named(map), lambda(test, 2)]);
}

/**
 * A map whose keys are what a lambda makes of each key and value.
 *
 * In SQL, `transform_keys(map('a', 1), (k, v) -> k || v)` gives `{"a1":1}`.
 */
export function transform_keys<A extends ColumnOrName>(
  map: A,
  change: (x: Column, y: Column) => Column,
): Computed<unknown, A> {
  return invoke('transform_keys', [named(map), lambda(change, 2)]);
}

/**
 * A map whose values are what a lambda makes of each key and value.
 *
 * In SQL, `transform_values(map('a', 1), (k, v) -> v * 10)` gives `{"a":10}`.
 */
export function transform_values<A extends ColumnOrName>(
  map: A,
  change: (x: Column, y: Column) => Column,
): Computed<unknown, A> {
  return invoke('transform_values', [named(map), lambda(change, 2)]);
}

/**
 * Merges two maps with a lambda of a key and its two values, of which a missing one is NULL.
 *
 * In SQL, `map_zip_with(map('a', 1), map('a', 2, 'b', 3), (k, x, y) -> x + y)` gives `{"a":3,"b":null}`.
 */
export function map_zip_with<A extends ColumnOrName, B extends ColumnOrName>(
  left: A,
  right: B,
  combine: (key: Column, left: Column, right: Column) => Column,
): Computed<unknown, A | B> {
  return invoke('map_zip_with', [named(left), named(right), lambda(combine, 3)]);
}
