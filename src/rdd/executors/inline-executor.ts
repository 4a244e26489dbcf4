import { threadStore } from '../storage/thread-store.js';
import type { Executor } from './executor.js';
import type { TaskRunner } from './task-runner.js';

/** Runs tasks on the calling thread. They read their resources in place, so there is nothing to release. */
export function inlineExecutor(runner: TaskRunner): Executor {
  return {
    parallelism: 1,
    capacity: 1,
    run({ task, cancellation, deliver, onStart }) {
      onStart('driver');
      return runner.run(task, cancellation, deliver && ((chunk) => cancellation.race(deliver(chunk))));
    },
    release() {},
    drop: (key) => void threadStore.delete(key),
  };
}
