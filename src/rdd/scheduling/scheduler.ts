import { SparkError } from '../../common/errors.js';
import { Cancellation } from '../cancellation.js';
import { noMetrics, type Ending, type JobInfo } from '../events.js';
import type { Deliver } from '../executors/executor.js';
import type { StageNode } from '../inner-events.js';
import type { RddNode } from '../lineage.js';
import type { StoredChunks } from '../storage/stored-chunks.js';
import type { TaskOutput } from '../task.js';
import { Mailbox } from './mailbox.js';
import type { Scope, Services } from './scope.js';
import { stageGraph } from './stage-graph.js';
import { shufflesReadBy } from './stage-planning.js';
import { Stage, type Job } from './stage.js';

type Node = RddNode<unknown>;

/** The stage that writes a shuffle. It belongs to no one job: it runs for as long as any job waits for it. */
interface MapStage {
  readonly cancellation: Cancellation;
  readonly finished: Promise<void>;
  waiters: number;
}

/** Who asks for a job, and until when they want it. */
export interface JobRequest {
  readonly scope: Scope;
  readonly lifetime: Cancellation;
  readonly properties: Omit<JobInfo, 'jobId'>;
  readonly subject: string;
}

/** Lets a stream go on where a failed task left off, by skipping the records that were already delivered. */
export interface Resumption<T> {
  lengthOf(chunk: T): number;
  withoutFirst(count: number, chunk: T): T;
}

const STREAMS_PER_THREAD = 2;

function endingOf(error: unknown, wanted: Cancellation): Omit<Ending, 'metrics'> {
  return wanted.isCancelled ? { status: 'cancelled' } : { status: 'failed', error };
}

/** Gives a consumer for each attempt of a task, such that `deliver` gets every record once. */
function resuming<T>(deliver: (chunk: T) => Promise<void>, resumption: Resumption<T>): () => Deliver {
  let delivered = 0;
  return () => {
    let made = 0;
    return async (chunk) => {
      const repeated = delivered - made;
      made += resumption.lengthOf(chunk as T);
      if (repeated > 0 && made <= delivered) return;
      delivered = made;
      await deliver(repeated > 0 ? resumption.withoutFirst(repeated, chunk as T) : (chunk as T));
    };
  };
}

/** The DAG scheduler of a session: it runs each stage as soon as the shuffles that it reads are written. */
export class Scheduler {
  private readonly mapStages = new Map<Node, MapStage>();
  private readonly runningJobs = new Map<number, Cancellation>();
  /** The latest stage that has written to each shuffle. It is kept only while the bus is tapped. */
  private readonly writers = new WeakMap<Node, number>();
  private jobCount = 0;
  private stageCount = 0;

  constructor(private readonly services: Services) {}

  /** Computes some partitions, and hands over the chunks of each as soon as its task has succeeded. */
  async run<T>(
    request: JobRequest,
    rdd: RddNode<T>,
    partitions: readonly number[],
    receive: (chunks: T[], position: number) => void,
  ): Promise<void> {
    const job = this.startJob(request);
    try {
      await this.runStage(
        job,
        rdd,
        { kind: 'collect' },
        partitions,
        request.lifetime,
        async (stage, position) => receive((await stage.runTask(partitions[position])) as T[], position),
      );
    } catch (error) {
      this.endJob(job, endingOf(error, request.lifetime));
      throw error;
    }
    this.endJob(job, { status: 'succeeded' });
  }

  /** Runs a shuffle's map stage as a job of its own, and gives what its tasks wrote. */
  async write(request: JobRequest, shuffle: Node): Promise<readonly StoredChunks[]> {
    const job = this.startJob(request);
    let outputs: readonly StoredChunks[] | undefined;
    try {
      while (!outputs) {
        await this.awaitShuffle(job, shuffle, request.lifetime);
        request.lifetime.throwIfCancelled();
        outputs = this.services.shuffles.of(shuffle).complete;
      }
    } catch (error) {
      this.endJob(job, endingOf(error, request.lifetime));
      throw error;
    }
    this.endJob(job, { status: 'succeeded' });
    return outputs;
  }

