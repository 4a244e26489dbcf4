/** Faults that strike an executor in the middle of a shuffle, each with its proof. */
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { until } from '../../support/cluster.js';

/** Long enough for what an executor sent before it was stopped to reach the driver. */
const IN_TRANSIT_MS = 100;
const MOST_RUNS = 100;
const REFUSALS_PER_OUTAGE = 12;

export const executorOf = (cluster, id) => cluster.executors.find((each) => each.output().includes(id));

const isLost = ({ status, error }) => status === 'failed' && error.errorClass === 'EXECUTOR_LOST';

/** Each gets a stopped executor and the end of the task that it holds, and tells whether that task was hit. */
export const faults = {
  async 'an executor is killed'(cluster, executor, ending) {
    await executor.kill('SIGKILL');
    await cluster.addExecutor();
    return isLost(await ending);
  },

  async 'an executor is frozen and later resumes'(cluster, executor, ending) {
    const end = await ending;
    executor.resume();
    return isLost(end);
  },

  async 'Redis is briefly unreachable'({ proxy }, executor, ending) {
    const before = proxy.refused();
    proxy.cut();
    executor.resume();
    await until(() => proxy.refused() >= before + REFUSALS_PER_OUTAGE);
    const restored = Date.now();
    proxy.restore();
    return (await ending).time >= restored;
  },
};

/**
 * Runs `work`, and stops the executor of each task of a `kind` of stage that starts after `skipped` others, until one
 * is caught unfinished. `fault` strikes that one. Short tasks may all get away, and then `work` is run again.
 */
export async function strike(cluster, { sparkContext }, fault, work, { kind = 'map', skipped = 1 } = {}) {
  const stages = new Set();
  const awaited = new Map();
  let trying;
  let isHit = false;

  async function attempt({ taskId, executorId }) {
    const executor = executorOf(cluster, executorId);
    if (!executor) return;
    executor.freeze();
    const ending = new Promise((resolve) => awaited.set(taskId, resolve));
    if (await Promise.race([ending, setTimeout(IN_TRANSIT_MS)])) executor.resume();
    else isHit = await fault(cluster, executor, ending);
  }

  const listener = {
    onStageSubmitted: (stage) => stage.kind === kind && stages.add(stage.stageId),
    onTaskStart(task) {
      if (!stages.has(task.stageId) || skipped-- > 0 || isHit) return;
      trying ??= attempt(task).finally(() => (trying = undefined));
    },
    onTaskEnd: (end) => awaited.get(end.taskId)?.(end),
  };
  sparkContext.addSparkListener(listener);
  for (let left = MOST_RUNS; left > 0 && !isHit; left--) {
    await work();
    await trying;
  }
  sparkContext.removeSparkListener(listener);
  expect(isHit, 'the fault hit a running task').toBe(true);
}
