import { randomBytes } from 'node:crypto';
import type { Config } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { executorVariables } from '../common/executor-env.js';
import { settings } from '../common/settings.js';
import type { Broadcast } from './broadcast.js';
import { Cancellation } from './cancellation.js';
import { clusterAccessOf } from './cluster-access.js';
import { ambiences } from './current-task.js';
import { deploymentOf } from './deployment.js';
import { ListenerBus } from './events.js';
import type { Executor } from './executors/executor.js';
import type { Gathering } from './executors/gathering.js';
import { inlineExecutor } from './executors/inline-executor.js';
import { schedulingPolicy } from './executors/pools.js';
import { RemoteExecutor } from './executors/remote-executor.js';
import { TaskRunner } from './executors/task-runner.js';
import { WorkerPool } from './executors/worker-pool.js';
import { nextId, type RddNode, type ShuffleSlice } from './lineage.js';
import type { Repertoire } from './operation.js';
import { ProgressBar } from './progress/progress-bar.js';
import { Scheduler, type JobRequest, type Resumption } from './scheduling/scheduler.js';
import { Scope, type Services } from './scheduling/scope.js';
import { shuffleReadOf } from './scheduling/stage-planning.js';
import { lostPathOf } from './storage/block-file.js';
import { Budget } from './storage/budget.js';
import { Cache } from './storage/cache.js';
import { LocalFolder } from './storage/local-folder.js';
import { Shuffles } from './storage/shuffles.js';
import { readSlice, sizeOfSlice, type StoredSize } from './storage/stored-chunks.js';

export interface EngineOptions extends Repertoire {
  readonly config: Config;
  /** A module that calls `serveTasks` with the same repertoire; the package's own worker by default. */
  readonly workerEntry?: URL;
}

/** The local properties that the engine reads. */
export const jobProperties = {
  description: 'spark.job.description',
  group: 'spark.jobGroup.id',
  pool: 'spark.scheduler.pool',
} as const;

export interface ScopeOptions {
  /** Cancels the scope's jobs, which reject with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Runs tasks on the calling thread, which is quicker for tiny jobs. */
  readonly inline?: boolean;
  /** Keeps the shuffles for later scopes, for as long as their nodes live. */
  readonly keepShuffles?: boolean;
  /** What its jobs are called, unless the local properties say. */
  readonly name?: string;
  /** The run of a query that its jobs belong to, and what events call them in place of `name`. */
  readonly execution?: { readonly id: number | undefined; readonly description: string };
  /** The local properties when the action was called; those of this moment by default. */
  readonly properties?: ReadonlyMap<string, string>;
}

/** Jobs that have their broadcasts and shuffles in common, such as those of one SQL query. Results outlive it. */
export interface JobScope {
  /** Is cancelled when the scope's jobs are. */
  readonly lifetime: Cancellation;
  /** How many of its tasks can run at once. */
  readonly parallelism: number;
  /** Whether its RDDs may be computed, now or by a later scope, by tasks that share no memory. */
  readonly isRemote: boolean;
  /**
   * The value must not change afterwards. Its typed arrays over shared memory are not copied at all, and its
   * others once for all workers. Its `bytes` count against the memory budget until the scope is closed.
   */
  broadcast<T>(value: T, bytes?: number): Broadcast<T>;
  /** By their ids. Those of another scope must be added here before an RDD of that scope is computed again. */
  readonly broadcasts: Map<number, unknown>;
  /** All chunks, in partition order. What a shuffle has in memory is read in place, without a job. */
  collect<T>(rdd: RddNode<T>): Promise<T[]>;
  /** Runs a shuffle's map stage alone. The result tells the size of any part of its output. */
  write(shuffle: RddNode<unknown>): Promise<(slice: ShuffleSlice) => StoredSize>;
  /** Hands over the chunks of each of `partitions`, with its position among them, as soon as it has them. */
  run<T>(
    rdd: RddNode<T>,
    partitions: readonly number[],
    receive: (chunks: T[], position: number) => void,
  ): Promise<void>;
  /** Like `collect`, computed only a bounded way ahead of the consumer. Leaving the loop stops the tasks. */
  stream<T>(rdd: RddNode<T>, resumption?: Resumption<T>): AsyncIterable<T>;
  /** A scope that ends with this one at the latest. Workers keep the parameters of its jobs only until it is closed. */
  openInner(): JobScope;
  /** Cancels what still runs, and frees the shuffles and broadcasts. */
  close(): void;
}

