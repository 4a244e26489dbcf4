import type { Table } from 'apache-arrow';
import type { UnresolvedExpression, UnresolvedPlan } from '../plan/unresolved.js';
import { cellText, showText } from '../types/text.js';
import { badArgument, checkCount, checkFlag, optionsOf, type ActionOptions } from '../common/arguments.js';
import type { DataFrame } from './data-frame.js';
import { literalOf } from './literals.js';
import type { Query } from './query.js';
import { asArray, collectRows, rowsOf, streamRows, type RowShape } from './rows.js';
import { showString } from './show.js';
import { converter, objectMaker, uniqueNames, type ValueOptions } from '../types/to-js.js';
import { valueMapping } from './values.js';

export interface CollectOptions extends ActionOptions, ValueOptions {}

export interface ShowOptions extends ActionOptions {
  /** 20 by default. */
  readonly numRows?: number;
  /** The most characters in a cell: `true`, the default, is 20, and `false` is no limit. */
  readonly truncate?: boolean | number;
  /** Prints a line for each value in place of a table. */
  readonly vertical?: boolean;
}

const VALUE_OPTIONS = ['bigint', 'decimal', 'temporal'] as const;
const SHOWN_ROWS = 20;
const SHOWN_CHARACTERS = 20;
const MAX_LIMIT = 2 ** 31 - 1;

/** @internal */
export const COUNT_ROWS: UnresolvedExpression = {
  kind: 'Alias',
  name: 'count',
  child: { kind: 'Function', name: 'count', isSyntax: true, args: [{ kind: 'Star', qualifier: [] }] },
};

/** @internal */
export function limited(query: Query, rows: number): Query {
  return query.derive((child) => ({ kind: 'Limit', child, count: literalOf(rows) })).writtenAs(query.sql);
}

/**
 * The root of the classes that make up DataFrame, each of which adds one family of methods. These are its actions,
 * which take an AbortSignal, alone or among their options.
 */
export abstract class Actions<Row> {
  readonly #query: Query;

  /** @internal */
  constructor(query: Query) {
    this.#query = query;
  }

  /** @internal */
  get query(): Query {
    return this.#query;
  }

  /** @internal */
  protected abstract frameOf<Derived>(query: Query): DataFrame<Derived>;

  /** @internal */
  protected derive<Derived>(build: (child: UnresolvedPlan) => UnresolvedPlan): DataFrame<Derived> {
    return this.frameOf(this.query.derive(build));
  }

  /** @internal */
  protected inputOf(other: DataFrame<unknown>): UnresolvedPlan {
    if (other instanceof Actions) return other.query.inputIn(this.query.session);
    throw badArgument('NOT_DATAFRAME', 'The other side', 'a DataFrame', other);
  }

  /** All rows as plain objects. A repeated column name becomes `id`, `id_1`. */
  collect(options?: CollectOptions | AbortSignal): Promise<Row[]> {
    return this.#values(this.query, objectMaker, options) as Promise<Row[]>;
  }

  /** All rows as arrays. */
  collectArrays(options?: CollectOptions | AbortSignal): Promise<unknown[][]> {
    return this.#values(this.query, asArray, options);
  }

  /** All rows, with each cell spelled as `spark-sql` prints it. */
  async collectText(options?: ActionOptions | AbortSignal): Promise<string[][]> {
    const { signal } = optionsOf(options);
    const shape: RowShape<string, string[]> = {
      cell: ({ dataType }, timeZone) => cellText(dataType, timeZone),
      row: asArray,
    };
    return collectRows(await this.query.prepare(signal), shape, signal);
  }

  /** The first row, or undefined if there is none. */
  async first(options?: CollectOptions | AbortSignal): Promise<Row | undefined> {
    const [row] = await this.#values(limited(this.query, 1), objectMaker, options);
    return row as Row | undefined;
  }

