import { inspect } from 'node:util';
import { SparkError, type Origin } from '../../common/errors.js';
import { originalStack } from '../closures/source-line.js';

/** A thrown value as plain data. Structured cloning alone would drop its class and its properties. */
export interface ErrorRecord {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly spark?: { readonly errorClass: string; readonly reason: string; readonly origin?: Origin };
  /** Those with primitive values, such as the `code` and `path` of a system error. */
  readonly properties?: Readonly<Record<string, unknown>>;
  readonly cause?: ErrorRecord;
}

/** Causes can form a cycle. */
const MOST_CAUSES = 8;
const primitiveTypes = ['string', 'number', 'bigint', 'boolean'];
const builtInErrors = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

export function recordError(error: unknown, causesLeft = MOST_CAUSES): ErrorRecord {
  if (!(error instanceof Error)) {
    return { name: 'Error', message: typeof error === 'string' ? error : inspect(error) };
  }
  const { name, message, stack, cause } = error;
  return {
    name,
    message,
    stack,
    spark:
      error instanceof SparkError
        ? { errorClass: error.errorClass, reason: error.reason, origin: error.origin }
        : undefined,
    properties: Object.fromEntries(
      Object.entries(error).filter(([, value]) => primitiveTypes.includes(typeof value)),
    ),
    cause: cause === undefined || causesLeft === 0 ? undefined : recordError(cause, causesLeft - 1),
  };
}

export function reviveError({ name, message, stack, spark, properties, cause }: ErrorRecord): Error {
  const options = cause && { cause: reviveError(cause) };
  const error: Error = spark
    ? new SparkError(spark.errorClass, spark.reason, { origin: spark.origin, ...options })
    : new (builtInErrors.find((type) => type.name === name) ?? Error)(message, options);
  if (error.name !== name) error.name = name;
  if (stack !== undefined) error.stack = originalStack(stack);
  return Object.assign(error, properties);
}
