import { SparkError } from '../../../common/errors.js';
import { widerTypeWithoutStrings } from '../../../types/coercion.js';
import {
  INT,
  STRING,
  arrayType,
  mapType,
  type ArrayType,
  type DataType,
  type StructType,
} from '../../../types/data-type.js';
import { unify } from '../../coerce.js';
import type { BoundCall } from '../../declaration.js';
import { scalar } from '../../define.js';
import { any, boolean, exactly, optional, string, variadic } from '../../parameters.js';
import { split } from '../string/regex.js';
import {
  uncast,
  array,
  asMap,
  checkKeyType,
  checkOrderable,
  elementOf,
  map,
  refuseBareNull,
  withMember,
  wrongArgument,
  type Elements,
  holdsNulls,
} from './parameters.js';
import { finder, joined, mapMaker } from './values.js';

export const mapKeys = scalar({
  name: 'map_keys',
  args: [map],
  returns: ({ argTypes }) => arrayType(asMap(argTypes[0]).key),
  summary: 'The keys of a map.',
  examples: { "map_keys(map('b', 1, 'a', 2))": '["b","a"]' },
  apply: ({ keys }) => keys,
});

export const mapValues = scalar({
  name: 'map_values',
  args: [map],
  returns: ({ argTypes }) => arrayType(asMap(argTypes[0]).value),
  summary: 'The values of a map, in the order of `map_keys`.',
  examples: { "map_values(map('b', 1, 'a', 2))": '[1,2]' },
  apply: ({ values }) => values,
});

export const mapEntries = scalar({
  name: 'map_entries',
  args: [map],
  returns({ argTypes }) {
    const { key, value, valueContainsNull } = asMap(argTypes[0]);
    const fields = [
      { name: 'key', dataType: key, nullable: false },
      { name: 'value', dataType: value, nullable: valueContainsNull },
    ];
    return arrayType({ kind: 'struct', fields }, false);
  },
  summary: 'The entries of a map, as structs of a `key` and a `value`.',
  examples: { "map_entries(map('a', 1))": '[{"key":"a","value":1}]' },
  apply: ({ keys, values }) => keys.map((key, at) => [key, values[at]]),
});

export const mapContainsKey = scalar({
  name: 'map_contains_key',
  args: [map, any],
  returns: boolean,
  nullableInSchema: true,
  summary: 'Whether a map has a key.',
  examples: { "map_contains_key(map('a', NULL), 'a')": 'true' },
  coerce([entries, key], site, name) {
    refuseBareNull(name, key, site);
    if (entries.dataType.kind !== 'map') throw wrongArgument(name, 0, 'a map', entries, site);
    checkOrderable(name, entries.dataType.key, site);
    return withMember(name, entries, key, widerTypeWithoutStrings, site);
  },
  prepare({ argTypes }) {
    const find = finder(argTypes[1]);
    return { apply: ({ keys }, key) => find(keys, key) >= 0 };
  },
});

export const mapFromArrays = scalar({
  name: 'map_from_arrays',
  args: [array, array],
  returns({ argTypes }) {
    const { element, containsNull } = argTypes[1] as ArrayType;
    return mapType(elementOf(argTypes[0]), element, containsNull);
  },
  summary: 'A map of an array of keys and an equally long array of values.',
  examples: { "map_from_arrays(array('a', 'b'), array(1, 2))": '{"a":1,"b":2}' },
  coerce(args, site) {
    checkKeyType(args[0].dataType, site);
    return args;
  },
  prepare(call) {
    const makeMap = mapMaker(call);
    return {
      apply(keys, values) {
        if (keys.length === values.length) return makeMap(keys, values);
        const reason = `\`map_from_arrays\` needs a value for each key, but the arrays' lengths are ${keys.length} and ${values.length}.`;
        throw new SparkError('MAP_KEY_VALUE_DIFF_SIZES', reason);
      },
    };
  },
});

function isArrayOfPairs(type: DataType): boolean {
  return type.kind === 'array' && type.element.kind === 'struct' && type.element.fields.length === 2;
}

export const mapFromEntries = scalar({
  name: 'map_from_entries',
  args: [{ ...exactly(array), expected: 'an array of structs of two fields', takes: isArrayOfPairs }],
  returns({ argTypes }) {
    const [key, value] = (elementOf(argTypes[0]) as StructType).fields;
    return mapType(key.dataType, value.dataType, value.nullable);
  },
  addsNulls: holdsNulls,
  summary: 'A map of structs that each hold a key and a value; NULL if any struct is NULL.',
  examples: { "map_from_entries(array(struct('a', 1), struct('b', 2)))": '{"a":1,"b":2}' },
  coerce(args, site) {
    const { dataType } = args[0];
    if (isArrayOfPairs(dataType)) checkKeyType((elementOf(dataType) as StructType).fields[0].dataType, site);
    return args;
  },
  prepare(call) {
    const makeMap = mapMaker(call);
    const fieldOf = (entries: Elements, at: number): Elements =>
      entries.map((entry) => (entry as Elements)[at]);
    return {
      apply: (entries) => (entries.includes(null) ? null : makeMap(fieldOf(entries, 0), fieldOf(entries, 1))),
    };
  },
});

export const mapConcat = scalar({
  name: 'map_concat',
  args: [variadic(exactly(map))],
  returns: ({ argTypes }) => argTypes[0] ?? mapType(STRING, STRING, false),
  summary: 'A map of the entries of all the maps. A key that occurs twice is an error.',
  examples: { "map_concat(map('a', 1), map('b', 2))": '{"a":1,"b":2}' },
  coerce: (args, site) =>
    args.every(({ dataType }) => map.takes(dataType)) ? unify(args, site, 'maps') : args,
  prepare(call) {
    const makeMap = mapMaker(call);
    return {
      apply: (...maps) =>
        makeMap(joined(maps.map(({ keys }) => keys)), joined(maps.map(({ values }) => values))),
    };
  },
});

/** Spark's `split`, which has rules of its own for an empty pattern. */
function splitter(call: BoundCall): (text: string, pattern: string, limit: number) => string[] {
  const constants = [undefined, undefined, undefined];
  return split.implement!({ ...call, name: split.name, argTypes: [STRING, STRING, INT], constants })
    .evaluate as never;
}

export const strToMap = scalar({
  name: 'str_to_map',
  args: [uncast(string), optional(uncast(string), ','), optional(uncast(string), ':')],
  returns: () => mapType(STRING, STRING),
  summary:
    'Splits a string into entries, and each of them into a key and a value, at two regular expressions.',
  examples: { "str_to_map('a=1&b', '&', '=')": '{"a":"1","b":null}' },
  prepare(call) {
    const makeMap = mapMaker(call);
    const [splitEntries, splitEntry] = [splitter(call), splitter(call)];
    return {
      apply(text, betweenEntries, withinEntry) {
        const entries = splitEntries(text, betweenEntries, -1).map((entry) =>
          splitEntry(entry, withinEntry, 2),
        );
        return makeMap(
          entries.map(([key]) => key),
          entries.map((parts) => parts.at(1) ?? null),
        );
      },
    };
  },
});
