import { utimesSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { functions as F } from '../../../src/index.js';
import { testSession, withSettings } from '../../support/sessions.js';
import { rowsOf, schemaOf, scratchTrees } from './support.js';

const { folder, tree } = scratchTrees();
const spark = testSession({ 'spark.sql.warehouse.dir': `${folder}/warehouse` });
const root = tree({ 'a b.json': '{"n":1}\n{"n":2}\n', 'c.json': '{"n":3}\n' });
const name = "substring_index(input_file_name(), '/', -1)";

beforeAll(async () => {
  utimesSync(`${root}/c.json`, new Date(), new Date('2020-01-01T12:00:00Z'));
  await spark.sql(`CREATE TEMPORARY VIEW v USING json OPTIONS (path '${root}')`);
  await spark.sql('CREATE TEMPORARY VIEW derived AS SELECT n * 2 AS m FROM v WHERE n > 1');
  await spark.sql(`CREATE TABLE t (n INT) USING json LOCATION '${root}'`);
});

it.each([
  [`SELECT ${name}, count(*) FROM v GROUP BY 1`, ['a%20b.json 2', 'c.json 1']],
  [`SELECT ${name}, count(*) FROM t GROUP BY input_file_name()`, ['a%20b.json 2', 'c.json 1']],
  [`SELECT ${name}, count(*) FROM t GROUP BY ALL`, ['a%20b.json 2', 'c.json 1']],
  ['SELECT count(DISTINCT input_file_name()) FROM t', ['2']],
  [`SELECT m, ${name} FROM derived`, ['4 a%20b.json', '6 c.json']],
  ["SELECT * FROM v WHERE input_file_name() LIKE '%c.json'", ['3']],
  [`SELECT id, ${name} FROM range(3, 5) LEFT JOIN v ON id = n`, ['3 c.json', '4 ']],
  [`SELECT ${name} FROM (SELECT m FROM derived UNION ALL SELECT 0)`, ['', 'a%20b.json', 'c.json']],
  [`SELECT n, rank() OVER (PARTITION BY ${name} ORDER BY n) FROM v`, ['1 1', '2 2', '3 1']],
  ['SELECT input_file_block_start(), input_file_block_length() FROM v WHERE n = 1', ['0 16']],
  ['SELECT input_file_name(), input_file_block_start() FROM range(1)', [' -1']],
  [
    'SELECT *, _metadata.file_size, _metadata.file_modification_time FROM t WHERE n = 3',
    ['3 8 2020-01-01 12:00:00'],
  ],
  ['SELECT x.*, y._metadata.file_name FROM v x JOIN t y ON x.n + 2 = y.n', ['1 c.json']],
  ["SELECT * FROM v JOIN t USING (n) WHERE t._metadata.file_name = 'c.json'", ['3']],
  ['SELECT _metadata.file_name, sum(n) FROM v GROUP BY 1', ['a%20b.json 3', 'c.json 3']],
  ['SELECT * FROM v UNION ALL SELECT _metadata.file_size FROM v', ['1', '16', '16', '2', '3', '8']],
])('%s', async (sql, rows) => expect(await rowsOf(spark.sql(sql))).toEqual(rows));

it('spells paths as Spark does', async () => {
  const paths = spark.sql('SELECT input_file_name(), _metadata.file_path FROM v WHERE n = 3');
  const absolute = root.replace(/^\/?/, '/');
  expect(await rowsOf(paths)).toEqual([`file://${absolute}/c.json file:${absolute}/c.json`]);
});

it('gives blocks that cover a file once', async () => {
  const large = tree({ 'f.json': '{"n":1}\n'.repeat(100) });
  const blocks = `SELECT DISTINCT input_file_block_start(), input_file_block_length() AS size FROM '${large}'`;
  const rows = await withSettings(spark, { 'spark.sql.files.maxPartitionBytes': '200' }, () =>
    rowsOf(spark.sql(`SELECT count(*), sum(size) FROM (${blocks})`)),
  );
  expect(rows).toEqual(['4 800']);
});

it('adds the file to a DataFrame, and nothing else', async () => {
  const frame = spark.read.format('json').load(root).withColumn('file', F.col('_metadata.file_name'));
  expect(await schemaOf(frame)).toBe('n:bigint,file:string');
});

it("leaves a file's own _metadata alone", async () => {
  const own = tree({ 'f.json': '{"_metadata":5}' });
  expect(await rowsOf(spark.sql(`SELECT _metadata, ${name} FROM '${own}'`))).toEqual(['5 f.json']);
});

it('refuses to choose between the sides of a join', () =>
  expect(spark.sql('SELECT input_file_name() FROM v, t').collect()).rejects.toThrow(/MULTI_SOURCES/));
