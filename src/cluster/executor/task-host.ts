import { join } from 'node:path';
import { reasonOf } from './reasons.js';
import { Cancellation } from '../../rdd/cancellation.js';
import { ListenerBus, type JobInfo } from '../../rdd/events.js';
import { recordError } from '../../rdd/executors/error-transport.js';
import type { Submission } from '../../rdd/executors/executor.js';
import type { Output } from '../../rdd/executors/output.js';
import { WorkerPool } from '../../rdd/executors/worker-pool.js';
import { LocalFolder } from '../../rdd/storage/local-folder.js';
import type { Task } from '../../rdd/task.js';
import { discardResult, hostedTask } from '../files/hosted-task.js';
import type { ValueFile } from '../files/value-file.js';
import { leaveValue, readValue } from '../handover.js';
import type { Outcome, Report, TaskBody } from '../protocol.js';
import { Batch } from './batch.js';
import type { Site } from './site.js';

/** The driver has chosen among its jobs already, so here all tasks count as one job's. */
const ONE_JOB: JobInfo = { jobId: 0, description: '', group: undefined, pool: 'default' };

interface Run {
  readonly cancellation: Cancellation;
  freeSlot(): void;
  resume?: () => void;
}

/**
 * Runs one application's tasks on threads of its own, since ids mean different things to different drivers and
 * users' code may change globals.
 */
export class TaskHost {
  private readonly pool: WorkerPool;
  private readonly localFolder: LocalFolder;
  private readonly lifetime = new Cancellation();
  private readonly runs = new Map<number, Run>();
  private readonly resourcesByScope = new Map<number, Map<number, unknown>>();
  private readonly output = new Batch<Output>(() => this.flushOutput());
  private fileCount = 0;

  /** `outbox` is a folder in the shared directory that no other host writes to. */
  constructor(
    private readonly site: Site,
    private readonly outbox: string,
    variables: Readonly<Record<string, string>>,
    private readonly report: (report: Report) => void,
  ) {
    this.localFolder = new LocalFolder(site.localDir);
    this.pool = new WorkerPool({
      size: site.slots.count,
      heapBytes: site.heapBytes,
      policy: { mode: 'FIFO', pools: new Map() },
      bus: new ListenerBus(),
      entry: undefined,
      env: { ...process.env, ...variables },
      print: (output) => this.output.add(output),
      onLost() {},
    });
  }

  /** Resolves when the task has ended or first pauses. From then on it needs no place in the queue. */
  run(body: TaskBody, freeSlot: () => void): Promise<void> {
    return new Promise((settle) => {
      const run = { cancellation: new Cancellation(this.lifetime), freeSlot };
      const { id } = body.work;
      this.runs.set(id, run);
      this.report({ kind: 'started', task: id });
      void this.execute(body, run, settle)
        .catch((error) => this.report({ kind: 'broken', task: id, reason: reasonOf(error) }))
        .finally(() => {
          this.runs.delete(id);
          run.cancellation.cancel();
          run.freeSlot();
          settle();
        });
    });
  }

  cancel(task: number): void {
    this.runs.get(task)?.cancellation.cancel();
  }

  resume(task: number): void {
    void this.site.slots.take().then((freeSlot) => {
      const run = this.runs.get(task);
      if (!run) return freeSlot();
      run.freeSlot = freeSlot;
      run.resume?.();
    });
  }

  release(scope: number): void {
    this.resourcesByScope.delete(scope);
    this.pool.release(scope);
  }

  drop(key: string): void {
    this.pool.drop(key);
  }

  async stop(): Promise<void> {
    this.lifetime.cancel();
    await this.pool.stop();
    for (const scope of this.resourcesByScope.keys()) this.release(scope);
    this.output.take();
    this.localFolder.remove();
  }

  /** Throws only if the files that go to and from the driver fail. */
  private async execute(body: TaskBody, run: Run, onPause: () => void): Promise<void> {
    const task = this.taskOf(body);
    const { cancellation } = run;
    const { flush, ...streaming } = this.streamOf(task.id, run, onPause);
    const outcome: Outcome = await this.pool
      .run({ task, job: ONE_JOB, preferred: new Set(), cancellation, onStart() {}, ...streaming })
      .then(
        (result) => ({ output: task.output, result }),
        (error: unknown) => ({ error: recordError(error) }),
      );
    let isReported = false;
    try {
      flush();
      if (cancellation.isCancelled) return;
      this.report({ kind: 'ended', task: task.id, file: this.leave(outcome) });
      isReported = true;
    } finally {
      if ('result' in outcome && !isReported) discardResult(task, outcome.result);
    }
  }

  private taskOf({ work, resources: files }: TaskBody): Task {
    const held = this.resourcesByScope.get(work.scope) ?? new Map<number, unknown>();
    this.resourcesByScope.set(work.scope, held);
    for (const [id, file] of files) if (!held.has(id)) held.set(id, readValue(file));
    const resources = new Map([...files.keys()].map((id) => [id, held.get(id)]));
    const { budgetBytes, slots } = this.site;
    return hostedTask(
      { ...work, resources },
      { folder: this.localFolder.path, budgetBytes, threads: slots.count },
    );
  }

  /** Passes a streaming task's chunks on. While it waits for its consumer, another task has its slot. */
  private streamOf(
    task: number,
    run: Run,
    onPause: () => void,
  ): Pick<Submission, 'deliver' | 'onPause'> & { flush: () => void } {
    const chunks = new Batch<unknown>(() => flush());
    let resumed: Promise<void> | undefined;
    const flush = (endsWindow = false): void => {
      this.flushOutput();
      const batch = chunks.take();
      if (batch.length === 0 || run.cancellation.isCancelled) return;
      try {
        this.report({ kind: 'chunks', task, file: this.leave(batch), endsWindow });
      } catch (error) {
        this.report({ kind: 'broken', task, reason: reasonOf(error) });
        run.cancellation.cancel();
      }
    };
    return {
      flush,
      deliver(chunk) {
        chunks.add(chunk);
        return (resumed ??= new Promise((resume) => (run.resume = resume)));
      },
      onPause() {
        flush(true);
        resumed = undefined;
        run.freeSlot();
        onPause();
      },
    };
  }

  private flushOutput(): void {
    const printed = this.output.take();
    try {
      if (printed.length > 0) this.report({ kind: 'output', file: this.leave(printed) });
    } catch (error) {
      this.site.log(`The output of a task is lost. ${reasonOf(error)}`);
    }
  }

  private leave(value: unknown): ValueFile {
    return leaveValue(join(this.outbox, String(this.fileCount++)), value);
  }
}
