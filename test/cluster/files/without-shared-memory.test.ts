import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkAnswers } from '../../../scripts/answers/check.js';
import { imageOf } from '../../../src/cluster/files/image.js';
import { decodedBytesHeld } from '../../../src/rdd/storage/decoded-blocks.js';
import { fileCluster } from '../../support/file-cluster.js';
import { scratchFolder } from '../../support/files.js';

const { newFolder } = scratchFolder();

function start(options) {
  const sharedDir = newFolder();
  const tasks = [];
  const spark = fileCluster(sharedDir, { ...options, onTask: (task) => tasks.push(task) }).create();
  onTestFinished(() => spark.stop());
  const folder = join(sharedDir, readdirSync(sharedDir)[0]);
  const folders = (kind) =>
    readdirSync(folder).flatMap((name) => (name.startsWith(kind) ? join(folder, name) : []));
  return { spark, tasks, folders, rows: (sql) => spark.sql(sql).collectArrays() };
}

const emptied = (list) => vi.waitUntil(() => list().length === 0, { timeout: 30_000, interval: 5 });

test.each(['joins-and-correlation.sql', 'set-operations.sql'])("%s gives Spark's answers", async (file) => {
  const builder = fileCluster(newFolder()).config('spark.sql.warehouse.dir', newFolder());
  const path = join(import.meta.dirname, '../../sql/queries', file);
  expect((await checkAnswers(builder, path, { 'through files': {} })).join('\n\n')).toBe('');
});

test.each([
  ['LEFT', [100, 4950]],
  ['FULL', [106, 4950]],
  ['LEFT SEMI', [34, 1683]],
  ['LEFT ANTI', [66, 3267]],
])('the tasks of a %s JOIN tell which rows of the broadcast side have matched', async (type, expected) => {
  const { rows, tasks, folders } = start();
  const sql = `SELECT /*+ BROADCAST(a) */ count(*), sum(a.id) FROM range(100) a ${type} JOIN range(0, 40, 1, 4) b ON a.id = b.id * 3`;
  expect(await rows(sql)).toEqual([expected]);
  expect(tasks.flatMap(({ steps }) => steps).map(({ operation }) => operation)).toContain('sql.probeAndTell');
  await emptied(() => folders('shuffle'));
});

test('a task gets no broadcast that it does not read', async () => {
  const { rows, tasks } = start();
  await rows(
    'SELECT /*+ BROADCAST(b) */ a.id % 2, count(*) FROM range(0, 40, 1, 2) a JOIN range(9) b USING (id) GROUP BY 1',
  );
  const hasTable = ({ resources }) => [...resources.values()].some((value) => value?.heads);
  expect([tasks.some(hasTable), hasTable(tasks.at(-1))]).toEqual([true, false]);
});

test('a large broadcast variable is written once, and not with each task', async () => {
  const { spark, tasks, folders } = start();
  const table = spark.sparkContext.broadcast(new Int32Array(100_000).fill(7));
  const sums = spark.sparkContext.parallelize([1, 2], 2).map((n) => n + table.value[99_999]);
  expect(await sums.collect()).toEqual([8, 9]);
  expect(Math.max(...tasks.map((task) => imageOf(task).byteLength))).toBeLessThan(20_000);
  expect(folders('broadcast')).toHaveLength(1);
  table.unpersist();
  rmSync(folders('broadcast')[0]);
  await expect(sums.collect()).rejects.toThrow('broadcast the value again');
});

test('lost shuffle files are computed again', async () => {
  const { spark, folders } = start();
  const sums = spark.sparkContext
    .parallelize([1, 2, 3, 4], 2)
    .map((n) => [n % 2, n])
    .reduceByKey((a, b) => a + b);
  const before = await sums.collect();
  expect(folders('shuffle').flatMap((folder) => readdirSync(folder))).toHaveLength(2);
  for (const folder of folders('shuffle')) rmSync(folder, { recursive: true });
  expect(await sums.collect()).toEqual(before);
});

test("cached blocks lie in files, and as many stay decoded as fit half the executor's memory", async () => {
  const budgetBytes = 100_000;
  const { spark, rows, folders } = start({ budgetBytes });
  // The driver fills this cache itself.
  spark.conf.set('spark.firesteel.inlineThreshold', 2 ** 30);
  await spark.sql('CACHE TABLE t AS SELECT id, sqrt(id) FROM range(0, 20000, 1, 10)');
  spark.conf.set('spark.firesteel.inlineThreshold', -1);
  expect(readdirSync(folders('cache')[0])).toHaveLength(10);
  expect(await rows('SELECT sum(id) FROM t')).toEqual([[199_990_000]]);
  expect(decodedBytesHeld()).toBeGreaterThan(0);
  expect(decodedBytesHeld()).toBeLessThanOrEqual(budgetBytes / 2);
  await spark.sql('UNCACHE TABLE t');
  expect(decodedBytesHeld()).toBe(0);
  await emptied(() => folders('cache'));
});
