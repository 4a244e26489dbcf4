import {
  badArgument,
  checkPositive,
  checkText,
  optionsOf,
  settingText,
  type SettingValue,
} from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import type { SaveMode } from '../datasources/data-source.js';
import { isFileFormat } from '../datasources/registry.js';
import { parseColumnName } from '../plan/column-name.js';
import type { Bucketing, Command, Properties, Saving } from '../plan/statements.js';
import { CommandPromise } from './commands.js';
import type { Query } from './query.js';

/** A source's options, whatever the case of their names. One that is undefined is not set. */
export interface WriteOptions {
  readonly [name: string]: SettingValue | AbortSignal | readonly string[] | undefined;
  /** For files, as the method `partitionBy`. */
  readonly partitionBy?: string | readonly string[];
  /** Cancels the write, which then changes nothing and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What a write does when its path or table exists. `errorifexists` and `default` are `error`. */
export type SaveModeName = 'append' | 'overwrite' | 'ignore' | 'error' | 'errorifexists' | 'default';

const MODES: ReadonlyMap<string, SaveMode> = new Map([
  ['append', 'append'],
  ['overwrite', 'overwrite'],
  ['ignore', 'ignore'],
  ['error', 'error'],
  ['errorifexists', 'error'],
  ['default', 'error'],
]);

type ColumnNames = (string | readonly string[])[];

/**
 * Describes how to store a DataFrame: `df.write`. A write happens whole or not at all. It is a command, so it runs
 * after the session's earlier ones, and later calls see its result whether or not it is awaited.
 */
export class DataFrameWriter {
  readonly #query: Query;
  /** By their names in lower case. */
  readonly #options = new Map<string, [name: string, value: string]>();
  #format?: string;
  #mode: SaveMode = 'error';
  #partitionedBy: readonly string[] = [];
  #buckets?: Omit<Bucketing, 'sortedBy'>;
  #sortedBy: readonly string[] = [];
  #signal?: AbortSignal;

  /** @internal */
  constructor(query: Query) {
    this.#query = query;
  }

  /** By default that of `spark.sql.sources.default`, which is Parquet. */
  format(name: string): this {
    this.#format = checkText('A format', name);
    return this;
  }

  /** `error` by default. */
  mode(mode: SaveModeName): this {
    const known = MODES.get(checkText('A save mode', mode).toLowerCase());
    if (!known)
      throw badArgument('INVALID_SAVE_MODE', 'A save mode', 'append, overwrite, ignore or error', mode);
    this.#mode = known;
    return this;
  }

