import { badArgument, checkFunction, checkText } from '../../common/arguments.js';
import type { AggregateBody } from '../../functions/user/aggregate.js';
import { declareAggregate } from '../../functions/user/declare.js';
import { UserCode } from '../../plan/user-code.js';
import { asNullable } from '../../types/parts.js';
import { Column, toExpressions, type ColumnOrName } from '../column.js';
import { engineType, publicType, type DataType } from '../types.js';
import type { Computed } from '../typing/index.js';
import { DECLARATION, type Registrable, type UdfResult, type UdfValue } from '../user-function.js';

/** The steps of an aggregate. `State` may be any value that an RDD can hold. */
export interface Aggregator<State, Args extends readonly unknown[], Result = State> {
  /** What column names, plans and errors call it until it is registered. */
  readonly name?: string;
  /** The state of no rows, which each group gets a copy of; or a function that makes it. */
  readonly zero: State | (() => State);
  /** Takes in a row. It gives the new state, or changes an object in place. */
  reduce(state: NoInfer<State>, ...args: Args): NoInfer<State> | void;
  /** Takes in the state of other rows, likewise. */
  merge(state: NoInfer<State>, other: NoInfer<State>): NoInfer<State> | void;
  /** Without it, the result is the state. */
  finish?(state: NoInfer<State>): Result;
}

/** An aggregate of your own, which takes columns or their names. */
export interface UserDefinedAggregate<
  Args extends readonly unknown[] = unknown[],
  Value = unknown,
> extends Registrable {
  <const Given extends { readonly [At in keyof Args]: ColumnOrName }>(
    ...columns: Given
  ): Computed<Value, Given>;
  /** The same over each group's distinct arguments. */
  distinct<const Given extends { readonly [At in keyof Args]: ColumnOrName }>(
    ...columns: Given
  ): Computed<Value, Given>;
  readonly returnType: DataType;
}

/**
 * Makes an aggregate function, for groups and windows, from JavaScript steps. They run on worker threads, with copies of
 * the variables that they use, and get null for NULL.
 */
export function udaf<
  State,
  Args extends readonly unknown[],
  Type extends DataType | string,
  Result extends UdfResult<Type>,
>(
  aggregator: Aggregator<State, Args, Result> & { finish(state: NoInfer<State>): Result },
  returnType: Type,
): UserDefinedAggregate<Args, UdfValue<Type, Result>>;
export function udaf<State, Args extends readonly unknown[], Type extends DataType | string>(
  aggregator: Aggregator<State, Args> & { finish?: undefined },
  returnType: Type,
): UserDefinedAggregate<Args, UdfValue<Type, State>>;
export function udaf(aggregator: AggregateBody & { name?: string }, returnType: DataType | string): unknown {
  if (typeof aggregator !== 'object' || aggregator?.zero === undefined)
    throw badArgument(
      'INVALID_PARAMETER_VALUE',
      'An aggregator',
      'an object with `zero`, `reduce` and `merge`',
      aggregator,
    );
  for (const step of ['reduce', 'merge', 'finish'] as const)
    if (step !== 'finish' || aggregator[step] !== undefined)
      checkFunction(`\`${step}\` of an aggregator`, aggregator[step]);
  const dataType = asNullable(engineType(returnType, 'The return type'));
  const declare = (name: string): ReturnType<typeof declareAggregate> =>
    declareAggregate(new UserCode(name, aggregator), dataType);
  const callee = declare(checkText('The name of an aggregator', aggregator.name ?? 'udaf'));
  const call = (columns: ColumnOrName[], distinct: boolean): Column =>
    new Column({ kind: 'Function', name: callee.name, callee, args: toExpressions(columns), distinct });
  return Object.assign((...columns: ColumnOrName[]) => call(columns, false), {
    distinct: (...columns: ColumnOrName[]) => call(columns, true),
    returnType: publicType(dataType),
    [DECLARATION]: (name: string) => (name === callee.name ? callee : declare(name)),
  });
}
