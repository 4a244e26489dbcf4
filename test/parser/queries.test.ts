import { expect, test } from 'vitest';
import { KEYWORDS } from '../../src/parser/tokens.js';
import { errorOf, outline } from './support.js';

test.each([
  ['SELECT ALL 1 a, 2 AS b;;', 'Project [1 AS a, 2 AS b] / OneRow'],
  ['SELECT DISTINCT * FROM db.t WHERE a', "Distinct / Project [*] / Filter 'a / Table db.t"],
  ['SELECT a FROM t GROUP BY 1, 1L, b HAVING c', "Aggregate [ordinal(1), 1, 'b], ['a], having 'c / Table t"],
  ['SELECT 1 FROM t HAVING c', "Aggregate [], [1], having 'c / Table t"],
  [
    'TABLE t ORDER BY 2, a DESC, b NULLS LAST',
    "Sort [ordinal(2) ASC NULLS FIRST, 'a DESC NULLS LAST, 'b ASC NULLS LAST] / Table t",
  ],
  ['TABLE t LIMIT 1 OFFSET 2', 'Limit 1, offset 2 / Table t'],
  ['TABLE t LIMIT ALL OFFSET 2', 'Limit all, offset 2 / Table t'],
  ['TABLE t LIMIT ALL', 'Limit all / Table t'],
  ["FROM 'a b.csv' f", "SubqueryAlias f / File 'a b.csv'"],
  ['FROM parquet.`a/b` SELECT c WHERE d', "Project ['c] / Filter 'd / Table parquet.`a/b`"],
  ['FROM range(1, 2) AS r(n)', 'SubqueryAlias r(n) / TableFunction range(1, 2)'],
  ['VALUES (1, 2), (3, 4 AS x)', 'Values [1, 2], [3, 4]'],
  ['FROM VALUES 1, (2) t(a), u', 'Join inner / SubqueryAlias t(a) / Values [1], [2] / Table u'],
  ['FROM (VALUES 1) t', 'SubqueryAlias t / Values [1]'],
  ['FROM ((TABLE t))', 'SubqueryAlias / Table t'],
  ['FROM ((TABLE t) a JOIN b) c', 'SubqueryAlias c / Join inner / SubqueryAlias a / Table t / Table b'],
  ['FROM a, b JOIN c ON x', "Join inner, 'x / Join inner / Table a / Table b / Table c"],
  ['FROM a JOIN b USING (x, y)', 'Join inner, using (x, y) / Table a / Table b'],
  ['FROM a NATURAL FULL OUTER JOIN b', 'Join full, natural / Table a / Table b'],
  ['TABLE a UNION ALL TABLE b UNION ALL TABLE c LIMIT 1', 'Limit 1 / Union / Table a / Table b / Table c'],
  ['TABLE a UNION ALL TABLE b UNION DISTINCT TABLE c', 'Distinct / Union / Table a / Table b / Table c'],
  ['TABLE a UNION TABLE b UNION ALL TABLE c', 'Union / Distinct / Union / Table a / Table b / Table c'],
  ['(TABLE a LIMIT 1) UNION ALL (TABLE b)', 'Union / Limit 1 / Table a / Table b'],
  [
    'WITH a (x) AS (TABLE t), b (TABLE a) TABLE b LIMIT 1',
    'With / Definition a(x) / Table t / Definition b / Table a / Limit 1 / Table b',
  ],
  [
    'SELECT a limit, b div FROM t offset WHERE c',
    "Project ['a AS limit, 'b AS div] / Filter 'c / SubqueryAlias offset / Table t",
  ],
  [
    'SELECT interval + 1, (values * 2) FROM values',
    "Project [('interval + 1), ('values * 2)] / Table values",
  ],
])('%s', (sql, expected) => {
  expect(outline(sql)).toBe(expected);
});

test.each([
  ['INNER', 'inner'],
  ['CROSS', 'cross'],
  ['LEFT', 'left'],
  ['RIGHT OUTER', 'right'],
  ['FULL', 'full'],
  ['SEMI', 'semi'],
  ['LEFT SEMI', 'semi'],
  ['LEFT ANTI', 'anti'],
])('%s JOIN', (words, type) => {
  expect(outline(`FROM a ${words} JOIN b ON c`)).toBe(`Join ${type}, 'c / Table a / Table b`);
});

const STRICT =
  'ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING';

test.each(KEYWORDS.filter((word) => !['NULL', 'TRUE', 'FALSE'].includes(word)))(
  '%s can be a name',
  (word) => {
    const sql = (name) =>
      `SELECT ${name}, f(${name}), t.${name} ${name}, 1 AS ${name} FROM ${name} AS t(${name}) ` +
      `WHERE ${name} > 1 AND ${name} IS NULL GROUP BY a, ${name} ORDER BY a, ${name}`;
    expect(outline(sql(word))).toBe(outline(sql(`\`${word}\``)));

    const aliased = `SELECT 1 FROM t ${word}, u`;
    if (STRICT.split(' ').includes(word)) expect(errorOf(aliased).origin).toBeDefined();
    else expect(outline(aliased)).toContain(`SubqueryAlias ${word}`);
  },
);
