// Sorts, windows and sort-merge joins over several batches, with so little memory that they spill.
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { batchFromRows } from '../../src/columnar/builder.js';
import { batchToRows } from '../../src/columnar/reader.js';
import { sortedRows } from '../../src/columnar/sort.js';
import { KeyedBatch } from '../../src/columnar/sort-compare.js';
import { mergeRuns } from '../../src/physical/operations/sort/merge.js';
import { sortBatches } from '../../src/physical/operations/sort/sort-batches.js';
import { Sorter } from '../../src/physical/operations/sort/sorter.js';
import { INT } from '../../src/types/data-type.js';
import { testSession, withSettings } from '../support/sessions.js';
import { seeded, tables } from '../support/values.js';

const spark = testSession({ 'spark.driver.memory': '1k', 'spark.sql.shuffle.partitions': '1' });
const explain = async (query, mode = '') => (await spark.sql(`EXPLAIN ${mode} ${query}`).collectText())[0][0];
let duckdb;

const rows = (count) => `
  SELECT id, nullif(id * 7919 % 5003, 7) AS k, nullif(id * 31 % 13, 2) AS few, id % 50 < 48 AS most,
    'a long prefix ' || nullif(id * 101 % 977, 5) AS name,
    CASE WHEN id % 5 > 0 THEN CAST(id * 37 % 1000 - 500 AS BIGINT) END AS v
  FROM range(${count}) r(id)`;

beforeAll(async () => {
  duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run("SET default_null_order = 'nulls_first_on_asc_last_on_desc'");
  for (const [name, count] of Object.entries({ big: 36_000, medium: 17_000, small: 9500 })) {
    await duckdb.run(`CREATE TABLE ${name} AS ${rows(count)}`);
    await spark.sql(`CREATE TEMP VIEW ${name} AS ${rows(count)}`);
  }
});

async function expectDuckDbsAnswer(query, theirs = query) {
  const expected = (await duckdb.runAndReadAll(theirs)).getRows();
  expect(await spark.sql(query).collectText()).toEqual(
    expected.map((row) => row.map((cell) => String(cell ?? 'NULL'))),
  );
}

describe('sorting', () => {
  const directions = fc.array(fc.record({ ascending: fc.boolean(), nullsFirst: fc.boolean() }), {
    minLength: 3,
  });
  const keysOf = (types, direction) =>
    types.map((dataType, column) => ({ column, dataType, ...direction[column] }));

  test('merged runs, and the rows before a bound, are those of one stable sort', () => {
    fc.assert(
      fc.property(tables, directions, fc.integer({ min: 1, max: 9 }), ({ types, rows }, direction, size) => {
        const order = keysOf(types, direction);
        const params = { types: [...types, INT], order, limit: Infinity };
        const batchOf = (from, to) =>
          batchFromRows(params.types, rows.map((row, at) => [...row, at]).slice(from, to));
        const expected = [...sortedRows(batchOf(), order)];
        const runs = [0, 1, 2].map((run) =>
          sortBatches(
            [batchOf(run * size * 2, run < 2 ? (run + 1) * size * 2 : undefined)],
            params,
            size,
          ).values(),
        );
        const merged = [...mergeRuns(params, runs, size)].flatMap((batch) =>
          batchToRows(params.types, batch),
        );
        expect(merged.map((row) => row.at(-1))).toEqual(expected);

        if (rows.length === 0) return;
        const keyed = new KeyedBatch(batchOf(), order);
        const before = expected.filter((row) => keyed.compare(row, keyed.last) < 0);
        expect(before).toEqual(expected.slice(0, before.length));
        expect([...keyed.rowsBefore(keyed.last)]).toEqual(before.sort((a, b) => a - b));
      }),
      { ...seeded, numRuns: 80 },
    );
  });

  test.each([Infinity, 20_000])('very many runs are merged in steps, under a limit of %d', (limit) => {
    const files = { open: 0, most: 0 };
    const spillFile = () => {
      const values = [];
      files.most = Math.max(files.most, ++files.open);
      return { write: (value) => values.push(value), read: () => values.values(), close: () => files.open-- };
    };
    const task = {
      memory: { limit: 0, tryReserve: () => false, release() {} },
      spillFile,
      throwIfCancelled() {},
    };
    const order = [{ column: 0, dataType: INT, ascending: true, nullsFirst: true }];
    const sorter = new Sorter({ types: [INT, INT], order, limit }, task);
    const [length, runs] = [8192, 70];
    const column = (values) => ({ kind: 'fixed', length, validity: null, values });
    for (let run = 0; run < runs; run++) {
      const ids = new Int32Array(length).map((_, row) => run * length + row);
      sorter.add({ length, columns: [column(ids.map((id) => id % 8)), column(ids)] });
    }
    const ids = [...sorter.finish()].flatMap(({ length, columns }) => [
      ...columns[1].values.subarray(0, length),
    ]);
    const perKey = (length * runs) / 8;
    expect(ids).toHaveLength(Math.min(limit, length * runs));
    expect(ids.findIndex((id, at) => id !== (at % perKey) * 8 + Math.floor(at / perKey))).toBe(-1);
    expect(files).toEqual({ open: 0, most: 65 });
  });

  test.each(['', 'LIMIT 7', 'LIMIT 9000 OFFSET 100'])('ORDER BY %s', (limit) =>
    expectDuckDbsAnswer(`SELECT id FROM medium ORDER BY name DESC, v, id DESC ${limit}`),
  );
});