  async *stream<T>(request: JobRequest, rdd: RddNode<T>, resumption: Resumption<T>): AsyncIterable<T> {
    const job = this.startJob(request);
    const cancellation = new Cancellation(request.lifetime);
    const { parallelism, capacity } = job.scope.executor;
    const ahead = Math.min(capacity, parallelism * STREAMS_PER_THREAD);
    let ending: Omit<Ending, 'metrics'> = { status: 'cancelled' };
    let stage: Stage | undefined;
    const launch = (partition: number): Mailbox<T> => {
      const mailbox = new Mailbox<T>();
      stage!.runTask(partition, { consumer: resuming((chunk: T) => mailbox.put(chunk), resumption) }).then(
        () => mailbox.close(),
        (error) => cancellation.cancel(error),
      );
      return mailbox;
    };
    try {
      stage = await this.openStage(job, rdd, { kind: 'stream' }, rdd.partitionCount, cancellation);
      const launched: Mailbox<T>[] = [];
      for (let next = 0; next < rdd.partitionCount || launched.length > 0; launched.shift()) {
        while (next < rdd.partitionCount && launched.length < ahead) launched.push(launch(next++));
        yield* launched[0].read(cancellation);
      }
      ending = { status: 'succeeded' };
    } catch (error) {
      ending = endingOf(error, request.lifetime);
      throw error;
    } finally {
      cancellation.cancel();
      stage?.end(ending);
      this.endJob(job, ending);
    }
  }

  /** Ends the action that the job belongs to. Returns whether the job was running. */
  cancel(jobId: number): boolean {
    const lifetime = this.runningJobs.get(jobId);
    lifetime?.cancel(new SparkError('SPARK_JOB_CANCELLED', `Job ${jobId} was cancelled.`));
    return lifetime !== undefined;
  }

  private startJob({ scope, lifetime, properties, subject }: JobRequest): Job {
    lifetime.throwIfCancelled();
    const info = { jobId: this.jobCount++, ...properties };
    this.runningJobs.set(info.jobId, lifetime);
    this.services.bus.post('onJobStart', info);
    return { info, subject, scope, metrics: noMetrics(), waitedFor: new Map(), skipped: new Map() };
  }

  private endJob({ info, metrics, waitedFor }: Job, ending: Omit<Ending, 'metrics'>): void {
    this.runningJobs.delete(info.jobId);
    const skippedStages = [...waitedFor.values()].filter((waited) => !waited).length;
    this.services.bus.post('onJobEnd', { ...info, ...ending, metrics, skippedStages });
  }

  /** However it ends, it cancels whatever still runs for the stage. */
  private async runStage(
    job: Job,
    rdd: Node,
    output: TaskOutput,
    partitions: readonly number[],
    wanted: Cancellation,
    runTask: (stage: Stage, position: number) => Promise<void>,
  ): Promise<void> {
    const cancellation = new Cancellation(wanted);
    let stage: Stage | undefined;
    let next = 0;
    const runTasksInTurn = async (): Promise<void> => {
      while (next < partitions.length) await runTask(stage!, next++);
    };
    try {
      stage = await this.openStage(job, rdd, output, partitions.length, cancellation);
      await cancellation.race(
        Promise.all(Array.from({ length: job.scope.executor.capacity }, runTasksInTurn)),
      );
      stage.end({ status: 'succeeded' });
    } catch (error) {
      stage?.end(endingOf(error, wanted));
      throw error;
    } finally {
      cancellation.cancel();
    }
  }

