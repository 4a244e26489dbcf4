import { checkFlag, checkText, optionsOf, type ActionOptions } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { DEFAULT_CACHE_LEVEL } from '../../physical/commands/caching.js';
import { parseColumnName } from '../../plan/column-name.js';
import { checkStorageLevel, type StorageLevel } from '../../rdd/api/storage-level.js';
import { CommandPromise } from '../commands.js';
import type { DataFrame } from '../data-frame.js';
import type { Checkpointing } from '../services.js';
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
    this.query.session.services.frames.persist(this.query, level);
    this.#isCached = true;
    return this;
  }

  /** `persist('MEMORY_AND_DISK')`. */
  cache(): this {
    return this.persist();
  }

  /** Frees the cached rows. Other DataFrames that have been cached keep theirs. */
  unpersist(): this {
    this.query.session.services.frames.unpersist(this.query);
    this.#isCached = false;
    return this;
  }

  /** `'NONE'` unless this query is cached, through whichever DataFrame or name. */
  async storageLevel(): Promise<StorageLevel> {
    return this.query.session.services.frames.storageLevel(this.query);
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
    return this.#checkpoint(typeof given === 'object' || given, signal, () => ({ kind: 'reliable' }));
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
      kind: 'local',
      level: checkStorageLevel(storageLevel),
    }));
  }

  #checkpoint(
    eager: boolean,
    signal: AbortSignal | undefined,
    how: () => Checkpointing,
  ): DataFrame<Row> | Promise<DataFrame<Row>> {
    if (!checkFlag('eager', eager))
      return this.frameOf<Row>(this.query.session.services.frames.checkpointLater(this.query, how()));
    return (async () =>
      this.frameOf<Row>(await this.query.session.services.frames.checkpointNow(this.query, how(), signal)))();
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
