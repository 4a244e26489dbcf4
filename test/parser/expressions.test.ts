import { expect, test } from 'vitest';
import { parseExpression } from '../../src/parser/parse.js';
import { spelled, textAt } from './support.js';

test.each([
  ['1 + 2 * 3 - 4', '((1 + (2 * 3)) - 4)'],
  ['a | b ^ c & d << 1 + 2', "('a | ('b ^ ('c & ('d << (1 + 2)))))"],
  ['a * b + c >>> 1 & d = e', "((((('a * 'b) + 'c) >>> 1) & 'd) = 'e)"],
  ['a || b + c div 2 % 3', "(('a || 'b) + (div('c, 2) % 3))"],
  ['a == b <=> c', "(('a = 'b) <=> 'c)"],
  ['a <> b', "not(('a = 'b))"],
  ['a !> b != c !< d', "(not((('a <= 'b) = 'c)) >= 'd)"],
  ['-a * +~b', "(negative('a) * positive(~('b)))"],
  ['a -1', "('a - 1)"],
  ['- -1', 'negative(-1)'],
  ['-a::int', "negative(cast('a as int))"],
  ['-1::string::int', 'cast(cast(-1 as string) as int)'],
  ['a OR b AND NOT c = 1 OR ! d', "('a OR ('b AND not(('c = 1))) OR not('d))"],
  ['(a OR b) AND c', "(('a OR 'b) AND 'c)"],
  ['a = b IS NOT NULL', "isnotnull(('a = 'b))"],
  ['a IS UNKNOWN', "isnull('a)"],
  ['a IS TRUE', "('a <=> true)"],
  ['a IS NOT FALSE', "not(('a <=> false))"],
  ['a IS DISTINCT FROM b', "not(('a <=> 'b))"],
  ['a IS NOT DISTINCT FROM b + 1', "('a <=> ('b + 1))"],
  ['a NOT BETWEEN 1 AND 2 AND b', "(not(between('a, 1, 2)) AND 'b)"],
  ['a NOT IN (1, 2)', "not(in('a, 1, 2))"],
  ['(a, b) IN (SELECT 1, 2)', "(('a, 'b) IN subquery)"],
  ['a IN ((SELECT 1))', "in('a, subquery)"],
  ['a IN ((SELECT 1) UNION (SELECT 2))', "(('a) IN subquery)"],
  ['((SELECT 1) + 2)', '(subquery + 2)'],
  ['NOT EXISTS (SELECT 1)', 'not(EXISTS subquery)'],
  ["a NOT ILIKE 'x' ESCAPE '#'", "not(ilike('a, 'x', '#'))"],
  ["a REGEXP 'x'", "rlike('a, 'x')"],
  ['CASE WHEN a THEN 1 ELSE 2 END', "CASE WHEN 'a THEN 1 ELSE 2 END"],
  [
    "CASE offset WHEN 'x' THEN 1 WHEN 2 THEN 3 END",
    "CASE WHEN ('offset = 'x') THEN 1 WHEN ('offset = 2) THEN 3 END",
  ],
  ['TRY_CAST(a AS DECIMAL(5, 2))', "try_cast('a as decimal(5,2))"],
  ['count(*)', 'count(*)'],
  ['now()', 'now()'],
  ['sum(ALL a)', "sum('a)"],
  ['count(DISTINCT a, b) FILTER (WHERE c)', "count(DISTINCT 'a, 'b) FILTER (WHERE 'c)"],
  ['EXTRACT(year FROM d)', "extract('year', 'd)"],
  ['SUBSTR(a FROM 1 FOR (2))', "substring('a, 1, 2)"],
  ['substr(a, 1)', "substr('a, 1)"],
  ["POSITION('x' IN a)", "locate('x', 'a)"],
  ["TRIM(LEADING 'x' FROM a)", "ltrim('x', 'a)"],
  ['TRIM(BOTH FROM a)', "trim('a)"],
  ["OVERLAY(a PLACING 'x' FROM 2)", "overlay('a, 'x', 2)"],
  ['(a, 1 AS b)', "('a, 1 AS b)"],
  ['db.t.*', 'db.t.*'],
  ['`a.b`.`c``d`', "'`a.b`.`c``d`"],
  ['1a + t.2b', "('1a + 't.2b)"],
  ['a + 1 total', "('a + 1) AS total"],
  ['a /* x /* y */ z */ + -- more\n b', "('a + 'b)"],
])('%s', (sql, expected) => {
  expect(spelled(sql)).toBe(expected);
});

test('a node knows its text', () => {
  const alias = parseExpression(' (a + b) * f(c) > 1 AS x ');
  const product = alias.child.args[0];
  expect([alias, alias.child, product, ...product.args].map(textAt)).toEqual([
    '(a + b) * f(c) > 1 AS x',
    '(a + b) * f(c) > 1',
    '(a + b) * f(c)',
    'a + b',
    'f(c)',
  ]);
});
