import { randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import { afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { namesOf } from '../../../src/cli/sql/shell/session-names.js';
import { SparkSession } from '../../../src/index.js';
import { connectServer } from '../../support/connect-server.js';

let address, spark;
beforeAll(async () => void (address = await connectServer()), 120_000);
beforeEach(
  () => void (spark = SparkSession.builder().remote(address).config('spark.sql.cbo.enabled', true).create()),
);
afterEach(() => spark.stop());

const fails = (work, errorClass) =>
  expect(Promise.resolve(work)).rejects.toMatchObject({ errorClass: expect.stringContaining(errorClass) });

test('binds values, lists and DataFrames', async () => {
  const [ids, text] = [spark.range(5), "it's ?"];
  expect(
    await spark.sql`SELECT id, ${text} t FROM ${ids} WHERE id IN (${[1, 3]}) ORDER BY id`.collect(),
  ).toEqual([
    { id: 1, t: text },
    { id: 3, t: text },
  ]);
  const named = 'SELECT count(*) + :n FROM :ids a JOIN :ids b USING (id) WHERE id NOT IN (:none)';
  expect(await spark.sql(named, { n: 10, ids, none: [] }).collectArrays()).toEqual([[15]]);
  expect(await spark.sql`SELECT id FROM ${ids}`.where('id > 1').count()).toBe(3);
});

test('runs commands in order and once, in a dialect that only Spark has', async () => {
  spark.sql('DECLARE VARIABLE n INT DEFAULT 0');
  const step = spark.sql('SET VAR n = n + 1');
  const before = spark.sql('SELECT n').collectArrays();
  spark.sql('SET VAR n = n * 10');
  await Promise.all([step.collect(), step.count(), step]);
  expect(await before).toEqual([[1]]);
  expect(await spark.sql('SELECT n').collectArrays()).toEqual([[10]]);
});

test('reports a failed command once, and a failed query only where it is used', async () => {
  const missing = `missing_${randomUUID().slice(0, 8)}`;
  spark.sql(`DROP VIEW ${missing}`);
  const query = spark.sql(`SELECT * FROM ${missing}`);
  await fails(spark.range(1).count(), 'TABLE_OR_VIEW_NOT_FOUND');
  expect(await spark.range(1).count()).toBe(1);
  await fails(query, 'TABLE_OR_VIEW_NOT_FOUND');
});

test('sends settings in order, and never guesses the value of the server', async () => {
  expect(await spark.conf.fetch('spark.sql.cbo.enabled')).toBe('true');
  expect(() => spark.conf.get('spark.sql.ansi.enabled')).toThrow('conf.fetch');
  spark.conf.set('spark.sql.ansi.enabled', false);
  expect(await spark.sql('SELECT 1 / 0').collectArrays()).toEqual([[null]]);
  spark.sql('SET spark.firesteel.values.bigint = true');
  expect(await spark.range(1).collectArrays()).toEqual([[0n]]);
  expect((await spark.sql('SET').collectText()).join()).not.toContain('firesteel.values');
  spark.sql('RESET');
  expect(await spark.conf.fetch('spark.sql.cbo.enabled')).toBe('true');
  expect(await spark.conf.fetch('no.such.key', 'none')).toBe('none');
  await fails(spark.conf.fetch('no.such.key'), 'SQL_CONF_NOT_FOUND');
  expect(await spark.fetchVersion()).toMatch(/^4\./);
});

test('shows timestamps in the time zone of the server', async () => {
  const epoch = spark.sql('SELECT timestamp_seconds(0)');
  spark.sql("SET TIME ZONE 'Asia/Tokyo'");
  expect(await epoch.collectText()).toEqual([['1970-01-01 09:00:00']]);
  spark.conf.set('spark.sql.session.timeZone', '-01:00');
  expect(await epoch.collectText()).toEqual([['1969-12-31 23:00:00']]);
});

test('cancels by a signal and by interruptAll, and goes on', async () => {
  const endless = spark.range(0, 1e15, 1, 1).selectExpr('max(hash(id))');
  await expect(endless.collect(AbortSignal.timeout(500))).rejects.toMatchObject({ name: 'TimeoutError' });
  const running = endless.collect();
  spark.interruptAll();
  await fails(running, 'SPARK_JOB_CANCELLED');
  expect(await spark.range(5).tail(1)).toEqual([{ id: 4 }]);
});

test('keeps the views of a new session apart, and stops both together', async () => {
  const other = spark.newSession();
  spark.sql('CREATE TEMP VIEW own AS SELECT 1');
  await fails(other.sql('SELECT * FROM own'), 'TABLE_OR_VIEW_NOT_FOUND');
  await other.stop();
  await fails(spark.range(1).count(), 'SPARK_JOB_CANCELLED');
  expect(inspect(spark)).toContain(address);
});

test("gives the SQL shell's Tab the names of functions, and Ctrl-C ends its wait", async () => {
  expect(await namesOf(spark, new AbortController().signal).functions()).toContain('array_contains');
  const ctrlC = new AbortController();
  const databases = namesOf(spark, ctrlC.signal).databases();
  ctrlC.abort();
  expect(await databases).toEqual([]);
  expect(await spark.range(2).count()).toBe(2);
});
