import { checkText } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import {
  cachePlan,
  DEFAULT_CACHE_LEVEL,
  storageLevelOf,
  uncachePlan,
} from '../../physical/commands/caching.js';
import type { CommandContext } from '../../physical/commands/context.js';
import { parseColumnName } from '../../plan/column-name.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { checkStorageLevel, type StorageLevel } from '../../rdd/api/storage-level.js';
import { Actions } from '../actions.js';
import { CommandPromise, type Claim } from '../commands.js';
import { DataFrameWriter } from '../writer.js';

/** What keeps the rows of a DataFrame, or its query under a name. */
export abstract class Keeping<Row> extends Actions<Row> {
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

  /** Like `createTempView`, in the database `global_temp`. */
  createGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, false, true);
  }

  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.#createView(name, true, true);
  }

  /** Keeps the rows once an action has computed them. Every later query that holds this one reads them. */
  persist(level: StorageLevel = DEFAULT_CACHE_LEVEL): this {
    checkStorageLevel(level);
    this.#inOrder((plan, context) => cachePlan(plan, { level }, context));
    return this;
  }

  /** `persist('MEMORY_AND_DISK')`. */
  cache(): this {
    return this.persist();
  }

  /** Frees the cached rows. Other DataFrames that have been cached keep theirs. */
  unpersist(): this {
    this.#inOrder(uncachePlan);
    return this;
  }

  /** `'NONE'` unless this query is cached, through whichever DataFrame or name. */
  async storageLevel(): Promise<StorageLevel> {
    return (await this.#inOrder(storageLevelOf)()).value;
  }

  /** Works on the analysed plan, in its turn among the session's commands. */
  #inOrder<Value>(work: (plan: LogicalPlan, context: CommandContext) => Value): Claim<{ value: Value }> {
    return this.query.session.perform(async (context) => ({
      value: work(await this.query.resolved, context),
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
