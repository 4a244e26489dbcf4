import type { Origin } from '../common/errors.js';
import type { DataType } from '../types/data-type.js';
import type { ValueMapping } from '../types/to-js.js';
import type { Semantics, Value } from '../types/value.js';
import type { LogicalPlan } from './logical.js';
import type { UserCode } from './user-code.js';

/**
 * A resolved expression: every name is bound, and every operand already has the type that its parent needs.
 * Only what the optimizer reasons about, or what evaluates its operands lazily, has a kind of its own;
 * all else is a `Call`.
 */
export type Expression =
  | Literal
  | Attribute
  | OuterReference
  | Alias
  | Cast
  | Junction
  | Not
  | IsNull
  | Comparison
  | In
  | Case
  | Coalesce
  | Call
  | Lambda
  | LambdaVariable
  | AggregateCall
  | WindowCall
  | Generator
  | SortOrder
  | Subquery;

interface Typed {
  readonly dataType: DataType;
  /**
   * What a schema reports, to agree with Spark's, where no null can come. Unless it is set, that follows from the
   * operands. Only `isNullableInSchema` reads it, so it costs nothing at run time.
   */
  readonly nullableInSchema?: boolean;
}

export interface Literal extends Typed {
  readonly kind: 'Literal';
  readonly value: Value;
}

/** A column. The `id` is its identity; no two nodes of a plan produce the same one. */
export interface Attribute extends Typed {
  readonly kind: 'Attribute';
  readonly id: number;
  readonly name: string;
  readonly nullable: boolean;
}

/** Inside a subquery, a column of an enclosing query. It is a leaf: traversals do not visit `attribute`. */
export interface OuterReference extends Typed {
  readonly kind: 'OuterReference';
  readonly attribute: Attribute;
}

/** Makes a new column. It stands only at the top of a node's list of outputs. */
export interface Alias extends Typed {
  readonly kind: 'Alias';
  readonly id: number;
  readonly name: string;
  readonly child: Expression;
}

export type NamedExpression = Attribute | Alias;

/** What a cast does with a value that does not fit: raise an error, follow Spark 3, or give null. */
export type CastMode = 'ansi' | 'legacy' | 'try';

export interface Cast extends Typed {
  readonly kind: 'Cast';
  readonly child: Expression;
  readonly mode: CastMode;
  readonly timeZone: string;
  /** Whether it can turn a value into null. */
  readonly addsNulls: boolean;
  readonly origin?: Origin;
}

/** Two or more operands, kept flat so that a thousand terms do not make a deep tree. */
export interface Junction extends Typed {
  readonly kind: 'And' | 'Or';
  readonly operands: readonly Expression[];
}

export interface Not extends Typed {
  readonly kind: 'Not';
  readonly child: Expression;
}

export interface IsNull extends Typed {
  readonly kind: 'IsNull';
  readonly child: Expression;
}

export type ComparisonOperator = '=' | '<=>' | '<' | '<=' | '>' | '>=';

