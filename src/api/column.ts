import { inspect } from 'node:util';
import { SparkError } from '../common/errors.js';
import { parseDataType, parseExpression } from '../parser/parse.js';
import { parseColumnName } from '../plan/column-name.js';
import { describeUnresolvedExpression } from '../plan/describe-unresolved.js';
import { parsedFrom, textOf, windowedFrom } from '../plan/expression-text.js';
import type { SortItem, UnresolvedExpression, UnresolvedExpressionOf } from '../plan/unresolved.js';
import { staysOnDriver } from '../rdd/closures/travel.js';
import { Actions } from './actions.js';
import { active } from './active-session.js';
import { badArgument, checkFunction, checkText } from '../common/arguments.js';
import { ColumnOperators } from './column-operators.js';
import type { DataFrame } from './data-frame.js';
import { literalOf, type LiteralValue } from './literals.js';
import { DataType } from './types.js';
import type {
  Branches,
  CastName,
  NullIf,
  OpenBranches,
  Operand,
  Operation,
  PartOf,
  RefsOf,
  SqlValue,
  Test,
  ValueOf,
  WithField,
  WithoutFields,
} from './typing/index.js';
import type { WindowSpec } from './window.js';

/** Where a value is expected, a string is that string. */
export type ColumnOrValue = Column | LiteralValue;

/** Where a column is expected, a string is its name. */
export type ColumnOrName = Column | string;

type Listed<Items> = Items extends readonly (infer Item)[] ? Item : Items;

type Direction = Omit<SortItem, 'child'>;

/**
 * An expression over the columns of a DataFrame. The type parameters tell a typed DataFrame the type of its values, its
 * name and the names that it refers to. They restrict nothing else: any Column can be assigned to any other.
 */
export class Column<
  Value = unknown,
  Name extends string = string,
  Refs extends string = string,
