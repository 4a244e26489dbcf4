import { expect, test } from 'vitest';
import { inOrder, sharedSession, startSession } from '../api/support.js';

const spark = sharedSession();

test.each([
  ['SELECT -a AS a FROM t ORDER BY a', '-3|-3|-1'],
  ['SELECT -a AS a FROM t ORDER BY t.a', '-1|-3|-3'],
  ['SELECT s FROM t ORDER BY b DESC NULLS FIRST, 1', 'y|x|x'],
  ['SELECT a % 2 AS k, count(*) FROM t GROUP BY k', '1 3'],
  ["SELECT 'k', a + 1 + 1 FROM t GROUP BY 1, a + 1 ORDER BY 2", 'k 3|k 5'],
  ['SELECT s FROM t GROUP BY s ORDER BY sum(a)', 'y|x'],
  ['SELECT count(*) FROM t GROUP BY a + 1 ORDER BY a + 1 DESC', '2|1'],
  ['SELECT sum(b) AS a FROM t GROUP BY a HAVING a = 3', '7'],
  ['SELECT sum(b) AS a FROM t GROUP BY a + 1 HAVING a + 1 = 4', '7'],
  ['SELECT sum(b) AS a FROM t GROUP BY a + 1 HAVING a = 2', '2'],
  ['SELECT s, sum(a) AS a FROM t GROUP BY s HAVING a = 4 AND min(a) = 1', 'x 4'],
  ['SELECT sum(a) FROM t HAVING sum(a) + 1', '7'],
  ['SELECT s FROM t GROUP BY s HAVING EXISTS (SELECT 1 FROM u WHERE c < max(b))', 'x'],
  ['SELECT s FROM t GROUP BY s, a HAVING EXISTS (SELECT 1 FROM u WHERE u.a = t.a)', 'x'],
  ['SELECT DISTINCT a, t.a FROM t FULL JOIN u USING (a) ORDER BY 1', '1 1|3 3|4 NULL'],
  ['SELECT a FROM t RIGHT JOIN u USING (a) ORDER BY t.a', '4|1'],
  ['SELECT count(*) FROM t NATURAL JOIN range(2)', '6'],
  ['WITH w AS (SELECT DISTINCT a FROM t) SELECT * FROM w x JOIN w y ON x.a < y.a', '1 3'],
  ['SELECT a FROM t UNION SELECT 2.5 ORDER BY a LIMIT 2 OFFSET 1', '2.5|3.0'],
  ["SELECT a FROM u WHERE a IN (SELECT '4')", '4'],
  ['SELECT * FROM range(6, 0, -4)', '6|2'],
  // Spark's bound is null here, since it does not fit the type of the key.
  [
    'SELECT count(*) OVER (ORDER BY x RANGE BETWEEN CURRENT ROW AND 2 FOLLOWING) FROM VALUES (7.5), (9.5) d(x) ORDER BY x',
    '2|1',
  ],
  // Spark refuses the rest, so no answers file can hold them.
  ['SELECT b FROM t ORDER BY rank() OVER (ORDER BY b DESC)', '7|2|NULL'],
  ['SELECT s FROM t GROUP BY s ORDER BY rank() OVER (ORDER BY sum(a))', 'y|x'],
  ['SELECT sum(a) AS a FROM t GROUP BY s ORDER BY sum(a) DESC', '4|3'],
  ['SELECT array(4, 5) AS xs, explode(xs) ORDER BY 2', '[4,5] 4|[4,5] 5'],
  ['SELECT a FROM t GROUP BY ROLLUP(a) HAVING EXISTS (SELECT 1 FROM u WHERE u.a = t.a)', '1'],
])('%s gives %s', async (sql, rows) => {
  expect(await inOrder(spark.sql(sql))).toBe(rows);
});

test('a union is widened two inputs at a time', async () => {
  const legacy = startSession({ 'spark.sql.ansi.enabled': false });
  const union = legacy.sql("SELECT 1 UNION ALL SELECT 2.5 UNION ALL SELECT 'x' ORDER BY 1");
  expect(await inOrder(union)).toBe('1.0|2.5|x');
});
