import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import type { Literal } from '../../../plan/expression.js';
import { arrayType, isNested, STRING, structType, type DataType } from '../../../types/data-type.js';
import { partsOf } from '../../../types/parts.js';
import { internal, rewrite, scalar } from '../../define.js';
import { asCall } from '../../display.js';
import { malformedRecord, recordReader } from '../../json/convert.js';
import { inferType, settleType } from '../../json/infer.js';
import { readJsonOptions } from '../../json/options.js';
import { parsePath, textAt } from '../../json/path.js';
import { JsonObject, jsonText, parseJson, type Json } from '../../json/syntax.js';
import { jsonWriter } from '../../json/write.js';
import { describeTypes, mismatch } from '../../mismatch.js';
import { any, int, nullable, string, variadic } from '../../parameters.js';
import { rowsOf } from '../generator/rows.js';
import {
  ddlOf,
  onlyString,
  optionsArgument,
  optionsIn,
  optionsLiteral,
  refuseDropping,
  sampleOf,
  schemaOf,
  withoutSettings,
} from './arguments.js';

/** The functions that take no options read Hive's JSON. */
const readLoosely = (text: string): Json | undefined =>
  parseJson(text, { allowUnquotedControlChars: true, allowNonNumericNumbers: false });

/** The last argument is a NULL of the type to read. */
export const jsonValue = internal({
  name: 'json_value',
  args: [string, any, nullable(any)],
  returns: ({ argTypes }) => argTypes[2],
  addsNulls: true,
  prepare({ constants, dataType, semantics }) {
    const options = readJsonOptions(optionsIn(constants[1]), semantics.timeZone);
    refuseDropping('from_json', options.mode);
    const read = recordReader(dataType, options);
    return {
      apply(text) {
        const { values, flaw } = read(text);
        if (flaw && options.mode === 'FAILFAST') throw malformedRecord(text);
        return values[0] ?? null;
      },
    };
  },
});

const hasTextKeys = (type: DataType): boolean =>
  (type.kind !== 'map' || type.key.kind === 'string') &&
  partsOf(type).every(({ dataType }) => hasTextKeys(dataType));

export const fromJson = rewrite({
  name: 'from_json',
  args: [onlyString, any, optionsArgument],
  summary:
    'Reads JSON as a struct, array or map of the given schema. What does not fit is NULL, unless the option `mode` is FAILFAST.',
  examples: {
    [`from_json('{"n": 9007199254740993, "s": [1]}', 'n BIGINT, s STRING').n`]: '9007199254740993',
  },
  display: (name, [text, schema]) => (/^\s*map\s*</i.test(schema) ? 'entries' : asCall(name, [text])),
  expand([text, schema, options], site) {
    const type = schemaOf(schema, site);
    if (!isNested(type))
      throw mismatch(
        'INVALID_JSON_SCHEMA',
        'The schema of `from_json` must be a struct, an array or a map.',
        site,
      );
    if (!hasTextKeys(type))
      throw mismatch(
        'INVALID_JSON_MAP_KEY_TYPE',
        'A map that is read from JSON must have STRING keys.',
        site,
      );
    return jsonValue.resolve([text, optionsLiteral(options, site), literal(null, type)], site);
  },
});

export const jsonOfValue = internal({
  name: 'json_of_value',
  args: [any, any],
  returns: string,
  prepare: ({ argTypes, constants, semantics }) => ({
    apply: jsonWriter(argTypes[0], readJsonOptions(optionsIn(constants[1]), semantics.timeZone)),
  }),
});

export const toJson = rewrite({
  name: 'to_json',
  args: [any, optionsArgument],
  nullableInSchema: true,
  summary:
    'A struct, array or map as JSON. Fields that are NULL are left out, unless the option `ignoreNullFields` is false.',
  examples: { "to_json(named_struct('a', array(1.5), 'b', NULL))": '{"a":[1.5]}' },
  display: withoutSettings,
  expand([value, options], site) {
    const given = optionsLiteral(options, site);
    if (value.dataType.kind === 'void') return literal(null, STRING);
    if (isNested(value.dataType)) return jsonOfValue.resolve([value, given], site);
    throw mismatch(
      'INVALID_JSON_SCHEMA',
      `\`to_json\` takes a struct, an array or a map, not ${describeTypes(value)}.`,
      site,
    );
  },
});

