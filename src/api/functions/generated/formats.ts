// Made by `npm run docs` from the declarations and scripts/docs/wrappers/table.js. Change those, not this file.
import type { Column, ColumnOrName } from '../../column.js';
import type { DataType } from '../../types.js';
import type { Computed, Mapped, Operand } from '../../typing/index.js';
import { constant, ifGiven, invoke, named, optionMap, schemaText, type FormatOptions } from '../arguments.js';

/**
 * Reads JSON as a struct, array or map of the given schema. What does not fit is NULL, unless the option `mode`
 * is FAILFAST.
 *
 * In SQL, `from_json('{"n": 9007199254740993, "s": [1]}', 'n BIGINT, s STRING').n` gives `9007199254740993`.
 */
export function from_json<A extends ColumnOrName>(
  column: A,
  schema: DataType | Column | string,
  options?: FormatOptions,
): Computed<unknown, A> {
  return invoke('from_json', [named(column), schemaText(schema), ifGiven(options, optionMap)]);
}

/**
 * Reads one CSV record as a struct of the given schema. What does not fit is NULL, unless the option `mode` is
 * FAILFAST.
 *
 * In SQL, `from_csv('7;x', 'n INT, s STRING', map('sep', ';'))` gives `{"n":7,"s":"x"}`.
 */
export function from_csv<A extends ColumnOrName>(
  column: A,
  schema: DataType | Column | string,
  options?: FormatOptions,
): Computed<unknown, A> {
  return invoke('from_csv', [named(column), schemaText(schema), ifGiven(options, optionMap)]);
}

/**
 * A struct, array or map as JSON. Fields that are NULL are left out, unless the option `ignoreNullFields` is
 * false.
 *
 * In SQL, `to_json(named_struct('a', array(1.5), 'b', NULL))` gives `{"a":[1.5]}`.
 */
export function to_json<A extends ColumnOrName>(column: A, options?: FormatOptions): Mapped<string, A> {
  return invoke('to_json', [named(column), ifGiven(options, optionMap)]);
}

/**
 * A struct as one CSV record.
 *
 * In SQL, `to_csv(struct(1, NULL, 'a,b'))` gives `1,,"a,b"`.
 */
export function to_csv<A extends ColumnOrName>(column: A, options?: FormatOptions): Mapped<string, A> {
  return invoke('to_csv', [named(column), ifGiven(options, optionMap)]);
}

/**
 * The type, in DDL, that would be inferred for a constant JSON text. A string for `sample` is that text, not the
 * name of a column.
 *
 * In SQL, `schema_of_json('{"b": [1, 2.5], "a": null}')` gives `STRUCT<a: STRING, b: ARRAY<DOUBLE>>`.
 */
export function schema_of_json<A extends Column | string>(
  sample: A,
  options?: FormatOptions,
): Mapped<string, Operand<A>> {
  return invoke('schema_of_json', [constant(sample), ifGiven(options, optionMap)]);
}

/**
 * The type, in DDL, that would be inferred for a constant CSV record. A string for `sample` is that text, not
 * the name of a column.
 *
 * In SQL, `schema_of_csv('1.5,true')` gives `STRUCT<_c0: DOUBLE, _c1: BOOLEAN>`.
 */
export function schema_of_csv<A extends Column | string>(
  sample: A,
  options?: FormatOptions,
): Mapped<string, Operand<A>> {
  return invoke('schema_of_csv', [constant(sample), ifGiven(options, optionMap)]);
}

/**
 * The text at a path of JSON, such as `$.a[0]['b']` or `$.a[*].b`; NULL if there is none or the JSON is
 * malformed. A string for `path` is that text, not the name of a column.
 *
 * In SQL, `get_json_object('{"a": [{"b": 1}, {"b": 2}]}', '$.a[*].b')` gives `[1,2]`.
 */
export function get_json_object<A extends ColumnOrName, B extends Column | string>(
  json: A,
  path: B,
): Computed<string | null, A | Operand<B>> {
  return invoke('get_json_object', [named(json), constant(path)]);
}

/**
 * The number of elements of a JSON array; NULL for any other text.
 *
 * In SQL, `json_array_length('[1, [2, 3]]')` gives `2`.
 */
export function json_array_length<A extends ColumnOrName>(json: A): Computed<number | null, A> {
  return invoke('json_array_length', [named(json)]);
}

/**
 * The keys of a JSON object; NULL for any other text.
 *
 * In SQL, `json_object_keys('{"a": {"c": 1}, "b": 2}')` gives `["a","b"]`.
 */
export function json_object_keys<A extends ColumnOrName>(json: A): Computed<string[] | null, A> {
  return invoke('json_object_keys', [named(json)]);
}
