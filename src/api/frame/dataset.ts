import type { RecordBatch, Table } from 'apache-arrow';
import { optionsOf, type ActionOptions } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import type { RowCall } from '../../physical/operations/datasets/calls.js';
import { builtinCall } from '../../plan/summaries.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import type { RDD } from '../../rdd/api/rdd.js';
import type { Awaitable } from '../../rdd/records/awaitable.js';
import type { Many } from '../../rdd/records/emitter.js';
import type { PartitionIterator } from '../../rdd/records/partition-iterator.js';
import { conditionExpression, sqlColumn, type Column } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import { KeyValueGroupedDataset } from '../dataset/key-value-grouped.js';
import { checkKey, type Keyed } from '../dataset/keyed.js';
import { Mapper, wholeRows } from '../dataset/mapping.js';
import { rddOf } from '../dataset/rdds.js';
import type { RowOf } from '../dataset/row-types.js';
import { joinClauses, type JoinType } from '../joins.js';
import type { DataType } from '../types.js';
import type { CheckedCondition, LeftPadding, RightPadding } from '../typing/index.js';
import { Summaries } from './summaries.js';

const WHOLE_ROW = builtinCall('struct', { kind: 'Star', qualifier: [] });

/**
 * Methods that take a JavaScript function of whole rows, which runs on worker threads with copies of the variables
 * that it uses. Where a `schema` is left out it is inferred from the first results, so those are computed twice.
 */
export abstract class DatasetMethods<Row> extends Summaries<Row> {
  #rdd?: RDD<unknown>;

  /** Keeps the rows for which the function gives a truthy value. */
  filter(test: (row: Row) => unknown): DataFrame<Row>;
  /** Keeps the rows for which the condition, a Column or SQL text, is true. */
  filter<Given extends Column | string>(condition: CheckedCondition<Row, Given>): DataFrame<Row>;
  filter(condition: unknown): DataFrame<Row> {
    return this.#filter('filter', condition);
  }

  /** The same as `filter`. */
  where(test: (row: Row) => unknown): DataFrame<Row>;
  /** The same as `filter`. */
  where<Given extends Column | string>(condition: CheckedCondition<Row, Given>): DataFrame<Row>;
  where(condition: unknown): DataFrame<Row> {
    return this.#filter('where', condition);
  }

  /** What `f` makes of each row. An object's properties are the columns; any other result is the column `value`. */
  map<Result>(f: (row: Row) => Awaitable<Result>, schema?: DataType | string): DataFrame<RowOf<Result>> {
    return this.#mapped('map', f, schema);
  }

  /** Like `map`, with any number of results for each row. */
  flatMap<Result>(
    f: (row: Row) => Awaitable<Many<Result>>,
    schema?: DataType | string,
  ): DataFrame<RowOf<Result>> {
    return this.#mapped('flatMap', f, schema);
  }

  /** Like `flatMap`, with one call for each partition. A function that reads it with `for await` holds least. */
  mapPartitions<Result>(
    f: (rows: PartitionIterator<Row>) => Awaitable<Many<Result>>,
    schema?: DataType | string,
  ): DataFrame<RowOf<Result>> {
    return this.#mapped('mapPartitions', f, schema);
  }

  /** Like `mapPartitions`, on apache-arrow record batches. Do not write to those that `f` is given. */
  mapInArrow<Result = Record<string, unknown>>(
    f: (batches: PartitionIterator<RecordBatch>) => Awaitable<Many<RecordBatch | Table>>,
    schema?: DataType | string,
  ): DataFrame<Result> {
    return this.#mapped('mapInArrow', f, schema);
  }

  /** Groups the rows by what `f` makes of each. `keyType` is inferred unless it is given. */
  groupByKey<Key>(
    f: (row: Row) => Awaitable<Key>,
    keyType?: DataType | string,
  ): KeyValueGroupedDataset<Key, Row> {
    const { session } = this.query;
    const mapper = new Mapper(session, 'groupByKey', 'map', f, keyType);
    const input = wholeRows(this.query);
    const get = async (signal?: AbortSignal): Promise<Keyed> => {
      const rows = await input.get(signal);
      const { plan, added } = await mapper.append(rows, signal, 'key');
      added.columns.forEach(checkKey);
      return { plan, key: added, value: rows.operands[0] };
    };
    return new KeyValueGroupedDataset(session, { get, uses: [mapper.code, ...input.uses] }, (query) =>
      this.frameOf(query),
    );
  }

