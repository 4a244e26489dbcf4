import { optionsOf, type ActionOptions } from '../../common/arguments.js';
import { Cancellation } from '../cancellation.js';
import type { JobScope } from '../engine.js';
import { pipe } from '../lineage.js';
import { decodeRecords } from '../records/codec.js';
import { encodeChunks } from '../records/transport.js';
import { CallSite } from './call-site.js';
import { lineageOf, type Definition, type RecordNode } from './definition.js';
import type { Driver } from './driver.js';

export interface RddActionOptions extends ActionOptions {
  /** The scheduler pool, in place of the local property `spark.scheduler.pool`. */
  readonly pool?: string;
}

/** The last argument of every action. */
export type JobOptions = RddActionOptions | AbortSignal;

/** One call of an action, with all that it runs on the core. */
export class Job {
  /** For chunks that are plain data already. Records need the methods below, which keep their classes. */
  readonly scope: JobScope;
  readonly signal: AbortSignal | undefined;
  readonly callSite: CallSite;

  constructor(
    readonly driver: Driver,
    method: string,
    options: JobOptions | undefined,
  ) {
    const { signal } = optionsOf<RddActionOptions>(options, ['pool']);
    this.signal = signal;
    this.callSite = new CallSite(method);
    this.scope = driver.engine.openScope({ signal });
  }

  /** Builds what has not been built yet. Every closure is shipped before anything is awaited. */
  async nodeOf<T>(definition: Definition<T>): Promise<RecordNode<T>> {
    const builders = lineageOf(definition, ({ node }) => !node).map((unbuilt) => unbuilt.prepare());
    for (const build of builders) await build(this);
    return definition.node!;
  }

  /** The records of all partitions, in order. */
  async collect<T>(node: RecordNode<T>): Promise<T[]> {
    const encoded = await this.scope.collect(pipe(encodeChunks, undefined, [node]));
    return (await Promise.all(encoded.map((chunk) => decodeRecords(chunk)))).flat() as T[];
  }

  /** Settles as `work` does, unless the action is cancelled first. */
  race<T>(work: Promise<T>): Promise<T> {
    return this.signal ? Cancellation.of(this.signal).race(work) : work;
  }
}
