import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ListenerBus } from '../events.js';
import { pack, type Parcel } from '../packing.js';
import type { Task, TaskResult } from '../task.js';
import type { Executor, Submission } from './executor.js';
import { raiseHeapGrowth, restoreHeapGrowth } from './heap-growth.js';
import type { SchedulingPolicy } from './pools.js';
import { TaskQueue } from './task-queue.js';
import { WorkerThread, type PooledTask, type ThreadOptions, type WorkerOwner } from './worker-thread.js';

/** One task runs and the next is already there, so a worker never waits for the driver's event loop. */
const TASKS_PER_WORKER = 2;

function defaultEntry(): URL {
  return pathToFileURL(createRequire(import.meta.url).resolve('#worker'));
}

export interface PoolOptions extends ThreadOptions {
  readonly size: number;
  readonly policy: SchedulingPolicy;
  readonly bus: ListenerBus;
  readonly entry: URL | undefined;
  /** A worker is gone, and with it whatever it kept. */
  onLost(executorId: string): void;
}

/** Runs tasks on worker threads. Threads start, and are replaced, when tasks need them. */
export class WorkerPool implements Executor, WorkerOwner {
  readonly parallelism: number;
  readonly capacity: number;
  private readonly workers = new Set<WorkerThread>();
  private readonly terminations = new Set<Promise<void>>();
  private readonly queue: TaskQueue<PooledTask>;
  /** A resource is packed once, however many workers get it. */
  private readonly parcelsByScope = new Map<number, Map<number, Parcel>>();
  private dispatchIsDue = false;
  private startedCount = 0;

  constructor(private readonly options: PoolOptions) {
    this.parallelism = options.size;
    // As many again wait in the queue, so that a stage is never absent from it when a worker has room.
    this.capacity = options.size * TASKS_PER_WORKER * 2;
    this.queue = new TaskQueue(options.policy);
  }

  run(submission: Submission): Promise<TaskResult> {
    let forget: () => void;
    return new Promise<TaskResult>((resolve, reject) => {
      const pooled = { ...submission, resolve, reject };
      this.queue.waiting.add(pooled);
      this.onRoom();
      forget = submission.cancellation.onCancel((reason) => {
        if (!this.queue.waiting.delete(pooled)) for (const worker of this.workers) worker.cancel(pooled);
        reject(reason);
      });
    }).finally(() => forget());
  }

  release(scope: number): void {
    this.parcelsByScope.delete(scope);
    restoreHeapGrowth(scope);
    for (const worker of this.workers) worker.release(scope);
  }

  drop(key: string): void {
    for (const worker of this.workers) worker.drop(key);
  }

  /** Ends the threads. All tasks must have been cancelled. */
  async stop(): Promise<void> {
    for (const worker of this.workers) this.onLost(worker, 'was ended with its session', []);
    await Promise.all(this.terminations);
  }

  /** Dispatch is put off so that a cancellation reaches all of its tasks before any of them is handed out. */
  onRoom(): void {
    if (this.dispatchIsDue) return;
    this.dispatchIsDue = true;
    queueMicrotask(() => {
      this.dispatchIsDue = false;
      this.dispatch();
    });
  }

  onLost(worker: WorkerThread, fate: string, unstarted: readonly PooledTask[]): void {
    if (!this.workers.delete(worker)) return;
    const termination = worker.terminate().finally(() => this.terminations.delete(termination));
    this.terminations.add(termination);
    for (const task of unstarted) this.queue.waiting.add(task);
    this.options.onLost(worker.id);
    this.options.bus.post('onExecutorRemoved', { executorId: worker.id, reason: `The thread ${fate}` });
    this.onRoom();
  }

  private dispatch(): void {
    this.reclaimForIdleWorkers();
    if (this.queue.waiting.size === 0) return;
    try {
      this.startWorkers();
    } catch (error) {
      for (const task of this.queue.waiting) task.reject(error);
      return this.queue.waiting.clear();
    }
    const running = (): PooledTask[] => [...this.workers].flatMap(({ tasks }) => tasks);
    for (let load = 0; load < TASKS_PER_WORKER; load++) {
      for (const worker of this.workers) {
        const task = worker.load === load && this.queue.take(worker.id, load === 0, running);
        if (task) this.assign(worker, task);
      }
    }
  }

  private assign(worker: WorkerThread, pooled: PooledTask): void {
    try {
      worker.assign(pooled, (id) => this.packResource(pooled.task, id));
      if (worker.hasAnswered) raiseHeapGrowth(pooled.task.scope);
    } catch (error) {
      pooled.reject(error);
      this.onRoom();
    }
  }

  /** Without this, the last task of a stage could wait behind a long one while another worker has nothing to do. */
  private reclaimForIdleWorkers(): void {
    const idleCount = [...this.workers].filter((worker) => worker.load === 0).length;
    for (const worker of this.workers) {
      if (this.queue.waiting.size >= idleCount) return;
      const task = worker.surrenderTask();
      if (task) this.queue.waiting.add(task);
    }
  }

  private startWorkers(): void {
    const { size, entry, bus } = this.options;
    while (this.workers.size < size) {
      const executorId = String(++this.startedCount);
      this.workers.add(new WorkerThread(executorId, entry ?? defaultEntry(), this.options, this));
      bus.post('onExecutorAdded', { executorId });
    }
  }

  private packResource({ scope, resources }: Task, id: number): Parcel {
    const parcels = this.parcelsByScope.get(scope) ?? new Map<number, Parcel>();
    const parcel = parcels.get(id) ?? pack(resources.get(id), 'all');
    this.parcelsByScope.set(scope, parcels.set(id, parcel));
    return parcel;
  }
}
