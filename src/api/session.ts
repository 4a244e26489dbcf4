import { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import { badArgument, type SettingValue } from '../common/arguments.js';
import { staysOnDriver } from '../rdd/closures/travel.js';
import { SparkContext } from '../rdd/api/spark-context.js';
import { Catalog } from './catalog.js';
import { DataFrame } from './data-frame.js';
import { DataSourceRegistration } from './data-sources.js';
import { SessionExtensions } from './extensions/extensions.js';
import { planOfData } from './dataset/create.js';
import type { SchemaOrNames } from './dataset/local-data.js';
import { literalOf } from './literals.js';
import { parseTemplate, parseWithParameters, type SqlParameter, type SqlParameters } from './parameters.js';
import { Query } from './query.js';
import { DataFrameReader } from './reader.js';
import { isFixed, RuntimeConfig, warnOnce, withSetting } from './runtime-config.js';
import { SessionState } from './session-state.js';
import { startStatement, type SqlResult } from './sql-result.js';
import type { DataType } from './types.js';

let active: SparkSession | undefined;

/** Where every query starts. An idle session does not keep the process alive. */
export class SparkSession {
  readonly conf: RuntimeConfig;
  /** Lists and changes databases, tables, views and the cache. */
  readonly catalog: Catalog;
  /** Where RDDs start. They share the session's threads and memory. */
  readonly sparkContext: SparkContext;
  /** Adds data sources of your own. */
  readonly dataSource: DataSourceRegistration;
  /** Adds optimizer rules, and functions that stand for expressions. */
  readonly extensions: SessionExtensions;
  readonly #state: SessionState;

  /** @internal */
  constructor(config: Config) {
    this.#state = new SessionState(config);
    this.conf = new RuntimeConfig(this.#state);
    this.dataSource = new DataSourceRegistration(this.#state);
    this.extensions = new SessionExtensions(this.#state);
    this.catalog = new Catalog(this.#state);
    this.sparkContext = new SparkContext(this.#state);
  }

  static builder(): SparkSessionBuilder {
    return new SparkSessionBuilder();
  }

  /**
   * Runs a command or describes a query. Commands take effect in the order of the calls, awaited or not, and a
   * name means what it meant at the call. Parameters, and the values of a tagged template, are bound and never
   * spliced into the text.
   */
  sql<Row = Record<string, unknown>>(text: string, parameters?: SqlParameters): SqlResult<Row>;
  sql<Row = Record<string, unknown>>(
    template: TemplateStringsArray,
    ...values: SqlParameter[]
  ): SqlResult<Row>;
  sql<Row>(text: string | TemplateStringsArray, ...rest: unknown[]): SqlResult<Row> {
    return startStatement(this.#state, () =>
      Array.isArray(text) && 'raw' in text
        ? parseTemplate(text as TemplateStringsArray, rest as SqlParameter[])
        : parseWithParameters(text as string, rest[0] as SqlParameters | undefined),
    );
  }

  /** The rows of a table or view. */
  table<Row = Record<string, unknown>>(name: string): DataFrame<Row> {
    return this.read.table(name);
  }

  /** One BIGINT column, `id`, that counts from `start`, or 0, to just before `end`. */
  range(end: number | bigint): DataFrame;
  range(start: number | bigint, end: number | bigint, step?: number | bigint, partitions?: number): DataFrame;
  range(...numbers: (number | bigint | undefined)[]): DataFrame {
    const [start, end, step = 1, partitions] = numbers[1] === undefined ? [0, numbers[0]] : numbers;
    const args = [start, end, step, ...(partitions === undefined ? [] : [partitions])].map((value) => {
      if (typeof value === 'bigint' || Number.isSafeInteger(value)) return literalOf(value!);
      throw badArgument(
        'INVALID_PARAMETER_VALUE',
        'An argument of range()',
        'a safe integer or a bigint',
        value,
      );
    });
    return new DataFrame(new Query(this.#state, { kind: 'TableFunction', name: 'range', args }));
  }

  /**
   * A DataFrame of objects, or of arrays that hold the columns in order. The rows are copied at once. Without a
   * schema, or with only names, the types are inferred from all of them.
   */
  createDataFrame<Row = Record<string, unknown>>(
    rows: Iterable<readonly unknown[]>,
    schema?: SchemaOrNames,
  ): DataFrame<Row>;
  createDataFrame<Row extends object>(rows: Iterable<Row>, schema?: DataType | string): DataFrame<Row>;
  createDataFrame<Row = Record<string, unknown>>(
    rows: Iterable<unknown>,
    schema?: SchemaOrNames,
  ): DataFrame<Row>;
  createDataFrame(data: unknown, schema?: SchemaOrNames): DataFrame {
    return new DataFrame(new Query(this.#state, planOfData(this.#state, data, schema)));
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this.#state);
  }

  /** Cancels what still runs and ends the threads. Rejects if a command failed and nothing has reported it. */
  stop(): Promise<void> {
    if (active === this) active = undefined;
    return this.#state.stop();
  }
}

staysOnDriver(SparkSession, 'a SparkSession', 'Tasks cannot run queries. Run them outside the function.');

export class SparkSessionBuilder {
  #config = new Config();

  /** `local`, `local[N]` or `local[*]`: one thread, N, or one for each core. `inline` uses none. */
  master(master: string): this {
    return this.config(settings.master.key, master);
  }

  appName(name: string): this {
    return this.config(settings.appName.key, name);
  }

  config(key: string, value: SettingValue): this;
  config(entries: Readonly<Record<string, SettingValue>>): this;
  config(key: string | Readonly<Record<string, SettingValue>>, value?: SettingValue): this {
    const entries = typeof key === 'object' ? Object.entries(key) : [[key, value!] as const];
    for (const entry of entries) this.#config = withSetting(this.#config, ...entry);
    return this;
  }

  /** The session that an earlier call made, with these settings applied; or a new one, if that has stopped. */
  getOrCreate(): SparkSession {
    if (!active) return (active = this.create());
    for (const [key, value] of this.#config.entries) {
      if (!isFixed(key)) active.conf.set(key, value);
      else if (value !== active.conf.get(key)) {
        warnOnce(
          `The session is already running with ${key} at ${active.conf.get(key)}. Stop it first to use ${value}.`,
        );
      }
    }
    return active;
  }

  /** A session of its own, which shares no views, settings or threads. */
  create(): SparkSession {
    return new SparkSession(this.#config);
  }
}
