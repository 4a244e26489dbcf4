import type { Cancellation } from '../cancellation.js';
import type { JobInfo } from '../events.js';
import type { Task, TaskResult } from '../task.js';

/** Hands over a chunk of a streaming task, and resolves when its consumer has taken it. */
export type Deliver = (chunk: unknown) => Promise<void>;

/** A task, with what an executor needs to know of it on the driver. */
export interface Submission {
  readonly task: Task;
  readonly job: JobInfo;
  /** The executors that keep some of the task's input decoded. */
  readonly preferred: ReadonlySet<string>;
  readonly cancellation: Cancellation;
  readonly deliver: Deliver | undefined;
  onStart(executorId: string): void;
  /** The stream has delivered a window of chunks, and waits until the first of them is taken. */
  readonly onPause?: () => void;
}

/** Somewhere to run tasks. It is all that the scheduler knows of threads and processes. */
export interface Executor {
  /** How many tasks run at once. */
  readonly parallelism: number;
  /** How many unfinished tasks of one stage it takes to keep the executor busy, and to give it a choice. */
  readonly capacity: number;
  /**
   * Present if its tasks share no memory with the driver or each other, and one that was given up may run on. Their shuffle
   * output and cached blocks then lie in this folder, which exists and has the same path on every host.
   */
  readonly sharedFolder?: string;
  /**
   * Gives the task's result; after cancellation the outcome means nothing. A streaming task runs only a bounded
   * way ahead of its consumer, and lets other tasks run while it waits, since the consumer may be awaiting them.
   */
  run(submission: Submission): Promise<TaskResult>;
  /** Forgets the resources of a scope whose tasks have all ended or been cancelled. */
  release(scope: number): void;
  /** Removes an entry from the `threadStore` of each of its threads. */
  drop(key: string): void;
}