  private async openStage(
    job: Job,
    rdd: Node,
    output: TaskOutput,
    taskCount: number,
    cancellation: Cancellation,
  ): Promise<Stage> {
    const awaitShuffles = async (shuffles: Iterable<Node>): Promise<void> =>
      void (await Promise.all([...shuffles].map((shuffle) => this.awaitShuffle(job, shuffle, cancellation))));
    // Empties the call stack, which would otherwise grow with every shuffle of a long chain.
    await undefined;
    cancellation.throwIfCancelled();
    await awaitShuffles(shufflesReadBy(rdd, this.services.cache));
    const { jobId, description } = job.info;
    const kind = output.kind === 'shuffle' ? 'map' : 'result';
    const label = kind === 'map' ? nearestLabel(rdd) : undefined;
    const stageId = this.stageCount++;
    const info = { stageId, jobId, name: label ?? description, kind, taskCount } as const;
    const { bus } = this.services;
    if (bus.isTapped) bus.postInner('stagePlanned', { stageId, graph: this.graphOf(rdd, job) });
    const subject = label ?? job.subject;
    return new Stage({ info, subject, job, rdd, output, cancellation, awaitShuffles }, this.services);
  }

  /** It takes an id even if nobody listens, so that the ids of stages are the same either way. */
  private skipStage(job: Job, shuffle: Node): void {
    const stageId = this.stageCount++;
    const { bus } = this.services;
    if (!bus.isTapped) return;
    const [rdd] = shuffle.parents;
    const { jobId, description } = job.info;
    job.skipped.set(shuffle, stageId);
    bus.postInner('stageSkipped', {
      stageId,
      jobId,
      name: nearestLabel(rdd) ?? description,
      taskCount: rdd.partitionCount,
      graph: this.graphOf(rdd, job),
    });
  }

  private graphOf(rdd: Node, { skipped }: Job): StageNode[] {
    return stageGraph(
      rdd,
      this.services.cache,
      (shuffle) => skipped.get(shuffle) ?? this.writers.get(shuffle),
    );
  }

  private async awaitShuffle(job: Job, shuffle: Node, reader: Cancellation): Promise<void> {
    job.scope.ownShuffles?.add(shuffle.id);
    const isComplete = this.services.shuffles.of(shuffle).complete !== undefined;
    if (isComplete && !job.waitedFor.has(shuffle)) this.skipStage(job, shuffle);
    job.waitedFor.set(shuffle, job.waitedFor.get(shuffle) || !isComplete);
    if (isComplete) return;
    const stage = this.mapStages.get(shuffle) ?? this.startMapStage(job, shuffle);
    stage.waiters++;
    try {
      await reader.race(stage.finished);
    } finally {
      // It has ended, or the last one who wanted it has gone.
      if (--stage.waiters === 0 || !reader.isCancelled) {
        stage.cancellation.cancel();
        if (this.mapStages.get(shuffle) === stage) this.mapStages.delete(shuffle);
      }
    }
  }

  private startMapStage(job: Job, shuffle: Node): MapStage {
    const outputs = this.services.shuffles.of(shuffle);
    const missing = outputs.missing();
    const cancellation = new Cancellation();
    const { sharedFolder } = job.scope.executor;
    const output: TaskOutput = {
      kind: 'shuffle',
      partitionCount: shuffle.partitionCount,
      ...(sharedFolder && { sharedFolder: outputs.folder.within(sharedFolder) }),
    };
    const runTask = async (stage: Stage, position: number): Promise<void> => {
      const partition = missing[position];
      if (this.services.bus.isTapped) this.writers.set(shuffle, stage.id);
      const written = await stage.runTask(partition, { isRepeat: outputs.wasEverWritten(partition) });
      outputs.add(partition, written as StoredChunks);
    };
    job.scope.retain();
    const finished = this.runStage(job, shuffle.parents[0], output, missing, cancellation, runTask).finally(
      () => job.scope.release(),
    );
    const stage: MapStage = { cancellation, finished, waiters: 0 };
    this.mapStages.set(shuffle, stage);
    return stage;
  }
}

/** A map stage is named after the nearest RDD that has a name. */
function nearestLabel(last: Node): string | undefined {
  let node: Node | undefined = last;
  while (node && !node.label) node = node.recipe.kind === 'shuffle' ? undefined : node.parents[0];
  return node?.label;
}