> extends ColumnOperators<Value, Refs> {
  readonly #expression: UnresolvedExpression;
  readonly #direction?: Direction;

  /** @internal */
  constructor(expression: UnresolvedExpression, direction?: Direction) {
    super();
    this.#expression = expression;
    this.#direction = direction;
  }

  /** @internal */
  get expression(): UnresolvedExpression {
    if (!this.#direction) return this.#expression;
    const reason = `${this.toString()} has a sort order, so it can stand only in orderBy(). Remove asc() or desc().`;
    throw new SparkError('UNSUPPORTED_EXPR_FOR_OPERATOR', reason);
  }

  /** @internal */
  get sortItem(): SortItem {
    return { child: this.#expression, ascending: true, nullsFirst: true, ...this.#direction };
  }

  /** Whether the value is among those listed, or among the rows of a DataFrame of one column. */
  isin(rows: DataFrame<unknown>): Column<boolean | null, string, Refs>;
  isin<Values extends (ColumnOrValue | readonly ColumnOrValue[])[]>(
    ...values: Values
  ): Test<Value, Refs, Listed<Values[number]>>;
  isin(...values: (DataFrame<unknown> | ColumnOrValue | readonly ColumnOrValue[])[]): Column {
    const [first] = values;
    if (values.length === 1 && first instanceof Actions) {
      return new Column({ kind: 'InSubquery', values: [this.expression], plan: first.query.pinned });
    }
    return this.isInCollection(values.flat() as ColumnOrValue[]);
  }

  /** `isin` for a Set, an array or anything else that can be iterated. */
  isInCollection<Item extends ColumnOrValue>(values: Iterable<Item>): Test<Value, Refs, Item> {
    if (typeof values !== 'object' || !values?.[Symbol.iterator])
      throw badArgument('NOT_LIST', 'The values', 'an array or a Set', values);
    const list = Array.from(values, valueExpression);
    if (list.length === 0) return new Column(literalOf(false));
    return new Column({ kind: 'Function', name: 'in', isSyntax: true, args: [this.expression, ...list] });
  }

  /** An element of an array, counting from 0, or the value of a map for a key. */
  getItem<Key extends ColumnOrValue>(
    key: Key,
  ): Operation<PartOf<Value, Key extends Column ? ValueOf<Key> : Key>, Refs, Key> {
    return new Column({ kind: 'Extract', child: this.expression, key: valueExpression(key) });
  }

  /** A field of a struct, or of each struct in an array. */
  getField<Field extends string>(name: Field): Column<PartOf<Value, Field>, string, Refs> {
    return this.getItem(checkText('The name of a field', name));
  }

  /** The struct with a field replaced or added. `a.b` is a field of its field `a`. A null struct stays null. */
  withField<Path extends string, Given extends Column>(
    path: Path,
    column: Given,
  ): Column<WithField<Value, Path, ValueOf<Given>>, string, Refs | RefsOf<Given>> {
    return this.#updated(path, columnExpression('The new field', column));
  }

  /** The struct without these fields. A name that it lacks is passed over. */
  dropFields<Paths extends string[]>(
    ...paths: Paths
  ): Column<WithoutFields<Value, Paths[number]>, string, Refs> {
    if (paths.length === 0) throw new SparkError('CANNOT_BE_EMPTY', 'Name at least one field to drop.');
    return paths.reduce<Column>((struct, path) => struct.#updated(path), this);
  }

  /** The type may be written as in SQL, such as `'decimal(10,2)'`. */
  cast<Type extends DataType | string>(
    to: Type,
  ): Column<SqlValue<Type> | NullIf<Value>, CastName<Value, Name>, Refs> {
    return this.#cast(to, false);
  }

  /** The same as `cast`. */
  astype<Type extends DataType | string>(
    to: Type,
  ): Column<SqlValue<Type> | NullIf<Value>, CastName<Value, Name>, Refs> {
    return this.cast(to);
  }

  /** A cast that gives null for a value that does not fit. */
  try_cast<Type extends DataType | string>(
    to: Type,
  ): Column<SqlValue<Type> | null, CastName<Value, Name>, Refs> {
    return this.#cast(to, true);
  }

  /** Adds a branch to a column made by `functions.when()`. */
  when<Condition extends Column, Result extends ColumnOrValue>(
    condition: Condition,
    value: Result,
  ): Operation<Branches<OpenBranches<Value> | ValueOf<Operand<Result>>>, Refs, Condition | Result> {
    const open = this.#openCase('when');
    const conditions = [...open.conditions, conditionExpression(condition)];
    return new Column({ ...open, conditions, results: [...open.results, valueExpression(value)] });
  }

  /** The value where no `when()` holds; null without it. */
  otherwise<Result extends ColumnOrValue>(
    value: Result,
  ): Operation<OpenBranches<Value> | ValueOf<Operand<Result>>, Refs, Result> {
    return new Column({ ...this.#openCase('otherwise'), otherwise: valueExpression(value) });
  }

  /** Computes an aggregate or a window function for each row, over its window; without one, over all rows. */
  over<Keys extends string = never>(window?: WindowSpec<Keys>): Column<Value, string, Refs | Keys> {
    const own = this.expression;
    if (own.kind !== 'Function' || own.over) {
      const reason = `over() must directly follow an aggregate or a window function, as in sum('n').over(window), and not ${this.toString()}.`;
      throw new SparkError('UNSUPPORTED_EXPR_FOR_WINDOW', reason);
    }
    const over = window === undefined ? { partitionBy: [], order: [] } : window?.written;
    if (!over)
      throw badArgument('NOT_WINDOWSPEC', 'The window', "made by Window, as in Window.orderBy('a')", window);
    return new Column(windowedFrom(own, { ...own, over }));
  }

  /** Names the column. A generator of several columns, such as `explode` of a map, takes a name for each. */
  as<Alias extends string>(name: Alias): Column<Value, Alias, Refs>;
  as(...names: (string | readonly string[])[]): Column<unknown, string, Refs>;
  as(...given: (string | readonly string[])[]): Column {
    const names = given.flat().map((name) => checkText('An alias', name));
    if (names.length === 0) throw new SparkError('CANNOT_BE_EMPTY', 'Give the column a name.');
    const child = this.expression;
    return new Column(
      names.length === 1 ? { kind: 'Alias', child, name: names[0] } : { kind: 'MultiAlias', child, names },
    );
  }

  /** The same as `as`. */
  alias<Alias extends string>(name: Alias): Column<Value, Alias, Refs>;
  alias(...names: (string | readonly string[])[]): Column<unknown, string, Refs>;
  alias(...names: (string | readonly string[])[]): Column {
    return this.as(...names);
  }

  /** The same as `as`. */
  name<Alias extends string>(name: Alias): Column<Value, Alias, Refs>;
  name(...names: (string | readonly string[])[]): Column<unknown, string, Refs>;
  name(...names: (string | readonly string[])[]): Column {
    return this.as(...names);
  }

  /** Calls `change` with this column, so that a function of your own can stand in a chain. */
  transform<Result extends Column>(change: (column: Column<Value, Name, Refs>) => Result): Result {
    return checkColumn('The result of the transformation', checkFunction('The transformation', change)(this));
  }

  /** Says, in a subquery, that this column is of the query around it. As in SQL, the subquery's own come first. */
  outer(): Column<unknown, string, never> {
    return this;
  }

  /** Ascending order, with nulls first. */
  asc(): Column<Value, Name, Refs> {
    return this.asc_nulls_first();
  }

  /** Ascending order, with nulls first. */
  asc_nulls_first(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: true, nullsFirst: true });
  }

  /** Ascending order, with nulls last. */
  asc_nulls_last(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: true, nullsFirst: false });
  }

  /** Descending order, with nulls last. */
  desc(): Column<Value, Name, Refs> {
    return this.desc_nulls_last();
  }

  /** Descending order, with nulls first. */
  desc_nulls_first(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: false, nullsFirst: true });
  }

  /** Descending order, with nulls last. */
  desc_nulls_last(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: false, nullsFirst: false });
  }

  /** The expression as it was written. */
  override toString(): string {
    return describeUnresolvedExpression(this.#expression);
  }

  /** @internal */
  [inspect.custom](): string {
    return `Column(${this.toString()})`;
  }

  /** @internal Otherwise `col('a') * 2` would be NaN, which passes for a value in `when()` or `gt()`. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint !== 'number') return this.toString();
    const reason = `JavaScript's operators do not work on the Column ${this.toString()}. Use its methods, such as gt(), multiply() and and().`;
    throw new SparkError('CANNOT_CONVERT_TYPE', reason);
  }

  /** @internal */
  protected override operate(name: string, ...others: ColumnOrValue[]): Column {
    const own = this.expression;
    // AND and OR stay flat, so that a thousand terms do not make a deep tree. What was SQL text stays whole.
    const isChain = (name === 'and' || name === 'or') && own.kind === 'Function' && own.name === name;
    const continues = isChain && textOf(own) === undefined;
    const args = [...(continues ? own.args : [own]), ...others.map(valueExpression)];
    return new Column({ kind: 'Function', name, isSyntax: true, args });
  }

  #updated(field: string, value?: UnresolvedExpression): Column {
    const path = parseColumnName(checkText('The name of a field', field));
    return new Column({ kind: 'UpdateField', child: this.expression, path, value });
  }

  #cast(to: DataType | string, isTry: boolean): Column {
    const dataType = to instanceof DataType ? to.plain : parseDataType(checkText('The type of a cast', to));
    return new Column({ kind: 'Cast', child: this.expression, dataType, isTry });
  }

  #openCase(method: string): UnresolvedExpressionOf<'Case'> {
    const own = this.expression;
    if (own.kind === 'Case' && !own.otherwise) return own;
    const reason = `${method}() must follow when(), as in functions.when(condition, 1).when(other, 2).otherwise(3).`;
    throw new SparkError('INVALID_PARAMETER_VALUE', reason);
  }
}

