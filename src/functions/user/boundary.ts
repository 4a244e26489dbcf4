/** Where values and errors cross between a query and a user's function. */
import { describeValue } from '../../common/arguments.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import type { DataType } from '../../types/data-type.js';
import type { Misfit } from '../../types/from-js.js';
import { converter, type Converter, type ValueMapping } from '../../types/to-js.js';
import type { CallSite } from '../declaration.js';

/** How the session spelled values when the call was written. */
export function mappingAt({ session, semantics }: CallSite): ValueMapping {
  const { config } = session!;
  return {
    bigint: config.get(settings.bigintValues),
    decimal: config.get(settings.decimalValues),
    temporal: config.get(settings.temporalValues),
    timeZone: semantics.timeZone,
    ofSession: true,
  };
}

export function argumentConverters(
  name: string,
  types: readonly DataType[],
  mapping: ValueMapping,
): Converter[] {
  return types.map((type, at) => converter(type, `argument ${at + 1} of ${name}`, mapping));
}

/** For a result that will be refused if it is a promise, whose rejection would then end the thread. */
export function silenced<Result>(result: Result): Result {
  if (result instanceof Promise) result.catch(() => {});
  return result;
}

/** For whatever the function throws. */
export function userFailure(name: string, cause: unknown): SparkError {
  const reason = `The function \`${name}\` failed: ${describeThrown(cause)}`;
  return new SparkError('FAILED_EXECUTE_UDF', reason, { cause });
}

function describeThrown(thrown: unknown): string {
  if (!(thrown instanceof Error)) return typeof thrown === 'string' ? thrown : describeValue(thrown);
  const isNamed = !(thrown instanceof SparkError) && thrown.name !== 'Error';
  return `${isNamed ? `${thrown.name}: ` : ''}${messageOf(thrown)}`;
}

/** For a result that its declared type cannot hold. */
export function wrongResult(name: string, misfit: Misfit): SparkError {
  const reason = `The function \`${name}\` gave ${misfit.description}. Change the value, or the function's return type.`;
  return new SparkError('UDF_RETURN_TYPE', reason);
}