describe('windows', () => {
  const functions = [
    'rank() OVER ties',
    'dense_rank() OVER ties',
    'CAST(round(cume_dist() OVER ties * 999983) AS INT)',
    'sum(v) OVER ties',
    'count(v) OVER (ties RANGE BETWEEN 9 PRECEDING AND 2000 FOLLOWING)',
    'row_number() OVER total',
    'ntile(7) OVER total',
    'lag(v, 9000, 3) OVER total',
    'lead(v, 2) IGNORE NULLS OVER total',
    'lag(v) IGNORE NULLS OVER total',
    'nth_value(v, 3) IGNORE NULLS OVER (total ROWS BETWEEN 10000 PRECEDING AND 1 PRECEDING)',
    'length(max(name) OVER total)',
    'min(v + k) OVER (total ROWS BETWEEN 40 PRECEDING AND 3 FOLLOWING)',
    'sum(v) OVER (total ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING)',
    'sum(v) OVER whole',
  ];

  test.each(['most', 'name'])('by %s', (key) => {
    const query = `
      SELECT ${functions.map((_, at) => `sum(f${at} * (id % 1009 + 1)), count(f${at})`)}
      FROM (SELECT id, ${functions.map((call, at) => `${call} AS f${at}`)} FROM big)`
      .replace(/(?<=OVER )(ties|total|whole)/g, '($1)')
      .replaceAll('ties', 'whole ORDER BY k')
      .replaceAll('total', 'whole ORDER BY k, id')
      .replaceAll('whole', `PARTITION BY ${key}`);
    return expectDuckDbsAnswer(query, query.replaceAll(') IGNORE NULLS', ' IGNORE NULLS)'));
  });

  test('a partition that outgrows memory is spilled, and so is its sort', async () => {
    const plan = await explain('SELECT sum(id) OVER (ORDER BY -id) FROM range(50000)', 'ANALYZE');
    expect(plan).toMatch(/iB +[+-]* ?Window.*\n.*iB +\+- Sort/);
  });

  test('without partition keys, all tasks sort', async () => {
    const query =
      'SELECT sum(id * n) FROM (SELECT id, row_number() OVER (ORDER BY name, id) AS n FROM small)';
    const settings = {
      'spark.sql.shuffle.partitions': '3',
      'spark.sql.adaptive.coalescePartitions.enabled': 'false',
    };
    await withSettings(spark, settings, async () => {
      expect(await explain(query)).toContain('rangepartitioning');
      await expectDuckDbsAnswer(query);
    });
  });

  const ranked = (call, condition, others = '') =>
    `SELECT count(*), sum(id * r) FROM (SELECT id, ${call}() OVER w AS r ${others}
     FROM medium WINDOW w AS (PARTITION BY few ORDER BY v DESC${call === 'row_number' ? ', id' : ''})) WHERE ${condition}`;

  test.each([
    [ranked('rank', 'r <= 20'), true],
    [ranked('dense_rank', '4 > r'), true],
    [ranked('row_number', 'r = 5 AND id > 9'), true],
    [ranked('rank', 'r < 9 OR id = 5'), false],
    [ranked('rank', 'r < 9 AND n > 5', ', ntile(3000) OVER w AS n').replace('DESC', 'DESC, id'), false],
  ])('%s drops rows early: %s', async (query, dropsEarly) => {
    expect((await explain(query)).includes('WindowGroupLimit')).toBe(dropsEarly);
    await expectDuckDbsAnswer(query);
  });

  test.each([
    ['sum(v) OVER (PARTITION BY k, few), rank() OVER (PARTITION BY few ORDER BY k, v)', 1],
    ['rank() OVER (PARTITION BY few, k ORDER BY v), count(*) OVER (PARTITION BY k, few)', 1],
    ['first(v) OVER (PARTITION BY k, few), rank() OVER (PARTITION BY few ORDER BY k, v)', 2],
    ['rank() OVER (PARTITION BY few ORDER BY v), rank() OVER (PARTITION BY few ORDER BY v DESC)', 2],
  ])('%s takes %d sorts', async (calls, sorts) => {
    expect((await explain(`SELECT ${calls} FROM big`)).match(/- Sort /g)).toHaveLength(sorts);
  });
});

describe('a sort-merge join', () => {
  const pairs = 'count(*), sum(a.id), sum(b.id), sum(a.id * b.id)';
  const near = 'a.k = b.k AND a.v < b.v';
  const nullSafe = 'a.name IS NOT DISTINCT FROM b.name AND a.v IS NOT DISTINCT FROM b.v + 1';

  test.each([
    ...['', 'LEFT', 'RIGHT', 'FULL'].map((type) => `${pairs} FROM small a ${type} JOIN medium b ON ${near}`),
    `${pairs} FROM medium a FULL JOIN small b ON ${nullSafe}`,
    `${pairs} FROM medium a LEFT JOIN small b ON a.id = b.id + 5000`,
    `${pairs} FROM small a FULL JOIN small b ON a.most = b.most AND least(a.id, 3) = greatest(b.id, 2) - 1`,
    ...['SEMI', 'ANTI'].flatMap((type) => [
      `count(*), sum(id) FROM medium a ${type} JOIN small b ON ${near}`,
      `count(*), sum(id) FROM small a ${type} JOIN medium b ON ${near}`,
    ]),
  ])('%s', async (text) => {
    const query = `SELECT /*+ MERGE(b) */ ${text}`;
    expect(await explain(query)).toContain('SortMergeJoin');
    await expectDuckDbsAnswer(query);
  });
});
