import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SparkError } from '../../src/common/errors.js';
import { parseExpression, parseStatement } from '../../src/parser/parse.js';
import { buildRecognizer } from '../../src/parser/recognizer.js';
import { KEYWORDS, SYMBOLS } from '../../src/parser/tokens.js';
import { errorOf, outline, planOf } from './support.js';

const joined = (count, item, separator) => Array(count).fill(item).join(separator);

test('the grammar has no left recursion and no ambiguity', () => {
  expect(() => buildRecognizer({ validate: true })).not.toThrow();
});

test('long lists make flat nodes', () => {
  expect(parseExpression(`a IN (${joined(10_000, '1', ',')})`).args).toHaveLength(10_001);
  expect(parseExpression(joined(2000, 'a = 1', ' OR ')).args).toHaveLength(2000);
  expect(planOf(joined(2000, 'SELECT 1', ' UNION ALL ')).children).toHaveLength(2000);
  expect(planOf(joined(2000, 'SELECT 1', ' UNION ')).child.children).toHaveLength(2000);
});

test('a chain of 1,000 operators can be parsed and described', () => {
  expect(outline(`SELECT ${joined(1001, 'a', '+')} AS b`).match(/\+/g)).toHaveLength(1000);
});

test.each([
  ['operators', `SELECT ${joined(5000, 'a', '+')}`],
  ['chains in chains', `SELECT ${'('.repeat(10)}a${`${'+a'.repeat(200)})`.repeat(10)}`],
  ['prefixes', `SELECT ${'NOT '.repeat(5000)}a`],
  ['subscripts', `SELECT a${'[0]'.repeat(5000)}`],
  ['set operations', joined(5000, 'SELECT 1', ' EXCEPT ')],
  ['pipe operators', `FROM t${' |> SELECT a'.repeat(5000)}`],
  ['hints', `SELECT /*+ ${joined(5000, 'h', ' ')} */ 1`],
  ['joins', `FROM ${joined(5000, 't', ',')}`],
])('too many %s are an error', (_, sql) => {
  expect(errorOf(sql).errorClass).toBe('FAILED_TO_PARSE_TOO_COMPLEX');
});

test.each([
  ['SELECT ', '(', '1', ')', 199],
  ['SELECT ', 'f(', '1', ')', 199],
  ['SELECT ', 'CASE WHEN a THEN ', '1', ' END', 199],
  ['SELECT ', '(SELECT ', '1', ')', 99],
  ['', '(', 'SELECT 1', ')', 199],
  ['', 'SELECT * FROM (', 'SELECT 1', ')', 199],
  ['FROM ', '(', 't', ')', 200],
  ['SELECT ', 'a[', '1', ']', 199],
  ['SELECT ', 'x -> ', '1', '', 199],
  ['SELECT ', 'f() OVER (ORDER BY ', '1', ')', 199],
  ['', 'FROM t |> JOIN (', 'SELECT 1', ')', 199],
  ['', 'FROM t |> UNION (', 'SELECT 1', ')', 99],
  ['SELECT 1 GROUP BY ', 'GROUPING SETS (', 'a', ')', 200],
  ['SELECT 1::', 'array<', 'int', '>', 199],
])('%s%s nests up to the limit', (lead, open, core, close, most) => {
  const nested = (depth) => lead + open.repeat(depth) + core + close.repeat(depth);
  expect(parseStatement(nested(most)).kind).toBe('Query');
  for (const depth of [most + 1, 10_000]) expect(errorOf(nested(depth)).reason).toContain('200 levels');
});

test('any run of tokens gives a statement or a SparkError with a position', () => {
  const word = fc.oneof(
    fc.constantFrom(...KEYWORDS),
    fc.constantFrom(...SYMBOLS),
    fc.constantFrom('a', '1', "'s'", '`q`', '(', ')', ',', 'day', 'SELECT', 'FROM'),
  );
  const lead = fc.constantFrom('', 'SELECT', 'SELECT a', 'FROM t', 'SELECT INTERVAL', 'CREATE TEMP VIEW v');
  fc.assert(
    fc.property(lead, fc.array(word, { minLength: 1, maxLength: 8 }), (first, words) => {
      try {
        return parseStatement([first, ...words].join(' ')).origin !== undefined;
      } catch (error) {
        return error instanceof SparkError && error.origin.start <= error.origin.end;
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
