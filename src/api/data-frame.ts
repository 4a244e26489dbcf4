import { badArgument, checkFunction, checkText } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import { parseColumnName } from '../plan/column-name.js';
import { staysOnDriver } from '../rdd/closures/travel.js';
import {
  Column,
  columnExpression,
  columnNamed,
  conditionExpression,
  sqlColumn,
  toExpressions,
  type Columns,
} from './column.js';
import { DatasetMethods } from './frame/dataset.js';
import { joinClauses, type JoinOn, type JoinType } from './joins.js';
import type { Query } from './query.js';
import { engineFields, type StructType } from './types.js';
import type {
  AllChecked,
  AllRenamed,
  AnyValueOf,
  Bound,
  Checked,
  CheckedJoin,
  ColumnsIn,
  Dropped,
  Joined,
  NameIn,
  Relabelled,
  Renamed,
  Selected,
  UntypedRow,
  WithColumn,
  WithColumns,
} from './typing/index.js';

type LateralJoinType = 'inner' | 'cross' | 'left' | 'leftouter' | 'left_outer';

/** A pattern in backquotes, which the alias of a DataFrame may precede. */
const QUOTED_PATTERN = /^(?:(.+?)\.)??`(.+)`$/s;

/** A query. Transformations give a new one at once and read nothing; actions run it and return promises. */
export class DataFrame<out Row = Record<string, unknown>> extends DatasetMethods<Row> {
  /** A column of this very DataFrame, which tells it from one of the same name on the other side of a join. */
  col<Name extends NameIn<Row>>(name: Checked<Row, Name>): Bound<Row, Name> {
    return columnNamed(name as string, this.query.plan.planId);
  }

  /** The columns whose whole names match a regular expression in backquotes, such as ``'`sales_.*`'``. */
  colRegex(pattern: string): Column<unknown, string, never> {
    const match = QUOTED_PATTERN.exec(checkText('The pattern of columns', pattern));
    if (!match) return columnNamed(pattern, this.query.plan.planId);
    const [, table, regex] = match;
    return new Column({ kind: 'Star', qualifier: table ? parseColumnName(table) : [], pattern: regex });
  }

  /** A hidden column of the source, which for files is `_metadata`. */
  metadataColumn(name: string): Column<unknown, string, never> {
    const parts = [checkText('The name of a column', name)];
    return new Column({ kind: 'Column', name: parts, planId: this.query.plan.planId, isMetadata: true });
  }

  /** Gives these columns, which may be passed one by one or as an array. `'*'` stands for all. */
  select<const Given extends ColumnsIn<Row>>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Selected<Row, Given>> {
    const expressions = toExpressions(columns as Columns);
    return this.derive((child) => ({ kind: 'Project', child, expressions }));
  }

  /** Selects expressions written in SQL, such as `'price * 2 AS double'`. */
  selectExpr(...texts: (string | readonly string[])[]): DataFrame {
    const expressions = toExpressions(
      texts.flat().map((text) => sqlColumn(text, this.query.session.owner.isRemote)),
    );
    return this.derive((child) => ({ kind: 'Project', child, expressions }));
  }

  /** Replaces the column of that name, or adds one. */
  withColumn<Name extends string, Given extends Column>(
    name: Name,
    column: Checked<Row, Given>,
  ): DataFrame<WithColumn<Row, Name, Given>> {
    return this.#withColumns([[checkText('The name of a column', name), column as Column]]);
  }

  /** `withColumn` for each property, all in one step. */
  withColumns<Given extends Readonly<Record<string, Column>>>(
    columns: AllChecked<Row, Given>,
  ): DataFrame<WithColumns<Row, Given>> {
    return this.#withColumns(entriesOf('The new columns', columns as Given));
  }

  /** Renames every column of that name. There need be none. */
  withColumnRenamed<From extends NameIn<Row>, To extends string>(
    from: Checked<Row, From>,
    to: To,
  ): DataFrame<Renamed<Row, From, To>> {
    return this.#renamed([[from as string, to]]);
  }

  /** `withColumnRenamed` for each property in turn, from its name to its value. */
  withColumnsRenamed<const Names extends Readonly<Record<string, string>>>(
    names: Checked<Row, Names, keyof Names>,
  ): DataFrame<AllRenamed<Row, Names>> {
    return this.#renamed(entriesOf('The new names', names as Names));
  }

  /**
   * Leaves columns out. A string is taken as it stands and drops every column of that name; a Column drops the one
   * that it refers to, such as one side's after a join. What matches no column is passed over.
   */
  drop<const Given extends ColumnsIn<Row>>(
    ...columns: AllChecked<Row, Given>
  ): DataFrame<Dropped<Row, Given>> {
    const given = (columns as Columns).flat();
    const columnNames = given.filter((column) => typeof column === 'string');
    const expressions = toExpressions(given.filter((column) => typeof column !== 'string'));
    return this.derive((child) => ({ kind: 'Drop', child, columnNames, expressions }));
  }

  /** Gives all columns new names, in order. */
  toDF<const Names extends readonly string[]>(...names: Names | [Names]): DataFrame<Relabelled<Row, Names>> {
    const columnNames = (names as readonly string[])
      .flat()
      .map((name) => checkText('The name of a column', name));
    return this.derive((child) => ({ kind: 'ToDF', child, columnNames }));
  }

