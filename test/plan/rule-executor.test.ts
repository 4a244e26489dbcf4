import { expect, test } from 'vitest';
import { Config } from '../../src/common/config.js';
import { alias, attribute } from '../../src/plan/build.js';
import { rule, runBatches } from '../../src/plan/rule-executor.js';
import { INT } from '../../src/types/data-type.js';

const checked = new Config().with('spark.sql.planChangeValidation', 'true');
const a = attribute('a', INT, true);
const plan = { kind: 'Limit', count: 5, offset: 0, child: { kind: 'LocalRelation', rows: [], output: [a] } };

const run = (runs, change, config = checked) =>
  runBatches(plan, [{ name: 'Trial', runs, rules: [rule('Change', change)] }], config);
const countDown = (node) => (node.count > 0 ? { ...node, count: node.count - 1 } : node);

test('a batch runs once or until nothing changes', () => {
  expect(run('once', countDown).count).toBe(4);
  expect(run('toFixedPoint', countDown).count).toBe(0);
});

test('a batch that does not settle is an error only when plans are checked', () => {
  const restless = (node) => ({ ...node });
  expect(() => run('toFixedPoint', restless)).toThrow('Trial does not settle');
  expect(run('toFixedPoint', restless, new Config())).toEqual(plan);
});

test.each([
  ['the schema is (b: int)', alias(a, 'b')],
  ['not in its input', attribute('a', INT, true)],
  ['made twice', alias(a, 'a', a.id)],
])('a rule that breaks the plan is named: %s', (fault, output) => {
  const broken = () => run('once', (child) => ({ kind: 'Project', child, expressions: [output] }));
  expect(broken).toThrow('After the rule Change');
  expect(broken).toThrow(fault);
});
