import { expect, test } from 'vitest';
import { fromPartitions, pipe, shuffle, union } from '../../src/rdd/lineage.js';
import { planTask, shufflesReadBy } from '../../src/rdd/stage-planning.js';
import { upTo } from './fixtures/engine.js';
import { add, gather } from './fixtures/operations.js';

test('a task holds only its own branch of a union and its own partition', () => {
  const branches = upTo(1000).map((n) => pipe(add, n, [fromPartitions([[`${n}a`], [`${n}b`]])]));
  const { steps, resources } = planTask(union(branches), 15, () => []);
  expect(steps).toEqual([
    { kind: 'data', chunks: ['7b'] },
    { kind: 'pipe', operation: 'add', params: branches[7].id, partition: 1, inputs: [0] },
  ]);
  expect([...resources.values()]).toEqual([7]);
});

test('a stage ends at its nearest shuffles, and describes what it reads twice only once', () => {
  const nearest = shuffle(shuffle(fromPartitions([[]]), 1), 1);
  let rdd = nearest;
  for (let i = 0; i < 100; i++) rdd = pipe(gather, null, [rdd, rdd]);
  expect(shufflesReadBy(rdd)).toEqual([nearest]);
  expect(planTask(rdd, 0, () => []).steps).toHaveLength(101);
});
