// What the date and time functions share in taking their arguments.
import type { Expression } from '../../../plan/expression.js';
import { MICROS_SCALE } from '../../../types/calendar.js';
import { castsImplicitly } from '../../../types/coercion.js';
import { decimalType, sameType, TIMESTAMP, TIMESTAMP_NTZ, type DataType } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { optional, string, type Parameter, type TypedParameter } from '../../parameters.js';

function only(dataType: DataType, expected: string): TypedParameter<Exact> {
  return {
    dataType,
    expected,
    takes: (type) => sameType(type, dataType),
    convert: (type, ansi) => (castsImplicitly(type, dataType, ansi) ? dataType : undefined),
  };
}

/** Microseconds since 1970 in UTC. */
export const instant = only(TIMESTAMP, 'TIMESTAMP');
/** Microseconds since 1970 on the wall clock. */
export const wallClock = only(TIMESTAMP_NTZ, 'TIMESTAMP_NTZ');

export const usualPattern = optional(string, 'yyyy-MM-dd HH:mm:ss');

/** A number of seconds, which the body gets as microseconds. */
export function seconds(precision: number): TypedParameter<Exact> {
  return only(decimalType(precision, MICROS_SCALE), 'a number');
}

/** Casts nothing but a bare NULL. */
export function uncast<P extends Parameter>(parameter: P): P {
  const convert: P['convert'] = (type, ansi) =>
    type.kind === 'void' ? parameter.convert(type, ansi) : undefined;
  return { ...parameter, convert };
}

export function withoutAnsi(site: CallSite): CallSite {
  return { ...site, semantics: { ...site.semantics, ansi: false } };
}

/** The expansion of a `try_` function. Its arguments have been cast already, in the session's own mode. */
export function lenient(
  strict: FunctionDeclaration,
): (args: readonly Expression[], site: CallSite) => Expression {
  return (args, site) => strict.resolve(args, withoutAnsi(site));
}

const MAX_REMEMBERED = 256;

/** Works out once what a pattern or a unit means. It is mostly constant, but may differ from row to row. */
export function byText<T>(interpret: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  let lastText: string | undefined;
  let last: T;
  return (text) => {
    if (text === lastText) return last;
    if (known.size >= MAX_REMEMBERED) known.clear();
    if (!known.has(text)) known.set(text, interpret(text));
    lastText = text;
    return (last = known.get(text) as T);
  };
}
