import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { threadId } from 'node:worker_threads';
import { afterAll, describe, expect, test } from 'vitest';
import { fromPartitions, union } from '../../src/rdd/lineage.js';
import { newCounter, newEngine, source } from './fixtures/engine.js';
import * as op from './fixtures/operations.js';

const [single, pair] = [newEngine('local'), newEngine('local[2]')];
afterAll(() => Promise.all([single.stop(), pair.stop()]));

const threadOf = async (engine) => (await engine.openScope().collect(source(op.whichThread)))[0];

test('tasks run on as many threads as the master names', async () => {
  const [runs, gate] = [newCounter(), newCounter()];
  const job = pair.openScope().collect(source(op.block, { runs, gate }, 6));
  await op.reach(runs, 2);
  Atomics.store(gate, 0, 1);
  const threads = new Set(await job);
  expect([threads.size, threads.has(threadId)]).toEqual([2, false]);
});

test('a task that waits behind a long one moves to an idle worker', async () => {
  const gate = newCounter();
  const raiseGate = source(op.count, { runs: gate });
  const rdd = union([source(op.block, { runs: newCounter(), gate }), fromPartitions([[]]), raiseGate]);
  expect(await pair.openScope().collect(rdd)).toHaveLength(1);
});

test('a worker starts its next task while the driver is busy', async () => {
  const [runs, gate] = [newCounter(), newCounter()];
  const job = single.openScope().collect(source(op.block, { runs, gate }, 2));
  await op.reach(runs, 1);
  Atomics.store(gate, 0, 1);
  while (Atomics.load(runs, 0) < 2) Atomics.wait(runs, 0, 1, 2);
  expect(await job).toHaveLength(2);
});

test.each([
  ['exit', 'exited with code 3'],
  ['uncaught', 'failed: nobody caught this'],
])('a dying worker (%s) fails only the job that it was running, and is replaced', async (how, fate) => {
  const before = await threadOf(single);
  const doomed = single.openScope().collect(source(op.fail, how));
  const queued = threadOf(single);
  await expect(doomed).rejects.toThrow(`[EXECUTOR_LOST] A worker thread ${fate}.`);
  expect(await queued).not.toBe(before);
});

test('a worker that cannot start fails the job, and inline jobs need none', async () => {
  const broken = newEngine('local[2]', new URL('fixtures/absent.js', import.meta.url));
  const rdd = source(op.whichThread, null, 10);
  await expect(broken.openScope().collect(rdd)).rejects.toThrow(/EXECUTOR_LOST.*absent\.js/);
  expect(await broken.openScope({ inline: true }).collect(rdd)).toContain(threadId);
  await broken.stop();
});

test('a worker that is stuck in a cancelled task is replaced', async () => {
  const before = await threadOf(single);
  const runs = newCounter();
  const scope = single.openScope();
  const job = scope.collect(source(op.block, { runs, gate: newCounter() }));
  await op.reach(runs, 1);
  scope.close();
  await expect(job).rejects.toThrow('SPARK_JOB_CANCELLED');
  expect(await threadOf(single)).not.toBe(before);
});

test("cancelling a paused stream spares another job's long task on the same worker", async () => {
  const [runs, gate, closed] = [newCounter(), newCounter(), newCounter()];
  let job;
  for await (const chunk of single.openScope().stream(source(op.produce, { bytes: 2 ** 22, closed }))) {
    expect(chunk[0]).toBe(0);
    job = single.openScope().collect(source(op.block, { runs, gate }));
    await op.reach(runs, 1);
    break;
  }
  await sleep(1200);
  Atomics.store(gate, 0, 1);
  expect(await job).toHaveLength(1);
  await op.reach(closed, 1);
});

test('what cannot travel, either way, fails its job and leaves the worker usable', async () => {
  const before = await threadOf(single);
  for (const rdd of [
    source(op.constant, () => 1),
    fromPartitions([[Symbol()]]),
    source(op.fail, 'unsendable'),
  ]) {
    await expect(single.openScope().collect(rdd)).rejects.toThrow('TASK_NOT_SERIALIZABLE');
  }
  expect(await threadOf(single)).toBe(before);
});

describe('in a process of its own', () => {
  const href = (path) => JSON.stringify(new URL(path, import.meta.url).href);

  async function run(flags, body) {
    const script = `(async () => {
      (await import('tsx/esm/api')).register();
      const { newEngine, source } = await import(${href('fixtures/engine.ts')});
      const { pipe, shuffle } = await import(${href('../../src/rdd/lineage.ts')});
      const op = await import(${href('fixtures/operations.ts')});
      const engine = newEngine();
      ${body}
    })()`;
    const { stdout } = await promisify(execFile)(process.execPath, [...flags, '--eval', script]);
    return stdout.trim();
  }

  test.each([[['--input-type=module']], [['--max-old-space-size=512', '--expose-gc', '--title=firesteel']]])(
    'under %j a job holds the process open, and neither idle workers nor a forgotten stream do',
    async (flags) => {
      const body = `
        const stream = engine.openScope().stream(source(op.produce, { bytes: 2 ** 20 }, 2));
        await stream[Symbol.asyncIterator]().next();
        console.log((await engine.openScope().collect(source(op.partitionIndex, null, 3))).join());`;
      expect(await run(flags, body)).toBe('0,1,2');
    },
  );

  test('memory stays flat while a gigabyte is broadcast and shuffled', async () => {
    const body = `
      const { sharedMemory } = await import(${href('../../src/rdd/shared-memory.ts')});
      let settled;
      for (let query = 0; query < 40; query++) {
        const scope = engine.openScope();
        scope.broadcast(new Uint8Array(sharedMemory(2 ** 24)).fill(1));
        const map = source(op.produce, { chunks: 8, bytes: 2 ** 20 }, 2);
        await scope.collect(pipe(op.sum, null, [shuffle(pipe(op.scatter, 2, [map]), 2)]));
        scope.close();
        if (query === 7) settled = process.memoryUsage.rss();
      }
      console.log(String((process.memoryUsage.rss() - settled) / 2 ** 20));`;
    expect(Number(await run([], body))).toBeLessThan(250);
  });
});
