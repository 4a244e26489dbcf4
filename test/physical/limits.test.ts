import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { testSession } from '../support/sessions.js';

const FILES = 12;
const spark = testSession({ 'spark.sql.files.maxPartitionBytes': '1k' });
const folder = mkdtempSync(join(tmpdir(), 'firesteel-limits-'));

beforeAll(async () => {
  await spark
    .range(0, FILES * 10_000, 1, FILES)
    .write.mode('overwrite')
    .parquet(folder);
  await spark.read.parquet(folder).createOrReplaceTempView('t');
  await spark.sql(`CACHE TABLE cached AS SELECT * FROM range(0, 120000, 1, ${FILES})`);
});

afterAll(() => rmSync(folder, { recursive: true }));

async function tasksOf(action) {
  let tasks = 0;
  const listener = { onTaskEnd: () => tasks++ };
  spark.sparkContext.addSparkListener(listener);
  await action();
  spark.sparkContext.removeSparkListener(listener);
  return tasks;
}

test.each([
  ['SELECT id + 1 FROM t WHERE id % 100 = 0', 5, 1],
  ['SELECT id FROM t WHERE id % 100 = 0', 250, 3],
  ['SELECT id FROM t UNION ALL SELECT -id FROM t', 5, 1],
  ['SELECT /*+ BROADCAST(r) */ * FROM t JOIN range(9) r ON t.id % 50 = r.id', 5, 3],
  ['SELECT * FROM t LEFT JOIN range(9) r ON t.id = r.id', 5, 3],
  ['SELECT * FROM t JOIN range(0, 99999, 9) r ON t.id = r.id', 5, 3],
  ['SELECT id FROM cached WHERE id % 2 = 0', 5, 1],
  ['SELECT id FROM t', 25_000, 4],
])('%s LIMIT %d takes at most %d tasks before the last', async (query, count, most) => {
  const tasks = await tasksOf(async () => {
    expect(await spark.sql(`${query} LIMIT ${count}`).collectArrays()).toHaveLength(count);
  });
  expect(tasks).toBeLessThanOrEqual(most + 1);
});

test('show() reads one partition', async () => {
  const write = vi.spyOn(console, 'log').mockImplementation(() => {});
  expect(await tasksOf(() => spark.table('t').filter('id % 3 = 0').show())).toBeLessThanOrEqual(2);
  write.mockRestore();
});

test.each([5, 20_000])('LIMIT %d stops inside a partition that would never end', async (count) => {
  const query = `SELECT max(id) FROM (SELECT id FROM range(0, 1e18::BIGINT, 1, 4) WHERE id % 3 = 0 LIMIT ${count})`;
  expect(await spark.sql(query).collectArrays()).toEqual([[(count - 1) * 3]]);
});

test('a large LIMIT takes all rows if there are fewer, or none', async () => {
  const countOf = (rows) => spark.sql(`SELECT count(*) FROM (${rows} LIMIT 500000 OFFSET 7)`).collectArrays();
  expect(await countOf('SELECT id FROM t')).toEqual([[119_993]]);
  expect(await countOf('SELECT id FROM t WHERE id < 0')).toEqual([[0]]);
});

test('the metrics count the rows that were read', async () => {
  let records = 0;
  const listener = { onJobEnd: ({ metrics }) => (records += metrics.recordsRead) };
  spark.sparkContext.addSparkListener(listener);
  await spark.sql('SELECT sum(id) FROM t').collect();
  spark.sparkContext.removeSparkListener(listener);
  expect(records).toBe(FILES * 10_000);
});
