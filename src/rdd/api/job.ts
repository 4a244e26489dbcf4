import { checkText, optionsOf, type ActionOptions } from '../../common/arguments.js';
import { jobProperties, type JobScope } from '../engine.js';
import { pipe } from '../lineage.js';
import { decodeRecords, encodeRecords, type EncodedRecords } from '../records/codec.js';
import { encodeChunks } from '../records/transport.js';
import type { Resumption } from '../scheduling/scheduler.js';
import { CallSite } from './call-site.js';
import { lineageOf, type Definition, type RecordNode } from './definition.js';
import type { Driver } from './driver.js';

export interface RddActionOptions extends ActionOptions {
  /** The scheduler pool, in place of the local property `spark.scheduler.pool`. */
  readonly pool?: string;
}

/** The last argument of every action. */
export type JobOptions = RddActionOptions | AbortSignal;

const byRecords: Resumption<EncodedRecords> = {
  lengthOf: ({ count }) => count,
  withoutFirst: (count, chunk) => encodeRecords(decodeRecords(chunk).slice(count)),
};

/** @internal One call of an action, with all that it runs on the core. */
export class Job {
  /** For chunks that are plain data already. Records need the methods below, which keep their classes. */
  readonly scope: JobScope;
  readonly signal: AbortSignal | undefined;

  constructor(
    readonly driver: Driver,
    method: string,
    options: JobOptions | undefined,
  ) {
    const { signal, pool } = optionsOf<RddActionOptions>(options, ['pool']);
    const { engine } = driver;
    const properties = new Map(engine.localProperties);
    if (pool !== undefined) properties.set(jobProperties.pool, checkText('The option `pool`', pool));
    this.signal = signal;
    this.scope = engine.openScope({
      signal,
      properties,
      keepShuffles: true,
      name: String(new CallSite(method)),
    });
  }

  /** Builds what has not been built yet. Every closure is shipped before anything is awaited. */
  async nodeOf<T>(definition: Definition<T>): Promise<RecordNode<T>> {
    this.scope.lifetime.throwIfCancelled();
    const lineage = lineageOf(definition);
    const builders = lineage.map((each) => (each.node ? undefined : each.prepare()));
    for (const [at, build] of builders.entries()) {
      if (build) await build(this);
      for (const [id, value] of lineage[at].broadcasts) this.scope.broadcasts.set(id, value);
    }
    return definition.node!;
  }

  /** The records of all partitions, or of some, in order. */
  async collect<T>(node: RecordNode<T>, partitions = [...Array(node.partitionCount).keys()]): Promise<T[]> {
    const decoded = new Array<T[][]>(partitions.length);
    await this.scope.run(pipe(encodeChunks, undefined, [node]), partitions, (chunks, position) => {
      decoded[position] = chunks.map((chunk) => decodeRecords<T>(chunk));
    });
    const records: T[] = [];
    // Several times as fast as `flat`.
    for (const chunks of decoded)
      for (const chunk of chunks) for (const record of chunk) records.push(record);
    return records;
  }

  async *stream<T>(node: RecordNode<T>): AsyncGenerator<T[], void> {
    for await (const chunk of this.scope.stream(pipe(encodeChunks, undefined, [node]), byRecords)) {
      yield decodeRecords<T>(chunk);
    }
  }

  /** Does what waits for the end of an action on this RDD, which is to write checkpoints. */
  async finish(last: Definition<unknown>): Promise<void> {
    for (const definition of lineageOf(last).reverse()) await definition.afterAction?.(this);
  }

  /** Settles as `work` does, unless the action is cancelled first. */
  race<T>(work: Promise<T>): Promise<T> {
    return this.scope.lifetime.race(work);
  }
}
