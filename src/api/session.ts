import { inspect } from 'node:util';
import type { RecordBatch, Table } from 'apache-arrow';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { SPARK_VERSION } from '../common/version.js';
import { badArgument } from '../common/arguments.js';
import type { RDD } from '../rdd/api/rdd.js';
import { staysOnDriver } from '../rdd/closures/travel.js';
import type { SparkContext } from '../rdd/api/spark-context.js';
import { active } from './active-session.js';
import { SparkSessionBuilder } from './builder.js';
import { Catalog } from './catalog.js';
import { DataFrame } from './data-frame.js';
import { DataSourceRegistration } from './data-sources.js';
import type { RowOfData } from './dataset/row-types.js';
import { SessionExtensions } from './extensions/extensions.js';
import { planOfData } from './dataset/create.js';
import type { SchemaOrNames } from './dataset/local-data.js';
import { literalOf } from './literals.js';
import type { SqlParameter, SqlParameters } from './parameters.js';
import { Query } from './query.js';
import { DataFrameReader } from './reader.js';
import { RuntimeConfig } from './runtime-config.js';
import type { SessionState } from './session-state.js';
import { SqlResult } from './sql-result.js';
import { StructType, type DataType } from './types.js';
import { TableValuedFunction, UDTFRegistration } from './table-functions.js';
import { UDFRegistration } from './udf-registration.js';

/** Where every query starts. An idle session does not keep the process alive. */
export class SparkSession {
  readonly conf: RuntimeConfig;
  /** Lists and changes databases, tables, views and the cache. */
  readonly catalog: Catalog;
  /** Adds data sources of your own. */
  readonly dataSource: DataSourceRegistration;
  /** Adds optimizer rules, and functions that stand for expressions. */
  readonly extensions: SessionExtensions;
  /** Gives names in SQL to functions of your own. */
  readonly udf: UDFRegistration;
  /** Gives table functions of your own their names in SQL. */
  readonly udtf: UDTFRegistration;
  /** The built-in table functions, such as `explode`, as DataFrames. */
  readonly tvf: TableValuedFunction;
  readonly #state: SessionState;

  /** @internal */
  constructor(state: SessionState) {
    this.#state = state;
    this.conf = new RuntimeConfig(this.#state);
    this.dataSource = new DataSourceRegistration(this.#state);
    this.extensions = new SessionExtensions(this.#state);
    this.udf = new UDFRegistration(this.#state);
    this.udtf = new UDTFRegistration(this.#state);
    this.tvf = new TableValuedFunction(this.#state);
    this.catalog = new Catalog(this.#state);
    this.#state.owner = this;
  }

  /** Where RDDs start. They share the session's threads and memory. A remote session has none. */
  get sparkContext(): SparkContext {
    return this.#state.sparkContext;
  }

  /** @internal */
  get isRemote(): boolean {
    return this.#state.isRemote === true;
  }

  static builder(): SparkSessionBuilder {
    return new SparkSessionBuilder((state) => new SparkSession(state));
  }

  /** The session of `builder().getOrCreate()`, unless there is none or it has stopped. */
  static getActiveSession(): SparkSession | undefined {
    return active.session;
  }

  /** Like `getActiveSession`, but throws if there is none. */
  static active(): SparkSession {
    if (active.session) return active.session;
    const reason = 'No session is active. Start one with SparkSession.builder().getOrCreate().';
    throw new SparkError('NO_ACTIVE_OR_DEFAULT_SESSION', reason);
  }

  /** The version of Apache Spark whose behaviour Firesteel follows. */
  get version(): string {
    return SPARK_VERSION;
  }

  /** The version of Apache Spark that a remote session's server runs. For a local session it is `version`. */
  fetchVersion(): Promise<string> {
    return this.#state.version();
  }

  /** @internal */
  get state(): SessionState {
    return this.#state;
  }

  /**
   * A session with its own temporary views and functions, and its own settings, which start as the builder's. It
   * shares the threads, the cache, the metastore and the global temporary views, so stopping either stops both.
   */
  newSession(): SparkSession {
    return new SparkSession(this.#state.sibling());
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
    const { query, claim } = this.#state.start(
      Array.isArray(text) && 'raw' in text
        ? { pieces: text as TemplateStringsArray, values: rest as SqlParameter[] }
        : { text: text as string, values: rest[0] as SqlParameters | undefined },
    );
    return new SqlResult(query, claim);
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

  /** A DataFrame of an apache-arrow table. A schema names its columns in order, and casts them. */
  createDataFrame<Row = Record<string, unknown>>(
    table: Table | RecordBatch,
    schema?: SchemaOrNames,
  ): DataFrame<Row>;
  /**
   * A DataFrame of objects, or of arrays that hold the columns in order. Local rows are copied at once, and without
   * a schema their types are inferred from all of them. Those of an RDD are inferred from its first records.
   */
  createDataFrame<Item>(
    rows: Iterable<Item> | RDD<Item>,
    schema?: DataType | string,
  ): DataFrame<RowOfData<Item>>;
  /** The same, with the names of the columns in order. */
  createDataFrame<Row = Record<string, unknown>>(
    rows: Iterable<unknown> | RDD<unknown>,
    schema?: SchemaOrNames,
  ): DataFrame<Row>;
  createDataFrame(data: unknown, schema?: SchemaOrNames): DataFrame {
    return new DataFrame(new Query(this.#state, planOfData(this.#state, data, schema)));
  }

  /** No rows and no columns. */
  get emptyDataFrame(): DataFrame {
    return this.createDataFrame<unknown>([], new StructType());
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this.#state);
  }

  /** Cancels the running queries, which reject with `SPARK_JOB_CANCELLED`. The session stays usable. */
  interruptAll(): void {
    this.#state.interruptAll();
  }

  /** Cancels what still runs and ends the threads. Rejects if a command failed and nothing has reported it. */
  stop(): Promise<void> {
    if (active.session?.state.family === this.#state.family) active.session = undefined;
    return this.#state.stop();
  }

  /** @internal */
  [inspect.custom](): string {
    return `SparkSession(${inspect(this.#state.config.get(settings.appName))}, ${this.#state.place})`;
  }
}

staysOnDriver(SparkSession, 'a SparkSession', 'Tasks cannot run queries. Run them outside the function.');
