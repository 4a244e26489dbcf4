import { describe, expect, test } from 'vitest';
import { testSession, withSettings } from '../support/sessions.js';

// The budget is so small that a task's table holds one batch of rows.
const spark = testSession({ 'spark.driver.memory': '1k', 'spark.sql.shuffle.partitions': '1' });

const rowsOf = (sql) => spark.sql(sql).collectArrays();

async function spilledBy(run) {
  let bytes = 0;
  const listener = { onStageCompleted: ({ metrics }) => (bytes += metrics.diskBytesSpilled) };
  spark.sparkContext.addSparkListener(listener);
  const rows = await run().finally(() => spark.sparkContext.removeSparkListener(listener));
  return { rows, bytes };
}

const BUILD_ROWS = 70_000;
const buildKeys = {
  'many keys': (id) => (id % 11 === 0 ? null : id % 50_000),
  'one huge key': (id) => (id % 5000 === 1 ? id : 7),
};
const buildSql = {
  'many keys': 'if(id % 11 = 0, NULL, id % 50000)',
  'one huge key': 'if(id % 5000 = 1, id, 7)',
};
const probeKeys = [null, 7, 7, 7, 1, 5001, 11, 49_999, 123_456, 8, 30_000];
/** A probe row matches only this stretch of the build side, so that it meets its matches in some blocks only. */
const reach = (probe) => [probe * 30_000 - 30_000, probe === 3 ? 0 : probe * 30_000 + 5];

describe.each(Object.keys(buildKeys))('a join that spills, on %s', (name) => {
  const pairs = probeKeys.map((key, probe) => {
    const [from, to] = key === 7 ? reach(probe) : [0, BUILD_ROWS];
    const ids = Array.from({ length: BUILD_ROWS }, (_, id) => id);
    return ids.filter((id) => key !== null && buildKeys[name](id) === key && id >= from && id < to);
  });
  const values = probeKeys.map(
    (key, probe) => `(${probe}, ${key}, ${key === 7 ? reach(probe) : [0, BUILD_ROWS]})`,
  );
  const tables = `WITH p AS (FROM VALUES ${values} AS t(p, k, lo, hi)), b AS (SELECT id, ${buildSql[name]} AS k FROM range(${BUILD_ROWS}))`;
  const on = 'p.k = b.k AND id >= lo AND id < hi';
  const matches = pairs.flat().length;
  const matched = new Set(pairs.flat()).size;
  const lonely = pairs.filter((ids) => ids.length === 0).length;

  test.each([
    [`count(*), sum(id) FROM p JOIN b ON ${on}`, [matches, pairs.flat().reduce((sum, id) => sum + id)]],
    [`count(*), count(id) FROM p LEFT JOIN b ON ${on}`, [matches + lonely, matches]],
    [`count(*), count(p) FROM p RIGHT JOIN b ON ${on}`, [matches + BUILD_ROWS - matched, matches]],
    [`count(p), count(id) FROM p FULL JOIN b ON ${on}`, [matches + lonely, matches + BUILD_ROWS - matched]],
    [`count(*) FROM p SEMI JOIN b ON ${on}`, [probeKeys.length - lonely]],
    [`count(*) FROM p ANTI JOIN b ON ${on}`, [lonely]],
    [`count(*) FROM b SEMI JOIN p ON ${on}`, [matched]],
    [`count(*) FROM b ANTI JOIN p ON ${on}`, [BUILD_ROWS - matched]],
  ])('%s', async (query, expected) => {
    const { rows, bytes } = await spilledBy(() => rowsOf(`${tables} SELECT /*+ SHUFFLE_HASH(b) */ ${query}`));
    expect(rows).toEqual([expected]);
    expect(bytes).toBeGreaterThan(0);
    expect(await rowsOf(`${tables} SELECT /*+ BROADCAST(b) */ ${query}`)).toEqual([expected]);
  });
});

const shuffled = (sql) =>
  withSettings(spark, { 'spark.sql.autoBroadcastJoinThreshold': '-1' }, () => rowsOf(sql));

