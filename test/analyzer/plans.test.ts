import { expect, test } from 'vitest';
import { collectExpressions, isSubquery } from '../../src/plan/expression-tree.js';
import { columnsMadeBy } from '../../src/plan/fresh-ids.js';
import { childrenOf, expressionsOf, outputOf } from '../../src/plan/plan-tree.js';
import { analyzed } from './support.js';

function nodesOf(plan) {
  const subqueries = expressionsOf(plan).flatMap((expression) => collectExpressions(expression, isSubquery));
  return [plan, ...[...childrenOf(plan), ...subqueries.map((subquery) => subquery.plan)].flatMap(nodesOf)];
}

const aggregateOf = async (sql) => nodesOf(await analyzed(sql)).find(({ kind }) => kind === 'Aggregate');
const repeated = (count, make, separator) => Array.from({ length: count }, (_, i) => make(i)).join(separator);

test.each([
  'SELECT * FROM t x, t y WHERE x.a IN (SELECT a FROM t)',
  'WITH w AS (SELECT a + 1 AS k FROM t), v AS (SELECT w.k FROM w, w z) SELECT * FROM v, w, v z',
  'SELECT a, a FROM t UNION ALL SELECT a, a FROM t',
])('no two nodes make the same column in %s', async (sql) => {
  const ids = nodesOf(await analyzed(sql)).flatMap((node) => columnsMadeBy(node).map(({ id }) => id));
  expect(new Set(ids).size).toBe(ids.length);
});

test('an aggregate is computed once for the select list, HAVING and ORDER BY', async () => {
  const { keys, aggregates } = await aggregateOf(
    'SELECT sum(a), sum(t.A) + 1 FROM t GROUP BY s, t.s HAVING sum(a) > 1 ORDER BY sum(a), max(b)',
  );
  expect(keys).toHaveLength(1);
  expect(aggregates.map(({ child }) => child.accumulator)).toEqual(['sum', 'max']);
});

test('DISTINCT and FILTER reach every accumulator of a function', async () => {
  const { aggregates } = await aggregateOf('SELECT avg(DISTINCT a) FILTER (WHERE b > 1) FROM t');
  expect(aggregates.length).toBeGreaterThan(1);
  for (const { child } of aggregates)
    expect(child).toMatchObject({ distinct: true, filter: { operator: '>' } });
});

test('an aggregate of outer columns is computed by the outer query', async () => {
  const { aggregates } = await aggregateOf(
    'SELECT s FROM t GROUP BY s HAVING EXISTS (SELECT 1 FROM u WHERE c > max(b))',
  );
  expect(aggregates.map(({ child }) => child.args[0])).toMatchObject([{ kind: 'Attribute', name: 'b' }]);
});

test('2,000 columns can be selected, grouped and sorted', async () => {
  const names = repeated(2000, (i) => `c${i}`, ', ');
  const wide = `SELECT ${repeated(2000, (i) => `a + ${i} AS c${i}`, ', ')} FROM t`;
  const plan = await analyzed(`SELECT ${names}, count(*) FROM (${wide}) GROUP BY ${names} ORDER BY ${names}`);
  expect(outputOf(plan)).toHaveLength(2001);
});

test('1,000 unions make one node', async () => {
  const plan = await analyzed(repeated(1000, (i) => `SELECT ${i}`, ' UNION ALL '));
  expect(plan.children).toHaveLength(1000);
});
