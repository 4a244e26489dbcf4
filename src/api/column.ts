import { SparkError } from '../common/errors.js';
import { parseDataType, parseExpression } from '../parser/parse.js';
import { parseColumnName } from '../plan/column-name.js';
import { describeUnresolvedExpression } from '../plan/describe-unresolved.js';
import type { SortItem, UnresolvedExpression, UnresolvedExpressionOf } from '../plan/unresolved.js';
import { Actions } from './actions.js';
import { badArgument, checkText } from '../common/arguments.js';
import type { DataFrame } from './data-frame.js';
import { literalOf, type LiteralValue } from './literals.js';
import { DataType } from './types.js';
import type { Arithmetic, NullIf, Operand, RefsOf, SqlValue, ValueOf } from './typing/index.js';

/** Where a value is expected, a string is that string. */
export type ColumnOrValue = Column | LiteralValue;

/** Where a column is expected, a string is its name. */
export type ColumnOrName = Column | string;

type Direction = Omit<SortItem, 'child'>;

/** The result of an operator, of the type `Result`, whose right operand is `Other`. */
type Operation<Result, Refs extends string, Other> = Column<Result, string, Refs | RefsOf<Operand<Other>>>;

type Calculation<Value, Refs extends string, Other> = Operation<
  Arithmetic<Value | ValueOf<Operand<Other>>>,
  Refs,
  Other
>;

type Test<Value, Refs extends string, Other> = Operation<
  boolean | NullIf<Value | ValueOf<Operand<Other>>>,
  Refs,
  Other
>;

/**
 * An expression over the columns of a DataFrame. The type parameters tell a typed DataFrame the type of its values, its
 * name and the names that it refers to. They restrict nothing else: any Column can be assigned to any other.
 */
export class Column<Value = unknown, Name extends string = string, Refs extends string = string> {
  readonly #expression: UnresolvedExpression;
  readonly #direction?: Direction;

  /** @internal */
  constructor(expression: UnresolvedExpression, direction?: Direction) {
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

  plus<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('+', this, other);
  }

