import type { AggregateCall, Expression } from '../../../plan/expression.js';
import { BIGINT, TINYINT, type DataType } from '../../../types/data-type.js';
import { valueComparator } from '../../../types/ordering.js';
import type { MapValue, Value } from '../../../types/value.js';
import type { CallSite } from '../../declaration.js';
import { aggregate, firstType, internal } from '../../define.js';
import { any, variadic } from '../../parameters.js';

/** A fold that never runs: the analyzer replaces it by a constant of each grouping set. */
function ofGroupingSet(name: string, dataType: DataType) {
  return (args: readonly Expression[], { semantics }: CallSite): AggregateCall => ({
    kind: 'AggregateCall',
    accumulator: 'fold',
    args,
    dataType,
    distinct: false,
    ansi: semantics.ansi,
    fold: { name, argTypes: [], settings: [], dataType, semantics, stateType: dataType },
  });
}

export const grouping = aggregate({
  name: 'grouping',
  args: [any],
  summary:
    'With GROUPING SETS, ROLLUP or CUBE: 0 if the row is grouped by this key, and 1 if it is a total over it.',
  examples: { 'grouping(x) FROM VALUES (7) t(x) GROUP BY ROLLUP(x) HAVING x IS NULL': '1' },
  expand: ofGroupingSet('grouping', TINYINT),
});

export const groupingId = aggregate({
  name: 'grouping_id',
  args: [variadic(any)],
  summary:
    'The `grouping` of every key as the bits of one number, the first key highest. Give all keys in order, or none.',
  examples: {
    'grouping_id() FROM VALUES (7, 8) t(x, y) GROUP BY CUBE(x, y) HAVING x IS NULL AND y = 8': '2',
  },
  expand: ofGroupingSet('grouping_id', BIGINT),
});

/** Puts the entries of every map within a value in the order of their keys, so that equal maps are one group. */
export const sortMaps = internal({
  name: 'sort_maps',
  args: [any],
  returns: firstType,
  prepare: ({ dataType }) => ({ apply: mapSorter(dataType) }),
});

function mapSorter(type: DataType): (value: Value) => Value {
  switch (type.kind) {
    case 'array': {
      const sort = mapSorter(type.element);
      return (value) => value && (value as Value[]).map(sort);
    }
    case 'struct': {
      const sorters = type.fields.map(({ dataType }) => mapSorter(dataType));
      return (value) => value && (value as Value[]).map((field, i) => sorters[i](field));
    }
    case 'map': {
      const compare = valueComparator(type.key);
      const sort = mapSorter(type.value);
      return (value) => {
        if (value === null) return null;
        const { keys, values } = value as MapValue;
        const order = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
        return { keys: order.map((i) => keys[i]), values: order.map((i) => sort(values[i])) };
      };
    }
    default:
      return (value) => value;
  }
}
