import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { testSession } from '../../support/sessions.js';
import { rowsOf, scratchTrees } from './support.js';

const { folder, tree } = scratchTrees();
const spark = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
const planOf = async (sql, mode = '') => (await rowsOf(spark.sql(`EXPLAIN ${mode} ${sql}`))).join('\n');

beforeAll(async () => {
  const days = ['2019-12-31', '2020-01-01', '2020-06-01', '__HIVE_DEFAULT_PARTITION__'];
  const root = tree(days.flatMap((day) => [0, 1, 2].map((p) => `day=${day}/p=${p}`)));
  await spark.sql(`CREATE TEMPORARY VIEW t USING json OPTIONS (path '${root}')`);
  await spark.sql(`CREATE TEMPORARY VIEW plain AS SELECT * FROM (SELECT * FROM t LIMIT 100)`);
});

it.each([
  ['year(day) = 2020', 6, 6],
  ['p % 2 = 0 AND a = 1', 8, 8],
  ['day IS NULL', 3, 3],
  ['(p = 1 AND a = 1) OR (p = 2 AND a = 5)', 8, 4],
  ['p = 1 OR a = 1', 12, 12],
  ['p = 7', 0, 0],
  ['p + rand() >= 1', 12, 8],
  ['a + p > 1 AND 2 / p = 1', 8, 4],
])('%s reads %i partitions', async (condition, partitions, rows) => {
  const sql = `SELECT a FROM t WHERE ${condition}`;
  expect(await planOf(sql)).toContain(`${partitions} of 12 partitions, ${partitions} of 12 files`);
  expect(await spark.sql(sql).count()).toBe(rows);
});

it('raises the error of a condition that a row does reach', () =>
  expect(spark.sql('SELECT * FROM t WHERE 2 / p = 1').collect()).rejects.toThrow(/DIVIDE_BY_ZERO/));

it('prunes both sides of a join by a condition on one', async () => {
  const plan = await planOf('SELECT * FROM t x JOIN t y ON x.p = y.p WHERE x.p = 1');
  expect(plan.match(/4 of 12 partitions/g)).toHaveLength(2);
});

it('gives the rows that testing each row gives', () => {
  const atoms = ['p = 1', 'p > 0', 'p IN (0, NULL)', 'a = p', 'b = 2', 'day IS NULL', 'month(day) < 7'];
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      tie('condition').map((inner) => `NOT (${inner})`),
      fc
        .tuple(tie('condition'), fc.constantFrom('AND', 'OR'), tie('condition'))
        .map((parts) => `(${parts.join(' ')})`),
    ),
  }));
  const property = fc.asyncProperty(condition, async (where) => {
    const from = (name) => rowsOf(spark.sql(`SELECT * FROM ${name} WHERE ${where}`));
    expect(await from('t')).toEqual(await from('plain'));
  });
  return fc.assert(property, { seed: 5, numRuns: 40 });
});

it('reads a table in one scan, wherever its partitions lie, and opens no pruned file', async () => {
  const [location, elsewhere] = [join(folder, 'sales'), join(folder, 'elsewhere')];
  await spark.sql(
    `CREATE TABLE sales (id BIGINT, p INT) USING parquet PARTITIONED BY (p) LOCATION '${location}'`,
  );
  await spark.sql(`ALTER TABLE sales ADD PARTITION (p = 2) LOCATION '${elsewhere}'`);
  await spark.sql('INSERT INTO sales SELECT id, id % 3 FROM range(9)');
  expect((await planOf('SELECT * FROM sales')).match(/Scan/g)).toHaveLength(1);
  for (const name of readdirSync(join(location, 'p=0')))
    writeFileSync(join(location, 'p=0', name), 'damaged');
  expect(await rowsOf(spark.sql('SELECT p, id FROM sales WHERE p > 0 AND id > 4'))).toEqual([
    '1 7',
    '2 5',
    '2 8',
  ]);
  expect(await planOf('SELECT * FROM sales WHERE p = 2', 'COST')).toMatch(/Relation.*rowCount=3\b/);
  await expect(spark.sql('SELECT * FROM sales').collect()).rejects.toThrow(/FAILED_READ_FILE.*p=0/);
});
