import { beforeAll, describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';
import { executionSettings, testSession, withSettings } from '../support/sessions.js';

const spark = testSession();
const { newFolder } = scratchFolder();
const rows = async (sql) => (await spark.sql(sql).collectText()).map(String).sort();
const explain = async (sql, args) => (await spark.sql(`EXPLAIN ${sql}`, args).collectText())[0][0];

beforeAll(async () => {
  const path = `${newFolder()}/t`;
  await spark.sql("SELECT id, id % 4 k, concat('n', id) s FROM range(0, 40, 1, 2)").write.parquet(path);
  spark.read.parquet(path).createOrReplaceTempView('t');
});

describe('equal inputs', () => {
  const joins = (hint, second) =>
    `SELECT /*+ ${hint}(a, b) */ r.id, a.s, b.s FROM range(0, 900, 1, 2) r
     LEFT JOIN (SELECT * FROM t WHERE k < 3) a ON r.id = a.id LEFT JOIN (SELECT * FROM t WHERE ${second}) b ON r.id + 1 = b.id`;
  const off = { 'spark.sql.exchange.reuse': 'false' };

  async function tasksOf(sql) {
    let tasks = 0;
    const listener = { onTaskEnd: () => void tasks++ };
    spark.sparkContext.addSparkListener(listener);
    await rows(sql);
    spark.sparkContext.removeSparkListener(listener);
    return tasks;
  }

  test.each([
    ['BROADCAST', 'ReusedBroadcast', 'true'],
    ['BROADCAST', 'ReusedBroadcast', 'false'],
    ['SHUFFLE_HASH', 'ReusedExchange', 'true'],
    ['SHUFFLE_HASH', 'ReusedExchange', 'false'],
  ])('under %s are a %s, adaptive: %s', (hint, label, adaptive) =>
    withSettings(
      spark,
      { ...executionSettings['without broadcasts'], 'spark.sql.adaptive.enabled': adaptive },
      async () => {
        const [same, different] = [joins(hint, 'k < 3'), joins(hint, 'k < 2')];
        expect(await explain(same)).toContain(label);
        expect(await explain(different)).not.toContain('Reused');
        expect(await withSettings(spark, off, () => explain(same))).not.toContain('Reused');
        for (const sql of [same, different])
          expect(await rows(sql)).toEqual(await withSettings(spark, off, () => rows(sql)));
        expect(await tasksOf(same)).toBeLessThan(await withSettings(spark, off, () => tasksOf(same)));
      },
    ),
  );
});

describe('generated code', () => {
  test('calls a function once for a row, and only where a branch leads to it', async () => {
    const calls = spark.sparkContext.accumulator(0);
    const half = (n) => {
      if (n % 4 === 3) throw new Error('No branch leads here.');
      calls.add(1);
      return n / 2;
    };
    spark.udf.register('half', F.udf(half, 'double'));
    const sql = `SELECT sum(IF(k < 2, half(id), 0)), sum(IF(k IN (1, 2), half(id), 0)) FROM t WHERE k > 0 OR half(id) >= 0`;
    expect(await rows(sql)).toEqual(['185.0,195.0']);
    expect(calls.value).toBe(30);
  });

  test('keeps one accumulator for equal aggregates', async () => {
    const plan = await explain('SELECT sum(k), sum(k) + 1, count(k), count(k) * 2 FROM t');
    expect(plan.match(/sum\(k#\d+\)/g)).toHaveLength(1);
  });

  test('is the same when a query runs again, or compares with other values', async () => {
    const sourceOf = async (args) => {
      const sql = 'SELECT k, sum(id * 2) FROM t WHERE id + k > :least AND s <> :name GROUP BY k';
      const text = await explain(`CODEGEN ${sql}`, args);
      return text.match(/^function[^]*?^};$/gm);
    };
    const first = await sourceOf({ least: 3, name: 'n7' });
    expect(first.length).toBeGreaterThan(0);
    expect(await sourceOf({ least: 3, name: 'n7' })).toEqual(first);
    expect(await sourceOf({ least: 25, name: 'other' })).toEqual(first);
  });
});