  /** A join that keeps each side's row whole, in the columns `_1` and `_2`. A side without a match is null. */
  joinWith<Other, How extends JoinType = 'inner'>(
    other: DataFrame<Other>,
    condition: Column,
    how: How = 'inner' as How,
  ): DataFrame<{ _1: Row | LeftPadding<How>; _2: Other | RightPadding<How> }> {
    conditionExpression(condition);
    const clauses = joinClauses(condition, how);
    if (clauses.joinType === 'semi' || clauses.joinType === 'anti') {
      const reason = `joinWith() gives both sides, so it cannot be '${how}'. Use join().`;
      throw new SparkError('INVALID_JOIN_TYPE_FOR_JOINWITH', reason);
    }
    const names = ['joinWith left', 'joinWith right'];
    const withRow = (child: UnresolvedPlan, side: number): UnresolvedPlan => ({
      kind: 'WithColumns',
      child,
      names: [names[side]],
      expressions: [WHOLE_ROW],
    });
    const right = withRow(this.inputOf(other), 1);
    return this.derive((left) => ({
      kind: 'Project',
      child: { kind: 'Join', left: withRow(left, 0), right, ...clauses },
      expressions: names.map((name, at) => ({
        kind: 'Alias',
        name: `_${at + 1}`,
        child: { kind: 'Column', name: [name] },
      })),
    }));
  }

  /** The rows as an RDD of objects. Nothing runs before an action on it. */
  get rdd(): RDD<Row> {
    return (this.#rdd ??= rddOf(this.query, 'rdd')) as RDD<Row>;
  }

  /** An RDD with each row as JSON text, without its nulls. `JSON.stringify(df)` does not give the rows. */
  toJSON(): RDD<string> {
    const expressions = [{ kind: 'Function', name: 'to_json', isSyntax: true, args: [WHOLE_ROW] } as const];
    return rddOf(
      this.query.derive((child) => ({ kind: 'Project', child, expressions })),
      'toJSON',
      true,
    );
  }

  /** Combines all rows into one, two at a time. Rejects if there is none. */
  async reduce(f: (a: Row, b: Row) => Awaitable<Row>, options?: ActionOptions | AbortSignal): Promise<Row> {
    return (await this.#rows('reduce', options)).reduce(f, options);
  }

  /** Calls `f` on each row, on worker threads. */
  async foreach(f: (row: Row) => unknown, options?: ActionOptions | AbortSignal): Promise<void> {
    await (await this.#rows('foreach', options)).foreach(f, options);
  }

  /** Like `foreach`, with one call for each partition. */
  async foreachPartition(
    f: (rows: PartitionIterator<Row>) => unknown,
    options?: ActionOptions | AbortSignal,
  ): Promise<void> {
    await (await this.#rows('foreachPartition', options)).foreachPartition(f, options);
  }

  /** Unlike `rdd`, it reads tables as they are now, and a failed command before it is reported. */
  async #rows(method: string, options: ActionOptions | AbortSignal | undefined): Promise<RDD<Row>> {
    const rows = rddOf<Row>(this.query, method);
    await this.query.prepare(optionsOf(options).signal);
    return rows;
  }

  #filter(method: string, given: unknown): DataFrame<Row> {
    if (typeof given === 'function') {
      const { test } = new Mapper(this.query.session, method, 'test', given as () => unknown);
      return this.derive((child) => ({ kind: 'FilterBy', child, test }));
    }
    const condition = conditionExpression(
      typeof given === 'string' ? sqlColumn(given, this.query.session.owner.isRemote) : (given as Column),
    );
    return this.derive((child) => ({ kind: 'Filter', child, condition }));
  }

  #mapped<Result>(
    method: RowCall['style'],
    f: (input: never) => unknown,
    schema: DataType | string | undefined,
  ): DataFrame<Result> {
    const mapper = new Mapper(this.query.session, method, method, f, schema);
    return this.frameOf(mapper.query(wholeRows(this.query)));
  }
}