test('a scalar subquery fails when its two rows lie in different blocks', async () => {
  const query = (condition) =>
    `SELECT (SELECT /*+ SHUFFLE_HASH(b) */ id FROM range(40000) b WHERE b.id div 50000 = a.id AND ${condition}) FROM range(2) a ORDER BY 1`;
  expect(await shuffled(query('b.id + a.id = 5'))).toEqual([[null], [5]]);
  await expect(shuffled(query('(b.id + a.id) % 39000 = 5'))).rejects.toMatchObject({
    errorClass: 'SCALAR_SUBQUERY_TOO_MANY_ROWS',
  });
});

test('EXISTS as a value remembers a match from any block', async () => {
  const query = `SELECT EXISTS (SELECT /*+ SHUFFLE_HASH(b) */ 1 FROM range(40000) b WHERE b.id div 50000 = a.k AND b.id - a.wanted IN (0, 1))
    FROM VALUES (0, 0, 5), (1, 0, 20000), (2, 0, 39999), (3, 0, 40000), (4, 1, 5), (5, NULL, 5) a(n, k, wanted) ORDER BY n`;
  const { rows, bytes } = await spilledBy(() => shuffled(query));
  expect(rows.flat()).toEqual([true, true, true, false, false, false]);
  expect(bytes).toBeGreaterThan(0);
});

test('a full join without keys goes through blocks', async () => {
  const query =
    'SELECT /*+ SHUFFLE_HASH(b) */ count(a.id), count(b.id) FROM range(4) a FULL JOIN range(30000) b ON b.id - a.id * 14000 BETWEEN 0 AND 1';
  expect(await rowsOf(query)).toEqual([[7, 30_000]]);
});

test('the workers build a large broadcast table together', async () => {
  const build = `SELECT concat('key', id % 150000) AS k, nullif(id % 3, 0) AS n, id % 2 = 0 AS even, array(id) AS list FROM range(0, 160001, 1, 3)`;
  const query = `SELECT /*+ BROADCAST(b) */ k, n, even, list FROM VALUES ('key10000'), ('key99999'), ('key') p(k) JOIN (${build}) b USING (k) ORDER BY list`;
  const rows = await withSettings(spark, { 'spark.firesteel.inlineThreshold': '-1' }, () => rowsOf(query));
  expect(rows).toEqual([
    ['key10000', 1, true, [10_000]],
    ['key99999', null, false, [99_999]],
    ['key10000', 1, true, [160_000]],
  ]);
});

test.each([
  ['a sparse integer', 'k * 5'],
  ['a 64-bit integer', 'k * 4294967297'],
  ['a string', "concat('key', k)"],
])('rows are looked up ahead in a large table, by %s and by two keys', async (_, key) => {
  const scattered = (id) => (id % 9 === 0 ? null : (id * 7919) % 30_000);
  const hits = Array.from({ length: 9000 }, (_, id) => scattered(id)).filter((k) => k !== null && k < 20_000);
  const sum = hits.reduce((total, k) => total + k);
  // The repartition makes the keys columns of the join's input.
  const tables = `WITH p AS (SELECT /*+ REPARTITION(1) */ ${key} AS key, k % 2 AS odd FROM (SELECT if(id % 9 = 0, NULL, id * 7919 % 30000) AS k FROM range(9000))),
    b AS (SELECT ${key} AS key, id % 2 AS odd, k FROM (SELECT id, id div 2 AS k FROM range(40000)))`;
  const totals = (keys) =>
    rowsOf(`${tables} SELECT /*+ BROADCAST(b) */ count(k), sum(k) FROM p LEFT JOIN b USING (${keys})`);
  expect(await totals('key')).toEqual([[hits.length * 2, sum * 2]]);
  expect(await totals('odd, key')).toEqual([[hits.length, sum]]);
});

test('columns pass through a projection and an outer join in whole stretches', async () => {
  const input = `SELECT /*+ REPARTITION(1) */ id, nullif(id % 5, 0) AS n, string(id) AS text, id % 3 = 0 AS flag FROM range(20001)`;
  const query = `SELECT /*+ BROADCAST(b) */ id, n, text, flag, name FROM (${input}) LEFT JOIN VALUES (1L, 'one'), (2L, 'two') b(n, name) USING (n)`;
  const expected = Array.from({ length: 20_001 }, (_, id) => [
    id,
    id % 5 || null,
    `${id}`,
    id % 3 === 0,
    [null, 'one', 'two'][id % 5] ?? null,
  ]);
  expect(JSON.stringify(await rowsOf(query))).toBe(JSON.stringify(expected));
});
