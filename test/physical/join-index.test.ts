import { expect, test } from 'vitest';
import { privateMemory } from '../../src/columnar/allocate.js';
import { batchFromRows } from '../../src/columnar/builder.js';
import { fillIndex, hashKeys } from '../../src/columnar/join-index.js';
import { allocateIndex } from '../../src/columnar/join-table.js';
import { INT, STRING } from '../../src/types/data-type.js';

test.each([
  ['dense', INT, (row) => (row * 7) % 300],
  ['sparse', INT, (row) => ((row * 7) % 300) * 1000],
  ['hashed', STRING, (row) => `key${row % 300}`],
])('a retried part of a %s index leaves it as it was', (_, dataType, keyOf) => {
  const rows = Array.from({ length: 500 }, (_, row) => [row % 9 === 0 ? null : keyOf(row)]);
  const batches = [rows.slice(0, 200), rows.slice(200)].map((part) => batchFromRows([dataType], part));
  const keys = [{ column: 0, dataType, nullSafe: false }];
  const hashes = batches.map((batch) => hashKeys(batch, keys));
  const filled = (parts) => {
    const index = allocateIndex(batches, keys, privateMemory);
    const facts = new Map(parts.map((part) => [part, fillIndex(index, batches, hashes, keys, part, 3)]));
    return { index, facts };
  };
  expect(filled([2, 1, 0, 1, 2, 0])).toEqual(filled([0, 1, 2]));
});