export const schemaOfJson = rewrite({
  name: 'schema_of_json',
  args: [any, optionsArgument],
  summary: 'The type, in DDL, that would be inferred for a constant JSON text.',
  examples: { [`schema_of_json('{"b": [1, 2.5], "a": null}')`]: 'STRUCT<a: STRING, b: ARRAY<DOUBLE>>' },
  display: withoutSettings,
  expand([sample, given], site) {
    const options = readJsonOptions(
      optionsIn((optionsLiteral(given, site) as Literal).value),
      site.semantics.timeZone,
    );
    const text = sampleOf('schema_of_json', sample, site);
    const json = text.trim() === '' ? null : parseJson(text, options);
    if (json === undefined)
      throw new SparkError(
        'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
        'The text of `schema_of_json` is not JSON.',
      );
    const type = inferType(json, options);
    const empty = structType([]);
    const holdsStructs = type.kind === 'array' && type.element.kind === 'struct';
    const fallback = type.kind === 'struct' ? empty : holdsStructs ? arrayType(empty) : STRING;
    return literal(ddlOf(settleType(type, options) ?? fallback), STRING);
  },
});

export const getJsonObject = scalar({
  name: 'get_json_object',
  args: [onlyString, onlyString],
  returns: string,
  addsNulls: true,
  summary:
    "The text at a path of JSON, such as `$.a[0]['b']` or `$.a[*].b`; NULL if there is none or the JSON is malformed.",
  examples: { [`get_json_object('{"a": [{"b": 1}, {"b": 2}]}', '$.a[*].b')`]: '[1,2]' },
  prepare({ constants: [, fixed] }) {
    const fixedPath = fixed === undefined ? undefined : parsePath(fixed);
    return {
      apply(text, written) {
        const [json, path] = [readLoosely(text), fixedPath ?? parsePath(written)];
        return json === undefined || !path ? null : textAt(json, path);
      },
    };
  },
});

export const jsonArrayLength = scalar({
  name: 'json_array_length',
  args: [onlyString],
  returns: int,
  addsNulls: true,
  summary: 'The number of elements of a JSON array; NULL for any other text.',
  examples: { "json_array_length('[1, [2, 3]]')": '2' },
  apply(text) {
    const json = readLoosely(text);
    return Array.isArray(json) ? json.length : null;
  },
});

export const jsonObjectKeys = scalar({
  name: 'json_object_keys',
  args: [onlyString],
  returns: () => arrayType(STRING),
  addsNulls: true,
  summary: 'The keys of a JSON object; NULL for any other text.',
  examples: { [`json_object_keys('{"a": {"c": 1}, "b": 2}')`]: '["a","b"]' },
  apply(text) {
    const json = readLoosely(text);
    return json instanceof JsonObject ? json.keys : null;
  },
});

export const jsonFields = internal({
  name: 'json_fields',
  args: [nullable(string), variadic(nullable(string))],
  returns: ({ argTypes }) =>
    arrayType(structType(argTypes.slice(1).map((_, at) => [`c${at}`, STRING])), false),
  apply(text, ...names) {
    const json = text === null ? undefined : readLoosely(text);
    const fieldOf = (name: string | null): string | null => {
      const value =
        json instanceof JsonObject
          ? json.values.findLast((own, at) => json.keys[at] === name && own !== null)
          : undefined;
      return value === undefined ? null : typeof value === 'string' ? value : jsonText(value);
    };
    return [names.map(fieldOf)];
  },
});

export const jsonTuple = rewrite({
  name: 'json_tuple',
  args: [any, any, variadic(any)],
  summary: 'A generator of one row, with the text of each named field of a JSON object.',
  examples: { [`json_tuple('{"a": [1], "b": "x"}', 'a', 'b')`]: '[1]' },
  expand(args, site) {
    if (args.some(({ dataType }) => dataType.kind !== 'string')) {
      throw mismatch('NON_STRING_TYPE', 'All arguments of `json_tuple` must be STRINGs. CAST them.', site);
    }
    return rowsOf(jsonFields.resolve(args, site), { spread: true });
  },
});