  minus<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('-', this, other);
  }

  multiply<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('*', this, other);
  }

  divide<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('/', this, other);
  }

  mod<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('%', this, other);
  }

  bitwiseAND<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('&', this, other);
  }

  bitwiseOR<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('|', this, other);
  }

  bitwiseXOR<Other extends ColumnOrValue>(other: Other): Calculation<Value, Refs, Other> {
    return call('^', this, other);
  }

  equalTo<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return call('=', this, other);
  }

  /** Equality under which null equals null. */
  eqNullSafe(other: ColumnOrValue): Column {
    return call('<=>', this, other);
  }

  notEqual<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.equalTo(other).not();
  }

  gt<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return call('>', this, other);
  }

  geq<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return call('>=', this, other);
  }

  lt<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return call('<', this, other);
  }

  leq<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return call('<=', this, other);
  }

  /** Both bounds are included. */
  between(lower: ColumnOrValue, upper: ColumnOrValue): Column {
    return this.geq(lower).and(this.leq(upper));
  }

  and<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.#junction('and', other);
  }

  or<Other extends ColumnOrValue>(other: Other): Test<Value, Refs, Other> {
    return this.#junction('or', other);
  }

  not(): Column {
    return call('not', this);
  }

  isNull(): Column {
    return call('isnull', this);
  }

  isNotNull(): Column {
    return call('isnotnull', this);
  }

  /** Whether the value is among those listed, or among the rows of a DataFrame of one column. */
  isin(rows: DataFrame<unknown>): Column;
  isin(...values: (ColumnOrValue | readonly ColumnOrValue[])[]): Column;
  isin(...values: (DataFrame<unknown> | ColumnOrValue | readonly ColumnOrValue[])[]): Column {
    const [first] = values;
    if (values.length === 1 && first instanceof Actions) {
      return new Column({ kind: 'InSubquery', values: [this.expression], plan: first.query.pinned });
    }
    const list = (values.flat() as ColumnOrValue[]).map(valueExpression);
    if (list.length === 0) return new Column(literalOf(false));
    return new Column({ kind: 'Function', name: 'in', args: [this.expression, ...list] });
  }

  /** SQL's LIKE: `%` stands for any text and `_` for one character. */
  like(pattern: Column | string): Column {
    return call('like', this, pattern);
  }

  /** LIKE without regard to case. */
  ilike(pattern: Column | string): Column {
    return call('ilike', this, pattern);
  }

  startsWith<Other extends ColumnOrValue>(prefix: Other): Test<Value, Refs, Other> {
    return call('startswith', this, prefix);
  }

  endsWith<Other extends ColumnOrValue>(suffix: Other): Test<Value, Refs, Other> {
    return call('endswith', this, suffix);
  }

  contains<Other extends ColumnOrValue>(part: Other): Test<Value, Refs, Other> {
    return call('contains', this, part);
  }

  /** Positions start at 1. */
  substr(start: Column | number, length: Column | number): Column {
    return call('substr', this, start, length);
  }

  /** The type may be written as in SQL, such as `'decimal(10,2)'`. */
  cast<Type extends DataType | string>(to: Type): Column<SqlValue<Type> | NullIf<Value>, string, Refs> {
    return this.#cast(to, false);
  }

  /** A cast that gives null for a value that does not fit. */
  try_cast(to: DataType | string): Column {
    return this.#cast(to, true);
  }

  /** Adds a branch to a column made by `functions.when()`. */
  when(condition: Column, value: ColumnOrValue): Column {
    const open = this.#openCase('when');
    const conditions = [...open.conditions, conditionExpression(condition)];
    return new Column({ ...open, conditions, results: [...open.results, valueExpression(value)] });
  }

  /** The value where no `when()` holds; null without it. */
  otherwise(value: ColumnOrValue): Column {
    return new Column({ ...this.#openCase('otherwise'), otherwise: valueExpression(value) });
  }

  as<Alias extends string>(name: Alias): Column<Value, Alias, Refs> {
    return new Column({ kind: 'Alias', child: this.expression, name: checkText('An alias', name) });
  }

  alias<Alias extends string>(name: Alias): Column<Value, Alias, Refs> {
    return this.as(name);
  }

  /** Says, in a subquery, that this column is of the query around it. As in SQL, the subquery's own come first. */
  outer(): Column {
    return this;
  }

  /** Nulls come first. */
  asc(): Column<Value, Name, Refs> {
    return this.asc_nulls_first();
  }

  asc_nulls_first(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: true, nullsFirst: true });
  }

  asc_nulls_last(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: true, nullsFirst: false });
  }

  /** Nulls come last. */
  desc(): Column<Value, Name, Refs> {
    return this.desc_nulls_last();
  }

  desc_nulls_first(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: false, nullsFirst: true });
  }

  desc_nulls_last(): Column<Value, Name, Refs> {
    return new Column(this.#expression, { ascending: false, nullsFirst: false });
  }

  toString(): string {
    return describeUnresolvedExpression(this.#expression);
  }

  /** Stays flat, so that a thousand terms do not make a deep tree. */
  #junction(name: 'and' | 'or', other: ColumnOrValue): Column {
    const own = this.expression;
    const operands = own.kind === 'Function' && own.name === name ? own.args : [own];
    return new Column({ kind: 'Function', name, args: [...operands, valueExpression(other)] });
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

export function call(name: string, ...args: readonly ColumnOrValue[]): Column {
  return new Column({ kind: 'Function', name, args: args.map(valueExpression) });
}

export function valueExpression(value: ColumnOrValue): UnresolvedExpression {
  return value instanceof Column ? value.expression : literalOf(value);
}

export function conditionExpression(condition: Column): UnresolvedExpression {
  if (condition instanceof Column) return condition.expression;
  throw badArgument('NOT_COLUMN', 'A condition', "a Column, such as col('a').gt(1)", condition);
}

/** `planId` ties the name to one DataFrame. */
export function columnNamed(text: string, planId?: number): Column {
  const name = parseColumnName(checkText('The name of a column', text));
  const isStar = text === '*' || text.endsWith('.*');
  return new Column(
    isStar ? { kind: 'Star', qualifier: name.slice(0, -1), planId } : { kind: 'Column', name, planId },
  );
}

export function sqlColumn(text: string): Column {
  return new Column(parseExpression(checkText('A SQL expression', text)));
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
