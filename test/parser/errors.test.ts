import { expect, test } from 'vitest';
import { errorOf, textAt } from './support.js';

test.each([
  ['SELEC 1', 'Syntax error at `SELEC`. Did you mean `SELECT`?'],
  ['SELECT * FORM t', 'Syntax error at `FORM`. Did you mean `FROM`?'],
  ['SELECT a FROM t WHER a > 1', 'Syntax error at `WHER`. Did you mean `WHERE`?'],
  ['SELECT a FROM t x GRUOP BY a', 'Syntax error at `GRUOP`. Did you mean `GROUP`?'],
  ['SELECT a FROM t JION u ON b', 'Syntax error at `JION`. Did you mean `JOIN`?'],
  ['CREATE TEMPORAY VIEW v AS SELECT 1', 'Syntax error at `TEMPORAY`. Did you mean `TEMPORARY`?'],
  ['SELECT a b c', 'Syntax error at `c`.'],
  ['SELECT 1 +  ', 'Syntax error at the end of the text. Expected an expression.'],
  ['SELECT f(1', 'Syntax error at the end of the text. Expected `)`.'],
  ['SELECT a FROM t x ORDER a', 'Syntax error at `a`. Expected `BY`.'],
  ['SELECT a IS 1', 'Syntax error at `1`. Expected NULL, TRUE, FALSE or DISTINCT FROM.'],
  ['SELECT 1; SELECT 2', 'Syntax error at `SELECT`. Run one statement at a time.'],
  ['-- nothing', 'Syntax error at the end of the text. Expected a statement, such as SELECT.'],
  ["SELECT 'a", "This quote never ends. Close it with '."],
  ['SELECT #', 'The character `#` has no meaning here.'],
  ['FROM t AS union', 'As the alias of a table, union needs backquotes.'],
])('%s', (sql, reason) => {
  expect(errorOf(sql)).toMatchObject({ errorClass: 'PARSE_SYNTAX_ERROR', reason });
});

test('the message shows the place', () => {
  expect(errorOf('SELECT 1,\n  2 * , 3').message).toContain('Line 2, column 7:\n  2 * , 3\n      ^');
});

test.each([
  [' ', 'PARSE_EMPTY_STATEMENT'],
  ['SELECT 1 /* a /* b */', 'UNCLOSED_BRACKETED_COMMENT'],
  ['SELECT é', 'INVALID_IDENTIFIER'],
  ['FROM my-table', 'INVALID_IDENTIFIER'],
  ['SELECT a, FROM t', 'TRAILING_COMMA_IN_SELECT'],
  ["SELECT a LIKE b ESCAPE 'xy'", 'INVALID_ESC'],
  ['FROM a NATURAL CROSS JOIN b', 'INCOMPATIBLE_JOIN_TYPES'],
  ['WITH a AS (SELECT 1), a AS (SELECT 2) TABLE a', 'DUPLICATED_CTE_NAMES'],
  ['CREATE TEMP VIEW a.b AS SELECT 1', 'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS'],
  ['CREATE TEMP VIEW IF NOT EXISTS a AS SELECT 1', '_LEGACY_ERROR_TEMP_0053'],
  ["CREATE TEMP VIEW v USING csv OPTIONS (sep ',', sep ';')", 'DUPLICATE_KEY'],
])('%j is %s', (sql, errorClass) => {
  expect(errorOf(sql).errorClass).toBe(errorClass);
});

test.each([
  ['SELECT sum(a) OVER (ORDER BY b) FROM t', 'OVER'],
  ['SELECT sum(a) OVER w FROM t', 'OVER'],
  ['SELECT first(a IGNORE NULLS)', 'IGNORE'],
  ['SELECT f(a, (x, y) -> x)', '->'],
  ['SELECT a[0]', '['],
  ['SELECT f(a).b', '.'],
  ['SELECT * EXCEPT (a) FROM t', 'EXCEPT'],
  ['SELECT /*+ BROADCAST(t) */ 1', '/*+ BROADCAST(t) */'],
  ["SELECT a LIKE ANY ('x')", 'ANY'],
  ["SELECT TRANSFORM(a) USING 'cat' FROM t", 'TRANSFORM'],
  ['SELECT 1 INTERSECT SELECT 2', 'INTERSECT'],
  ['SELECT * FROM t EXCEPT SELECT 2', 'EXCEPT'],
  ['SELECT * FROM t, LATERAL (SELECT 1)', 'LATERAL'],
  ['SELECT * FROM t LATERAL VIEW explode(a) x', 'LATERAL'],
  ['SELECT * FROM t PIVOT (sum(a) FOR b IN (1))', 'PIVOT'],
  ['SELECT * FROM t TABLESAMPLE (1 PERCENT)', 'TABLESAMPLE'],
  ['SELECT a FROM t GROUP BY ROLLUP (a)', 'ROLLUP'],
  ['SELECT a FROM t GROUP BY GROUPING SETS ((a))', 'GROUPING'],
  ['SELECT a FROM t GROUP BY a WITH CUBE', 'WITH'],
  ['SELECT a FROM t GROUP BY ALL', 'ALL'],
  ['SELECT a FROM t SORT BY a', 'SORT'],
  ['WITH RECURSIVE r AS (SELECT 1) TABLE r', 'RECURSIVE'],
  ['FROM t |> WHERE a', '|>'],
  ['INSERT INTO t VALUES (1)', 'INSERT'],
  ['CREATE TABLE t (a INT)', 'CREATE'],
  ['CREATE VIEW v AS SELECT 1', 'CREATE'],
  ['EXPLAIN FORMATTED SELECT 1', 'FORMATTED'],
])('%s is unsupported', (sql, place) => {
  const error = errorOf(sql);
  expect([error.errorClass, textAt(error)]).toEqual(['UNSUPPORTED_FEATURE', place]);
});
