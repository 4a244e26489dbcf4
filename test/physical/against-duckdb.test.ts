// Every operator, over files large enough for many batches, row groups and tasks, against DuckDB's answers.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { executionSettings, testSession, withSettings } from '../support/sessions.js';

const spark = testSession();
const folder = mkdtempSync(join(tmpdir(), 'firesteel-operators-'));
let duckdb;

const columns = (spread) => `
  i AS id,
  CASE WHEN i % 11 <> 0 THEN (hash(i) % ${spread})::INT END AS k,
  CASE WHEN i % 13 <> 0 THEN (hash(i + 1) % ${spread})::BIGINT * 9007199254741 END AS wide,
  CASE WHEN i % 7 <> 0 THEN 'tag' || hash(i + 2) % 9 END AS tag,
  CASE WHEN i % 17 <> 0 THEN 'né' || hash(i + 3) % ${spread * 40} END AS name,
  ((hash(i + 4) % 200000)::BIGINT - 100000)::DECIMAL(10, 0) * 0.01 AS amount,
  CASE WHEN i % 5 <> 0 THEN (hash(i + 5) % 50)::DECIMAL(30, 2) * 1000000000000000000 END AS huge,
  CASE WHEN i % 19 <> 0 THEN (hash(i + 6) % 64)::DOUBLE / 4 - 8 END AS x,
  CASE WHEN i % 3 <> 0 THEN hash(i + 7) % 2 = 0 END AS flag,
  DATE '2020-01-01' + (hash(i + 8) % 900)::INT AS day`;

const tables = {
  big: `SELECT ${columns(3000)} FROM range(30000) r(i)`,
  small: `SELECT ${columns(4000)} FROM range(50000, 51500) r(i)`,
  tiny: `SELECT ${columns(20)} FROM range(70000, 70030) r(i)`,
};

beforeAll(async () => {
  duckdb = await (await DuckDBInstance.create()).connect();
  for (const [name, query] of Object.entries(tables)) {
    const path = join(folder, `${name}.parquet`);
    await duckdb.run(`CREATE TABLE ${name} AS ${query}; COPY ${name} TO '${path}' (ROW_GROUP_SIZE 10240)`);
    await spark.read.parquet(path).createOrReplaceTempView(name);
  }
  await duckdb.run("SET default_null_order = 'nulls_first_on_asc_last_on_desc'");
});

afterAll(() => rmSync(folder, { recursive: true }));

const joins = ['JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN'].flatMap((type) => [
  `SELECT a.id, a.name, b.id, b.tag, b.huge, b.flag FROM big a ${type} small b ON a.k = b.k`,
  `SELECT a.id, b.id, b.amount + 1 FROM small a ${type} big b ON a.wide = b.wide AND a.amount < b.amount`,
  `SELECT a.id, b.id FROM big a ${type} small b ON a.name = b.name`,
  `SELECT count(*), count(a.id), count(b.id) FROM small a ${type} tiny b ON a.x = b.x AND a.huge = b.huge`,
  `SELECT a.id, b.id FROM tiny a ${type} small b ON a.tag IS NOT DISTINCT FROM b.tag AND a.flag = b.flag`,
  `SELECT a.id, b.id FROM small a ${type} tiny b ON a.k + 1 = b.k * 2`,
  `SELECT a.id, b.id FROM small a ${type} tiny b ON a.k < b.k`,
  `SELECT a.id, b.name FROM tiny a ${type} (SELECT * FROM big WHERE id < 0) b ON a.k = b.k`,
  `SELECT b.k, count(*) FROM big a ${type} small b ON a.k = b.k GROUP BY b.k`,
]);

