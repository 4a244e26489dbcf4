import type { Broadcast } from './broadcast.js';
import { Cancellation } from './cancellation.js';
import type { Deliver, Executor } from './executor.js';
import { nextId, type RddNode } from './lineage.js';
import { Mailbox } from './mailbox.js';
import { planTask, shufflesReadBy } from './stage-planning.js';
import type { TaskOutput } from './task.js';

type Node = RddNode<unknown>;

/** The stage that writes a shuffle. It belongs to no one job: it runs for as long as any job waits for it. */
interface MapStage {
  readonly cancellation: Cancellation;
  readonly finished: Promise<unknown>;
  waiters: number;
  outputs?: readonly unknown[];
}

/** The DAG scheduler of one job scope: it runs each stage as soon as the shuffles that it reads are written. */
export class Scheduler {
  private readonly scope = nextId();
  private readonly broadcasts = new Map<number, unknown>();
  private readonly mapStages = new Map<Node, MapStage>();

  constructor(
    private readonly executor: Executor,
    private readonly lifetime: Cancellation,
  ) {
    lifetime.onCancel(() => {
      this.broadcasts.clear();
      this.mapStages.clear();
      executor.release(this.scope);
    });
  }

  broadcast<T>(value: T): Broadcast<T> {
    this.lifetime.throwIfCancelled();
    const broadcastId = nextId();
    this.broadcasts.set(broadcastId, value);
    return { broadcastId };
  }

  async collect<T>(rdd: RddNode<T>): Promise<T[]> {
    const partitions = await this.runStage(rdd, { kind: 'collect' }, new Cancellation(this.lifetime));
    return (partitions as T[][]).flat();
  }

  async *stream<T>(rdd: RddNode<T>): AsyncIterable<T> {
    const stage = new Cancellation(this.lifetime);
    const launch = (partition: number): Mailbox<T> => {
      const mailbox = new Mailbox<T>();
      this.runTask(rdd, partition, { kind: 'stream' }, stage, (chunk) => mailbox.put(chunk as T)).then(
        () => mailbox.close(),
        (error) => stage.cancel(error),
      );
      return mailbox;
    };
    try {
      await this.writeShufflesReadBy(rdd, stage);
      const launched: Mailbox<T>[] = [];
      for (let next = 0; next < rdd.partitionCount || launched.length > 0; launched.shift()) {
        while (next < rdd.partitionCount && launched.length < this.executor.capacity) {
          launched.push(launch(next++));
        }
        yield* launched[0].read(stage);
      }
    } finally {
      stage.cancel();
    }
  }

  /** Gives the tasks' results. However it ends, it cancels `stage` and with that whatever still runs for it. */
  private async runStage(rdd: Node, output: TaskOutput, stage: Cancellation): Promise<unknown[]> {
    const results = new Array<unknown>(rdd.partitionCount);
    let next = 0;
    const runTasksInTurn = async (): Promise<void> => {
      while (next < rdd.partitionCount) {
        const partition = next++;
        results[partition] = await this.runTask(rdd, partition, output, stage);
      }
    };
    try {
      await this.writeShufflesReadBy(rdd, stage);
      await stage.race(Promise.all(Array.from({ length: this.executor.capacity }, runTasksInTurn)));
      return results;
    } finally {
      stage.cancel();
    }
  }

  private async runTask(
    rdd: Node,
    partition: number,
    output: TaskOutput,
    stage: Cancellation,
    deliver?: Deliver,
  ): Promise<unknown> {
    stage.throwIfCancelled();
    const { steps, resources } = planTask(rdd, partition, (shuffle) => this.mapStages.get(shuffle)?.outputs);
    // A handle can hide in any parameter, chunk or other broadcast, so a task may read all of its scope's.
    for (const [id, value] of this.broadcasts) resources.set(id, value);
    return this.executor.run({ scope: this.scope, steps, output, resources }, stage, deliver);
  }

  private async writeShufflesReadBy(rdd: Node, reader: Cancellation): Promise<void> {
    // Empties the call stack, which would otherwise grow with every shuffle of a long chain.
    await undefined;
    reader.throwIfCancelled();
    await Promise.all(shufflesReadBy(rdd).map((shuffle) => this.awaitMapStage(shuffle, reader)));
  }

  private async awaitMapStage(shuffle: Node, reader: Cancellation): Promise<void> {
    const stage = this.mapStages.get(shuffle) ?? this.startMapStage(shuffle);
    stage.waiters++;
    try {
      await reader.race(stage.finished);
    } finally {
      if (--stage.waiters === 0 && !stage.outputs) {
        stage.cancellation.cancel();
        this.mapStages.delete(shuffle);
      }
    }
  }

  private startMapStage(shuffle: Node): MapStage {
    const cancellation = new Cancellation(this.lifetime);
    const output = { kind: 'shuffle', partitionCount: shuffle.partitionCount } as const;
    const written = this.runStage(shuffle.parents[0], output, cancellation);
    const stage: MapStage = {
      cancellation,
      finished: written.then((outputs) => (stage.outputs = outputs)),
      waiters: 0,
    };
    this.mapStages.set(shuffle, stage);
    return stage;
  }
}
