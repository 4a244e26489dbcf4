import type { Cancellation } from './cancellation.js';
import type { Task } from './task.js';

/** Hands over a chunk of a streaming task, and resolves when its consumer has taken it. */
export type Deliver = (chunk: unknown) => Promise<void>;

/** Somewhere to run tasks. It is all that the scheduler knows of threads and processes. */
export interface Executor {
  /** How many unfinished tasks of one stage it takes to keep the executor busy. */
  readonly capacity: number;
  /**
   * Gives the task's result; after cancellation the outcome means nothing. A streaming task runs only a bounded
   * way ahead of its consumer, and lets other tasks run while it waits, since the consumer may be awaiting them.
   */
  run(task: Task, cancellation: Cancellation, deliver?: Deliver): Promise<unknown>;
  /** Forgets the resources of a scope whose tasks have all ended or been cancelled. */
  release(scope: number): void;
}
