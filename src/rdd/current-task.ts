import { AsyncLocalStorage } from 'node:async_hooks';
import type { RunningTask } from './operation.js';

/** How the user's functions find the task that calls them. */
export interface Ambience {
  run<T>(task: RunningTask, work: () => Promise<T>): Promise<T>;
  /** The task goes on after it had let others have the thread. */
  resume(task: RunningTask): void;
}

let ownerOfThread: RunningTask | undefined;
const ownerOfCall = new AsyncLocalStorage<RunningTask>();

export function currentTask(): RunningTask | undefined {
  return ownerOfThread ?? ownerOfCall.getStore();
}

export const ambiences = {
  /** On a worker tasks take turns, so a variable will do. */
  thread: {
    run(task, work) {
      ownerOfThread = task;
      return work().finally(() => (ownerOfThread = undefined));
    },
    resume: (task) => void (ownerOfThread = task),
  },
  /** On the driver they mingle with the program. This slows every promise of the thread from then on. */
  call: { run: (task, work) => ownerOfCall.run(task, work), resume() {} },
  /** For tasks that call no function of the user's. */
  none: { run: (_, work) => work(), resume() {} },
} satisfies Record<string, Ambience>;
