import { availableParallelism } from 'node:os';
import { parseSetting, positiveInteger, type Config, type SettingFormat } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import type { Broadcast } from './broadcast.js';
import { Cancellation } from './cancellation.js';
import type { Executor } from './executor.js';
import { inlineExecutor } from './inline-executor.js';
import type { RddNode } from './lineage.js';
import type { AnyOperation } from './operation.js';
import { Scheduler } from './scheduler.js';
import { TaskRunner } from './task-runner.js';
import { WorkerPool } from './worker-pool.js';

export interface EngineOptions {
  readonly config: Config;
  readonly operations: readonly AnyOperation[];
  /** A module that calls `serveTasks` with the same operations; the package's own worker by default. */
  readonly workerEntry?: URL;
}

export interface ScopeOptions {
  /** Cancels the scope's jobs, which reject with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Runs tasks on the calling thread, which is quicker for tiny jobs. */
  readonly inline?: boolean;
}

/** Jobs that have their broadcasts and shuffles in common, such as those of one SQL query. Results outlive it. */
export interface JobScope {
  /**
   * The value must not change afterwards. Its typed arrays over shared memory are not copied at all, and its
   * others once for all workers.
   */
  broadcast<T>(value: T): Broadcast<T>;
  /** All chunks, in partition order. */
  collect<T>(rdd: RddNode<T>): Promise<T[]>;
  /** The same, computed only a bounded way ahead of the consumer. Leaving the loop stops the tasks. */
  stream<T>(rdd: RddNode<T>): AsyncIterable<T>;
  /** Cancels what still runs, and frees the shuffles and broadcasts. */
  close(): void;
}

const threadCount: SettingFormat<number> = {
  expected: 'local, local[*] or local[N], where N is a number of threads above zero',
  parse(master) {
    if (master === 'local') return 1;
    const threads = /^local\[(.*)\]$/.exec(master)?.[1] ?? '';
    return threads === '*' ? availableParallelism() : positiveInteger.parse(threads);
  },
};

/** Runs RDD jobs. It starts no thread until a job needs one, and keeps the process alive only while one runs. */
export class Engine {
  readonly parallelism: number;
  private readonly lifetime = new Cancellation();
  private readonly inline: Executor;
  private readonly pool: WorkerPool;

  constructor({ config, operations, workerEntry }: EngineOptions) {
    this.parallelism = parseSetting({ ...settings.master, format: threadCount }, config.get(settings.master));
    this.inline = inlineExecutor(new TaskRunner(operations));
    this.pool = new WorkerPool(this.parallelism, workerEntry);
  }

  openScope({ signal, inline = false }: ScopeOptions = {}): JobScope {
    const lifetime = new Cancellation(this.lifetime, ...(signal ? [Cancellation.of(signal)] : []));
    const scheduler = new Scheduler(inline ? this.inline : this.pool, lifetime);
    return {
      broadcast: (value) => scheduler.broadcast(value),
      collect: (rdd) => scheduler.collect(rdd),
      stream: (rdd) => scheduler.stream(rdd),
      close: () => lifetime.cancel(new SparkError('SPARK_JOB_CANCELLED', "The job's query has ended.")),
    };
  }

  /** Running jobs reject, and so do later ones. */
  async stop(): Promise<void> {
    const reason = 'The session has been stopped, so it runs no jobs. Create a new session.';
    this.lifetime.cancel(new SparkError('SPARK_JOB_CANCELLED', reason));
    await this.pool.stop();
  }
}
