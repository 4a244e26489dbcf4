import { describe, expect, test } from 'vitest';
import { outputOf } from '../../src/plan/plan-tree.js';
import { config, nodesOf, optimized, planText, shape } from './plans.js';

const cases = (describePlan, expectations) =>
  test.each(Object.entries(expectations))('%s', async (sql, expected) => {
    expect(await describePlan(sql)).toBe(expected);
  });

describe('projections and columns', () =>
  cases(planText, {
    'SELECT c * 2 AS e FROM (SELECT a + 1 AS c, b FROM t)': 'Project [((a + 1) * 2) AS e] < t [a]',
    'SELECT c * c AS e FROM (SELECT a + 1 AS c FROM t)':
      'Project [(c * c) AS e] < Project [(a + 1) AS c] < t [a]',
    'SELECT c AS a FROM (SELECT a AS c FROM t)': 'Project [a AS a] < t [a]',
    'SELECT c, c FROM (SELECT a AS c FROM t)': 'Project [a AS c, a AS c] < t [a]',
    'SELECT b FROM t JOIN u ON a = x WHERE y > 0':
      'Project [b] < Join inner, (a = x) {t [a, b]; Project [x] < Filter (y > 0) < u [x, y]}',
    'SELECT b FROM (SELECT a, b FROM t UNION ALL SELECT x, y FROM u)': 'Union [b] {t [b]; u [y]}',
    'SELECT b FROM (SELECT DISTINCT a, b FROM t)': 'Project [b] < Aggregate [a, b], [] < t [a, b]',
    'SELECT c FROM (SELECT a, b + 1 AS c FROM t) JOIN u ON a = x':
      'Project [(b + 1) AS c] < Join inner, (a = x) {t [a, b]; u [x]}',
    'SELECT c FROM u LEFT JOIN (SELECT a, 1 AS c FROM t) ON a = x':
      'Project [c] < Join left, (x = a) {u [x]; Project [a, 1 AS c] < t [a]}',
  }));

describe('joins that add nothing', () =>
  cases(shape, {
    'SELECT a FROM t LEFT JOIN (SELECT x, max(y) FROM u GROUP BY x) ON a = x': 't',
    'SELECT a FROM t LEFT JOIN u ON a = x': 'left {t; u}',
    'SELECT a FROM t JOIN (SELECT DISTINCT x FROM u) ON a = x': 'inner {t; Aggregate < u}',
  }));

describe('limits', () =>
  cases(planText, {
    'SELECT * FROM (SELECT a FROM t LIMIT 10 OFFSET 2) LIMIT 20 OFFSET 3': 'Limit 7, offset 5 < t [a]',
    'SELECT b FROM t ORDER BY a LIMIT 3': 'Project [b] < Limit 3 < Sort [a ASC NULLS FIRST] < t [a, b]',
    'SELECT a AS c FROM t ORDER BY c LIMIT 3':
      'Limit 3 < Sort [c ASC NULLS FIRST] < Project [a AS c] < t [a]',
  }));

describe('sorts and unions', () =>
  cases(shape, {
    'SELECT max(a) FROM (SELECT a FROM t ORDER BY b) ORDER BY 1 LIMIT 1': 'Aggregate < t',
    'SELECT max(a) FROM t LIMIT 1 OFFSET 1': 'Limit < Aggregate < t',
    'SELECT max(a) FROM (SELECT a FROM t ORDER BY b LIMIT 2)': 'Aggregate < Limit < Sort < t',
    'SELECT sum(d) FROM (SELECT d FROM t ORDER BY d)': 'Aggregate < Sort < t',
    'SELECT a FROM t UNION SELECT x FROM u UNION SELECT p FROM v': 'Aggregate < Union {t; u; v}',
    'SELECT a FROM t UNION ALL (SELECT x FROM u UNION ALL SELECT p FROM v)': 'Union {t; u; v}',
    'SELECT a FROM t UNION ALL (SELECT x FROM u UNION SELECT p FROM v)':
      'Union {t; Aggregate < Union {u; v}}',
  }));

describe('empty inputs', () =>
  cases(shape, {
    'SELECT a, count(*) FROM t, u WHERE 1 = 0 GROUP BY a ORDER BY a': 'LocalRelation',
    'SELECT a FROM t WHERE n IS NULL UNION ALL SELECT x FROM u': 'u',
    'SELECT * FROM t LEFT JOIN (SELECT * FROM u LIMIT 0) ON a = x': 't',
    'SELECT * FROM t ANTI JOIN u ON false': 't',
    'SELECT count(*) FROM t WHERE false': 'Aggregate < LocalRelation',
    'SELECT * FROM t FULL JOIN u ON false': 'full {t; u}',
  }));

describe('aggregates', () => {
  const calls = async (sql) =>
    nodesOf(await optimized(sql))
      .filter(({ kind }) => kind === 'Aggregate')
      .flatMap(({ aggregates }) =>
        aggregates.map(({ child }) => `${child.accumulator}/${child.args.length}`),
      );

  test('count rows once for all columns that are never null', async () => {
    expect(await calls('SELECT count(n), count(*), count(1), count(a) FROM t')).toEqual([
      'count/0',
      'count/1',
    ]);
    expect(await calls('SELECT count(n) FROM u LEFT JOIN t ON a = x')).toEqual(['count/1']);
  });

  cases(shape, {
    'SELECT DISTINCT a, count(*) FROM t GROUP BY a': 'Aggregate < t',
    'SELECT DISTINCT count(*) FROM t GROUP BY a': 'Aggregate < Aggregate < t',
    'SELECT max(DISTINCT a) FROM t': 'Aggregate < t',
    'SELECT count(DISTINCT a), sum(DISTINCT a), sum(b) FROM t': 'Aggregate < Aggregate < t',
    'SELECT n, count(DISTINCT a), count(DISTINCT b) FROM t GROUP BY n': 'Aggregate < Aggregate < Expand < t',
  });
});

test.each(['true', 'false'])(
  'references say exactly what can be null, with the optimizer %s',
  async (enabled) => {
    const sql = `SELECT l.id, r.id, l.id + 1, z.id FROM range(3) l LEFT JOIN range(2) r ON l.id = r.id,
    (SELECT id FROM range(1) UNION ALL SELECT NULL) z`;
    const plan = await optimized(sql, config.with('spark.firesteel.optimizer.enabled', enabled));
    expect(outputOf(plan).map(({ nullable }) => nullable)).toEqual([false, true, false, true]);
  },
);

test('a chain of projections that each use a column twice does not explode', async () => {
  let sql = 'SELECT a FROM t';
  for (let level = 0; level < 40; level++) sql = `SELECT a + a AS a FROM (${sql})`;
  expect((await planText(`SELECT * FROM (${sql}) WHERE a > 0`)).length).toBeLessThan(5000);
});
