import { expect, test } from 'vitest';
import { describeExpression } from '../../src/plan/describe-expression.js';
import { describePlan } from '../../src/plan/describe-plan.js';
import { withFreshIds } from '../../src/plan/fresh-ids.js';
import { analyzed } from '../optimizer/plans.js';

const query = 'SELECT x FROM u WHERE EXISTS (SELECT p FROM v WHERE q = y) LIMIT 3';
const idsIn = (plan) => describePlan(plan).match(/#\d+/g);

test('a subquery is drawn beneath the node that uses it', async () => {
  const text = describePlan(await analyzed(query), ({ kind }) => (kind === 'Limit' ? ' (top)' : ''));
  expect(text.replace(/#\d+/g, '').split('\n')).toEqual([
    'Limit 3 (top)',
    '+- Project [x]',
    '   +- Filter EXISTS subquery',
    '      :- Exists',
    '      :  +- Project [p]',
    '      :     +- Filter (q = outer(y))',
    '      :        +- Relation table v [p, q]',
    '      +- Relation table u [x, y]',
  ]);
});

test.each(['1.50', "'it\\'s\\n'", "DATE '2020-02-29'", "X'0AFF'", 'NULL'])(
  'the literal %s reads as written',
  async (sql) => {
    const [{ child }] = (await analyzed(`SELECT ${sql}`)).expressions;
    expect(describeExpression(child)).toBe(sql);
  },
);

test('a copy with fresh ids shares none, and keeps which column each reference means', async () => {
  const plan = await analyzed(query);
  const [before, after] = [idsIn(plan), idsIn(withFreshIds(plan))];
  expect(after.filter((id) => before.includes(id))).toEqual([]);
  expect(after.map((id) => after.indexOf(id))).toEqual(before.map((id) => before.indexOf(id)));
});
