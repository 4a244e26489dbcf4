import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchFromRows } from '../../src/columnar/builder.js';
import { sortedRows } from '../../src/columnar/sort.js';
import { valueComparator } from '../../src/types/ordering.js';
import { seeded, tables } from '../support/values.js';

const directions = fc.array(fc.record({ ascending: fc.boolean(), nullsFirst: fc.boolean() }), {
  minLength: 3,
});

function sortedByComparing(rows, keys) {
  const compareKey = ({ column, dataType, ascending, nullsFirst }, a, b) => {
    const [x, y] = [rows[a][column], rows[b][column]];
    if (x === null || y === null) return (Number(x === null) - Number(y === null)) * (nullsFirst ? -1 : 1);
    return valueComparator(dataType)(x, y) * (ascending ? 1 : -1);
  };
  return [...rows.keys()].sort((a, b) => keys.map((key) => compareKey(key, a, b)).find(Boolean) ?? 0);
}

test('the radix sort is a stable sort in SQL order, also when only the first rows matter', () => {
  fc.assert(
    fc.property(tables, directions, fc.nat(20), ({ types, rows }, direction, limit) => {
      const keys = types.map((dataType, column) => ({ column, dataType, ...direction[column] }));
      const batch = batchFromRows(types, rows);
      const expected = sortedByComparing(rows, keys);
      expect([...sortedRows(batch, keys)]).toEqual(expected);
      expect([...sortedRows(batch, keys, (position) => position < limit)].slice(0, limit)).toEqual(
        expected.slice(0, limit),
      );
    }),
    { ...seeded, numRuns: 400 },
  );
});
