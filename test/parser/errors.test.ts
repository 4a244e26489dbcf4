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
  ['SELECT f() OVER w WINDOW w AS (ORDER BY f() OVER w)', 'MISSING_WINDOW_SPECIFICATION'],
  ["FROM t AS IDENTIFIER('a.b')", 'IDENTIFIER_TOO_MANY_NAME_PARTS'],
  ['FROM a NATURAL CROSS JOIN b', 'INCOMPATIBLE_JOIN_TYPES'],
  ['WITH a AS (SELECT 1), a AS (SELECT 2) TABLE a', 'DUPLICATED_CTE_NAMES'],
  ['CREATE TEMP VIEW a.b AS SELECT 1', 'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS'],
  ['CREATE TEMP VIEW IF NOT EXISTS a AS SELECT 1', '_LEGACY_ERROR_TEMP_0053'],
  ["CREATE TEMP VIEW v USING csv OPTIONS (sep ',', sep ';')", 'DUPLICATE_KEY'],
])('%j is %s', (sql, errorClass) => {
  expect(errorOf(sql).errorClass).toBe(errorClass);
});

test.each([
  ["SELECT TRANSFORM(a) USING 'cat' FROM t", 'TRANSFORM'],
  ['SELECT a COLLATE UTF8_LCASE', 'COLLATE'],
  ['SELECT v:a.b FROM t', ':'],
  ["SELECT TIME '10:00'", "TIME '10:00'"],
  ['SELECT 1::variant', 'variant'],
  ['SELECT IDENTIFIER(name) FROM t', 'IDENTIFIER'],
  ['FROM f(TABLE(t))', 'TABLE'],
  ['FROM t VERSION AS OF 1', 'VERSION'],
  ['UPDATE t SET a = 1', 'UPDATE'],
  ['CREATE TABLE t (a INT) STORED AS ORC', 'STORED'],
  ['CREATE TEMPORARY FUNCTION f() RETURN 1', 'FUNCTION'],
])('%s is unsupported', (sql, place) => {
  const error = errorOf(sql);
  expect([error.errorClass, textAt(error)]).toEqual(['UNSUPPORTED_FEATURE', place]);
});
