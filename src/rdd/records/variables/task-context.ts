import { setMaxListeners } from 'node:events';
import { checkFunction } from '../../../common/arguments.js';
import { existsEverywhere } from '../../closures/travel.js';
import { currentTask } from '../../current-task.js';
import type { RunningTask } from '../../operation.js';

/** By cancellation, since each operation of a task has a view of its own of the task. */
const controllers = new WeakMap<RunningTask['cancellation'], AbortController>();

/** @internal What aborts the `signal` that the task's functions get. */
export function controllerOf(task: RunningTask): AbortController {
  const known = controllers.get(task.cancellation);
  if (known) return known;
  const controller = new AbortController();
  // Every call that is under way may listen.
  setMaxListeners(0, controller.signal);
  const forget = task.cancellation.onCancel((reason) => controller.abort(reason));
  task.onCompletion(() => {
    forget();
    controller.abort();
  });
  controllers.set(task.cancellation, controller);
  return controller;
}

/** Tells a function about the task that calls it. */
export class TaskContext {
  readonly #task: RunningTask;

  private constructor(task: RunningTask) {
    this.#task = task;
  }

  /** Undefined outside a task. */
  static get(): TaskContext | undefined {
    const task = currentTask();
    return task && new TaskContext(task);
  }

  /** The partition of the stage's last RDD. */
  partitionId(): number {
    return this.#task.stagePartition;
  }

  stageId(): number {
    return this.#task.stageId;
  }

  /** 0 for the first attempt at the task. */
  attemptNumber(): number {
    return this.#task.attempt;
  }

  /** A number that no other attempt at any task has. */
  taskAttemptId(): number {
    return this.#task.id;
  }

  /** Aborts when the attempt is cancelled or ends. Pass it to `fetch` and the like. */
  get signal(): AbortSignal {
    return controllerOf(this.#task).signal;
  }

  /** Runs, and is awaited, when the attempt succeeds, fails or is cancelled: the place to close a connection. */
  addTaskCompletionListener(listener: (context: TaskContext) => unknown): this {
    checkFunction('The listener', listener);
    this.#task.onCompletion(() => listener(this));
    return this;
  }
}

existsEverywhere('TaskContext', TaskContext);
