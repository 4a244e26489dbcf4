import { expect, test } from 'vitest';
import { STRING } from '../../src/types/data-type.js';
import { parseStatement } from '../../src/parser/parse.js';
import { errorOf, outline, spelled } from './support.js';

test.each([
  ['a[0].b[c]', "'a[0]['b']['c]"],
  ['f((x, y) -> x + y, k => 1)', "f((x, y) -> ('x + 'y), k => 1)"],
  ['t.* EXCEPT (a, b.c)', 't.* EXCEPT (a, b.c)'],
  ['explode(m) (k, v)', "explode('m) AS (k, v)"],
  ['last(a IGNORE NULLS)', "last('a) IGNORE NULLS"],
  ['f() WITHIN GROUP (ORDER BY 1 DESC)', 'f() WITHIN GROUP (ORDER BY 1 DESC NULLS LAST)'],
  [
    'f() OVER (DISTRIBUTE BY a SORT BY b ROWS 2 PRECEDING)',
    "f() OVER (PARTITION BY 'a ORDER BY 'b ASC NULLS FIRST ROWS BETWEEN 2 PRECEDING AND CURRENT ROW)",
  ],
  ['dateadd(day, 1, d)', "timestampadd('day', 1, 'd)"],
  ['date_add(day, 1)', "date_add('day, 1)"],
  ["a NOT ILIKE ALL ('x')", "notlikeall(lower('a), lower('x'))"],
  ['a NOT LIKE ANY (b, c)', "(not(like('a, 'b)) OR not(like('a, 'c)))"],
])('%s', (sql, expected) => {
  expect(spelled(sql)).toBe(expected);
});

test.each([
  [
    'TABLE a EXCEPT ALL TABLE b INTERSECT TABLE c UNION ALL TABLE d',
    'Union / SetOperation except all / Table a / SetOperation intersect / Table b / Table c / Table d',
  ],
  ['SELECT /*+ a(t) b */ DISTINCT 1', "Hint a('t) / Hint b() / Distinct / Project [1] / OneRow"],
  ['TABLE t CLUSTER BY a', "Sort ['a ASC NULLS FIRST], within partitions / Repartition ['a] / Table t"],
  [
    'FROM t TABLESAMPLE (BUCKET 1 OUT OF 4) REPEATABLE (7) u',
    'SubqueryAlias u / Sample 0.25, seed 7 / Table t',
  ],
  ['FROM t LATERAL VIEW OUTER f(a) u AS x, y', "LateralView outer f('a), u(x, y) / Table t"],
  ['FROM t PIVOT (f(a) FOR (b, c) IN (1 x))', "Pivot [f('a)], for struct('b, 'c) in [1 AS x] / Table t"],
  ['FROM t UNPIVOT (v FOR n IN (a x, b))', "Unpivot (v), for n, ['a] AS x, ['b] / Table t"],
  [
    'SELECT 1 GROUP BY a, GROUPING SETS ((), (b) + 1, CUBE (1))',
    "Aggregate ['a, sets([], [('b + 1)], [cube([ordinal(1)])])], [1] / OneRow",
  ],
  ['FROM t |> SET a = 1 |> LIMIT 1', 'Limit 1 / Pipe boundary [] / Pipe set [1 AS a] / Table t'],
])('%s', (sql, expected) => {
  expect(outline(sql)).toBe(expected);
});

test('IDENTIFIER takes a parameter as a name and as nothing else', () => {
  const naming = (value) => ({
    named: new Map([['name', { expression: { kind: 'Literal', value, dataType: STRING } }]]),
  });
  const sql = "SELECT IDENTIFIER(:name) FROM IDENTIFIER('db.' || :name)";
  expect(outline(sql, naming('null'))).toBe("Project ['null] / Table db.null");
  expect(outline(sql, naming('`a b`.c'))).toBe("Project ['`a b`.c] / Table db.`a b`.c");
  expect(() => parseStatement(sql, naming('t WHERE false'))).toThrow('PARSE_SYNTAX_ERROR');
  expect(errorOf(sql).errorClass).toBe('UNBOUND_SQL_PARAMETER');
});
