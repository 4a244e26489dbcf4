import { staysOnDriver } from '../rdd/closures/travel.js';
import { SparkError } from '../common/errors.js';
import { parseExpression } from '../parser/parse.js';
import { cachePlan, DEFAULT_CACHE_LEVEL, storageLevelOf, uncachePlan } from '../physical/commands/caching.js';
import type { CommandContext } from '../physical/commands/context.js';
import { parseColumnName } from '../plan/column-name.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { checkStorageLevel, type StorageLevel } from '../rdd/api/storage-level.js';
import { Actions, limited } from './actions.js';
import { badArgument, checkText } from '../common/arguments.js';
import { Column, columnNamed, conditionExpression, toColumn, toExpressions, type Columns } from './column.js';
import { CommandPromise, type Claim } from './commands.js';
import { GroupedData } from './grouped-data.js';
import { joinClauses, type JoinOn, type JoinType } from './joins.js';
import { DataFrameWriter } from './writer.js';

/** A query. Transformations give a new one at once and read nothing; actions run it and return promises. */
export class DataFrame<Row = Record<string, unknown>> extends Actions<Row> {
  /** A column of this very DataFrame, which tells it from one of the same name on the other side of a join. */
  col(name: string): Column {
    return columnNamed(name, this.query.plan.planId);
  }

  select(...columns: Columns): DataFrame {
    const expressions = toExpressions(columns);
    return this.#derive((child) => ({ kind: 'Project', child, expressions }));
  }

  /** Selects expressions written in SQL, such as `'price * 2 AS double'`. */
  selectExpr(...expressions: (string | readonly string[])[]): DataFrame {
    return this.select(expressions.flat().map(sqlColumn));
  }

  /** Replaces the column of that name, or adds one. */
  withColumn(name: string, column: Column): DataFrame {
    if (!(column instanceof Column))
      throw badArgument('NOT_COLUMN', 'The new column', 'a Column, such as lit(1)', column);
    const names = [checkText('The name of a column', name)];
    return this.#derive((child) => ({ kind: 'WithColumns', child, names, expressions: [column.expression] }));
  }

  /** Keeps the rows for which the condition, a Column or SQL text, is true. */
  filter(condition: Column | string): DataFrame<Row> {
    const test = conditionExpression(typeof condition === 'string' ? sqlColumn(condition) : condition);
    return this.#derive((child) => ({ kind: 'Filter', child, condition: test }));
  }

  where(condition: Column | string): DataFrame<Row> {
    return this.filter(condition);
  }

  /** Joining by names gives each of those columns once, at the front. */
  join(other: DataFrame<unknown>, on?: JoinOn, how: JoinType = 'inner'): DataFrame {
    const right = this.#input(other);
    return this.#derive((left) => ({ kind: 'Join', left, right, ...joinClauses(on, how) }));
  }

  crossJoin(other: DataFrame<unknown>): DataFrame {
    return this.join(other, undefined, 'cross');
  }

  groupBy(...columns: Columns): GroupedData {
    const groupings = toExpressions(columns);
    return new GroupedData((aggregates) =>
      this.#derive((child) => ({
        kind: 'Aggregate',
        child,
        groupings,
        expressions: [...groupings, ...aggregates],
      })),
    );
  }

  /** Aggregates all rows into one. */
  agg(...aggregates: (Column | readonly Column[])[]): DataFrame {
    return this.groupBy().agg(...aggregates);
  }

  /** Ascending with nulls first, unless a column says otherwise, as `col('a').desc()` does. */
  orderBy(...columns: Columns): DataFrame<Row> {
    const order = columns.flat().map((column) => toColumn(column).sortItem);
    if (order.length === 0) throw new SparkError('CANNOT_BE_EMPTY', 'Name at least one column to sort by.');
    return this.#derive((child) => ({ kind: 'Sort', child, order }));
  }

  sort(...columns: Columns): DataFrame<Row> {
    return this.orderBy(...columns);
  }

  limit(rows: number): DataFrame<Row> {
    return new DataFrame(limited(this.query, rows));
  }

  distinct(): DataFrame<Row> {
    return this.#derive((child) => ({ kind: 'Distinct', child }));
  }

  /** SQL's UNION ALL: columns are matched by position, and duplicates stay. */
  union(other: DataFrame<unknown>): DataFrame<Row> {
    const second = this.#input(other);
    return this.#derive((first) => ({ kind: 'Union', children: [first, second] }));
  }

  /** Names the DataFrame, so that `col('name.column')` can refer to its columns. */
  as(name: string): DataFrame<Row> {
    return this.#derive((child) => ({ kind: 'SubqueryAlias', child, alias: checkText('An alias', name) }));
  }

  alias(name: string): DataFrame<Row> {
    return this.as(name);
  }

  /** As a subquery: the one value of this DataFrame, or null if it has no row. */
  scalar(): Column {
    return new Column({ kind: 'ScalarSubquery', plan: this.query.pinned });
  }

  /** As a subquery: whether this DataFrame has a row. */
  exists(): Column {
    return new Column({ kind: 'Exists', plan: this.query.pinned });
  }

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

  #derive<Derived>(build: (child: UnresolvedPlan) => UnresolvedPlan): DataFrame<Derived> {
    return new DataFrame(this.query.derive(build));
  }

  #input(other: DataFrame<unknown>): UnresolvedPlan {
    if (other instanceof DataFrame) return other.query.inputIn(this.query.session);
    throw badArgument('NOT_DATAFRAME', 'The other side', 'a DataFrame', other);
  }
}

export function sqlColumn(text: string): Column {
  return new Column(parseExpression(checkText('A SQL expression', text)));
}

staysOnDriver(
  DataFrame,
  'a DataFrame',
  'Tasks cannot run queries. Collect it first and broadcast the result.',
);
