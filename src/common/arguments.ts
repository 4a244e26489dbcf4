import { inspect } from 'node:util';
import { isAsyncFunction } from 'node:util/types';
import { SparkError } from './errors.js';
import { isSecretName, maskSecrets } from './redact.js';
import { didYouMean } from './suggest.js';

// The types guard TypeScript callers; these checks guard the others.

export type SettingValue = string | number | boolean | bigint;

export function describeValue(value: unknown): string {
  // A secret is masked before its text is cut short, which could take away what marks it as one.
  const shown = typeof value === 'string' ? maskSecrets(value) : value;
  if (value instanceof URL) return 'a URL object';
  return maskSecrets(
    inspect(shown, { depth: 0, maxStringLength: 40, maxArrayLength: 3, breakLength: Infinity }),
  );
}

export function badArgument(errorClass: string, what: string, expected: string, given: unknown): SparkError {
  return new SparkError(errorClass, `${what} must be ${expected}, not ${describeValue(given)}.`);
}

export function checkText(what: string, value: string): string {
  if (typeof value === 'string') return value;
  throw badArgument('NOT_STR', what, 'a string', value);
}

export function checkCount(what: string, value: number): number {
  if (Number.isInteger(value) && value >= 0) return value;
  throw badArgument('INVALID_PARAMETER_VALUE', what, 'a whole number of zero or more', value);
}

export function checkPositive(what: string, value: number): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw badArgument('INVALID_PARAMETER_VALUE', what, 'a whole number above zero', value);
}

export function checkFlag(what: string, value: boolean): boolean {
  if (typeof value === 'boolean') return value;
  throw badArgument('NOT_BOOL', what, 'true or false', value);
}

/** For a callback whose promise nobody would await, so that its rejection would end the program. */
export function checkNotAsync(what: string, given: unknown): void {
  if (isAsyncFunction(given)) throw new SparkError('INVALID_PARAMETER_VALUE', `${what} cannot be async.`);
}

export function checkFunction<F>(what: string, value: F): F {
  if (typeof value === 'function') return value;
  throw badArgument('NOT_CALLABLE', what, 'a function', value);
}

export function settingText(key: string, value: SettingValue): string {
  if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
  if (value && isSecretName(key)) {
    throw new SparkError('NOT_BOOL_OR_FLOAT_OR_INT_OR_STR', `The value of ${key} must be a string.`);
  }
  throw badArgument(
    'NOT_BOOL_OR_FLOAT_OR_INT_OR_STR',
    `The value of ${key}`,
    'a string, number or boolean',
    value,
  );
}

export function checkOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
): Options {
  if (typeof options !== 'object' || options === null) {
    throw badArgument('INVALID_OPTIONS', 'The options', 'an object', options);
  }
  const unknown = Object.keys(options).find((key) => !(known as readonly string[]).includes(key));
  if (unknown === undefined) return options;
  const advice = didYouMean(unknown, known) || ` Its options are ${known.join(', ')}.`;
  throw new SparkError('INVALID_OPTIONS', `This action has no option \`${unknown}\`.${advice}`);
}

export interface ActionOptions {
  /** Cancels the action, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** An action takes an AbortSignal alone or among its options. */
export function optionsOf<Options extends ActionOptions>(
  given: Options | AbortSignal | undefined,
  others: readonly (keyof Options & string)[] = [],
): Partial<Options> {
  if (given instanceof AbortSignal) return { signal: given } as Partial<Options>;
  const options = checkOptions<Partial<Options>>(given ?? {}, ['signal', ...others]);
  if (options.signal === undefined || options.signal instanceof AbortSignal) return options;
  throw badArgument('INVALID_OPTIONS', 'The option `signal`', 'an AbortSignal', options.signal);
}
