import { closeSync, openSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { batchFromRows } from '../../src/columnar/builder.js';
import { encodeUtf8 } from '../../src/columnar/bytes.js';
import { getBit } from '../../src/columnar/column.js';
import { buildKeyFilter, canFilterKeys } from '../../src/columnar/key-filter.js';
import { batchToRows } from '../../src/columnar/reader.js';
import { finderOf } from '../../src/columnar/text-finder.js';
import { Heap } from '../../src/columnar/wasm/heap.js';
import { ColumnCursor } from '../../src/datasources/parquet/decode/cursor.js';
import { Physical } from '../../src/datasources/parquet/metadata/thrift.js';
import { keysAmong } from '../../src/datasources/sieve/marker.js';
import { Sieve } from '../../src/datasources/sieve/sieve.js';
import { DictionaryCoder } from '../../src/physical/caching/dictionary-coder.js';
import { packColumn } from '../../src/physical/caching/pack-column.js';
import { BIGINT, INT, isFloating, STRING } from '../../src/types/data-type.js';
import { valueComparator } from '../../src/types/ordering.js';
import { testSession } from '../support/sessions.js';
import { seeded, typedValues } from '../support/values.js';
import { everyType, handMade, open, plan, rowsOf, write } from './parquet/support.js';

const columnOf = (type, values) =>
  batchFromRows(
    [type],
    values.map((value) => [value]),
  ).columns[0];
const upTo = (length, valueAt = (i) => i) => Array.from({ length }, (_, i) => valueAt(i));

/** Some values of one type, and others with nulls that repeat some of those. */
const samples = fc.constantFrom(...typedValues).chain(([type, value]) =>
  fc.array(value, { minLength: 1, maxLength: 4 }).chain((some) =>
    fc.record({
      type: fc.constant(type),
      some: fc.constant(some),
      values: fc.array(fc.oneof(value, fc.constantFrom(null, ...some)), { maxLength: 150, size: 'max' }),
    }),
  ),
);

function sifted(types, rows, plan) {
  const sieve = new Sieve({ types, filters: [], keys: [], ...plan });
  const left = sieve.sift(batchFromRows(types, rows));
  const result = left ? batchToRows(types, left) : [];
  sieve.close();
  return result;
}

test('a comparison keeps every row that passes it, and the other columns of that row', () => {
  const operators = fc.constantFrom('=', '<', '<=', '>', '>=');
  const property = fc.property(samples, operators, ({ type, some: [value], values }, operator) => {
    const passes = (other) =>
      other !== null && operator.includes('<=>'[Math.sign(valueComparator(type)(other, value)) + 1]);
    // With many nulls, the test is always worth its while.
    const rows = [...values, ...values.map(() => null), null].map((other, i) => [
      other,
      i,
      i % 3 ? `row ${i}` : null,
    ]);
    const left = sifted([type, INT, STRING], rows, {
      filters: [{ kind: 'compare', column: 0, operator, value }],
    });
    expect(left.filter(([other]) => passes(other))).toEqual(rows.filter(([other]) => passes(other)));
    if (!isFloating(type) && !['boolean', 'decimal'].includes(type.kind))
      expect(left.every(([other]) => passes(other))).toBe(true);
  });
  fc.assert(property, seeded);
});

describe('a key filter', () => {
  test('passes each of its keys and no null', () => {
    const property = fc.property(samples, ({ type, some, values }) => {
      fc.pre(canFilterKeys(type));
      const filter = buildKeyFilter(type, [columnOf(type, [null]), columnOf(type, some)]);
      const bits = keysAmong(columnOf(type, values), filter);
      values.forEach((value, row) => {
        const isKey = value !== null && some.some((key) => valueComparator(type)(key, value) === 0);
        if (isKey || value === null || filter.exact) expect(getBit(bits, row)).toBe(isKey);
      });
    });
    fc.assert(property, seeded);
  });

  test.each([
    [INT, 100_000],
    [BIGINT, 2 ** 32],
    [BIGINT, 1_000_003],
  ])('of scattered keys passes few others', (type, step) => {
    const filter = buildKeyFilter(type, [
      columnOf(
        type,
        upTo(2000, (i) => i * 2 * step),
      ),
    ]);
    const bits = keysAmong(
      columnOf(
        type,
        upTo(2000, (i) => (i * 2 + 1) * step),
      ),
      filter,
    );
    expect(filter).toMatchObject({ exact: false, bounds: { min: 0, max: 3998 * step } });
    expect(upTo(2000).filter((row) => getBit(bits, row)).length).toBeLessThan(60);
  });
});

test('a test that drops little rests, and is tried again', () => {
  const keys = [{ column: 0, filter: buildKeyFilter(INT, [columnOf(INT, [1])]) }];
  const sieve = new Sieve({ types: [INT], filters: [], keys });
  const [ones, twos] = [1, 2].map((value) =>
    batchFromRows(
      [INT],
      upTo(1000, () => [value]),
    ),
  );
  for (let i = 0; i < 40; i++) expect(sieve.sift(ones).length).toBe(1000);
  const lengths = upTo(40, () => sieve.sift(twos)?.length ?? 0);
  expect([lengths[0], lengths[39]]).toEqual([1000, 0]);
});

test('a cached column comes back as it went in, whole and in part', () => {
  const near = fc
    .tuple(fc.constantFrom(INT, BIGINT), fc.integer(), fc.constantFrom(255, 256, 65_535, 65_536, 2 ** 32))
    .map(([type, least, range]) => ({
      type,
      values:
        type === INT
          ? [least >> 1, null, (least >> 1) + (range | 0)]
          : [least * 999, null, least * 999 + range],
    }));
  const property = fc.property(fc.oneof(samples, near), ({ type, values }) => {
    const rows = [...values, null, null, null, null].map((value, i) => [value, i % 2]);
    const coder = type === STRING ? new DictionaryCoder() : undefined;
    const { columns } = batchFromRows([type, INT], rows);
    const packed = [
      packColumn(type, columns[0], true, coder).column,
      packColumn(INT, columns[1], true).column,
    ];
    for (const filters of [[], [{ kind: 'compare', column: 1, operator: '=', value: 0 }]]) {
      const sieve = new Sieve({ types: [type, INT], filters, keys: [] });
      const left = batchToRows(
        [type, INT],
        sieve.siftLazily(rows.length, (at) => packed[at]),
      );
      expect(left).toEqual(rows.filter(([, odd]) => !odd || filters.length === 0));
      sieve.close();
    }
  });
  fc.assert(property, seeded);
});

test('a sweep for needles rules out no text that has them, and most that do not', () => {
  const texts = upTo(2500, (i) => (i % 11 === 0 ? '' : (i * 7919).toString(5).repeat(i % 4)));
  const flags = finderOf(['123', '40'].map(encodeUtf8)).flagsFor(columnOf(STRING, texts));
  const [having, lacking] = [true, false].map((has) =>
    upTo(2500).filter((i) => (texts[i].includes('123') && texts[i].includes('40')) === has),
  );
  expect(having.map((i) => flags[i])).toEqual(having.map(() => 0));
  expect(lacking.filter((i) => flags[i] === 0).length).toBeLessThan(having.length);
});

test('a thread keeps only one of its large heaps', () => {
  const heaps = upTo(3, () => Heap.acquire());
  for (const heap of heaps) heap.allocate(50_000_000);
  for (const heap of heaps) heap.release();
  expect(upTo(10, () => Heap.acquire()).filter((heap) => heaps.includes(heap))).toHaveLength(1);
});

describe('late decoding of Parquet', () => {
  test.each(['i', 'i % 50'])('gives the rows that a whole reading has (values of %s)', async (n) => {
    const query = `SELECT row_number() OVER () - 1 AS id, *, [int, 1] AS list FROM (${everyType(16_500, n, 'i % 7 = 3')})`;
    const table = await open(await write(query));
    const all = await rowsOf(table);
    // Some of the first batch, none of the second and most of the third.
    const ids = [...upTo(100, (i) => i * 80), ...upTo(70, (i) => 16_400 + i)];
    const keys = [{ column: 0, filter: buildKeyFilter(BIGINT, [columnOf(BIGINT, ids)]) }];
    const chosen = ids.map((id) => all[id]);
    expect(await rowsOf(table, { sieve: { keys } })).toEqual(chosen);
    const column = table.schema.findIndex(({ name }) => name === 'small_decimal');
    const filters = [{ kind: 'in', column, values: [all[160][column], all[16_401][column]] }];
    expect(await rowsOf(table, { sieve: { keys, filters } })).toEqual(
      chosen.filter((row) => filters[0].values.includes(row[column])),
    );
  });

  test('passes over a page without looking into it', async () => {
    const page = (present, values) => ({ present, values: Buffer.from(Int32Array.from(values).buffer) });
    const table = await open(
      handMade({ type: Physical.INT32 }, [
        page(
          upTo(8000, () => 1),
          [],
        ),
        page(
          upTo(194, () => 1),
          upTo(194),
        ),
      ]),
    );
    const { part } = plan(table).splits[0].parts[0].pieces[0];
    const cursor = new ColumnCursor(Heap.acquire(), part.formats[0], INT);
    const descriptor = openSync(table.files()[0], 'r');
    cursor.open(descriptor, part.chunks[0], part.rows);
    cursor.skip(8192);
    expect([...cursor.read(2).values]).toEqual([192, 193]);
    closeSync(descriptor);
    await expect(rowsOf(table)).rejects.toThrow('a page ends before its values do');
  });
});

describe('in a query', () => {
  const spark = testSession();

  test('a filter after rand() does not change what rand() gives', async () => {
    const path = await write('SELECT i::INT AS i, (i % 10)::INT AS digit FROM range(500) t(i)');
    const rowsWhere = (last) => spark.read.parquet(path).where(`rand(7) < 0.5 AND ${last}`).collectArrays();
    const rows = await rowsWhere('digit = 3');
    expect(rows.length).toBeGreaterThan(10);
    expect(rows).toEqual(await rowsWhere('abs(digit) = 3'));
  });
});
