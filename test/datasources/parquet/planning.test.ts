import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { valueComparator } from '../../../src/types/ordering.js';
import { editFooter, everyType, open, plan, rowsOf, write } from './support.js';

const SMALL_GROUPS = 'ROW_GROUP_SIZE 2048';
const compare = (column, operator, value) => ({ kind: 'compare', column, operator, value });
const keptBy = (table, ...filters) => parseInt(plan(table, { filters }).summary);
const groupsOf = (split) => split.parts.flatMap(({ pieces }) => pieces.map(({ part }) => part));

describe('skipping row groups', async () => {
  const path = await write(
    "SELECT i, lpad(i::VARCHAR, 4, '0'), CASE WHEN i > 3000 THEN 1 END, i::DOUBLE FROM range(8192) t(i)",
    SMALL_GROUPS,
  );
  const table = await open(path);

  test.each([
    [[], 4],
    [[compare(0, '=', 2048)], 1],
    [[compare(0, '<', 2048)], 1],
    [[compare(0, '<=', 2048)], 2],
    [[compare(0, '>', 2047), compare(1, '<', '4096')], 1],
    [[compare(0, '>=', 2047)], 4],
    [[compare(0, '>', 2n ** 60n)], 0],
    [[{ kind: 'in', column: 1, values: ['0001', '8000', 'z'] }], 2],
    [[{ kind: 'or', filters: [compare(0, '=', 1), compare(0, '=', 5000)] }], 2],
    [[{ kind: 'isNull', column: 2 }], 2],
    [[{ kind: 'isNotNull', column: 2 }], 3],
    [[compare(2, '=', 1)], 3],
    [[compare(3, '<', 5)], 1],
  ])('case %#', (filters, kept) => {
    expect(keptBy(table, ...filters)).toBe(kept);
  });

  test('floats may hide a NaN above their bounds', () => {
    const filters = [compare(3, '>', 1e9), compare(3, '=', NaN), compare(3, '<=', NaN)];
    expect(filters.map((filter) => keptBy(table, filter))).toEqual([4, 4, 4]);
  });

  test('deprecated bounds serve only for signed numbers', async () => {
    const old = editFooter(await write("SELECT 5 AS n, 'm' AS s, 5::UINTEGER AS u"), (footer) => {
      for (const { meta_data } of footer.row_groups[0].columns) {
        const { statistics: s } = meta_data;
        Object.assign(s, { min: s.min_value, max: s.max_value, min_value: null, max_value: null });
      }
    });
    const oldTable = await open(old);
    expect([6, 'z', 6].map((value, column) => keptBy(oldTable, compare(column, '=', value)))).toEqual([
      0, 1, 1,
    ]);
  });

  test('a bound that is cut inside a character still compares as bytes', async () => {
    const cut = editFooter(await write("SELECT 'éa'"), (footer) => {
      const { statistics } = footer.row_groups[0].columns[0].meta_data;
      Object.assign(statistics, { min_value: Buffer.of(0xc3), max_value: Buffer.of(0xc4) });
    });
    const cutTable = await open(cut);
    expect(['éa', 'z'].map((value) => keptBy(cutTable, compare(0, '=', value)))).toEqual([1, 0]);
  });

  test('no row that passes is ever skipped, whatever the type', async () => {
    const typed = await open(await write(everyType(6144, 'i // 700', 'i % 9 = 0'), SMALL_GROUPS));
    const rows = await rowsOf(typed);
    const holds = { '=': [0], '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] };
    const cases = [fc.nat(typed.schema.length - 1), fc.constantFrom(...Object.keys(holds)), fc.nat(600)];
    const property = fc.asyncProperty(...cases, async (column, operator, pick) => {
      const value = rows[pick * 9 + 1][column];
      const order = valueComparator(typed.schema[column].dataType);
      const passes = (cell) => cell !== null && holds[operator].includes(Math.sign(order(cell, value)));
      const scanned = await rowsOf(typed, { columns: [column], filters: [compare(column, operator, value)] });
      expect(scanned.flat().filter(passes).length).toBe(rows.filter((row) => passes(row[column])).length);
    });
    await fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe('splits', async () => {
  const table = await open(await write('SELECT i::INT, 1 FROM range(2457600) t(i)', 'ROW_GROUP_SIZE 40960'));
  const sizes = (request) => plan(table, request).splits.map((split) => groupsOf(split).length);

  test('each thread gets the same number of even splits', () => {
    expect(sizes({ parallelism: 2 })).toEqual([10, 10, 10, 10, 10, 10]);
    expect(sizes({ parallelism: 5 })).toEqual([12, 12, 12, 12, 12]);
    expect(sizes({ parallelism: 1 })).toEqual([60]);
  });

  test('none is larger than the limit, unless one row group is', () => {
    const bytes = (split) => groupsOf(split).reduce((total, { chunks }) => total + chunks[0].length, 0);
    const { splits } = plan(table, { columns: [0], maxSplitBytes: 500_000 });
    expect(Math.max(...splits.map(bytes))).toBeLessThanOrEqual(500_000);
    expect(sizes({ maxSplitBytes: 1 })).toEqual(Array(60).fill(1));
  });

  test('tiny files share a split', async () => {
    expect(plan(await open([await write('SELECT 1'), await write('SELECT 1')])).splits).toHaveLength(1);
  });
});

describe('statistics', async () => {
  const columns = {
    unique: ['i * 7', 120_000],
    clustered: ['i // 4 * 32', 30_000],
    sorted: ['i // 100 * 32', 1200],
    few: ["'kind ' || hash(i) % 5", 5],
    scattered: ['hash(hash(i) % 20000)', 20_000],
    text: ["CASE WHEN i % 2 = 0 THEN lpad(i::VARCHAR, 30, '.') END", 60_000],
  };
  const query = `SELECT ${Object.values(columns).map(([value]) => value)} FROM range(120000) t(i)`;
  const { statistics } = await open(await write(query, 'ROW_GROUP_SIZE 20480'));

  test('counts and bounds are exact', () => {
    expect(statistics.rowCount).toBe(120_000);
    expect({ ...statistics.columns[0] }).toMatchObject({ neverNull: true, min: 0, max: 839_993 });
    expect({ ...statistics.columns[3] }).toMatchObject({ min: 'kind 0', max: 'kind 4', averageLength: 6 });
    expect({ ...statistics.columns[5] }).toMatchObject({ neverNull: false, nullCount: 60_000 });
    expect(statistics.columns[5].averageLength).toBeCloseTo(30, -0.5);
  });

  test.each(Object.keys(columns))('the distinct count of %s is within a tenth', (name) => {
    const { distinctCount } = statistics.columns[Object.keys(columns).indexOf(name)];
    expect(Math.abs(distinctCount / columns[name][1] - 1)).toBeLessThan(0.1);
  });

  test("the dictionary's size stands in for a count that the footer lacks", async () => {
    const path = editFooter(await write("SELECT 'v' || i % 3 FROM range(99) t(i)"), (footer) => {
      footer.row_groups[0].columns[0].meta_data.statistics = null;
    });
    expect({ ...(await open(path)).statistics.columns[0] }).toMatchObject({
      distinctCount: 3,
      neverNull: false,
    });
  });
});
