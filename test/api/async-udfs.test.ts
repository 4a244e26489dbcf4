import { describe, expect, test } from 'vitest';
import { functions as F, TaskContext } from '../../src/index.js';
import { testSession } from '../support/sessions.js';

const spark = testSession();
const failure = (work) =>
  Promise.resolve(work).then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('async functions', () => {
  test('keep the order of rows, with as many calls under way as asked for', async () => {
    let running = 0;
    const slow = async (id) => {
      const seen = ++running;
      await new Promise((resolve) => setTimeout(resolve, id % 3));
      running--;
      return [id, seen];
    };
    const result = await spark
      .range(0, 100, 1, 1)
      .select(F.udf(slow, 'array<int>', { concurrency: 5 })('id'))
      .collectArrays();
    expect(result.map(([[id]]) => id)).toEqual([...Array(100).keys()]);
    expect(Math.max(...result.map(([[, seen]]) => seen))).toBe(5);
  });

  test('that are under way hear of a failure', async () => {
    const flaky = async (id) => {
      if (id === 3) throw new Error('no luck');
      const { signal } = TaskContext.get();
      await new Promise((_, reject) => signal.addEventListener('abort', () => reject(new Error('aborted'))));
    };
    const work = spark.range(0, 9, 1, 1).select(F.udf(flaky)('id')).collect();
    expect((await failure(work)).message).toMatch(/`flaky` failed: no luck/);
  });

  test('are cancelled with their action, and hear of it', async () => {
    const state = new Int32Array(new SharedArrayBuffer(8));
    const stuck = F.udf(
      async () => {
        Atomics.add(state, 0, 1);
        TaskContext.get().signal.addEventListener('abort', () => Atomics.add(state, 1, 1));
        await new Promise(() => {});
      },
      'int',
      { concurrency: 3 },
    );
    const controller = new AbortController();
    const outcome = failure(
      spark.range(0, 100, 1, 1).select(stuck('id')).collect({ signal: controller.signal }),
    );
    await expect.poll(() => state[0], { timeout: 20_000 }).toBe(3);
    controller.abort(new Error('enough'));
    expect((await outcome).message).toBe('enough');
    await expect.poll(() => [...state], { timeout: 20_000 }).toEqual([3, 3]);
  });
});
