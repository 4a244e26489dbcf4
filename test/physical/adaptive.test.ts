import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { testSession, withSettings } from '../support/sessions.js';

const spark = testSession();
const folder = mkdtempSync(join(tmpdir(), 'adaptive-'));
afterAll(() => rmSync(folder, { recursive: true }));

const PLAIN = {
  'spark.sql.adaptive.enabled': 'false',
  'spark.sql.optimizer.runtime.bloomFilter.enabled': 'false',
  'spark.sql.optimizer.dynamicPartitionPruning.enabled': 'false',
};
const rowsOf = async (query) => (await spark.sql(query).collectText()).map(String).sort();
const explain = async (query, mode = '') => (await spark.sql(`EXPLAIN ${mode} ${query}`).collectText())[0][0];

/** The plan as it ran, once its rows have proved to be those of the plain way. */
async function run(query, settings = {}) {
  const expected = await withSettings(spark, PLAIN, () => rowsOf(query));
  return withSettings(spark, settings, async () => {
    expect(await rowsOf(query)).toEqual(expected);
    return explain(query, 'ANALYZE');
  });
}

beforeAll(async () => {
  const view = async (name, query) => {
    await spark.sql(query).write.parquet(join(folder, name));
    await spark.read.parquet(join(folder, name)).createOrReplaceTempView(name);
  };
  await view(
    'facts',
    `SELECT id, int(nullif(id % 100, 7)) k, concat('s', id % 100) s, id % 3 v FROM range(0, 600, 1, 2)`,
  );
  await view('dims', `SELECT nullif(id, 13) k, concat('s', id) s, id % 10 g FROM range(100)`);
});