/** Both sides have one type. `a <> b` is `Not` of `=`. */
export interface Comparison extends Typed {
  readonly kind: 'Comparison';
  readonly operator: ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface In extends Typed {
  readonly kind: 'In';
  readonly child: Expression;
  readonly list: readonly Expression[];
}

/** Gives `results[i]` for the first true `conditions[i]`. */
export interface Case extends Typed {
  readonly kind: 'Case';
  readonly conditions: readonly Expression[];
  readonly results: readonly Expression[];
  readonly otherwise: Expression;
}

export interface Coalesce extends Typed {
  readonly kind: 'Coalesce';
  readonly operands: readonly Expression[];
}

/** A scalar function, found again by `name` wherever the call runs. */
export interface Call extends Typed {
  readonly kind: 'Call';
  readonly name: string;
  readonly args: readonly Expression[];
  readonly semantics: Semantics;
  /** Whether a null argument makes the result null without the function being called. */
  readonly strict: boolean;
  /** If it is not strict: the positions at which a null argument gives null, or 'all' if it takes a null at each. */
  readonly nullWith?: readonly number[] | 'all';
  /** Whether the function can give null otherwise. */
  readonly addsNulls: boolean;
  readonly deterministic: boolean;
  /** If it is random or reads the clock: tells the call that the user wrote, however often that is analysed. */
  readonly written?: number;
  /** If it runs a user's code. Then `name` is that of the internal function that knows how to. */
  readonly code?: UserCode;
  /** If that code is a plain function of JavaScript values. Only an async one has `concurrency`. */
  readonly udf?: { readonly mapping: ValueMapping; readonly concurrency?: number };
  readonly origin?: Origin;
}

/** Stands only among the arguments of a Call, which gets it as a JavaScript function. Its type is its body's. */
export interface Lambda extends Typed {
  readonly kind: 'Lambda';
  readonly parameters: readonly LambdaVariable[];
  readonly body: Expression;
}

/** Its `id` comes from the same sequence as those of columns. */
export interface LambdaVariable extends Typed {
  readonly kind: 'LambdaVariable';
  readonly id: number;
  readonly name: string;
  readonly nullable: boolean;
}

/**
 * What the engine can accumulate; aggregate functions are expressions over these. All skip rows where an
 * argument is null. `count` takes any number of arguments (none counts rows) and the others take one.
 * `sum` adds either DOUBLEs or exact values (integers, decimals of the result's scale, intervals); an exact
 * total that does not fit the result type is an error in ANSI mode, and otherwise wraps (BIGINT) or is null.
 * `any` gives the first value that reaches it. `fold` is any other aggregate. All but `count` give null
 * when there is no row.
 */
export type Accumulator = 'count' | 'sum' | 'min' | 'max' | 'any' | 'fold';

/** A fold or a window function as plain data: enough to find and prepare it on any thread. */
export interface BoundBody {
  readonly name: string;
  readonly argTypes: readonly DataType[];
  /** The values of the arguments that had to be constant, and whatever else the function wants kept. */
  readonly settings: readonly Value[];
  /** As in a Call. */
  readonly code?: UserCode;
  readonly dataType: DataType;
  readonly semantics: Semantics;
}

export interface BoundFold extends BoundBody {
  /** The type in which a partial aggregation hands on its state. */
  readonly stateType: DataType;
}

export interface AggregateCall extends Typed {
  readonly kind: 'AggregateCall';
  readonly accumulator: Accumulator;
  readonly args: readonly Expression[];
  readonly distinct: boolean;
  readonly filter?: Expression;
  readonly ansi: boolean;
  readonly fold?: BoundFold;
  /** An exact sum that only another sum reads. It cannot overflow: the other one judges the whole total. */
  readonly isSubtotal?: boolean;
}

/** Offsets from the current row, or ±Infinity. In a range, 0 takes in the row's peers. */
export interface Frame {
  readonly unit: 'rows' | 'range';
  readonly start: number;
  readonly end: number;
}

/** An accumulator or a window function, over the rows around each row. The analyzer moves it to a Window. */
export interface WindowCall extends Typed {
  readonly kind: 'WindowCall';
  readonly computes: BoundBody | Pick<AggregateCall, 'accumulator' | 'ansi' | 'fold'>;
  readonly args: readonly Expression[];
  readonly nullable: boolean;
  readonly partitionBy: readonly Expression[];
  readonly order: readonly SortOrder[];
  readonly frame: Frame;
  /** Where a range has an offset: the value of the one sort key at which the frame starts, or ends. */
  readonly startValue?: Expression;
  readonly endValue?: Expression;
}

/** Makes a row of each element of an array. Its type is the struct of its columns. The analyzer moves it to a Generate. */
export interface Generator extends Typed {
  readonly kind: 'Generator';
  readonly array: Expression;
  /** Whether the elements are structs whose fields become columns. */
  readonly spread: boolean;
  /** Whether the element's position, from 0, comes first. */
  readonly numbered: boolean;
  /** Whether a null or empty array gives one row of nulls. */
  readonly outer: boolean;
  /** Whether `array` is a call that gives an iterable of any length in the place of an array. Nothing else can read that. */
  readonly streams?: boolean;
}

/** Stands only at the top of a Sort's or a window's list. */
export interface SortOrder extends Typed {
  readonly kind: 'SortOrder';
  readonly child: Expression;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

/** The optimizer turns every subquery into a join. Expression traversals do not enter `plan`. */
export type Subquery = ScalarSubquery | Exists | InSubquery;

export interface ScalarSubquery extends Typed {
  readonly kind: 'ScalarSubquery';
  readonly plan: LogicalPlan;
}

export interface Exists extends Typed {
  readonly kind: 'Exists';
  readonly plan: LogicalPlan;
}

/** `values[i]` has the type of the plan's `i`th column. */
export interface InSubquery extends Typed {
  readonly kind: 'InSubquery';
  readonly values: readonly Expression[];
  readonly plan: LogicalPlan;
}
