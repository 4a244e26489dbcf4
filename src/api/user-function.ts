import { isAsyncFunction } from 'node:util/types';
import { checkFunction, checkOptions, checkPositive } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import { declareScalar, type ScalarBody, type ScalarDefinition } from '../functions/user/scalar.js';
import { UserCode } from '../plan/user-code.js';
import { asNullable } from '../types/parts.js';
import { Column, toExpressions, type ColumnOrName } from './column.js';
import { engineType, publicType, type DataType } from './types.js';
import type { Computed, SqlValue } from './typing/index.js';

/** @internal What `spark.udf.register` asks of a function object, with the name that it is to have. */
export const DECLARATION = Symbol('declaration');
/** @internal What `spark.udtf.register` asks likewise. */
export const TABLE_DECLARATION = Symbol('table declaration');

/** What can be given a name in SQL by `spark.udf.register`. */
export interface Registrable {
  /** @internal */
  readonly [DECLARATION]: (name: string) => FunctionDeclaration;
}

/** A JavaScript function that takes columns, or their names, and gives a column. */
export interface UserDefinedFunction<
  Args extends readonly unknown[] = unknown[],
  Value = unknown,
> extends Registrable {
  <const Given extends { readonly [At in keyof Args]: ColumnOrName }>(
    ...columns: Given
  ): Computed<Value, Given>;
  readonly returnType: DataType;
  /** Whether equal arguments are taken to give equal results, so that calls may be shared or moved. */
  readonly deterministic: boolean;
  /** The same function, but called anew for every row and every place where it is written. */
  asNondeterministic(): UserDefinedFunction<Args, Value>;
}

export interface UdfOptions {
  /** For an async function: how many calls each task has under way at once. The default is 16. */
  readonly concurrency?: number;
}

/** What a function may give for the SQL type `Type`. */
export type UdfResult<Type> = Accepted<SqlValue<Type>, Type> | null | undefined;

type Accepted<Value, Type> = Value extends number
  ? number | bigint
  : Value extends Date
    ? Date | string
    : Value extends string
      ? Lowercase<Type & string> extends `${'dec' | 'numeric'}${string}`
        ? string | number | bigint
        : string
      : Value extends boolean
        ? boolean
        : unknown;

/** The values of the column of a function that gives `Result`, and is declared to give the SQL type `Type`. */
export type UdfValue<Type, Result> = Result extends null | undefined | void
  ? null
  : unknown extends SqlValue<Type>
    ? Result
    : SqlValue<Type> | (unknown extends Result ? null : never);

const DEFAULT_CONCURRENCY = 16;

/** @internal What `udf`, `udaf` and `udtf` make is a function too, but of columns. */
export function checkBody<Body extends (...args: never[]) => unknown>(what: string, body: Body): Body {
  checkFunction(what, body);
  if (!(DECLARATION in body || TABLE_DECLARATION in body)) return body;
  const [maker, registry] = DECLARATION in body ? ['udf() or udaf()', 'udf'] : ['udtf()', 'udtf'];
  const reason = `${what} must be a function of values, not what ${maker} has made. Give that to spark.${registry}.register(), or call it as it is.`;
  throw new SparkError('INVALID_PARAMETER_VALUE', reason);
}

/** @internal `name` is given when it is registered. */
export function defineUdf(
  body: unknown,
  returnType: DataType | string = 'string',
  options: UdfOptions = {},
  name?: string,
): UserDefinedFunction {
  const checked = checkBody('A user-defined function', body as ScalarBody);
  const { concurrency } = checkOptions(options, ['concurrency']);
  const isAsync = isAsyncFunction(checked);
  if (concurrency !== undefined && !isAsync) {
    const reason =
      'The option `concurrency` is for async functions. Declare the function async, or remove it.';
    throw new SparkError('INVALID_OPTIONS', reason);
  }
  return callable(checked, {
    code: new UserCode(name ?? (checked.name || '<lambda>'), checked),
    dataType: asNullable(engineType(returnType, 'The return type')),
    deterministic: true,
    ...(isAsync && {
      concurrency: checkPositive('The option `concurrency`', concurrency ?? DEFAULT_CONCURRENCY),
    }),
  });
}

function callable(body: ScalarBody, definition: ScalarDefinition): UserDefinedFunction {
  const callee = declareScalar(definition);
  const call = (...columns: ColumnOrName[]): Column =>
    new Column({ kind: 'Function', name: callee.name, callee, args: toExpressions(columns) });
  return Object.assign(call, {
    returnType: publicType(definition.dataType),
    deterministic: definition.deterministic,
    asNondeterministic: () => callable(body, { ...definition, deterministic: false }),
    [DECLARATION]: (name: string) =>
      name === callee.name ? callee : declareScalar({ ...definition, code: new UserCode(name, body) }),
  }) as UserDefinedFunction;
}
