import { describe, expect, test } from 'vitest';
import { filters, shape } from './plans.js';

const shapes = (cases) =>
  test.each(Object.entries(cases))('%s', async (sql, expected) => expect(await shape(sql)).toBe(expected));

describe('a filter moves down', () =>
  shapes({
    'SELECT * FROM (SELECT a + 1 AS c FROM t ORDER BY b) WHERE c > 1': 'Sort < Filter < t',
    'SELECT a, count(*) FROM t GROUP BY a HAVING a > 1': 'Aggregate < Filter < t',
    'SELECT * FROM (SELECT a FROM t UNION ALL SELECT x FROM u) WHERE a > 1': 'Union {Filter < t; Filter < u}',
    'SELECT * FROM t, u WHERE a = x AND b > 1 AND y > 1': 'inner {Filter < t; Filter < u}',
    'SELECT * FROM t LEFT JOIN u ON a = x AND y > 1 WHERE b > 1': 'left {Filter < t; Filter < u}',
    'SELECT * FROM t SEMI JOIN u ON a = x AND b > 1': 'semi {Filter < t; u}',
    'SELECT * FROM t, u WHERE a = x AND b * 2 > 1': 'inner {Filter < t; u}',
  }));

describe('a filter stays', () =>
  shapes({
    'SELECT * FROM (SELECT a FROM t LIMIT 5) WHERE a > 1': 'Filter < Limit < t',
    'SELECT a FROM t GROUP BY a HAVING count(*) > 1': 'Filter < Aggregate < t',
    "SELECT count(*) FROM t HAVING CAST('x' AS INT) > 1": 'Filter < Aggregate < t',
    'SELECT a FROM t GROUP BY a HAVING count(*) > 1 AND 1 / a > 0': 'Filter < Aggregate < t',
    'SELECT * FROM t LEFT JOIN u ON a = x AND b > 1': 'left {t; u}',
    'SELECT * FROM t LEFT JOIN u ON a = x WHERE y IS NULL': 'Filter < left {t; u}',
    'SELECT * FROM t ANTI JOIN u ON a = x AND b > 1': 'anti {t; u}',
    'SELECT * FROM t FULL JOIN u ON a = x AND y > 1': 'full {t; u}',
    'SELECT * FROM t, u WHERE a = x AND b > y AND 1 / b > 0': 'inner {t; u}',
  }));

describe('outer joins pad only where the padding can survive', () =>
  shapes({
    'SELECT * FROM t LEFT JOIN u ON a = x WHERE y + 1 > b': 'inner {t; u}',
    'SELECT * FROM t FULL JOIN u ON a = x WHERE b > 1': 'left {Filter < t; u}',
    'SELECT * FROM t LEFT JOIN u ON a = x JOIN v ON y = p': 'inner {t; inner {u; v}}',
    'SELECT * FROM t LEFT JOIN u ON a = x WHERE y > 1 OR b > 1': 'Filter < left {t; u}',
    'SELECT * FROM t LEFT JOIN u ON a = x WHERE coalesce(y, 5) > 1': 'Filter < left {t; u}',
    'SELECT * FROM t LEFT JOIN u ON a = x LEFT JOIN v ON y = p': 'left {left {t; u}; v}',
  }));

describe('inference', () => {
  test.each([
    ['t, u, v WHERE a = x AND x = p AND a < 5', ['(a < 5)', '(p < 5)', '(x < 5)']],
    ['t LEFT JOIN u ON a = x WHERE a IN (1, 2)', ['(a IN (1, 2))', '(x IN (1, 2))']],
    ['t, u WHERE a = x AND (b = 1 AND y = 2 OR b = 2 AND y = 1)', ['(b IN (1, 2))', '(y IN (2, 1))']],
    ['t LEFT JOIN u ON a = x AND x < 5', ['(x < 5)']],
    ['t ANTI JOIN u ON a = x AND x < 5', ['(x < 5)']],
    ['t, u WHERE a = x AND (b = 1 AND y = 2 OR y = 1)', ['(y IN (2, 1))']],
    ['t, u WHERE a = x AND 1 / a > 0', ['((1.0 / cast(a as double)) > 0.0)']],
    ['t, u WHERE a = x', []],
  ])('%s', async (from, expected) => {
    expect((await filters(`SELECT * FROM ${from}`)).sort()).toEqual(expected);
  });
});

describe('the order of conjuncts', () => {
  test('is the most selective first', async () => {
    expect(await filters('SELECT * FROM sales WHERE amount > 5 AND s_day = 3')).toEqual([
      '((s_day = 3) AND (amount > 5))',
    ]);
  });

  test('keeps what can raise an error behind all that was written before it', async () => {
    const sql = 'SELECT * FROM (SELECT * FROM sales WHERE amount > 5) WHERE sale + 1 > 0 AND s_day * 2 = 4';
    expect(await filters(sql)).toEqual(['((amount > 5) AND ((sale + 1) > 0) AND ((s_day * 2) = 4))']);
  });
});
