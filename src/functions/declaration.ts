import type { TextFinder } from '../columnar/text-finder.js';
import type { Config } from '../common/config.js';
import type { Origin } from '../common/errors.js';
import type { BoundBody, BoundFold, Expression, LambdaVariable, SortOrder } from '../plan/expression.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import type { UserCode } from '../plan/user-code.js';
import type { DataType } from '../types/data-type.js';
import type { Semantics, Value } from '../types/value.js';
import type { Fold, WindowBody } from './fold.js';

/** What is known where a function is written. */
export interface CallSite {
  readonly semantics: Semantics;
  readonly origin?: Origin;
  /** Computes a constant expression, for the arguments whose value decides a result type. */
  readonly evaluate?: (constant: Expression) => Value;
  /** Absent where a function is called by the engine and not by the user's query. */
  readonly session?: {
    readonly config: Config;
    readonly database: string;
    /** Reads a type, or a list of fields as a struct, in DDL. */
    parseType(text: string): DataType;
  };
  /** The name or alias that the call was written with, in lower case. */
  readonly calledAs?: string;
  /** For each argument that is a column or a field, or has an alias: that name. */
  readonly argNames?: readonly (string | undefined)[];
  /** The clauses of the call, of which a function gets only those that it `takes`. */
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
  /** The names of the keys of `withinGroup`, for the name of the column. */
  readonly orderNames?: readonly string[];
}

/**
 * The variables of the lambda at `position`, given that it declares `count`: another number of them is an error. `args` holds the
 * arguments that are no lambdas, and the lambdas before this one. It throws if the function takes no such lambda.
 */
export type LambdaBinder = (
  position: number,
  count: number,
  args: readonly (Expression | undefined)[],
  site: CallSite,
) => readonly Pick<LambdaVariable, 'dataType' | 'nullable'>[];

/** A resolved call as plain data: enough to find and prepare its function on any thread. */
export interface BoundCall {
  readonly name: string;
  readonly argTypes: readonly DataType[];
  /** The value of each argument that is a literal, and undefined for the others. */
  readonly constants: readonly (Value | undefined)[];
  readonly dataType: DataType;
  readonly semantics: Semantics;
  /** A user's, if the call has any. `implement` is then called only in tasks, where `codeOf` gives it. */
  readonly code?: UserCode;
  /** The partition that is being computed; absent during planning. */
  readonly partition?: number;
}

export type Evaluator = (...args: Value[]) => Value;

/** Takes the first argument, a string or binary, as the bytes from `start` up to `end`. */
export type BytesEvaluator = (data: Uint8Array, start: number, end: number, ...rest: Value[]) => Value;

/** For a result that is a part of the first argument: writes that part's start and end into `bounds`. */
export type SliceEvaluator = (
  bounds: Int32Array,
  data: Uint8Array,
  start: number,
  end: number,
  ...rest: Value[]
) => void;

/** What an inline form is written with. Every piece is JavaScript source. */
export interface InlineScope {
  /** A variable or a literal for each argument; none is null. */
  readonly args: readonly string[];
  /** An expression that calls the evaluator on `args`: the way out on overflow or any other rare case. */
  exact(): string;
  /** Declares a variable that the form may assign. */
  temporary(): string;
}

/** One JavaScript expression that gives what the evaluator gives, or undefined to just call the evaluator. */
export type InlineForm = (scope: InlineScope) => string | undefined;

/** How a `Call` or a `Cast` runs. `evaluate` is the meaning; the rest are faster ways to the same result. */
export interface Implementation {
  readonly evaluate: Evaluator;
  readonly inline?: InlineForm;
  readonly onBytes?: BytesEvaluator;
  readonly slice?: SliceEvaluator;
  /** For `onBytes`: rules out, for a whole column at once, most first arguments that give false. */
  readonly finder?: TextFinder;
}

/** Everything about one function. Those of built-in functions are made with `scalar`, `rewrite` and `aggregate`. */
export interface FunctionDeclaration {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly summary: string;
  /** SQL expressions, and their results as `collectText` spells them. Each one is a test. */
  readonly examples: Readonly<Record<string, string>>;
  /** Whether `resolve` gives an expression over AggregateCalls, to which DISTINCT and FILTER then apply. */
  readonly isAggregate: boolean;
  /** Whether `resolve` gives a WindowCall, which still lacks its window. */
  readonly isWindow: boolean;
  /** The clauses that a call may have, besides an aggregate's DISTINCT and FILTER. */
  readonly takes: readonly ('ignoreNulls' | 'withinGroup')[];
  /** Each way of calling it, as text such as `STRING, [INT]`. */
  readonly usages: readonly string[];
  /** Present if arguments may be given by name. Those with a fallback may be left out. */
  readonly namedParameters?: readonly { readonly name: string; readonly fallback?: Expression }[];
  /** Present if arguments may be lambdas. */
  readonly bindLambda?: LambdaBinder;
  /** Whether only other functions' expansions call it, so that SQL has no name for it. */
  readonly isInternal: boolean;
  /** Checks the arguments, casts them, and gives the expression that the call stands for. */
  resolve(args: readonly Expression[], site: CallSite): Expression;
  /** Present, in the place of `resolve`, if a call is to be analysed as another expression that holds its arguments. */
  expandWritten?(args: readonly UnresolvedExpression[]): UnresolvedExpression;
  /** The name of an unaliased column, from the name that was called and the arguments' names and types. */
  display(calledAs: string, args: readonly string[], argTypes?: readonly DataType[], site?: CallSite): string;
  /** Present when `resolve` can give a `Call` of this name. */
  implement?(call: BoundCall): Implementation;
  implementFold?(call: BoundFold): Fold;
  implementWindow?(call: BoundBody): WindowBody;
}
