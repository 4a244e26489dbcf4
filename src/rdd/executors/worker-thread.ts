import { SHARE_ENV, Worker } from 'node:worker_threads';
import { messageOf, SparkError } from '../../common/errors.js';
import { killChildProcesses, noChildProcesses } from '../child-processes.js';
import { endNativeCalls, noNativeCalls } from '../native-calls.js';
import { reviveError } from './error-transport.js';
import type { Submission } from './executor.js';
import { printOutput, type Output } from './output.js';
import { pack, unpack, type Parcel } from '../packing.js';
import type { TaskResult } from '../task.js';
import {
  claimTicket,
  newTicket,
  ticketState,
  type DriverMessage,
  type Ticket,
  type WorkerMessage,
} from './worker-protocol.js';

/** A task in the pool's care. */
export interface PooledTask extends Submission {
  resolve(result: TaskResult): void;
  reject(error: unknown): void;
}

export interface ThreadOptions {
  readonly heapBytes: number;
  /** Variables for each thread to copy. By default they share those of the process. */
  readonly env?: NodeJS.ProcessEnv;
  /** Takes what tasks print, which by default goes to the process's own output. */
  readonly print?: (output: Output) => void;
}

export interface WorkerOwner {
  /** The worker has room for more tasks. */
  onRoom(): void;
  /** The worker is of no more use. The tasks that it had not started can go elsewhere. */
  onLost(worker: WorkerThread, fate: string, unstarted: readonly PooledTask[]): void;
}

interface Assignment {
  readonly id: number;
  readonly submission: PooledTask;
  readonly ticket: Ticket;
  paused: boolean;
  /** Resolves when the consumer reaches the window of chunks that is arriving. */
  windowReached?: Promise<void>;
  /** Set once the task is cancelled. */
  watchdog?: NodeJS.Timeout;
}

/** How long a cancelled task may go on running before its thread is ended; at most twice this. */
const CANCEL_GRACE_MS = 500;
const fixedLimits = { maxYoungGenerationSizeMb: 48, stackSizeMb: 8 };

/** The driver's end of one worker thread. */
export class WorkerThread {
  /** How many tasks are running or waiting for their turn. A paused stream is not among them. */
  load = 0;
  hasAnswered = false;
  private readonly worker: Worker;
  private readonly assignments = new Map<number, Assignment>();
  private readonly resourcesByScope = new Map<number, Set<number>>();
  private readonly nativeCalls = noNativeCalls();
  private lastId = 0;

  constructor(
    readonly id: string,
    entry: URL,
    private readonly options: ThreadOptions,
    private readonly owner: WorkerOwner,
  ) {
    const resourceLimits = { ...fixedLimits, maxOldGenerationSizeMb: options.heapBytes / 2 ** 20 };
    const workerData = { ...noChildProcesses(), ...this.nativeCalls };
    // Workers inherit the parent's flags, and `--input-type` forbids a file as the entry point.
    this.worker = new Worker(`import(${JSON.stringify(entry.href)})`, {
      eval: true,
      argv: process.argv.slice(2),
      env: options.env ?? SHARE_ENV,
      resourceLimits,
      workerData,
    });
    this.worker.on('exit', () => killChildProcesses(workerData));
    this.worker.on('message', (message: WorkerMessage) => this.receive(message));
    this.worker.on('error', (error) => this.lose(this.fateBy(error), error));
    this.worker.on('exit', (code) => this.lose(`exited with code ${code}`));
    this.worker.unref();
  }

  assign(submission: PooledTask, packResource: (id: number) => Parcel): void {
    const { resources: needed, ...work } = submission.task;
    const { scope } = work;
    const held = this.resourcesByScope.get(scope) ?? new Set();
    const missing = [...needed.keys()].filter((key) => !held.has(key));
    const resources = new Map(missing.map((key) => [key, packResource(key)]));
    const id = ++this.lastId;
    const ticket = newTicket();
    this.send({ kind: 'run', id, ticket, scope, work: pack(work), resources });
    for (const key of missing) held.add(key);
    this.resourcesByScope.set(scope, held);
    this.assignments.set(id, { id, submission, ticket, paused: false });
    this.changeLoad(1);
  }

  /** The tasks that make up `load`. */
  get tasks(): PooledTask[] {
    return [...this.assignments.values()].filter(({ paused }) => !paused).map(({ submission }) => submission);
  }

