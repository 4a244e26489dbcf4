import { badArgument } from '../../common/arguments.js';
import { shared } from '../../common/shared-work.js';
import { alias } from '../../plan/build.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import type { Awaitable } from '../../rdd/records/awaitable.js';
import type { Many } from '../../rdd/records/emitter.js';
import type { DataType as EngineType } from '../../types/data-type.js';
import { COUNT_ROWS } from '../actions.js';
import { toExpressions, type Column } from '../column.js';
import type { DataFrame } from '../data-frame.js';
import { Query } from '../query.js';
import type { SessionState } from '../session-state.js';
import type { DataType } from '../types.js';
import { deferred } from './deferred.js';
import { cogroupsOf, groupsOf, type Keyed } from './keyed.js';
import { Mapper, type CallInput, type FrameMaker, type Pending } from './mapping.js';
import type { RowOf } from './row-types.js';

/** The key among the rows' own columns, one of which may be `key`. */
const KEY: UnresolvedExpression & { kind: 'Column' } = { kind: 'Column', name: ['groupByKey key'] };

/** Rows grouped by what a function makes of them: what `groupByKey` gives. */
export class KeyValueGroupedDataset<Key, Value> {
  readonly #session: SessionState;
  readonly #keyed: Pending<Keyed>;
  readonly #frameOf: FrameMaker;

  /** @internal */
  constructor(session: SessionState, keyed: Pending<Keyed>, frameOf: FrameMaker) {
    this.#session = session;
    this.#keyed = { ...keyed, get: shared(keyed.get) };
    this.#frameOf = frameOf;
  }

  /** One row for each group: what `f` makes of its key and its values, which are in no particular order. */
  mapGroups<Result>(
    f: (key: Key, values: Value[]) => Awaitable<Result>,
    schema?: DataType | string,
  ): DataFrame<RowOf<Result>> {
    const mapper = new Mapper(this.#session, 'mapGroups', 'mapGroups', f, schema);
    return this.#frameOf(mapper.query(this.#groups));
  }

  /** Like `mapGroups`, with any number of rows for each group. */
  flatMapGroups<Result>(
    f: (key: Key, values: Value[]) => Awaitable<Many<Result>>,
    schema?: DataType | string,
  ): DataFrame<RowOf<Result>> {
    const mapper = new Mapper(this.#session, 'flatMapGroups', 'flatMapGroups', f, schema);
    return this.#frameOf(mapper.query(this.#groups));
  }

  /** Like `flatMapGroups`, for each key that either side has, with the values of both. */
  cogroup<Other, Result>(
    other: KeyValueGroupedDataset<Key, Other>,
    f: (key: Key, values: Value[], others: Other[]) => Awaitable<Many<Result>>,
    schema?: DataType | string,
  ): DataFrame<RowOf<Result>> {
    if (!(other instanceof KeyValueGroupedDataset))
      throw badArgument('INVALID_PARAMETER_VALUE', 'The other side', 'what groupByKey() gives', other);
    const mapper = new Mapper(this.#session, 'cogroup', 'flatMapGroups', f, schema);
    const [left, right] = [this.#keyed, other.#keyed];
    const get = async (signal?: AbortSignal): Promise<CallInput> =>
      cogroupsOf(await left.get(signal), await right.get(signal));
    return this.#frameOf(mapper.query({ get, uses: [...left.uses, ...right.uses] }));
  }

  /** Combines the values of each group, two at a time and in any order, into one of the same type. */
  reduceGroups(f: (a: Value, b: Value) => Awaitable<Value>): DataFrame<{ key: Key; value: Value }> {
    const mapper = new Mapper(this.#session, 'reduceGroups', 'reduceGroups', f);
    return this.#frame(
      deferred(
        'reduceGroups',
        async (signal) => {
          const keyed = await this.#keyed.get(signal);
          const { columns, isBare } = keyed.value;
          const parts = columns.map(({ name, dataType }) => ({ name, dataType, nullable: true }));
          const dataType: EngineType = isBare ? parts[0].dataType : { kind: 'struct', fields: parts };
          const fields = [keyed.key.columns[0], { name: 'value', dataType, nullable: true }];
          return mapper.node(groupsOf(keyed), { fields, isBare: false }, false, 'values');
        },
        [mapper.code, ...this.#keyed.uses],
      ),
    );
  }

  /** The same groups, with what `f` makes of each value in its place. */
  mapValues<Result>(
    f: (value: Value) => Awaitable<Result>,
    schema?: DataType | string,
  ): KeyValueGroupedDataset<Key, Result> {
    const mapper = new Mapper(this.#session, 'mapValues', 'map', f, schema);
    const get = async (signal?: AbortSignal): Promise<Keyed> => {
      const { plan: child, key, value } = await this.#keyed.get(signal);
      const { plan, added } = await mapper.append({ plan: child, operands: [value] }, signal);
      return { plan, key, value: added };
    };
    return new KeyValueGroupedDataset(
      this.#session,
      { get, uses: [mapper.code, ...this.#keyed.uses] },
      this.#frameOf,
    );
  }

  /** Each key once, in the column `key`. */
  keys(): DataFrame<{ key: Key }> {
    return this.#aggregate([]);
  }

  /** Each key, and how many values it has. */
  count(): DataFrame<{ key: Key; count: number }> {
    return this.#aggregate([COUNT_ROWS]);
  }

  /** The column `key`, and these aggregates of the values' columns. A value that is no object is the column `value`. */
  agg(...aggregates: (Column | readonly Column[])[]): DataFrame<{ key: Key } & Record<string, unknown>> {
    return this.#aggregate(toExpressions(aggregates));
  }

  get #groups(): Pending<CallInput> {
    return { ...this.#keyed, get: async (signal) => groupsOf(await this.#keyed.get(signal)) };
  }

  #aggregate<Row>(aggregates: readonly UnresolvedExpression[]): DataFrame<Row> {
    const child = deferred(
      'groupByKey',
      async (signal) => {
        const { plan, key, value } = await this.#keyed.get(signal);
        return {
          kind: 'Project',
          child: plan,
          expressions: [alias(key.columns[0], KEY.name[0]), ...value.columns],
        };
      },
      this.#keyed.uses,
    );
    const expressions = [{ kind: 'Alias', child: KEY, name: 'key' } as const, ...aggregates];
    return this.#frame({ kind: 'Aggregate', child, groupings: [KEY], expressions });
  }

  #frame<Row>(plan: UnresolvedPlan): DataFrame<Row> {
    return this.#frameOf(new Query(this.#session, plan));
  }
}