/** For a stream whose tasks make the very same chunks in every attempt. */
const byWholeChunks: Resumption<never> = { lengthOf: () => 1, withoutFirst: (_, chunk) => chunk };

let lastStart = 0;

/** As Spark's, it holds the time of the start. The rest keeps apart those that start together, on one host or many. */
function newApplicationId(onCluster = false): string {
  lastStart = Math.max(Date.now(), lastStart + 1);
  return onCluster
    ? `app-${lastStart}-${randomBytes(6).toString('hex')}`
    : `local-${lastStart}-${process.pid}`;
}

/** Runs RDD jobs. It starts no thread until a job needs one, and keeps the process alive only while one runs. */
export class Engine {
  readonly applicationId: string;
  readonly memoryBudget: number;
  readonly bus = new ListenerBus();
  readonly cache: Cache;
  readonly localFolder: LocalFolder;
  /** Replaced and never changed, so an action can take them as they are when it is called. */
  localProperties: ReadonlyMap<string, string> = new Map();
  private readonly lifetime = new Cancellation();
  private readonly groups = new Map<Cancellation, string | undefined>();
  private readonly services: Services;
  private readonly scheduler: Scheduler;
  private readonly inline: Executor;
  private readonly pool: WorkerPool | RemoteExecutor | undefined;
  private readonly progressBar: ProgressBar | undefined;

  constructor({ config, workerEntry, ...repertoire }: EngineOptions) {
    const { threads, inline, onCluster, maxFailures, budgetBytes, heapBytes } = deploymentOf(config);
    const policy = schedulingPolicy(config);
    const access = onCluster && clusterAccessOf(config);
    const applicationId = (this.applicationId = newApplicationId(onCluster));
    const budget = new Budget(budgetBytes);
    const { bus } = this;
    this.progressBar = ProgressBar.of(config);
    if (this.progressBar) bus.listeners.add(this.progressBar);
    this.memoryBudget = budgetBytes;
    this.localFolder = new LocalFolder(config.get(settings.localDir));
    this.cache = new Cache(
      budget,
      this.localFolder.path,
      (key) => this.drop(key),
      () => bus.postInner('storageChanged', {}),
    );
    this.inline = inlineExecutor(new TaskRunner(repertoire, inline ? ambiences.call : ambiences.none));
    const onLost = (executorId: string): void => this.cache.removeHolder(executorId);
    const variables = executorVariables(config);
    const env = Object.keys(variables).length > 0 ? { ...process.env, ...variables } : undefined;
    if (access) this.pool = new RemoteExecutor({ access, applicationId, variables, policy, bus, onLost });
    else if (!inline)
      this.pool = new WorkerPool({ size: threads, heapBytes, policy, bus, entry: workerEntry, env, onLost });
    this.services = {
      budget,
      bus,
      maxFailures,
      cache: this.cache,
      shuffles: new Shuffles(budget),
      folder: this.localFolder.path,
      sharedFolder: this.sharedFolder,
    };
    this.scheduler = new Scheduler(this.services);
  }

  /** On a cluster it changes as executors come and go. */
  get parallelism(): number {
    return (this.pool ?? this.inline).parallelism;
  }

  /** Present while the executors of a cluster are still joining, so that `parallelism` is too low. */
  get gathering(): Gathering | undefined {
    const { pool } = this;
    return pool instanceof RemoteExecutor && !pool.gathering.isOver ? pool.gathering : undefined;
  }

  /** For temporary files that both the driver and tasks use. It may not exist yet. */
  get commonFolder(): string {
    return this.sharedFolder ?? this.localFolder.path;
  }