  option(name: string, value: SettingValue): this {
    this.#options.set(checkText('The name of an option', name).toLowerCase(), [
      name,
      settingText(name, value),
    ]);
    return this;
  }

  options(options: WriteOptions): this {
    if (typeof options !== 'object' || options === null || Array.isArray(options))
      throw badArgument('INVALID_OPTIONS', 'The options', 'an object', options);
    for (const [name, value] of Object.entries(options)) {
      if (value === undefined) continue;
      if (name === 'signal') this.#signal = optionsOf({ signal: value as AbortSignal }).signal;
      else if (name === 'partitionBy' && this.#writesFiles()) this.partitionBy(value as string | string[]);
      else if (name === 'format' && this.#format === undefined) this.format(value as string);
      else this.option(name, value as SettingValue);
    }
    return this;
  }

  /** Puts the rows in a `column=value` folder for each value. The files lack these columns. */
  partitionBy(...columns: ColumnNames): this {
    this.#partitionedBy = namesOf(columns);
    return this;
  }

  /** Spreads the rows over `count` buckets by the hash of the columns, as Spark does. For `saveAsTable`. */
  bucketBy(count: number, ...columns: ColumnNames): this {
    this.#buckets = {
      count: checkPositive('The number of buckets', count),
      columns: someNamesOf('bucket', columns),
    };
    return this;
  }

  /** Sorts the rows in each file of a bucket. */
  sortBy(...columns: ColumnNames): this {
    this.#sortedBy = someNamesOf('sort', columns);
    return this;
  }

  /** Writes to a folder, or without a path to wherever the options say. */
  save(path?: string, options?: WriteOptions | AbortSignal): Promise<void>;
  save(options: WriteOptions | AbortSignal): Promise<void>;
  save(first?: string | WriteOptions | AbortSignal, second?: WriteOptions | AbortSignal): Promise<void> {
    const [path, options] =
      typeof first === 'object' && !second ? [undefined, first] : [first as string, second];
    return this.#run(options, () => {
      const saving = this.#saving();
      if (this.#bucketing()) {
        const reason =
          'Only a table remembers its buckets. Use saveAsTable(), with the option `path` for a folder of your choice.';
        throw new SparkError('UNSUPPORTED_FEATURE.BUCKETING', reason);
      }
      if (path === undefined) return { kind: 'Save', ...saving };
      if (saving.path === undefined) return { kind: 'Save', ...saving, path: checkText('A path', path) };
      throw new SparkError('INVALID_OPTIONS', 'Give the path either as an argument or as the option `path`.');
    });
  }

  parquet(path: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.format('parquet').save(path, options);
  }

  /** As in Spark, there is no header unless the options ask for one. */
  csv(path: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.format('csv').save(path, options);
  }

  /** An object on each line. */
  json(path: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.format('json').save(path, options);
  }

  /** A line for each value of the one column, which is a string. */
  text(path: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.format('text').save(path, options);
  }

  /** Rejects: ORC can only be read. */
  orc(path: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.format('orc').save(path, options);
  }

  /** Writes to a table of a SQLite or PostgreSQL database, in one transaction. */
  jdbc(url: string, table: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.format('jdbc')
      .option('url', checkText('The URL of a database', url))
      .option('dbtable', checkText('The name of a table', table))
      .save(undefined, options);
  }

  /** Makes a table of the catalog. `append` matches columns by name, and `overwrite` replaces the schema too. */
  saveAsTable(name: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.#run(options, () => ({
      kind: 'SaveAsTable',
      name: tableName(name),
      ...this.#saving(),
      buckets: this.#bucketing(),
    }));
  }

  /** SQL's INSERT, which matches columns by position. It appends unless the mode is `overwrite`. */
  insertInto(name: string, options?: WriteOptions | AbortSignal): Promise<void> {
    return this.#run(options, () => {
      const { query, format, options, mode, path, partitionedBy } = this.#saving();
      if (partitionedBy.length > 0 || this.#bucketing() || path !== undefined) {
        const reason =
          'insertInto() takes the partitions, buckets and path from the table. Leave them out, or use saveAsTable().';
        throw new SparkError('INVALID_OPTIONS', reason);
      }
      if (mode === 'ignore') {
        const reason = "insertInto() always writes, so it has no mode 'ignore'. Use saveAsTable().";
        throw new SparkError('INVALID_SAVE_MODE', reason);
      }
      const target = {
        name: tableName(name),
        overwrite: mode === 'overwrite',
        partition: [],
        ifNotExists: false,
      };
      return { kind: 'Insert', targets: [{ ...target, query, format, options }] };
    });
  }

  /** Any other source may have options of any name. */
  #writesFiles(): boolean {
    return this.#format === undefined || isFileFormat(this.#format);
  }

  #saving(): Saving {
    const others = new Map(this.#options);
    others.delete('path');
    const options: Properties = Object.fromEntries(others.values());
    return {
      query: this.#query.pinned,
      format: this.#format,
      path: this.#options.get('path')?.[1],
      options,
      mode: this.#mode,
      partitionedBy: this.#partitionedBy,
    };
  }

  #bucketing(): Bucketing | undefined {
    if (this.#buckets) return { ...this.#buckets, sortedBy: this.#sortedBy };
    if (this.#sortedBy.length === 0) return undefined;
    throw new SparkError(
      'SORT_BY_WITHOUT_BUCKETING',
      'sortBy() sorts buckets. Add bucketBy(), or use orderBy().',
    );
  }

  /** Bad arguments reject the promise, as they do for any action. */
  #run(options: WriteOptions | AbortSignal | undefined, describe: () => Command): Promise<void> {
    const { session } = this.#query;
    try {
      this.options(options instanceof AbortSignal ? { signal: options } : (options ?? {}));
      this.#takeModeOption();
      return new CommandPromise(session.run(describe(), this.#signal));
    } catch (error) {
      return new CommandPromise(session.commands.track(Promise.reject(error)));
    }
  }

  /** Python's writer takes `mode` among the options of a format, and so people write it there. */
  #takeModeOption(): void {
    const mode = this.#options.get('mode')?.[1];
    if (mode === undefined || !MODES.has(mode.toLowerCase())) return;
    this.mode(mode as SaveModeName);
    this.#options.delete('mode');
  }
}

function namesOf(columns: ColumnNames): string[] {
  return columns.flat().map((name) => checkText('The name of a column', name));
}

function someNamesOf(purpose: string, columns: ColumnNames): string[] {
  if (columns.flat().length > 0) return namesOf(columns);
  throw new SparkError('CANNOT_BE_EMPTY', `Name at least one column to ${purpose} by.`);
}

function tableName(name: string): string[] {
  return parseColumnName(checkText('The name of a table', name));
}
