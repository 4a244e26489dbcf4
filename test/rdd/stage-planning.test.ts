import { expect, test } from 'vitest';
import { fromPartitions, pipe, shuffle, union } from '../../src/rdd/lineage.js';
import { shufflesReadBy, TaskPlanner } from '../../src/rdd/scheduling/stage-planning.js';
import { Budget } from '../../src/rdd/storage/budget.js';
import { Cache } from '../../src/rdd/storage/cache.js';
import { Shuffles } from '../../src/rdd/storage/shuffles.js';
import { upTo } from './fixtures/engine.js';
import { add, gather } from './fixtures/operations.js';

const budget = new Budget(1000);
const storage = { cache: new Cache(budget, '', () => {}), shuffles: new Shuffles(budget) };

test('a task holds only its own branch of a union and its own partition', () => {
  const branches = upTo(1000).map((n) => pipe(add, n, [fromPartitions([[`${n}a`], [`${n}b`]])]));
  const { steps, resources } = new TaskPlanner(union(branches), storage).plan(15);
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
  expect(shufflesReadBy(rdd, storage.cache)).toEqual([nearest]);
  expect(new TaskPlanner(rdd, storage).plan(0).steps).toHaveLength(101);
});
