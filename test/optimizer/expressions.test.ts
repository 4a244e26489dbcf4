import { describe, expect, test } from 'vitest';
import { simplify } from '../../src/optimizer/expressions/simplify.js';
import { unaliased } from '../../src/plan/build.js';
import { describeWithoutIds } from '../../src/plan/describe-expression.js';
import { analyzed, filters } from './plans.js';

const resolved = async (sql) => unaliased((await analyzed(`SELECT ${sql} FROM t`)).expressions[0]);

const rewrites = {
  constants: {
    changes: {
      '1 + 2 * 3': '7',
      "a > 0 AND DATE '2020-01-31' + INTERVAL 1 MONTH = DATE '2020-02-29'": '(a > 0)',
      'CASE WHEN 1 = 0 THEN 1 / 0 ELSE d END': 'd',
    },
    keeps: ["CAST('x' AS INT)", 'CASE WHEN a = 0 THEN 2147483647 + 1 ELSE b END'],
  },
  nulls: {
    changes: { 'a + NULL': 'NULL', 'a <=> NULL': '(a IS NULL)', 'coalesce(a, 1) IS NULL': 'false' },
    keeps: ['a <=> b', 'a IS NULL', 'a IN (1, NULL)', 'a > 0 AND CAST(NULL AS BOOLEAN)'],
  },
  booleans: {
    changes: {
      'NOT (a < 1 OR NOT b = 2)': '((a >= 1) AND (b = 2))',
      'a = 1 AND true AND a = 1': '(a = 1)',
      'a = 1 OR true': 'true',
      '1 < a': '(a > 1)',
    },
    keeps: ['a = 1 OR NOT a = 1', 'NOT a <=> b'],
  },
  factoring: {
    changes: {
      '(a = b AND n > 1) OR (n < 0 AND a = b)': '((a = b) AND ((n > 1) OR (n < 0)))',
      'a = b OR (a = b AND n > 1)': '(a = b)',
      '(a + b > 0 AND n > 1) OR (a + b > 0 AND n < 0)': '(((a + b) > 0) AND ((n > 1) OR (n < 0)))',
    },
    keeps: ['(n > 1 AND a + b > 0) OR (n < 0 AND a + b > 0)'],
  },
  conditionals: {
    changes: {
      'CASE WHEN a > 1 THEN 1 WHEN true THEN 2 WHEN b > 1 THEN 3 END': 'CASE WHEN (a > 1) THEN 1 ELSE 2 END',
      'CASE WHEN a > 1 THEN b ELSE b END': 'b',
      'coalesce(NULL, a, 1, b)': 'coalesce(a, 1)',
    },
    keeps: ['CASE WHEN a > 1 THEN 1 WHEN b > 1 THEN 2 ELSE 1 END', 'coalesce(a, b)'],
  },
  'IN lists': {
    changes: { 'a IN (1, 1)': '(a = 1)', 'a = 1 OR b = 5 OR a IN (2, 1)': '((a IN (1, 2)) OR (b = 5))' },
    keeps: ['a = 1 OR a = b'],
  },
  casts: {
    changes: {
      'a = 5L': '(a = 5)',
      'a < 2.5': '(a <= 2)',
      'a >= -2.5': '(a > -3)',
      'a > 2.5D': '(a > 2)',
      'm <= 1.239': '(m <= 1.23)',
      'a = 2.5': '((a IS NULL) AND NULL)',
      'a < 5000000000': '((a IS NOT NULL) OR NULL)',
      'm < -1000': '((m IS NULL) AND NULL)',
      'a IN (1.0, 2.5, 3.0)': '(a IN (1, 3))',
    },
    keeps: ['CAST(d AS INT) = 1', 'CAST(m AS INT) = 1', "CAST(a AS STRING) < '5'"],
  },
};

describe.each(Object.entries(rewrites))('%s', (_, { changes, keeps }) => {
  test.each(Object.entries(changes))('%s becomes %s', async (sql, expected) => {
    expect(describeWithoutIds(simplify(await resolved(sql)))).toBe(expected);
  });

  test.each(keeps)('%s stays', async (sql) => {
    const expression = await resolved(sql);
    const skeleton = (part) => describeWithoutIds(part).replace(/cast\(NULL as \w+\)/g, 'NULL');
    expect(skeleton(simplify(expression))).toBe(skeleton(expression));
  });
});

test.each([
  ['a = a', ['(a IS NOT NULL)']],
  ['a <=> 1', ['(a = 1)']],
  ['CASE WHEN a > 1 THEN true END', ['(a > 1)']],
  ['coalesce(a > 1, false)', ['(a > 1)']],
  ['NOT a <=> 1', ['NOT (a <=> 1)']],
  ['NOT coalesce(a > 1, false)', ['NOT coalesce((a > 1), false)']],
  ['n IS NOT NULL', []],
])('WHERE treats null as false, but not beneath NOT: %s', async (condition, expected) => {
  expect(await filters(`SELECT * FROM t WHERE ${condition}`)).toEqual(expected);
});