const subqueries = ['', 'NOT'].flatMap((not) => [
  `SELECT id FROM big a WHERE ${not} EXISTS (SELECT 1 FROM small b WHERE a.k = b.k)`,
  `SELECT id, name FROM small a WHERE ${not} EXISTS (SELECT 1 FROM big b WHERE a.k = b.k)`,
  `SELECT id FROM small a WHERE ${not} EXISTS (SELECT 1 FROM big b WHERE a.name = b.name AND a.x <> b.x)`,
  `SELECT id FROM tiny a WHERE ${not} EXISTS (SELECT 1 FROM small b WHERE b.k < a.k - 10)`,
  `SELECT id FROM big WHERE k ${not} IN (SELECT k FROM small)`,
  `SELECT id FROM big WHERE k ${not} IN (SELECT k FROM small WHERE k > 5)`,
  `SELECT id FROM small WHERE k ${not} IN (SELECT k FROM big WHERE id < 0)`,
  `SELECT id, name ${not} IN (SELECT name FROM big WHERE id < 9000 AND name > 'a') FROM small`,
]);

const queries = [
  ...joins,
  ...subqueries,
  'SELECT id, (SELECT sum(amount) FROM big b WHERE b.k = a.k), (SELECT count(*) FROM tiny b WHERE b.k = a.k) FROM small a',
  'SELECT count(*), sum(a.id + b.id) FROM small a CROSS JOIN tiny b',
  'SELECT a.id, b.id FROM small a CROSS JOIN tiny b',
  'SELECT count(*), count(k), sum(k), sum(amount), sum(huge), sum(x), min(wide), max(wide), min(name), max(day) FROM big',
  'SELECT count(*), sum(k), min(name), max(flag) FROM big WHERE id < 0',
  'SELECT tag, flag, count(*), sum(huge), min(x), max(name), min(huge), max(wide), min(flag) FROM big GROUP BY tag, flag',
  'SELECT name, sum(amount), count(x) FROM big GROUP BY name',
  'SELECT wide, day, x, huge, count(*) FROM big GROUP BY wide, day, x, huge',
  'SELECT k % 10, substring(name, 1, 3), upper(tag), sum(amount * amount) FROM big GROUP BY 1, 2, 3',
  'SELECT tag, count(DISTINCT k), count(DISTINCT name), sum(k) FILTER (WHERE flag) FROM big GROUP BY tag',
  'SELECT DISTINCT tag, flag FROM big',
  "SELECT id FROM big WHERE tag IN ('tag1', 'tag2') OR name LIKE 'né1%0' OR NOT (flag OR x > -7)",
  "SELECT id, k IN (1, 2, 3, 4, 5, 6, 7, 8, 9, NULL), tag IN ('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'tag3') FROM big",
  "SELECT id, CASE WHEN flag THEN tag WHEN x > 0 THEN name ELSE 'none' END, coalesce(wide, k, -1) FROM big",
  'SELECT k FROM small UNION ALL SELECT k FROM big UNION SELECT id FROM tiny',
  'SELECT id, name FROM big ORDER BY name DESC, id',
  'SELECT id FROM big ORDER BY flag, x DESC, huge, wide + 1, id',
  'SELECT id, amount FROM big ORDER BY amount DESC, id LIMIT 20 OFFSET 5',
  'SELECT id FROM big ORDER BY tag, id LIMIT 9000',
  'SELECT count(*) FROM (SELECT * FROM big LIMIT 12345 OFFSET 20000)',
];

/** DuckDB writes a whole double without its fraction. */
const comparable = (rows, ordered) => {
  const lines = rows.map((row) => row.map((cell) => String(cell ?? 'NULL').replace(/\.0$/, '')).join('|'));
  return (ordered ? lines : lines.sort()).join('\n');
};

describe.each(queries)('%s', (query) => {
  const ordered = query.includes('ORDER BY');
  let expected;
  beforeAll(async () => {
    expected = comparable((await duckdb.runAndReadAll(query)).getRows(), ordered);
  });

  test.each(Object.entries(executionSettings))('%s', async (_, settings) => {
    const split = { ...settings, 'spark.sql.files.maxPartitionBytes': '1k' };
    const rows = await withSettings(spark, split, () => spark.sql(query).collectText());
    expect(comparable(rows, ordered)).toBe(expected);
  });
});
