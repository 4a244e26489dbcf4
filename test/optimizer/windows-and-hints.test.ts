import { expect, test } from 'vitest';
import { planText, shape } from './plans.js';

const ranked = 'SELECT a, b, rank() OVER (PARTITION BY a ORDER BY b) AS r FROM t';

test.each([
  [`SELECT * FROM (${ranked}) WHERE a = 1`, 'Window < Filter < t'],
  [`SELECT * FROM (${ranked}) WHERE b = 1`, 'Filter < Window < t'],
  [`SELECT * FROM (${ranked}) WHERE r = 1`, 'Filter < Window < t'],
  [`SELECT a, b FROM (${ranked})`, 't'],
  [`SELECT r, sum(b) OVER (PARTITION BY a ORDER BY b) FROM (${ranked})`, 'Window < t'],
  [`SELECT r, sum(r) OVER (PARTITION BY a ORDER BY b) FROM (${ranked})`, 'Window < Window < t'],
  [`SELECT r, sum(b) OVER (PARTITION BY a ORDER BY b DESC) FROM (${ranked})`, 'Window < Window < t'],
  ['SELECT first(a) OVER () FROM (SELECT * FROM t ORDER BY b)', 'Window < Sort < t'],
  [
    'SELECT e FROM t LATERAL VIEW explode(array(a, b)) AS e WHERE a = 1 AND e = 2',
    'Filter < Generate < Filter < t',
  ],
  ['SELECT * FROM t, LATERAL explode(array(a, b))', 'Generate < t'],
  ['SELECT * FROM t LEFT JOIN LATERAL (SELECT a + 1 WHERE b > 0)', 't'],
  [
    'SELECT * FROM t, LATERAL (SELECT y FROM u WHERE x = a ORDER BY y LIMIT 2)',
    'inner {t; Filter < Window < u}',
  ],
  ['SELECT * FROM (SELECT * FROM t DISTRIBUTE BY a) WHERE b = 1', 'Repartition < Filter < t'],
  ['SELECT /*+ BROADCAST(t) */ * FROM t', 't'],
  ['SELECT /*+ BROADCAST(t) */ * FROM t JOIN u ON a = x WHERE b = 1', 'inner {u; Hint < Filter < t}'],
])('%s', async (sql, expected) => expect(await shape(sql)).toBe(expected));

test('a sort within partitions stays one under a projection', async () => {
  expect(await planText('SELECT a AS z FROM t SORT BY a')).toContain('within partitions');
});
