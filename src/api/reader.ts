import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { parseColumnName } from '../plan/column-name.js';
import { RDD } from '../rdd/api/rdd.js';
import type { Field } from '../types/data-type.js';
import { badArgument, checkText, settingText, type SettingValue } from '../common/arguments.js';
import { DataFrame } from './data-frame.js';
import { planOfLines } from './dataset/text-lines.js';
import { Query } from './query.js';
import type { SessionState } from './session-state.js';
import { engineFields, type StructType } from './types.js';

/** A source's options, whatever the case of their names, and `schema` and `format`. One that is undefined is not set. */
export type ReadOptions = Readonly<Record<string, SettingValue | StructType | undefined>>;

/** Only `predicates` may be a list. */
export type JdbcReadOptions = Readonly<Record<string, ReadOptions[string] | readonly string[]>>;

/** A file, folder or glob, or several. */
export type Paths = string | readonly string[];

/** Describes files to read: `spark.read`. Nothing is opened before an action needs it. */
export class DataFrameReader {
  readonly #session: SessionState;
  /** By their names in lower case. */
  readonly #options = new Map<string, [name: string, value: string]>();
  #format?: string;
  #schema?: readonly Field[];

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  /** Parquet by default. */
  format(name: string): this {
    this.#format = checkText('A format', name);
    return this;
  }

  option(name: string, value: SettingValue): this {
    this.#options.set(checkText('The name of an option', name).toLowerCase(), [
      name,
      settingText(name, value),
    ]);
    return this;
  }

  options(options: ReadOptions): this {
    if (typeof options !== 'object' || options === null) {
      throw badArgument(
        'INVALID_OPTIONS',
        'The options',
        'an object, with several paths going in an array',
        options,
      );
    }
    for (const [name, value] of Object.entries(options)) {
      if (value === undefined) continue;
      if (name === 'schema') this.schema(value as StructType | string);
      else if (name === 'format' && this.#format === undefined) this.format(value as string);
      else this.option(name, value as SettingValue);
    }
    return this;
  }

  /** The columns to read, such as `'id INT, name STRING'`. */
  schema(schema: StructType | string): this {
    this.#schema = engineFields(schema);
    return this;
  }

  /** Without paths, reads the one in the option `path`. */
  load<Row = Record<string, unknown>>(paths: Paths = [], options: ReadOptions = {}): DataFrame<Row> {
    this.options(options);
    const others = new Map(this.#options);
    const pathOption = others.get('path')?.slice(1) ?? [];
    others.delete('path');
    const listed = [paths].flat().map((path) => checkText('A path', path));
    if (listed.length > 0 && pathOption.length > 0) {
      throw new SparkError(
        'INVALID_OPTIONS',
        'Give what to read either as an argument or as the option `path`, not both.',
      );
    }
    const source = {
      format: this.#format ?? this.#session.config.get(settings.defaultSource),
      paths: [...listed, ...pathOption],
      options: Object.fromEntries(others.values()),
      schema: this.#schema,
    };
    return new DataFrame(new Query(this.#session, { kind: 'Read', source }));
  }

  parquet<Row = Record<string, unknown>>(...paths: string[]): DataFrame<Row>;
  parquet<Row = Record<string, unknown>>(paths: Paths, options?: ReadOptions): DataFrame<Row>;
  parquet<Row>(...args: (Paths | ReadOptions | undefined)[]): DataFrame<Row> {
    const [paths, options] = args.every((arg) => typeof arg === 'string') ? [args] : args;
    return this.format('parquet').load(paths as Paths, options as ReadOptions | undefined);
  }

  /** As in Spark, there is no header and every column is a string unless the options say otherwise. */
  csv<Row = Record<string, unknown>>(paths: Paths | RDD<string>, options?: ReadOptions): DataFrame<Row> {
    return this.#loadText('csv', paths, options);
  }

  /** A value on each line, unless `multiLine` is set. Without a schema, all of them are read to infer one. */
  json<Row = Record<string, unknown>>(paths: Paths | RDD<string>, options?: ReadOptions): DataFrame<Row> {
    return this.#loadText('json', paths, options);
  }

  orc<Row = Record<string, unknown>>(paths: Paths, options?: ReadOptions): DataFrame<Row> {
    return this.format('orc').load(paths, options);
  }

  /** Each line is a row with the one column `value`. */
  text<Row = { value: string; [column: string]: unknown }>(
    paths: Paths,
    options?: ReadOptions,
  ): DataFrame<Row> {
    return this.format('text').load(paths, options);
  }

  /**
   * A table of a SQLite or PostgreSQL database, or a query in parentheses. Each of `predicates` is a condition in the
   * database's SQL, and gives one partition.
   */
  jdbc<Row = Record<string, unknown>>(
    url: string,
    table: string,
    options: JdbcReadOptions = {},
  ): DataFrame<Row> {
    if (typeof options !== 'object' || options === null || Array.isArray(options)) {
      throw new SparkError(
        'INVALID_OPTIONS',
        'The options must be an object. A list of conditions goes in its `predicates`.',
      );
    }
    const { predicates } = options;
    const listed = Array.isArray(predicates) && { predicates: JSON.stringify(predicates) };
    return this.format('jdbc')
      .option('url', checkText('The URL of a database', url))
      .option('dbtable', checkText('The name of a table', table))
      .load([], { ...options, ...listed } as ReadOptions);
  }

  /** The rows of a table or view. */
  table<Row = Record<string, unknown>>(name: string): DataFrame<Row> {
    if (this.#options.size > 0 || this.#schema) {
      const reason = 'A table is read with its own schema and options. Leave them out, or read its path.';
      throw new SparkError('INVALID_OPTIONS', reason);
    }
    const parts = parseColumnName(checkText('The name of a table', name));
    return new DataFrame(new Query(this.#session, { kind: 'Table', name: parts }));
  }

  #loadText<Row>(format: string, from: Paths | RDD<string>, options: ReadOptions = {}): DataFrame<Row> {
    this.format(format);
    if (!(from instanceof RDD)) return this.load(from, options);
    this.options(options);
    const source = {
      format,
      paths: [],
      options: Object.fromEntries(this.#options.values()),
      schema: this.#schema,
    };
    return new DataFrame(new Query(this.#session, planOfLines(this.#session, from, source)));
  }
}
