import { describe, expect, test } from 'vitest';
import { privateMemory } from '../../src/columnar/allocate.js';
import { batchFromRows } from '../../src/columnar/builder.js';
import { createGatherer } from '../../src/columnar/coded-builder.js';
import { concatColumn } from '../../src/columnar/concat.js';
import { hashRows } from '../../src/columnar/hash.js';
import { hashKeys } from '../../src/columnar/hash.js';
import { fillIndex } from '../../src/columnar/join-index.js';
import { allocateIndex } from '../../src/columnar/join-table.js';
import { columnReader } from '../../src/columnar/reader.js';
import { countBits } from '../../src/columnar/words.js';
import { BIGINT, BOOLEAN, STRING } from '../../src/types/data-type.js';

const KEY = [{ column: 0, dataType: BIGINT, nullSafe: false }];

const batchOf = (keys) =>
  batchFromRows(
    [BIGINT],
    keys.map((key) => [key]),
  );

/** Follows an index as its declaration describes. */
function chainOf({ directKey, lowest, bitCount, bitmap, ranks, heads, next }, key) {
  const bit =
    directKey >= 0 ? Number(key) - lowest : hashRows([BIGINT], batchOf([key]).columns, 1)[0] & (bitCount - 1);
  if (bit < 0 || bit >= bitCount || !((bitmap[bit >>> 5] >>> bit) & 1)) return [];
  const chain = ranks.length > 0 ? ranks[bit >>> 5] + countBits(bitmap[bit >>> 5] & ~(-1 << bit)) : bit;
  const rows = [];
  for (let link = heads.length > 0 ? heads[chain] : chain * 2 + 2; link; link = link & 1 && next[rows.at(-1)])
    rows.push((link >> 1) - 1);
  return rows;
}

const formOf = ({ directKey, ranks, heads }) =>
  [directKey >= 0 ? 'direct' : 'hashed', ranks.length > 0 && 'ranks', heads.length > 0 && 'heads']
    .filter(Boolean)
    .join(' ');

test.each([
  ['a narrow range', [5, -7, 5, null, 31, 32, 1000], 'direct heads'],
  ['consecutive keys', [3, 4, 5, 6, 7], 'direct'],
  ['consecutive keys out of order', [3, 4, 5, 0, 1, 2], 'direct heads'],
  ['sparse ascending keys', [-9, 4, 5, 70_000, 70_001, 900_000], 'direct ranks'],
  ['sparse keys that ascend around a null', [-9, null, 5, 70_000, 900_000], 'direct ranks heads'],
  ['sparse keys that repeat', [900_000, 4, 70_000, 4, 900_000, 450_000, 4], 'direct ranks heads'],
  ['the top of the 32-bit range', [2 ** 31 - 1, 2 ** 31 - 40], 'direct heads'],
  ['the bottom of the 32-bit range', [-(2 ** 31), -(2 ** 31) + 40], 'direct heads'],
  ['no keys', [], 'direct'],
  ['only nulls', [null, null], 'direct'],
  ['a wide range', [0, 2 ** 31 - 1, -(2 ** 31), 0], 'hashed heads'],
  ['64-bit keys', [2 ** 32 + 5, 5, 2n ** 62n, null, 5], 'hashed heads'],
  [
    'many 64-bit keys',
    Array.from({ length: 5000 }, (_, row) => (row % 4000) * 2 ** 33),
    'hashed ranks heads',
  ],
])('an index of %s leads to exactly the rows of each key', (_, keys, form) => {
  const batches = [keys.slice(0, 3), [], keys.slice(3)].map(batchOf);
  const hashes = batches.map((batch) => hashKeys(batch, KEY));
  for (const parts of [1, 3]) {
    const index = allocateIndex(batches, KEY, privateMemory);
    // The first part is filled a second time, as by a task that is retried.
    const facts = [...Array(parts).keys(), 0].map((part) =>
      fillIndex(index, batches, hashes, KEY, part, parts),
    );
    expect(formOf(index)).toBe(form);
    expect(facts[0].hasNullKey).toBe(keys.includes(null));
    const strangers = [6, -8, 1001, 2 ** 32 + 5, 2 ** 31, -(2 ** 31), 2 ** 31 - 1, -(2 ** 31) - 1];
    for (const key of [...keys.filter((key) => key !== null).slice(-50), ...strangers]) {
      const rows = chainOf(index, key).filter((row) => index.directKey >= 0 || keys[row] === key);
      expect(rows).toEqual([...keys.keys()].filter((row) => keys[row] === key));
    }
  }
});

test.each([
  ['sorted in short runs', (row) => row >> 2, 1],
  ['sorted, with one long run', (row) => Math.max(row, 100), -1],
  ['not sorted', (row) => row ^ 1, -1],
])('a table of two keys goes by the second when that is %s', (_, keyOf, directKey) => {
  const rows = Array.from({ length: 400 }, (_, row) => [row % 7, keyOf(row)]);
  const keys = [...KEY, { ...KEY[0], column: 1 }];
  expect(allocateIndex([batchFromRows([BIGINT, BIGINT], rows)], keys, privateMemory).directKey).toBe(
    directKey,
  );
});

describe('copied columns', () => {
  const columnOf = (type, values) =>
    batchFromRows(
      [type],
      values.map((value) => [value]),
    ).columns[0];
  const valuesOf = (type, column) =>
    Array.from({ length: column.length }, (_, row) => columnReader(type, column)(row));
  const coded = (values) => {
    const entries = [...new Set(values)].filter((value) => value !== null).reverse();
    const codes = Int32Array.from(values, (value) => Math.max(0, entries.indexOf(value)));
    const { length, validity } = columnOf(STRING, values);
    return { kind: 'dictionary', length, validity, codes, dictionary: columnOf(STRING, entries) };
  };
  const few = ['a', null, 'b', 'a', ''];
  const long = Array.from({ length: 300 }, (_, row) => `${row}`.repeat(100));

  test.each([
    ['stay codes across small dictionaries', [few, [null, null], ['c', 'a']], coded, 'dictionary'],
    ['become bytes when a dictionary grows large', [few, long, [null], few], coded, 'bytes'],
    [
      'become bytes beside a plain column',
      [few, long],
      (part) => (part === few ? coded(part) : columnOf(STRING, part)),
      'bytes',
    ],
  ])('%s', (_, parts, encode, kind) => {
    const columns = parts.map(encode);
    const whole = concatColumn(STRING, columns);
    expect([whole.kind, valuesOf(STRING, whole)]).toEqual([kind, parts.flat()]);

    const gatherer = createGatherer(STRING);
    for (const column of columns)
      gatherer.appendRows(column, Int32Array.of(-1, ...Array(column.length).keys()), true);
    const gathered = gatherer.finish();
    expect([gathered.kind, valuesOf(STRING, gathered)]).toEqual([
      kind,
      parts.flatMap((part) => [null, ...part]),
    ]);
  });

  test('keep their bits where parts do not end on a byte', () => {
    const parts = [3, 0, 13, 8, 21].map((length) =>
      Array.from({ length }, (_, row) => (length > 8 && row % 5 === 2 ? null : row % 3 === 0)),
    );
    const whole = concatColumn(
      BOOLEAN,
      parts.map((part) => columnOf(BOOLEAN, part)),
    );
    expect(valuesOf(BOOLEAN, whole)).toEqual(parts.flat());
  });
});
