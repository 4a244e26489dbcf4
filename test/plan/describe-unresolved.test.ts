import { expect, test } from 'vitest';
import { parseStatement } from '../../src/parser/parse.js';
import { describeUnresolved } from '../../src/plan/describe-unresolved.js';

test('subqueries come before children', () => {
  const { plan } = parseStatement('SELECT a FROM t WHERE NOT EXISTS (TABLE u)');
  expect(describeUnresolved(plan).split('\n')).toEqual([
    "Project ['a]",
    '+- Filter not(EXISTS subquery)',
    '   :- Exists',
    '   :  +- Table u',
    '   +- Table t',
  ]);
});

test('a pinned plan appears as it was written, without the values of its options', () => {
  const written = { kind: 'Read', source: { format: 'csv', paths: ['a'], options: { password: 'secret' } } };
  const plan = { kind: 'Distinct', child: { kind: 'Pinned', written } };
  expect(describeUnresolved(plan)).toBe("Distinct\n+- Read csv ['a'], options (password)");
});