  /** The first rows. Files and partitions after them are not read. */
  async take(rows: number, options?: CollectOptions | AbortSignal): Promise<Row[]> {
    return (await this.#values(limited(this.query, rows), objectMaker, options)) as Row[];
  }

  /** Another name for `first`. */
  head(options?: CollectOptions | AbortSignal): Promise<Row | undefined>;
  /** Another name for `take`. */
  head(rows: number, options?: CollectOptions | AbortSignal): Promise<Row[]>;
  head(
    first?: number | CollectOptions | AbortSignal,
    options?: CollectOptions | AbortSignal,
  ): Promise<Row | Row[] | undefined> {
    return typeof first === 'number' ? this.take(first, options) : this.first(first ?? options);
  }

  /** The last rows. Partitions are read from the end. */
  async tail(rows: number, options?: CollectOptions | AbortSignal): Promise<Row[]> {
    checkCount('The number of rows', rows);
    const { signal, shape } = this.#valueShape(objectMaker, options);
    const prepared = await this.query.prepare(signal);
    return rowsOf(await prepared.execution.tail(rows, signal), prepared, shape) as Row[];
  }

  /** Whether there is no row. It stops at the first one. */
  async isEmpty(options?: ActionOptions | AbortSignal): Promise<boolean> {
    const { signal } = optionsOf(options);
    const noColumns = this.query.derive((child) => ({ kind: 'Project', child, expressions: [] }));
    return (await this.#values(limited(noColumns, 1), asArray, signal)).length === 0;
  }

  /** The number of rows. Like any BIGINT it is a `bigint` if the option, or the session's setting, says so. */
  count(options: CollectOptions & { readonly bigint: true }): Promise<bigint>;
  count(options?: CollectOptions | AbortSignal): Promise<number>;
  async count(options?: CollectOptions | AbortSignal): Promise<number | bigint> {
    const counting = this.query.derive((child) => ({
      kind: 'Aggregate',
      child,
      groupings: [],
      expressions: [COUNT_ROWS],
    }));
    const [[count]] = await this.#values(counting.writtenAs(this.query.sql), asArray, options);
    return count as number | bigint;
  }

  /** Streams the rows, computing only a little ahead of the reader. Leaving the loop stops the query. */
  async *toLocalIterator(options?: CollectOptions | AbortSignal): AsyncIterableIterator<Row> {
    const { signal, shape } = this.#valueShape(objectMaker, options);
    yield* streamRows(await this.query.prepare(signal), shape, signal) as AsyncGenerator<Row>;
  }

  /** `for await (const row of df)` is `toLocalIterator()`. */
  [Symbol.asyncIterator](): AsyncIterableIterator<Row> {
    return this.toLocalIterator();
  }

  /** All rows as an apache-arrow Table. A repeated column name becomes `id`, `id_1`. */
  async toArrow(options?: ActionOptions | AbortSignal): Promise<Table> {
    const { signal } = optionsOf(options);
    const { output, timeZone, execution } = await this.query.prepare(signal);
    const [{ arrowTable }, batches] = await Promise.all([
      import('../datasources/arrow/to-arrow.js'),
      execution.collect(signal),
    ]);
    const names = uniqueNames(output.map(({ name }) => name));
    return arrowTable(
      output.map((field, at) => ({ ...field, name: names[at] })),
      batches,
      timeZone,
    );
  }

  /** Prints the first rows as a table. */
  show(numRows?: number, truncate?: boolean | number, vertical?: boolean): Promise<void>;
  show(options: ShowOptions | AbortSignal): Promise<void>;
  async show(
    first?: number | ShowOptions | AbortSignal,
    cut?: boolean | number,
    turned?: boolean,
  ): Promise<void> {
    const given = typeof first === 'object' ? first : { numRows: first, truncate: cut, vertical: turned };
    const options = optionsOf<ShowOptions>(given, ['numRows', 'truncate', 'vertical']);
    const { signal, numRows = SHOWN_ROWS, truncate = true, vertical = false } = options;
    const characters = typeof truncate === 'boolean' ? Number(truncate) * SHOWN_CHARACTERS : truncate;
    const layout = {
      numRows: checkCount('numRows', numRows),
      truncate: checkCount('truncate', characters),
      vertical: checkFlag('vertical', vertical),
    };
    const prepared = await limited(this.query, Math.min(numRows + 1, MAX_LIMIT)).prepare(signal);
    const shape: RowShape<string, string[]> = {
      cell: ({ dataType }, timeZone) => showText(dataType, timeZone),
      row: asArray,
    };
    const names = prepared.output.map(({ name }) => name);
    console.log(showString(names, await collectRows(prepared, shape, signal), layout));
  }

  async #values<Shaped>(
    query: Query,
    row: RowShape<unknown, Shaped>['row'],
    options: CollectOptions | AbortSignal | undefined,
  ): Promise<Shaped[]> {
    const { signal, shape } = this.#valueShape(row, options);
    return collectRows(await query.prepare(signal), shape, signal);
  }

  #valueShape<Shaped>(
    row: RowShape<unknown, Shaped>['row'],
    given: CollectOptions | AbortSignal | undefined,
  ): { signal?: AbortSignal; shape: RowShape<unknown, Shaped> } {
    const options = optionsOf(given, VALUE_OPTIONS);
    const mapping = valueMapping(options, this.query.session.config);
    return {
      signal: options.signal,
      shape: {
        cell: ({ dataType, name }, timeZone) => converter(dataType, name, { ...mapping, timeZone }),
        row,
      },
    };
  }
}
