import { expect, test } from 'vitest';
import { outputOf } from '../../src/plan/plan-tree.js';
import { analyzed, schemaOf } from './support.js';

test.each([
  ['SELECT A, T.b, t.* FROM t', 'A int, b int?, a int, b int?, s string'],
  ['SELECT * FROM t x(p, q, r)', 'p int, q int?, r string'],
  ['SELECT a FROM (SELECT a, a FROM t)', 'a int'],
  ['SELECT * FROM t LEFT JOIN u ON b = c', 'a int, b int?, s string, a bigint?, c int?'],
  ['SELECT * FROM t ANTI JOIN u ON b = c', 'a int, b int?, s string'],
  ['SELECT * FROM t NATURAL JOIN u', 'a int, b int?, s string, c int'],
  ['SELECT * FROM t RIGHT JOIN u USING (A)', 'a bigint, b int?, s string?, c int'],
  ['SELECT a, t.a, u.* FROM t FULL JOIN u USING (a)', 'a bigint?, a int?, a bigint?, c int?'],
  ['SELECT x.* FROM (t JOIN u USING (a)) x', 'a int, b int?, s string, c int'],
  ['SELECT a, b FROM t UNION ALL SELECT * FROM u', 'a bigint, b int?'],
  ['VALUES (1, NULL), (2.5, NULL)', 'col1 decimal(11,1), col2 void?'],
  ["SELECT * FROM range('3')", 'id bigint'],
  ['SELECT s FROM t ORDER BY a + b', 's string'],
  ['SELECT s FROM t GROUP BY s HAVING s IS NOT NULL ORDER BY max(b)', 's string'],
  ['WITH t(x) AS (SELECT s FROM t) SELECT * FROM t', 'x string'],
  ['WITH w AS (SELECT 1 x) SELECT * FROM w, (WITH w AS (SELECT 2L y) SELECT * FROM w)', 'x int, y bigint'],
  ['CREATE TEMPORARY VIEW v(p, q) AS SELECT * FROM u', 'p bigint, q int'],
])('%s gives %s', async (sql, schema) => {
  expect(await schemaOf(sql)).toBe(schema);
});

test.each([
  ['t.a + 1.50', '(a + 1.50)'],
  ['CAST(a AS STRING)', 'a'],
  ['CAST(CAST(A AS LONG) AS DECIMAL(3, 1))', 'CAST(CAST(A AS BIGINT) AS DECIMAL(3,1))'],
  ['1e10', '1.0E10'],
  ['0.000000012', '1.2E-8'],
  ["x'1a'", "X'1A'"],
  ["DATE '2020-1-1'", "DATE '2020-01-01'"],
  ["TIMESTAMP '2020-01-01 1:2:3.5'", "TIMESTAMP '2020-01-01 01:02:03.5'"],
  ['INTERVAL 1 YEAR 2 MONTH', "INTERVAL '1-2' YEAR TO MONTH"],
  ["CASE a WHEN 1 THEN 'p' ELSE NULL END", 'CASE WHEN (a = 1) THEN p ELSE NULL END'],
  ['COUNT(*)', 'count(1)'],
  ['count(DISTINCT *)', 'count(DISTINCT a, b, s)'],
  ['avg(DISTINCT a) FILTER (WHERE b > 1)', 'avg(DISTINCT a) FILTER (WHERE (b > 1))'],
  ['(SELECT max(c) FROM u WHERE c = b)', 'scalarsubquery(b)'],
  ['NOT EXISTS (SELECT 1)', '(NOT exists())'],
  ['(a, b) IN (SELECT * FROM u)', "(named_struct('a', a, 'b', b) IN (listquery()))"],
])('%s is named %s', async (expression, name) => {
  expect(outputOf(await analyzed(`SELECT ${expression} FROM t`))[0].name).toBe(name);
});

test('names that differ in case are different only when the setting says so', async () => {
  const sql = "SELECT X FROM (SELECT 1 AS x, 'p' AS X)";
  expect(await schemaOf(sql, { 'spark.sql.caseSensitive': 'true' })).toBe('X string');
  await expect(analyzed(sql)).rejects.toMatchObject({ errorClass: 'AMBIGUOUS_REFERENCE' });
});
