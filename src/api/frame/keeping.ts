import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { checkFlag, checkText, optionsOf, type ActionOptions } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import {
  cachePlan,
  DEFAULT_CACHE_LEVEL,
  storageLevelOf,
  uncachePlan,
} from '../../physical/commands/caching.js';
import type { CommandContext } from '../../physical/commands/context.js';
import type { CheckpointRequest } from '../../physical/caching/checkpoint.js';
import { parseColumnName } from '../../plan/column-name.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { checkStorageLevel, persistenceOf, type StorageLevel } from '../../rdd/api/storage-level.js';
import { checkpointLater, checkpointNow } from '../checkpoints.js';
import { CommandPromise, type Claim } from '../commands.js';
import type { DataFrame } from '../data-frame.js';
import { DataFrameWriter } from '../writer.js';
import { Inquiries } from './inquiries.js';

export interface LocalCheckpointOptions extends ActionOptions {
  /** `'MEMORY_AND_DISK'` by default. Whatever the level, what does not fit in memory goes to disk. */
  readonly storageLevel?: StorageLevel;
}

/** What keeps the rows of a DataFrame, or its query under a name. */
export abstract class Keeping<Row> extends Inquiries<Row> {
  #isCached = false;

  /** Saves the rows to files or a table. */
  get write(): DataFrameWriter {
    return new DataFrameWriter(this.query);
  }

  /** Later calls see the view whether or not this is awaited. If it is not, the next action reports a failure. */
  createTempView(name: string): Promise<void> {
    return this.#createView(name, false);
  }

  /** Like `createTempView`, but takes the place of a view of that name. */
  createOrReplaceTempView(name: string): Promise<void> {
    return this.#createView(name, true);
  }

  /** An older name for `createOrReplaceTempView`. */
  registerTempTable(name: string): Promise<void> {
    return this.createOrReplaceTempView(name);
  }

  /** Like `createTempView`, in the database `global_temp`. */
  createGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, false, true);
  }

  /** Like `createOrReplaceTempView`, in the database `global_temp`. */
  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, true, true);
  }

  /** Keeps the rows once an action has computed them. Every later query that holds this one reads them. */
  persist(level: StorageLevel = DEFAULT_CACHE_LEVEL): this {
    checkStorageLevel(level);
    this.#inOrder((plan, context) => cachePlan(plan, { level }, context));
    this.#isCached = true;
    return this;
  }

  /** `persist('MEMORY_AND_DISK')`. */
  cache(): this {
    return this.persist();
  }

  /** Frees the cached rows. Other DataFrames that have been cached keep theirs. */
  unpersist(): this {
    this.#inOrder(uncachePlan);
    this.#isCached = false;
    return this;
  }

  /** `'NONE'` unless this query is cached, through whichever DataFrame or name. */
  async storageLevel(): Promise<StorageLevel> {
    return (await this.#inOrder(storageLevelOf)()).value;
  }

  /** Whether `persist` or `cache` was called on this very object, and `unpersist` not since. */
  get is_cached(): boolean {
    return this.#isCached;
  }

  /** Like `checkpoint()`, but the first action on the result computes the rows. */
  checkpoint(eager: false): DataFrame<Row>;
  /**
   * Computes the rows, writes them to the folder that `sparkContext.setCheckpointDir` made, and gives a DataFrame
   * that reads them and knows nothing of this one's query.
   */
  checkpoint(eager?: true | ActionOptions | AbortSignal): Promise<DataFrame<Row>>;
  /** Await the result where only the run can tell whether it is eager. */
  checkpoint(eager: boolean): DataFrame<Row> | Promise<DataFrame<Row>>;
  checkpoint(given: boolean | ActionOptions | AbortSignal = true): DataFrame<Row> | Promise<DataFrame<Row>> {
    const { signal } = optionsOf(typeof given === 'object' ? given : undefined);
    return this.#checkpoint(typeof given === 'object' || given, signal, () => {
      const directory = this.query.session.sparkContext.getCheckpointDir();
      if (directory !== undefined)
        return { folder: join(directory, `rows-${randomUUID()}`), level: 'MEMORY_AND_DISK' };
      throw new SparkError(
        'CHECKPOINT_DIRECTORY_NOT_SET',
        'checkpoint() has nowhere to write. Call sparkContext.setCheckpointDir() first, or use localCheckpoint().',
      );
    });
  }

  /** Like `localCheckpoint()`, but the first action on the result computes the rows. */
  localCheckpoint(eager: false, storageLevel?: StorageLevel): DataFrame<Row>;
  /** Like `checkpoint()`, in the session's memory and temporary files. They are freed with the last DataFrame of them. */
  localCheckpoint(eager?: true, storageLevel?: StorageLevel): Promise<DataFrame<Row>>;
  /** An eager local checkpoint that a signal can cancel. */
  localCheckpoint(options: LocalCheckpointOptions | AbortSignal): Promise<DataFrame<Row>>;
  /** Await the result where only the run can tell whether it is eager. */
  localCheckpoint(eager: boolean, storageLevel?: StorageLevel): DataFrame<Row> | Promise<DataFrame<Row>>;
  localCheckpoint(
    given: boolean | LocalCheckpointOptions | AbortSignal = true,
    level?: StorageLevel,
  ): DataFrame<Row> | Promise<DataFrame<Row>> {
    const options = typeof given === 'object' ? given : { storageLevel: level };
    const { signal, storageLevel = DEFAULT_CACHE_LEVEL } = optionsOf(options, ['storageLevel']);
    return this.#checkpoint(typeof given === 'object' || given, signal, () => ({
      level: persistenceOf(checkStorageLevel(storageLevel))?.useMemory ? 'MEMORY_AND_DISK' : 'DISK_ONLY',
    }));
  }

  #checkpoint(
    eager: boolean,
    signal: AbortSignal | undefined,
    request: () => CheckpointRequest,
  ): DataFrame<Row> | Promise<DataFrame<Row>> {
    if (!checkFlag('eager', eager)) return this.frameOf<Row>(checkpointLater(this.query, request()));
    return (async () => this.frameOf<Row>(await checkpointNow(this.query, request(), signal)))();
  }

  /** Works on the analysed plan, in its turn among the session's commands. */
  #inOrder<Value>(work: (plan: LogicalPlan, context: CommandContext) => Value): Claim<{ value: Value }> {
    return this.query.session.perform(async (context) => ({
      value: work(await this.query.resolve(), context),
    }));
  }

  #createView(text: string, replace: boolean, global = false): Promise<void> {
    const [name, ...more] = parseColumnName(checkText('The name of a view', text));
    if (more.length > 0) {
      const reason = `A temporary view is in no database, so it cannot be named ${text}. Drop the dots, or put the name in backquotes.`;
      throw new SparkError('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', reason);
    }
    const { session, pinned } = this.query;
    return new CommandPromise(session.run({ kind: 'CreateTempView', name, global, replace, plan: pinned }));
  }
}
