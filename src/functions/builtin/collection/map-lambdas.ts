import { valueIdentity } from '../../../columnar/key-bytes.js';
import { mayBecomeNull, widerType } from '../../../types/coercion.js';
import { BOOLEAN, mapType, type DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { sqlName } from '../../cast/conversion.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite } from '../../declaration.js';
import { firstType, scalar } from '../../define.js';
import { mismatch } from '../../mismatch.js';
import { higherOrder, lambda, predicate, variable, type Lambdas } from './lambdas.js';
import { asMap, checkKeyType, checkOrderable, map } from './parameters.js';
import { mapMaker } from './values.js';

const ofEntry: Lambdas = {
  inputs: [map],
  arities: [2],
  variables: ([type]) => [variable(asMap(type).key, false), variable(asMap(type).value)],
};

export const transformKeys = higherOrder(
  ofEntry,
  scalar({
    name: 'transform_keys',
    args: [map, lambda],
    returns: ({ argTypes }) => ({ ...asMap(argTypes[0]), key: argTypes[1] }),
    summary: 'A map whose keys are what a lambda makes of each key and value.',
    examples: { "transform_keys(map('a', 1), (k, v) -> k || v)": '{"a1":1}' },
    coerce(args, site) {
      checkKeyType(args[1].dataType, site);
      return args;
    },
    prepare(call) {
      const makeMap = mapMaker(call);
      return {
        apply: ({ keys, values }, change) =>
          makeMap(
            keys.map((key, at) => change(key, values[at])),
            values,
          ),
      };
    },
  }),
);

export const transformValues = higherOrder(
  ofEntry,
  scalar({
    name: 'transform_values',
    args: [map, lambda],
    returns: ({ argTypes }) => mapType(asMap(argTypes[0]).key, argTypes[1]),
    summary: 'A map whose values are what a lambda makes of each key and value.',
    examples: { "transform_values(map('a', 1), (k, v) -> v * 10)": '{"a":10}' },
    apply: ({ keys, values }, change) => ({ keys, values: keys.map((key, at) => change(key, values[at])) }),
  }),
);

export const mapFilter = higherOrder(
  { ...ofEntry, result: BOOLEAN },
  scalar({
    name: 'map_filter',
    args: [map, predicate],
    returns: firstType,
    summary: 'The entries for whose key and value a lambda is true.',
    examples: { "map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)": '{"b":2}' },
    apply({ keys, values }, test) {
      const passes = keys.map((key, at) => test(key, values[at]));
      return { keys: keys.filter((_, at) => passes[at]), values: values.filter((_, at) => passes[at]) };
    },
  }),
);

function commonKey(maps: readonly DataType[], site: CallSite): DataType {
  const [left, right] = maps.map((type) => asMap(type).key);
  const key = widerType(left, right, site.semantics.ansi);
  if (!key || mayBecomeNull(left, key) || mayBecomeNull(right, key)) {
    const reason = `The keys of \`map_zip_with\` have no type that holds them all: they are ${sqlName(left)} and ${sqlName(right)}. CAST one map.`;
    throw mismatch('MAP_ZIP_WITH_DIFF_TYPES', reason, site);
  }
  checkOrderable('map_zip_with', key, site);
  return key;
}

export const mapZipWith = higherOrder(
  {
    inputs: [map, map],
    arities: [3],
    variables: (maps, _, __, site) => [
      variable(commonKey(maps, site), false),
      ...maps.map((type) => variable(asMap(type).value)),
    ],
  },
  scalar({
    name: 'map_zip_with',
    args: [map, map, lambda],
    returns: ({ argTypes }) => mapType(asMap(argTypes[0]).key, argTypes[2]),
    summary: 'Merges two maps with a lambda of a key and its two values, of which a missing one is NULL.',
    examples: { "map_zip_with(map('a', 1), map('a', 2, 'b', 3), (k, x, y) -> x + y)": '{"a":3,"b":null}' },
    coerce([left, right, combine], site) {
      const types = [left.dataType, right.dataType];
      const key = commonKey(types, site);
      return [...[left, right].map((arg, at) => castTo(arg, { ...asMap(types[at]), key }, site)), combine];
    },
    prepare({ dataType }) {
      const identityOf = valueIdentity(asMap(dataType).key);
      return {
        apply(left, right, combine) {
          const entries = new Map<unknown, [key: Value, left?: Value, right?: Value]>();
          [left, right].forEach(({ keys, values }, side) =>
            keys.forEach((key, at) => {
              const identity = identityOf(key);
              const entry = entries.get(identity) ?? [key];
              entry[side + 1] = values[at];
              entries.set(identity, entry);
            }),
          );
          const merged = [...entries.values()];
          return {
            keys: merged.map(([key]) => key),
            values: merged.map(([key, first = null, second = null]) => combine(key, first, second)),
          };
        },
      };
    },
  }),
);