describe('runtime filters', () => {
  const few = '(SELECT * FROM dims WHERE g = 3)';
  const filtersOfFacts = (plan) => plan.match(/Scan.*facts.*runtime filters/g)?.length ?? 0;

  test.each([
    [1, `facts f JOIN ${few} d ON f.k = d.k`],
    [1, `facts f JOIN ${few} d ON f.s = d.s`],
    [1, `${few} d LEFT JOIN facts f ON f.k = d.k`],
    [1, `${few} d LEFT ANTI JOIN facts f ON f.k = d.k`],
    [1, `${few} d WHERE g = 0 OR EXISTS (SELECT 1 FROM facts f WHERE f.k = d.k AND f.id > d.g)`],
    [1, `${few} d LEFT JOIN (SELECT s, sum(v) FROM facts GROUP BY s) f ON f.s = d.s`],
    [1, `${few} d JOIN (SELECT k, rank() OVER (PARTITION BY k ORDER BY id) FROM facts) f ON f.k = d.k`],
    [2, `${few} d LEFT JOIN (SELECT k FROM facts UNION ALL SELECT id FROM facts) f ON f.k = d.k`],
    [1, 'facts WHERE id > (SELECT max(k) * 5 FROM dims)'],
    [1, `facts WHERE id = (SELECT k FROM dims WHERE s = 's5')`],
    [1, `facts WHERE id <= (SELECT k FROM dims WHERE s = 'none')`],
    [0, `facts f LEFT JOIN ${few} d ON f.k = d.k`],
    [0, `facts f FULL JOIN ${few} d ON f.k = d.k`],
    [0, `facts f LEFT ANTI JOIN ${few} d ON f.k = d.k`],
    [0, `facts f JOIN ${few} d ON f.k <=> d.k`],
    [0, `${few} d WHERE k NOT IN (SELECT k FROM facts)`],
    [0, `${few} d JOIN (SELECT * FROM facts ORDER BY id LIMIT 150) f ON f.k = d.k`],
    [0, `${few} d JOIN (SELECT k, rank() OVER (ORDER BY id) FROM facts) f ON f.k = d.k`],
    [0, `${few} d JOIN (SELECT k, rand(1) FROM facts) f ON f.k = d.k`],
    // A group that a filter had left incomplete could have a sum of 0.
    [0, `${few} d JOIN (SELECT k, sum(v) n FROM facts GROUP BY k HAVING 1 / n > 0) f ON f.k = d.k`],
  ])('reach %i scans in %s', async (count, from) => {
    const query = `SELECT * FROM ${from}`;
    const settings = { 'spark.sql.exchange.reuse': 'false' };
    expect(filtersOfFacts(await run(query, settings))).toBe(count);
  });

  test('are not made by a join that is told to try every pair', async () => {
    const query = `SELECT /*+ SHUFFLE_REPLICATE_NL(d) */ * FROM facts f JOIN ${few} d ON f.k = d.k`;
    expect(filtersOfFacts(await run(query))).toBe(0);
  });

  test('show in EXPLAIN unless they are turned off', async () => {
    const query = `SELECT * FROM facts f JOIN ${few} d ON f.s = d.s`;
    expect(await explain(query)).toMatch(/runtime filters=\[s#\d+ IN s#\d+\]/);
    expect(await withSettings(spark, PLAIN, () => explain(query))).not.toContain('runtime filters');
  });

  test('leave the error of a subquery with several rows', async () => {
    await expect(rowsOf('SELECT * FROM facts WHERE id = (SELECT -k FROM dims)')).rejects.toMatchObject({
      errorClass: 'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    });
  });

  test('keep a scan out of the folders that no key names', async () => {
    const path = join(folder, 'parts');
    await spark.sql('SELECT id, id % 4 p FROM range(400)').write.partitionBy('p').json(path);
    const lost = join(path, 'p=2');
    writeFileSync(
      join(
        lost,
        readdirSync(lost).find((name) => name.endsWith('.json')),
      ),
      'not JSON',
    );
    await spark.read
      .schema('id BIGINT, p INT')
      .json(path, { mode: 'FAILFAST' })
      .createOrReplaceTempView('parts');
    const query = `SELECT count(id) FROM parts JOIN ${few} d ON p = d.k`;
    expect(await explain(query)).toContain('dynamic pruning=[p#');
    expect(await rowsOf(query)).toEqual(['100']);
    await expect(withSettings(spark, PLAIN, () => rowsOf(query))).rejects.toThrow();
  });
});

describe('measured stages', () => {
  const SMALL_TABLES = { 'spark.sql.autoBroadcastJoinThreshold': '8k' };
  const SHUFFLES = { 'spark.sql.autoBroadcastJoinThreshold': '-1' };
  const fewer = (rows) => `(SELECT id FROM range(0, ${rows}, 1, 4) WHERE pmod(hash(id), 5000) + id * 0 < 5)`;
  const more = (rows) =>
    `(SELECT explode(sequence(id * ${rows}, id * ${rows} + ${rows - 1})) id FROM range(0, 4, 1, 4))`;
  const sums = (from) => `SELECT count(*), sum(a.id - b.id), sum(a.id) FROM ${from}`;

  test('turn a shuffled join into a broadcast', async () => {
    const query = sums(`range(90000) a JOIN ${fewer(60000)} b ON a.id = b.id`);
    expect(await withSettings(spark, SMALL_TABLES, () => explain(query))).toContain('ShuffledHashJoin');
    expect(await run(query, SMALL_TABLES)).toContain('BroadcastHashJoin');
    for (const off of [{ 'spark.sql.adaptive.autoBroadcastJoinThreshold': '-1' }, PLAIN])
      expect(await run(query, { ...SMALL_TABLES, ...off })).toContain('ShuffledHashJoin');
  });

  test('turn a broadcast into a shuffled join, unless a hint asks for it', async () => {
    const query = sums(`range(30000) a JOIN ${more(2000)} b ON a.id = b.id`);
    expect(await withSettings(spark, SMALL_TABLES, () => explain(query))).toContain('BroadcastHashJoin');
    expect(await run(query, SMALL_TABLES)).toContain('ShuffledHashJoin');
    const hinted = query.replace('SELECT', 'SELECT /*+ BROADCAST(b) */');
    expect(await run(hinted, SMALL_TABLES)).toContain('BroadcastHashJoin');
  });

  test('swap the side that is built', async () => {
    const query = sums(`range(1000) a LEFT JOIN ${more(30000)} b ON a.id = b.id`);
    expect(await explain(query)).toContain('build right');
    expect(await run(query)).toContain('build left');
  });

  test('merge small partitions, but not those that were asked for', async () => {
    const query = `SELECT id, count(*) FROM ${fewer(80000)} GROUP BY id`;
    expect(await run(query)).toContain('read coalesced in 1');
    const kept = {
      'spark.sql.adaptive.coalescePartitions.enabled': 'false',
      'spark.sql.shuffle.partitions': '3',
    };
    expect(await run(query, kept)).not.toContain('coalesced');
    expect(await spark.sql(query).repartition(5, 'id').groupBy('id').count().rdd.getNumPartitions()).toBe(5);
  });

  test('give more partitions to rows that were expected to be few', async () => {
    const settings = { 'spark.sql.adaptive.advisoryPartitionSizeInBytes': '16k' };
    const many = more(1000);
    for (const [query, exchange] of [
      [`SELECT id, count(*) FROM ${many} GROUP BY id`, 'hashpartitioning'],
      [`SELECT id, rank() OVER (PARTITION BY id % 9 ORDER BY id) FROM ${many}`, 'hashpartitioning'],
      [`SELECT id FROM ${many} ORDER BY -id`, 'rangepartitioning'],
    ]) {
      expect(await withSettings(spark, settings, () => explain(query))).not.toContain(exchange);
      expect(await run(query, settings)).toContain(exchange);
    }
  });

  test.each([
    ['JOIN', true],
    ['LEFT JOIN', true],
    ['FULL JOIN', false],
  ])('split the skewed partition of a %s: %s', async (type, splits) => {
    const skewed = '(SELECT id, if(id % 10 = 0, id, 1) k FROM range(0, 20000, 1, 4))';
    const query = sums(`${skewed} a ${type} range(3000) b ON a.k = b.id`);
    const plan = await run(query, {
      ...SHUFFLES,
      'spark.sql.shuffle.partitions': '6',
      'spark.sql.adaptive.advisoryPartitionSizeInBytes': '8k',
      'spark.sql.adaptive.skewJoin.skewedPartitionThresholdInBytes': '8k',
    });
    expect(plan.includes('read skewed')).toBe(splits);
  });

  test('rows stay where they are for an equal key, or for more keys', async () => {
    const query = `SELECT b.id, max(a.id * c.id) FROM range(30000) a JOIN range(40000) b ON a.id = b.id
      LEFT JOIN (SELECT id, id % 2 odd FROM range(50000)) c ON c.id = b.id AND c.odd = a.id % 3 GROUP BY b.id`;
    const plan = await run(`SELECT sum(hash(*)) FROM (${query})`, SHUFFLES);
    expect(plan.match(/hashpartitioning/g)).toHaveLength(3);
  });
});
