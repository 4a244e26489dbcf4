import { badArgument, checkText } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import type { SessionState } from './session-state.js';
import type { DataType } from './types.js';
import {
  DECLARATION,
  defineUdf,
  type Registrable,
  type UdfOptions,
  type UdfResult,
  type UdfValue,
  type UserDefinedFunction,
} from './user-function.js';

/** `spark.udf` */
export class UDFRegistration {
  readonly #session: SessionState;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  /** Lets later SQL call what `udf` or `udaf` has made. It hides any function of that name, even a built-in one. */
  register<Made extends Registrable & { readonly returnType: DataType }>(name: string, f: Made): Made;
  /** Lets later SQL call a JavaScript function, and gives it as `udf` would. */
  register<
    Args extends readonly unknown[],
    Result extends UdfResult<Type>,
    Type extends DataType | string = 'string',
  >(
    name: string,
    f: (...args: Args) => Result | Promise<Result>,
    returnType?: Type,
    options?: UdfOptions,
  ): UserDefinedFunction<Args, UdfValue<Type, Result>>;
  register(name: string, f: unknown, returnType?: DataType | string, options?: UdfOptions): unknown {
    checkFunctionName(name);
    const isMade = DECLARATION in Object(f);
    if (isMade && (returnType !== undefined || options !== undefined)) {
      const reason = `The function to be registered as \`${name}\` has its return type and options already. Leave them out here.`;
      throw new SparkError('CANNOT_SPECIFY_RETURN_TYPE_FOR_UDF', reason);
    }
    const made = isMade ? (f as Registrable) : defineUdf(f, returnType, options, name);
    this.#session.local('A function of your own').registerFunction(name, made[DECLARATION](name));
    return made;
  }
}

/** @internal */
export function checkFunctionName(name: string): string {
  if (/^[\p{L}\p{N}_][^.]*$/u.test(checkText('The name of a function', name))) return name;
  throw badArgument('INVALID_FUNCTION_NAME', 'The name of a function', 'a word without dots', name);
}