  openScope(options: ScopeOptions = {}, outer = this.lifetime): JobScope {
    const {
      signal,
      inline,
      keepShuffles,
      execution,
      name = 'query',
      properties = this.localProperties,
    } = options;
    const lifetime = new Cancellation(outer, ...(signal ? [Cancellation.of(signal)] : []));
    const executor = (!inline && this.pool) || this.inline;
    const scope = new Scope(nextId(), executor, keepShuffles ? undefined : new Set(), this.services);
    const group = properties.get(jobProperties.group);
    const given = properties.get(jobProperties.description);
    const description = given ?? execution?.description ?? name;
    const pool = properties.get(jobProperties.pool) ?? 'default';
    const request: JobRequest = {
      scope,
      lifetime,
      subject: given ?? name,
      properties: {
        description,
        group,
        pool,
        ...(execution?.id !== undefined && { executionId: execution.id }),
      },
    };
    this.groups.set(lifetime, group);
    lifetime.onCancel(() => {
      this.groups.delete(lifetime);
      scope.release();
      if (this.groups.size === 0) this.progressBar?.erase();
    });
    if (executor === this.pool) lifetime.onCancel(this.localFolder.watch());
    return {
      lifetime,
      get parallelism() {
        return executor.parallelism;
      },
      isRemote: this.isRemote,
      broadcasts: scope.broadcasts,
      broadcast(value, bytes = 0) {
        lifetime.throwIfCancelled();
        const broadcastId = nextId();
        scope.addBroadcast(broadcastId, value, bytes);
        return { broadcastId };
      },
      collect: (rdd) => this.collect(request, rdd),
      write: async (shuffle) => {
        const outputs = await this.scheduler.write(request, shuffle);
        return (slice) => sizeOfSlice(outputs, slice);
      },
      run: (rdd, partitions, receive) => this.scheduler.run(request, rdd, partitions, receive),
      stream: <T>(rdd: RddNode<T>, resumption = byWholeChunks as unknown as Resumption<T>) =>
        this.scheduler.stream(request, rdd, resumption),
      openInner: () => this.openScope({ inline, name, execution, properties }, lifetime),
      close: () => lifetime.cancel(new SparkError('SPARK_JOB_CANCELLED', "The job's query has ended.")),
    };
  }

  /** Returns whether the job was running. */
  cancelJob(jobId: number): boolean {
    return this.scheduler.cancel(jobId);
  }

  /** Cancels the running jobs of a group, or all of them. */
  cancelJobs(group?: string): void {
    const which = group === undefined ? 'all others' : `the group ${group}`;
    const reason = new SparkError('SPARK_JOB_CANCELLED', `The job was cancelled along with ${which}.`);
    for (const [lifetime, own] of [...this.groups])
      if (group === undefined || own === group) lifetime.cancel(reason);
  }

  /** Removes an entry from the `threadStore` of every thread. */
  drop(key: string): void {
    this.inline.drop(key);
    this.pool?.drop(key);
  }

  /** Running jobs reject, and so do later ones. */
  async stop(): Promise<void> {
    const reason = 'The session has been stopped, so it runs no jobs. Create a new session.';
    this.lifetime.cancel(new SparkError('SPARK_JOB_CANCELLED', reason));
    await this.pool?.stop();
    this.bus.postInner('applicationEnd', {});
    this.cache.clear();
    this.services.shuffles.clear();
    this.localFolder.remove();
  }

  /** The application's folder in the shared directory, on a cluster. */
  get sharedFolder(): string | undefined {
    return this.pool instanceof RemoteExecutor ? this.pool.sharedFolder : undefined;
  }

  private get isRemote(): boolean {
    return this.sharedFolder !== undefined;
  }

  private async collect<T>(request: JobRequest, rdd: RddNode<T>): Promise<T[]> {
    request.lifetime.throwIfCancelled();
    const stored = this.readInPlace(rdd);
    if (stored) return stored;
    const partitions = new Array<T[]>(rdd.partitionCount);
    await this.scheduler.run(request, rdd, [...partitions.keys()], (chunks, at) => (partitions[at] = chunks));
    return partitions.flat();
  }

  private readInPlace<T>(rdd: RddNode<T>): T[] | undefined {
    if (rdd.persistence || rdd.partitionCount === 0) return undefined;
    const first = shuffleReadOf(rdd, 0);
    const outputs = first && this.services.shuffles.of(first.shuffle).complete;
    // A remote task could only copy the files to another for the driver to read.
    if (!outputs || (!this.isRemote && outputs.some(({ path }) => path !== undefined))) return undefined;
    try {
      return Array.from({ length: rdd.partitionCount }, (_, partition) => [
        ...readSlice(outputs, shuffleReadOf(rdd, partition)!.slice),
      ]).flat() as T[];
    } catch (error) {
      // A job computes again what has been lost.
      if (lostPathOf(error) !== undefined) return undefined;
      throw error;
    }
  }
}
