import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Cancellation } from './cancellation.js';
import type { Deliver, Executor } from './executor.js';
import { pack, type Parcel } from './packing.js';
import type { Task } from './task.js';
import { WorkerThread, type Submission, type WorkerOwner } from './worker-thread.js';

/** One task runs and the next is already there, so a worker never waits for the driver's event loop. */
const TASKS_PER_WORKER = 2;

function defaultEntry(): URL {
  return pathToFileURL(createRequire(import.meta.url).resolve('#worker'));
}

/** Runs tasks on worker threads, first come first served. Threads start, and are replaced, when tasks need them. */
export class WorkerPool implements Executor, WorkerOwner {
  readonly capacity: number;
  private readonly workers = new Set<WorkerThread>();
  private readonly terminations = new Set<Promise<void>>();
  private readonly queue = new Set<Submission>();
  /** A resource is packed once, however many workers get it. */
  private readonly parcelsByScope = new Map<number, Map<number, Parcel>>();
  private dispatchIsDue = false;

  constructor(
    private readonly size: number,
    private readonly entry?: URL,
  ) {
    this.capacity = size * TASKS_PER_WORKER;
  }

  run(task: Task, cancellation: Cancellation, deliver?: Deliver): Promise<unknown> {
    let forget: () => void;
    return new Promise((resolve, reject) => {
      const submission = { task, deliver, resolve, reject };
      this.queue.add(submission);
      this.onRoom();
      forget = cancellation.onCancel((reason) => {
        if (!this.queue.delete(submission)) for (const worker of this.workers) worker.cancel(submission);
        reject(reason);
      });
    }).finally(() => forget());
  }

  release(scope: number): void {
    this.parcelsByScope.delete(scope);
    for (const worker of this.workers) worker.release(scope);
  }

  /** Ends the threads. All tasks must have been cancelled. */
  async stop(): Promise<void> {
    for (const worker of this.workers) this.onLost(worker, []);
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

  onLost(worker: WorkerThread, unstarted: readonly Submission[]): void {
    if (!this.workers.delete(worker)) return;
    const termination = worker.terminate().finally(() => this.terminations.delete(termination));
    this.terminations.add(termination);
    for (const submission of unstarted) this.queue.add(submission);
    this.onRoom();
  }

  private dispatch(): void {
    this.reclaimForIdleWorkers();
    for (const submission of this.queue) {
      try {
        const worker = this.leastLoadedWorker();
        if (worker.load >= TASKS_PER_WORKER) return;
        worker.assign(submission, (id) => this.packResource(submission.task, id));
      } catch (error) {
        submission.reject(error);
      }
      this.queue.delete(submission);
    }
  }

  /** Without this, the last task of a stage could wait behind a long one while another worker has nothing to do. */
  private reclaimForIdleWorkers(): void {
    const idleCount = [...this.workers].filter((worker) => worker.load === 0).length;
    for (const worker of this.workers) {
      if (this.queue.size >= idleCount) return;
      const submission = worker.surrenderTask();
      if (submission) this.queue.add(submission);
    }
  }

  private leastLoadedWorker(): WorkerThread {
    while (this.workers.size < this.size)
      this.workers.add(new WorkerThread(this.entry ?? defaultEntry(), this));
    return [...this.workers].reduce((least, worker) => (worker.load < least.load ? worker : least));
  }

  private packResource({ scope, resources }: Task, id: number): Parcel {
    const parcels = this.parcelsByScope.get(scope) ?? new Map<number, Parcel>();
    const parcel = parcels.get(id) ?? pack(resources.get(id), 'all');
    this.parcelsByScope.set(scope, parcels.set(id, parcel));
    return parcel;
  }
}