staysOnDriver(
  Column,
  'part of a query',
  'A task works on values: call a plain function there, not a UDF or one of `functions`.',
);

export function valueExpression(value: ColumnOrValue): UnresolvedExpression {
  return value instanceof Column ? value.expression : literalOf(value);
}

export function conditionExpression(condition: Column): UnresolvedExpression {
  if (condition instanceof Column) return condition.expression;
  throw badArgument('NOT_COLUMN', 'A condition', "a Column, such as col('a').gt(1)", condition);
}

export function columnExpression(what: string, column: Column): UnresolvedExpression {
  return checkColumn(what, column).expression;
}

function checkColumn<Given extends Column>(what: string, column: Given): Given {
  if (column instanceof Column) return column;
  throw badArgument('NOT_COLUMN', what, 'a Column, such as lit(1)', column);
}

/** `planId` ties the name to one DataFrame. */
export function columnNamed(text: string, planId?: number): Column {
  const name = parseColumnName(checkText('The name of a column', text));
  const isStar = text === '*' || text.endsWith('.*');
  return new Column(
    isStar ? { kind: 'Star', qualifier: name.slice(0, -1), planId } : { kind: 'Column', name, planId },
  );
}

/** For a remote session, the server is the judge of text that our parser refuses. */
export function sqlColumn(text: string, isRemote = active.session?.isRemote): Column {
  checkText('A SQL expression', text);
  try {
    return new Column(parsedFrom(text, parseExpression(text)));
  } catch (error) {
    if (isRemote && error instanceof SparkError) return new Column({ kind: 'Unparsed', text, error });
    throw error;
  }
}

export function toColumn(column: ColumnOrName): Column {
  if (column instanceof Column) return column;
  if (typeof column === 'string') return columnNamed(column);
  throw badArgument('NOT_COLUMN_OR_STR', 'A column', 'a name or a Column, such as lit(1)', column);
}

/** Columns may be passed one by one or as an array. */
export type Columns = readonly (ColumnOrName | readonly ColumnOrName[])[];

export function toExpressions(columns: Columns): UnresolvedExpression[] {
  return columns.flat().map((column) => toColumn(column).expression);
}
