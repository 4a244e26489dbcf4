import { describe, expect, test } from 'vitest';
import { executionSettings, testSession, withSettings } from '../support/sessions.js';
import { optimized, planText, shape } from './plans.js';

describe('plans', () => {
  test.each([
    ['EXISTS (SELECT * FROM u WHERE x = a AND y > b LIMIT 1)', 'semi {t; u}'],
    ['a NOT IN (SELECT x FROM u)', 'anti {t; u}'],
    ['b = 1 OR a IN (SELECT x FROM u)', 'Filter < mark {t; u}'],
    ['b > (SELECT avg(y) FROM u WHERE x = a)', 'inner {t; Aggregate < u}'],
    ['0 = (SELECT count(*) FROM u WHERE x = a)', 'Filter < left {t; Aggregate < u}'],
    ['b = (SELECT y FROM u WHERE x = a)', 'Filter < single {t; u}'],
    ['b = (SELECT max(y) FROM u WHERE x < a)', 'inner {Aggregate < inner {Aggregate < t; u}; t}'],
    ['(SELECT max(y) FROM u) BETWEEN a AND b', 'inner {t; Aggregate < u}'],
    ['b = (SELECT a + 1)', 'Filter < t'],
  ])('%s', async (condition, expected) => {
    expect(await shape(`SELECT * FROM t WHERE ${condition}`)).toBe(expected);
  });

  test('NOT IN looks out for nulls only where there can be some', async () => {
    expect(await planText('SELECT a FROM t WHERE a NOT IN (SELECT x FROM u)')).toContain(
      'Join anti, ((a = x) OR ((a = x) IS NULL))',
    );
    expect(await planText('SELECT n FROM t WHERE n NOT IN (SELECT shop FROM shops)')).toContain(
      'Join anti, (n = shop) {',
    );
  });

  test('a subquery that reads both sides of an outer join is refused', async () => {
    const sql = 'SELECT * FROM t LEFT JOIN u ON EXISTS (SELECT 1 FROM v WHERE p = a AND q = x)';
    await expect(optimized(sql)).rejects.toThrow('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY');
  });
});

const spark = testSession();

describe.each(['by default', 'without the optimizer'])('rows %s', (way) => {
  const tables = `WITH t(a) AS (VALUES (NULL), (1), (2), (3)), u(x, y) AS (VALUES (1, 5), (1, 6), (2, NULL), (NULL, 7))`;
  const answers = (value, from = 't') =>
    withSettings(spark, executionSettings[way], async () => {
      const rows = await spark.sql(`${tables} SELECT ${value} FROM ${from} ORDER BY a`).collectText();
      return rows.join(' ');
    });

  test.each([
    ['(SELECT count(*) FROM u WHERE x = a)', '0 2 1 0'],
    ['(SELECT count(*) FROM u WHERE x = a GROUP BY x)', 'NULL 2 1 NULL'],
    ['(SELECT count(*) + 1 FROM u WHERE x = a HAVING count(*) < 2)', '1 NULL 2 1'],
    ['(SELECT 2 DIV count(*) FROM u WHERE x = a HAVING count(*) > 0)', 'NULL 1 2 NULL'],
    ['(SELECT count(*) FROM u WHERE x < a OR a IS NULL)', '4 0 2 3'],
    ['(SELECT max(c) FROM (SELECT count(*) c FROM u WHERE x = a UNION ALL SELECT -1))', '0 2 1 0'],
    ['(SELECT x FROM u WHERE x = a LIMIT 1)', 'NULL 1 2 NULL'],
    ['EXISTS (SELECT max(y) FROM u WHERE x = a)', 'true true true true'],
    ['a IN (SELECT x FROM u)', 'NULL true true NULL'],
    ['a IN (SELECT x FROM u WHERE y < 7)', 'NULL true false false'],
    ['a IN (SELECT x FROM u WHERE y > 7)', 'false false false false'],
    ['(a, 5) IN (SELECT x, y FROM u)', 'NULL true NULL false'],
    ['5 NOT IN (SELECT y FROM u WHERE x = a)', 'true false NULL true'],
  ])('%s', async (value, expected) => expect(await answers(value)).toBe(expected));

  test('a subquery in the condition of an outer join', async () => {
    const from =
      't LEFT JOIN u ON a = x AND y IN (SELECT a + 3 FROM t WHERE a < 3) AND EXISTS (SELECT 1 FROM u WHERE x = a)';
    expect(await answers('y', from)).toBe('NULL 5 NULL NULL');
  });

  test('a second row is an error only if an outer row asks for it', async () => {
    const value = '(SELECT y FROM u WHERE x = a)';
    await expect(answers(value)).rejects.toThrow('SCALAR_SUBQUERY_TOO_MANY_ROWS');
    expect(await answers(value, 't WHERE a > 1')).toBe('NULL NULL');
  });
});