  /** Takes back a task that is waiting behind another. */
  surrenderTask(): PooledTask | undefined {
    if (this.load < 2) return undefined;
    return [...this.assignments.values()].findLast((assignment) => this.withdraw(assignment))?.submission;
  }

  cancel(submission: PooledTask): void {
    const assignment = [...this.assignments.values()].find((other) => other.submission === submission);
    if (!assignment || this.withdraw(assignment)) return;
    this.wake(assignment, 'cancel');
    let wasRunning = false;
    const check = (): void => {
      const running = Atomics.load(assignment.ticket, 0) === ticketState.running;
      if (running && wasRunning) this.lose('was ended because a cancelled task on it did not stop');
      wasRunning = running;
    };
    check();
    assignment.watchdog = setInterval(check, CANCEL_GRACE_MS);
  }

  release(scope: number): void {
    if (this.resourcesByScope.delete(scope)) this.send({ kind: 'release', scope });
  }

  drop(key: string): void {
    this.send({ kind: 'drop', key });
  }

  async terminate(): Promise<void> {
    for (const assignment of this.assignments.values()) this.remove(assignment);
    await endNativeCalls(this.nativeCalls, () => this.worker.threadId >= 0);
    await this.worker.terminate();
  }

  private receive(message: WorkerMessage): void {
    if (message.kind === 'output') return (this.options.print ?? printOutput)(message);
    this.hasAnswered = true;
    const assignment = this.assignments.get(message.id);
    if (!assignment) return;
    if (message.kind === 'started') {
      if (!assignment.watchdog) assignment.submission.onStart(this.id);
      return;
    }
    if (message.kind === 'chunk') {
      if (!assignment.watchdog) this.receiveChunk(assignment, unpack(message.chunk), message.endsWindow);
      return;
    }
    this.remove(assignment);
    if (message.kind === 'done') assignment.submission.resolve(unpack(message.result) as TaskResult);
    else assignment.submission.reject(reviveError(message.error));
  }

  /** The task makes its next window while the consumer reads this one, so at most two are held. */
  private receiveChunk(assignment: Assignment, chunk: unknown, endsWindow: boolean): void {
    const taken = assignment.submission.deliver?.(chunk);
    assignment.windowReached ??= taken;
    if (!endsWindow) return;
    assignment.paused = true;
    assignment.submission.onPause?.();
    this.changeLoad(-1);
    void assignment.windowReached?.then(() => this.wake(assignment, 'resume'));
    assignment.windowReached = undefined;
  }

  private wake(assignment: Assignment, kind: 'resume' | 'cancel'): void {
    if (!this.assignments.has(assignment.id)) return;
    if (assignment.paused) this.changeLoad(1);
    assignment.paused = false;
    this.send({ kind, id: assignment.id });
  }

  private withdraw(assignment: Assignment): boolean {
    const withdrawn = claimTicket(assignment.ticket, 'withdrawn');
    if (withdrawn) this.remove(assignment);
    return withdrawn;
  }

  private remove({ id, paused, watchdog }: Assignment): void {
    clearInterval(watchdog);
    this.assignments.delete(id);
    if (!paused) this.changeLoad(-1);
  }

  /** Only a worker with something to do keeps the process alive. */
  private changeLoad(change: 1 | -1): void {
    this.load += change;
    if (this.load > 0) this.worker.ref();
    else this.worker.unref();
    if (change < 0) this.owner.onRoom();
  }

  private fateBy(error: NodeJS.ErrnoException): string {
    if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return `failed: ${messageOf(error)}`;
    const megabytes = Math.round(this.options.heapBytes / 2 ** 20);
    return `ran out of its ${megabytes} MB of heap. Use more partitions, or raise spark.executor.memory`;
  }

  private lose(fate: string, cause?: unknown): void {
    const error = new SparkError('EXECUTOR_LOST', `A worker thread ${fate}`.replace(/\.?$/, '.'), { cause });
    const assignments = [...this.assignments.values()];
    const started = assignments.filter((assignment) => !this.withdraw(assignment));
    // Passing on the tasks of a worker that cannot even start would start new workers for ever.
    const failed = this.hasAnswered || started.length > 0 ? started : assignments;
    for (const assignment of started) this.remove(assignment);
    for (const { submission } of failed) submission.reject(error);
    const unstarted = assignments.filter((assignment) => !failed.includes(assignment));
    this.owner.onLost(
      this,
      fate,
      unstarted.map(({ submission }) => submission),
    );
  }

  private send(message: DriverMessage): void {
    this.worker.postMessage(message);
  }
}
