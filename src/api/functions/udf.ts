import type { DataType } from '../types.js';
import {
  defineUdf,
  type UdfOptions,
  type UdfResult,
  type UdfValue,
  type UserDefinedFunction,
} from '../user-function.js';

/**
 * Makes a function of columns from a JavaScript function of their values. It runs on worker threads, with copies of the
 * variables that it uses, and gets null for NULL. `returnType` is STRING by default. An async function is awaited.
 */
export function udf<
  Args extends readonly unknown[],
  Result extends UdfResult<Type>,
  Type extends DataType | string = 'string',
>(
  f: (...args: Args) => Result | Promise<Result>,
  returnType?: Type,
  options?: UdfOptions,
): UserDefinedFunction<Args, UdfValue<Type, Result>>;
export function udf(f: unknown, returnType?: DataType | string, options?: UdfOptions): unknown {
  return defineUdf(f, returnType, options);
}
