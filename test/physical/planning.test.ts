import { expect, test } from 'vitest';
import { testSession, withSettings } from '../support/sessions.js';

const spark = testSession();
const explain = async (query, mode = '') => (await spark.sql(`EXPLAIN ${mode} ${query}`).collectText())[0][0];
const joinOf = (left, type, right, on = 'a.id = b.id') =>
  `SELECT * FROM range(${left}) a ${type} range(${right}) b ON ${on}`;
const hinted = (hint, ...join) => joinOf(...join).replace('SELECT', `SELECT /*+ ${hint} */`);

test.each([
  [joinOf(1e7, 'JOIN', 100), 'BroadcastHashJoin inner'],
  [joinOf(1e7, 'JOIN', 1e6), 'BroadcastHashJoin inner'],
  [joinOf(1e11, 'JOIN', 1e11), 'ShuffledHashJoin inner'],
  [joinOf(1e7, 'LEFT JOIN', 100), 'BroadcastHashJoin left, build right'],
  [joinOf(100, 'LEFT JOIN', 1e7), 'BroadcastHashJoin left, build left'],
  [joinOf(100, 'LEFT SEMI JOIN', 1e7), 'BroadcastHashJoin semi, build left'],
  [joinOf(100, 'FULL JOIN', 1e7), 'BroadcastHashJoin full, build left'],
  [joinOf(1e11, 'FULL JOIN', 1e11), 'ShuffledHashJoin full'],
  [joinOf(1e7, 'JOIN', 100, 'a.id < b.id'), 'BroadcastNestedLoopJoin inner'],
  ['SELECT * FROM range(1e7::BIGINT) ORDER BY -id', 'Exchange rangepartitioning'],
  ['SELECT * FROM range(10000000) ORDER BY -id LIMIT 3', 'TopK 3'],
  ['SELECT id % 5, count(*) FROM range(10000000) GROUP BY 1', 'HashAggregate partial'],
  [hinted('BROADCAST(a)', 1e7, 'JOIN', 100), 'BroadcastHashJoin inner, build left'],
  [hinted('BROADCAST(b)', 1e7, 'LEFT JOIN', 1e7), 'BroadcastHashJoin left, build right'],
  [hinted('BROADCAST(a)', 1e7, 'LEFT JOIN', 1e7), 'BroadcastHashJoin left, build left'],
  [hinted('SHUFFLE_HASH(b)', 1e7, 'JOIN', 100), 'ShuffledHashJoin inner'],
  [hinted('SHUFFLE_REPLICATE_NL(b)', 1e7, 'JOIN', 100), 'BroadcastNestedLoopJoin inner'],
  [hinted('SHUFFLE_REPLICATE_NL(b)', 1e7, 'LEFT JOIN', 100), 'BroadcastHashJoin left'],
  ['SELECT /*+ REPARTITION(3) */ * FROM range(10)', 'RoundRobinPartitioning(3)'],
  ['SELECT /*+ COALESCE(2) */ * FROM range(0, 10, 1, 5)', 'Coalesce 2'],
  ['WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT * FROM r', 'RecursionInput'],
])('%s runs with %s', async (query, operator) => {
  expect(await explain(query)).toContain(operator);
});

test('a threshold of -1 rules out a broadcast', async () => {
  const settings = { 'spark.sql.autoBroadcastJoinThreshold': '-1' };
  expect(await withSettings(spark, settings, () => explain(joinOf(1e7, 'JOIN', 100)))).toContain(
    'ShuffledHashJoin',
  );
});

test('rows that a join has partitioned are not shuffled again to group by its key', async () => {
  const plan = await explain(
    'SELECT a.id, max(a.id - b.id) FROM range(90000000000) a LEFT JOIN range(80000000000) b ON a.id = b.id GROUP BY a.id',
  );
  expect(plan).toContain('HashAggregate complete');
  expect(plan.match(/Exchange/g)).toHaveLength(2);
});

test('each mode of EXPLAIN shows its phases', async () => {
  const query = 'SELECT sum(id) FROM range(1000) WHERE id > 1 + 1';
  const headings = async (mode) =>
    (await explain(query, mode)).match(/^== .* ==$/gm).map((line) => line.slice(3, -3));
  expect(await headings('')).toEqual(['Physical Plan']);
  expect(await headings('EXTENDED')).toEqual([
    'Parsed Logical Plan',
    'Analyzed Logical Plan',
    'Optimized Logical Plan',
    'Physical Plan',
  ]);
  expect(await explain(query, 'CODEGEN')).toMatch(
    /== Physical Plan ==[^]*== Pipeline 1 of [^]*function pass1/,
  );
  expect(await explain(query, 'COST')).toContain('rowCount=1000');
});
