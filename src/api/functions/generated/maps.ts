// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { ColumnOrName, ColumnOrValue } from '../../column.js';
import type { ArrayOf, Computed, ElementOf, KeyOf, Mapped, Operand, ValueOf } from '../../typing/index.js';
import { constant, ifGiven, invoke, named } from '../arguments.js';

/**
 * A struct of the arguments. A field is named after its column or alias, or else `col1`, `col2` and so on.
 *
 * In SQL, `struct(7 AS id, 'x')` gives `{"id":7,"col2":"x"}`.
 */
export function struct<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<unknown, A> {
  return invoke('struct', columns.flat().map(named));
}

/**
 * A struct of field names and values that are given in turn.
 *
 * In SQL, `named_struct('x', 3, 'y', 4)` gives `{"x":3,"y":4}`.
 */
export function named_struct<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...columns: A
): Computed<unknown, A> {
  return invoke('named_struct', columns.flat().map(named));
}

/**
 * A map of keys and values that are given in turn. A NULL or repeated key is an error.
 *
 * In SQL, `map('a', 1, 'b', 2)` gives `{"a":1,"b":2}`.
 */
export function create_map<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...keysAndValues: A
): Computed<unknown, A> {
  return invoke('map', keysAndValues.flat().map(named));
}

/**
 * A map of the entries of all the maps. A key that occurs twice is an error.
 *
 * In SQL, `map_concat(map('a', 1), map('b', 2))` gives `{"a":1,"b":2}`.
 */
export function map_concat<const A extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
  ...maps: A
): Computed<unknown, A> {
  return invoke('map_concat', maps.flat().map(named));
}

/**
 * A map of an array of keys and an equally long array of values.
 *
 * In SQL, `map_from_arrays(array('a', 'b'), array(1, 2))` gives `{"a":1,"b":2}`.
 */
export function map_from_arrays<A extends ColumnOrName, B extends ColumnOrName>(
  keys: A,
  values: B,
): Computed<unknown, A | B> {
  return invoke('map_from_arrays', [named(keys), named(values)]);
}

/**
 * A map of structs that each hold a key and a value; NULL if any struct is NULL.
 *
 * In SQL, `map_from_entries(array(struct('a', 1), struct('b', 2)))` gives `{"a":1,"b":2}`.
 */
export function map_from_entries<A extends ColumnOrName>(entries: A): Computed<unknown, A> {
  return invoke('map_from_entries', [named(entries)]);
}

/**
 * The keys of a map.
 *
 * In SQL, `map_keys(map('b', 1, 'a', 2))` gives `["b","a"]`.
 */
export function map_keys<A extends ColumnOrName>(map: A): Mapped<ArrayOf<KeyOf<ValueOf<A>>>, A> {
  return invoke('map_keys', [named(map)]);
}

/**
 * The values of a map, in the order of `map_keys`.
 *
 * In SQL, `map_values(map('b', 1, 'a', 2))` gives `[1,2]`.
 */
export function map_values<A extends ColumnOrName>(map: A): Mapped<ArrayOf<ElementOf<ValueOf<A>>>, A> {
  return invoke('map_values', [named(map)]);
}

/**
 * The entries of a map, as structs of a `key` and a `value`.
 *
 * In SQL, `map_entries(map('a', 1))` gives `[{"key":"a","value":1}]`.
 */
export function map_entries<A extends ColumnOrName>(map: A): Computed<unknown, A> {
  return invoke('map_entries', [named(map)]);
}

/**
 * Whether a map has a key. A string for `key` is that text, not the name of a column.
 *
 * In SQL, `map_contains_key(map('a', NULL), 'a')` gives `true`.
 */
export function map_contains_key<A extends ColumnOrName, B extends ColumnOrValue>(
  map: A,
  key: B,
): Mapped<boolean, A | Operand<B>> {
  return invoke('map_contains_key', [named(map), constant(key)]);
}

/**
 * Splits a string into entries, and each of them into a key and a value, at two regular expressions.
 * `pairDelimiter` is `','` unless given. `keyDelimiter` is `':'` unless given.
 *
 * In SQL, `str_to_map('a=1&b', '&', '=')` gives `{"a":"1","b":null}`.
 */
export function str_to_map<
  A extends ColumnOrName,
  B extends ColumnOrName = never,
  C extends ColumnOrName = never,
>(text: A, pairDelimiter?: B, keyDelimiter?: C): Computed<unknown, A | B | C> {
  return invoke('str_to_map', [
    named(text),
    ifGiven(pairDelimiter, named) ?? constant(','),
    ifGiven(keyDelimiter, named) ?? constant(':'),
  ]);
}
