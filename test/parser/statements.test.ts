import { describe, expect, test } from 'vitest';
import { parseStatement, splitStatements } from '../../src/parser/parse.js';
import { INT, STRING } from '../../src/types/data-type.js';
import { errorOf, outline, planOf } from './support.js';

test.each([
  ['EXPLAIN SELECT 1', { kind: 'Explain', mode: 'simple', plan: { kind: 'Project' } }],
  ['explain codegen TABLE t', { kind: 'Explain', mode: 'codegen' }],
  ['DROP VIEW v', { kind: 'DropView', name: ['v'], ifExists: false }],
  ['DROP VIEW IF EXISTS `a.b`', { kind: 'DropView', name: ['a.b'], ifExists: true }],
  [
    "CREATE OR REPLACE TEMP VIEW v (a COMMENT 'x', b) AS TABLE t",
    { kind: 'CreateTempView', name: 'v', replace: true, columnNames: ['a', 'b'], plan: { kind: 'Table' } },
  ],
])('%s', (sql, expected) => {
  expect(parseStatement(sql)).toMatchObject(expected);
});

test('a view of a data source', () => {
  const { source } = planOf(
    "CREATE TEMPORARY VIEW v (a INT) USING csv OPTIONS (Path 'x', header = TRUE, a.B 1.5, '__proto__' 'y')",
  );
  expect(source).toMatchObject({ format: 'csv', paths: ['x'], schema: [{ name: 'a', dataType: INT }] });
  expect(Object.entries(source.options)).toEqual([
    ['header', 'true'],
    ['a.B', '1.5'],
    ['__proto__', 'y'],
  ]);
});

describe('parameters', () => {
  const string = (value) => ({ expression: { kind: 'Literal', value, dataType: STRING } });
  const table = { plan: { kind: 'Table', name: ['t'] } };
  const errorWith = (sql, ...positional) => errorOf(sql, (text) => parseStatement(text, { positional }));

  test('are bound in order, and stay values', () => {
    const positional = [string('1; --'), table, string('2020')];
    expect(outline("SELECT '?', ? FROM ? u /* ? */ WHERE DATE ?", { positional })).toBe(
      "Project ['?', '1; --'] / Filter DATE '2020' / SubqueryAlias u / Table t",
    );
  });

  test('are bound by name', () => {
    const named = new Map([
      ['a', string('x')],
      ['from', table],
    ]);
    expect(outline('SELECT :a::int, :a FROM :from', { named })).toBe(
      "Project [cast('x' as int), 'x'] / SubqueryAlias / Table t",
    );
    expect(planOf('CREATE TEMP VIEW v USING csv OPTIONS (path :a)', { named }).source.paths).toEqual(['x']);
  });

  test('give the amount of an interval as a number or as text', () => {
    const positional = [{ expression: { kind: 'Literal', value: 2, dataType: INT } }, string('3')];
    const [{ value }] = planOf('SELECT INTERVAL ? YEAR ? MONTH', { positional }).expressions;
    expect(value).toBe(27);
  });

  test('must be there, and of the right sort', () => {
    expect(errorWith('SELECT ?, ?', string('a'))).toMatchObject({
      errorClass: 'UNBOUND_SQL_PARAMETER',
      origin: { start: 10 },
    });
    expect(errorWith('SELECT :constructor').errorClass).toBe('UNBOUND_SQL_PARAMETER');
    expect(errorWith('SELECT ?', table).errorClass).toBe('INVALID_SQL_ARG');
    expect(errorWith('SELECT * FROM ?', string('secret.csv')).errorClass).toBe('INVALID_SQL_ARG');
  });
});

test.each([
  ['a; b ;;\n', ['a', 'b']],
  [`a ';' ";" \`;\` '\\';' r'\\'; b`, [`a ';' ";" \`;\` '\\';' r'\\'`, 'b']],
  ["-- it's; here\na /* ; /* ; */ ; */ b; /* only a comment */", ['a /* ; /* ; */ ; */ b']],
  ["a; b 'open; c", ['a', "b 'open; c"]],
  ['a; /* open; b', ['a', '/* open; b']],
  ['', []],
])('splits %j', (script, statements) => {
  expect(splitStatements(script)).toEqual(statements);
});
