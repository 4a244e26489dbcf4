import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { describePlan } from '../../src/plan/describe-plan.js';
import { readersIn, sourcesIn } from '../../src/plan/shared.js';
import { executionSettings, testSession, withSettings } from '../support/sessions.js';
import { config, optimized } from './plans.js';

/** How many sources the plan has, and how many readers. */
async function sharing(sql, settings = config) {
  const plan = await optimized(sql, settings);
  const sources = [...sourcesIn(plan).values()];
  return [sources.length, [plan, ...sources].flatMap(readersIn).length];
}

const sourceText = async (sql) =>
  describePlan([...sourcesIn(await optimized(sql)).values()][0]).replace(/#\d+/g, '');

describe('what is shared', () => {
  const totals =
    'WITH c AS (SELECT s_shop, sum(amount) total, max(s_day) last, min(sale) first FROM sales GROUP BY 1)';
  const twice = `${totals} SELECT s_shop, last FROM c WHERE total = (SELECT max(total) FROM c)`;

  test('a CTE, with the columns that any reader needs', async () => {
    expect(await sharing(twice)).toEqual([1, 2]);
    expect(await sourceText(twice)).toMatch(/Relation table sales \[s_shop, s_day, amount\]/);
    expect(await sharing(twice, config.with('spark.sql.exchange.reuse', 'false'))).toEqual([0, 0]);
  });

  test('with the rows that any reader needs', async () => {
    const sql = `${totals} SELECT * FROM c a JOIN c b USING (total) WHERE a.s_shop < 500 AND b.s_shop < 600`;
    expect(await sourceText(sql)).toContain('Filter ((s_shop < 500) OR (s_shop < 600))');
  });

  test('a join that is a part of larger ones', async () => {
    const sql = `WITH c AS (SELECT sale, s_shop FROM sales JOIN items ON s_item = item WHERE brand = 1)
      SELECT * FROM c JOIN c d USING (sale)`;
    expect(await sharing(sql)).toEqual([1, 2]);
  });

  test('aggregates without keys become one pass', async () => {
    const sql = `SELECT (SELECT sum(amount) FROM sales WHERE s_day < 500), (SELECT count(*) FROM sales WHERE s_day > 300),
      (SELECT max(amount) FROM sales)`;
    expect(await sharing(sql)).toEqual([1, 3]);
    expect(await sourceText(sql)).toContain('sum(amount) FILTER (WHERE (s_day < 500))');
  });

  test.each([
    ['cheap plans', 'WITH c AS (SELECT a, count(*) n FROM t GROUP BY a) SELECT * FROM c JOIN c d USING (n)'],
    [
      'many rows that are quickly made',
      'WITH c AS (SELECT * FROM sales WHERE amount > 1) TABLE c UNION ALL TABLE c',
    ],
    [
      'readers that want different rows',
      `WITH c AS (SELECT sale, s_day, sum(amount) n FROM sales GROUP BY 1, 2)
       SELECT * FROM c a JOIN c b USING (sale) WHERE a.s_day < 500 AND b.s_day >= 500`,
    ],
    [
      'rows that a LIMIT may never ask for',
      'WITH c AS (SELECT * FROM sales WHERE s_day = 1) (TABLE c UNION ALL TABLE c) LIMIT 1',
    ],
    [
      'random rows that a LIMIT may never ask for',
      'WITH c AS (SELECT rand() FROM sales) (TABLE c UNION ALL TABLE c) LIMIT 1',
    ],
    ['random calls that were written twice', 'SELECT rand() FROM sales UNION ALL SELECT rand() FROM sales'],
  ])('not %s', async (_, sql) => expect(await sharing(sql)).toEqual([0, 0]));
});

describe('answers', () => {
  const spark = testSession({ 'spark.firesteel.optimizer.shareSubplans': 'always' });
  const rows = async (sql) => (await spark.sql(sql).collectText()).map(String).sort();
  const explain = async (sql) => (await spark.sql(`EXPLAIN ${sql}`).collectText())[0][0];
  const apart = (sql) => withSettings(spark, { 'spark.sql.exchange.reuse': 'false' }, () => rows(sql));

  beforeAll(async () => {
    await spark.sql(
      `CREATE TEMP VIEW f AS SELECT id, nullif(id % 5, 4) k, id % 3 g, nullif(id % 7, 6) v FROM range(0, 60, 1, 3)`,
    );
    await spark.sql(`CREATE TEMP VIEW d AS SELECT id dk, id % 2 w FROM range(1, 6)`);
    await spark.sql('CACHE TABLE f');
  });

  const bodies = [
    'SELECT k, g, v FROM f',
    'SELECT k, g, sum(v) v FROM f GROUP BY k, g',
    'SELECT k + 1 k, max(g) g, count(DISTINCT v) v FROM f GROUP BY k + 1',
    ...['', 'LEFT', 'RIGHT', 'FULL'].map((type) => `SELECT k, w g, v FROM f ${type} JOIN d ON k = dk`),
    'SELECT k, g, v FROM f WHERE k NOT IN (SELECT dk FROM d WHERE w = g)',
    'SELECT k, rank() OVER (PARTITION BY k ORDER BY v) g, sum(v) OVER (PARTITION BY k, g) v FROM f',
    'SELECT k, g, v FROM f UNION ALL SELECT dk, w, 1 FROM d',
    'SELECT k, g, v FROM f UNION SELECT g, k, v FROM f',
    'SELECT k, g, count(*) v FROM f GROUP BY ROLLUP (k, g)',
    'SELECT k, g, v FROM f ORDER BY id DESC LIMIT 20',
    'SELECT k, g, explode(array(v, 2)) v FROM f',
  ];
  const conditions = [
    'true',
    'k = 1',
    'k > 1',
    'k IS NULL',
    'g = 1',
    'g = 0 AND k < 3',
    'v > 2',
    'v > 0 AND 6 / v > 2',
  ];
  const readers = [
    (where) => `SELECT k, v FROM c WHERE ${where}`,
    (where) => `SELECT g, 1 FROM c WHERE ${where}`,
    (where) => `SELECT sum(v), count(k) FROM c WHERE ${where}`,
    (where) => `SELECT k, sum(g) FROM c WHERE ${where} GROUP BY k`,
    (where) => `SELECT k, min(v) FROM c WHERE ${where} GROUP BY k`,
    (where) => `SELECT dk, (SELECT max(v) FROM c WHERE k = dk AND ${where}) FROM d`,
  ];

  test('are those of separate copies', async () => {
    const reader = fc.tuple(fc.constantFrom(...readers), fc.constantFrom(...conditions));
    const query = fc
      .tuple(fc.constantFrom(...bodies), fc.array(reader, { minLength: 2, maxLength: 3 }))
      .map(([body, parts]) => {
        const branches = parts.map(([read, where], at) => `SELECT ${at}, * FROM (${read(where)})`);
        return `WITH c AS (${body}) ${branches.join(' UNION ALL ')}`;
      });
    const ways = fc.constantFrom(executionSettings['by default'], executionSettings['without broadcasts']);
    await fc.assert(
      fc.asyncProperty(query, ways, async (sql, way) => {
        expect(await withSettings(spark, way, () => rows(sql))).toEqual(await apart(sql));
      }),
      { seed: 1, endOnFailure: true, numRuns: 20 },
    );
  });

  test.each([
    'SELECT (SELECT sum(6 / v) FROM f WHERE v > 0), (SELECT count(*) FROM f WHERE v < 3)',
    'SELECT g, sum(6 / g) FROM f WHERE g > 0 GROUP BY g UNION ALL SELECT g, sum(v) FROM f WHERE g < 2 GROUP BY g',
    'SELECT 6 / v FROM f WHERE v > 0 UNION ALL SELECT v FROM f WHERE v < 3',
    `SELECT sum(6 / (g + w)) FROM f JOIN d ON k = dk WHERE g = 0 AND w = 1
     UNION ALL SELECT sum(6 / (g + w)) FROM f JOIN d ON k = dk WHERE g = 1 AND w = 0`,
  ])('no reader meets the rows of another: %s', async (sql) => {
    expect(await explain(sql)).toContain('ReusedShared');
    expect(await rows(sql)).toEqual(await apart(sql));
  });

  test('a recursion shares what does not depend on its rounds', async () => {
    const sql = `WITH RECURSIVE c AS (SELECT g, max(v) m FROM f GROUP BY g),
      r(n) AS (SELECT min(g) FROM c UNION ALL SELECT n + 1 FROM r JOIN c ON n = g)
      SELECT a.n FROM r a JOIN r b ON a.n = b.n + 1`;
    expect(await explain(sql)).toContain('ReusedShared');
    expect(await rows(sql)).toEqual(['1', '2', '3']);
  });

  test('rows keep their partitioning', async () => {
    const sql = 'WITH c AS (SELECT k, sum(v) s FROM f GROUP BY k) SELECT * FROM c JOIN c b USING (k)';
    const plan = await withSettings(spark, executionSettings['without broadcasts'], () => explain(sql));
    expect(plan.match(/Exchange/g)).toHaveLength(1);
  });

  test.each(Object.keys(executionSettings))('all readers get the same random rows %s', async (way) => {
    spark.udf.register('draw', F.udf(() => Math.random(), 'double').asNondeterministic());
    const sql = `WITH c AS (SELECT k, uuid() u, draw() r FROM f GROUP BY k)
      SELECT count(*) FROM c JOIN c b USING (u, r) WHERE r IN (SELECT r FROM c)`;
    const settings = { ...executionSettings[way], 'spark.sql.exchange.reuse': 'false' };
    expect(await withSettings(spark, settings, () => rows(sql))).toEqual(['5']);
  });
});
