/** Where values and errors cross between a query and a user's function. */
import { messageOf, SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import type { Misfit } from '../../types/from-js.js';
import type { ValueMapping } from '../../types/to-js.js';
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

/** For whatever the function throws. */
export function userFailure(name: string, cause: unknown): SparkError {
  const isNamed = cause instanceof Error && !(cause instanceof SparkError) && cause.name !== 'Error';
  const reason = `The function \`${name}\` failed: ${isNamed ? `${cause.name}: ` : ''}${messageOf(cause)}`;
  return new SparkError('FAILED_EXECUTE_UDF', reason, { cause });
}

/** For a result that its declared type cannot hold. */
export function wrongResult(name: string, misfit: Misfit): SparkError {
  const reason = `The function \`${name}\` gave ${misfit.description}. Change the value, or the function's return type.`;
  return new SparkError('UDF_RETURN_TYPE', reason);
}