  /**
   * Fits the rows to a schema. Columns and fields are matched by name, reordered and cast where that is safe; those
   * that the schema lacks are dropped, and those that only it has are null.
   */
  to<Fitted = UntypedRow>(schema: StructType | string): DataFrame<Fitted> {
    const fields = engineFields(schema);
    return this.derive((child) => ({ kind: 'ToSchema', child, schema: fields }));
  }

  /** Joins on conditions, or by the names of columns, each of which the result then has once, at the front. */
  join<Right, const On extends JoinOn | undefined = undefined, How extends JoinType = 'inner'>(
    other: DataFrame<Right>,
    on?: CheckedJoin<Row, Right, On>,
    how?: How,
  ): DataFrame<Joined<Row, Right, On, How>> {
    const right = this.inputOf(other);
    const clauses = joinClauses(on as On, how ?? 'inner');
    return this.derive((left) => ({ kind: 'Join', left, right, ...clauses }));
  }

  /** Pairs each row with each row of `other`. */
  crossJoin<Right>(other: DataFrame<Right>): DataFrame<Joined<Row, Right, undefined, 'cross'>> {
    return this.join(other, undefined, 'cross');
  }

  /** Joins each row with the rows that `other` gives for it. `other` reads that row through `col(name).outer()`. */
  lateralJoin<Right, On extends Column | undefined = undefined, How extends LateralJoinType = 'inner'>(
    other: DataFrame<Right>,
    on?: CheckedJoin<Row, Right, On>,
    how?: How,
  ): DataFrame<Joined<Row, Right, undefined, How>> {
    const right = this.inputOf(other);
    const { joinType } = joinClauses(undefined, how ?? 'inner');
    if (!['inner', 'cross', 'left'].includes(joinType)) {
      const reason = `'${how}' is no type of lateral join. Use inner, cross or left.`;
      throw new SparkError('UNSUPPORTED_JOIN_TYPE', reason);
    }
    const condition = on === undefined ? undefined : conditionExpression(on as Column);
    return this.derive((left) => ({ kind: 'Join', left, right, joinType, condition, lateral: true }));
  }

  /** Tells the compiler the type of the rows. Nothing is checked or converted; `to(schema)` does that. */
  as<Typed = UntypedRow>(): DataFrame<Typed>;
  /** Names the DataFrame, so that `col('name.column')` can refer to its columns. */
  as(name: string): DataFrame<Row>;
  as(...name: [] | [string]): DataFrame<unknown> {
    return name.length === 0 ? this.frameOf(this.query) : this.alias(name[0]);
  }

  /** The same as `as(name)`. */
  alias(name: string): DataFrame<Row> {
    return this.derive((child) => ({ kind: 'SubqueryAlias', child, alias: checkText('An alias', name) }));
  }

  /** Calls `change` with this DataFrame and `args`, so that a function of your own can stand in a chain. */
  transform<Result, Args extends unknown[]>(
    change: (frame: DataFrame<Row>, ...args: Args) => DataFrame<Result>,
    ...args: Args
  ): DataFrame<Result> {
    const result = checkFunction('The transformation', change)(this, ...args);
    if (result instanceof DataFrame) return result;
    throw badArgument('NOT_DATAFRAME', 'The result of the transformation', 'a DataFrame', result);
  }

  /** As a subquery: the one value of this DataFrame, or null if it has no row. */
  scalar(): Column<AnyValueOf<Row> | null, string, never> {
    return new Column({ kind: 'ScalarSubquery', plan: this.query.pinned });
  }

  /** As a subquery: whether this DataFrame has a row. */
  exists(): Column<boolean, string, never> {
    return new Column({ kind: 'Exists', plan: this.query.pinned });
  }

  /** @internal */
  protected override frameOf<Derived>(query: Query): DataFrame<Derived> {
    return new DataFrame(query);
  }

  #withColumns<Result>(columns: readonly (readonly [string, Column])[]): DataFrame<Result> {
    const names = columns.map(([name]) => name);
    const expressions = columns.map(([, column]) => columnExpression('The new column', column));
    return this.derive((child) => ({ kind: 'WithColumns', child, names, expressions }));
  }

  #renamed<Result>(names: readonly (readonly [string, string])[]): DataFrame<Result> {
    const renames = names.map(([from, to]) => ({
      from: checkText('The name of a column', from),
      to: checkText('The new name of a column', to),
    }));
    return this.derive((child) => ({ kind: 'WithColumnsRenamed', child, renames }));
  }
}

/** A Map or an array would pass for an object without properties, and so do nothing. */
function entriesOf<Value>(what: string, record: Readonly<Record<string, Value>>): [string, Value][] {
  if (
    typeof record === 'object' &&
    record !== null &&
    !(Symbol.iterator in record || record instanceof Column)
  )
    return Object.entries(record);
  throw badArgument('NOT_DICT', what, 'an object with a property for each column', record);
}

staysOnDriver(
  DataFrame,
  'a DataFrame',
  'Tasks cannot run queries. Collect it first and broadcast the result.',
);
