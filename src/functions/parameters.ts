import { literal } from '../plan/build.js';
import type { Literal } from '../plan/expression.js';
import { decimalFor } from '../types/coercion-decimal.js';
import { castsImplicitly, isOrderable, isTimestamp } from '../types/coercion.js';
import * as types from '../types/data-type.js';
import type { DataType } from '../types/data-type.js';
import type { Exact } from '../types/exact.js';
import { isInterval } from '../types/interval.js';
import type { Value } from '../types/value.js';

/** What a function accepts in one position. `T` is the JavaScript value that its body receives. */
export interface Parameter<T extends Value = Value> {
  /** Completes "must be ..." in an error. */
  readonly expected: string;
  /** Whether an argument of this type needs no cast. */
  takes(type: DataType): boolean;
  /** What an argument of any other type is cast to; undefined if it is refused. */
  convert(type: DataType, ansi: boolean): DataType | undefined;
  /** Stands in for an argument that is left out. */
  readonly fallback?: Literal;
  readonly isConstant?: boolean;
  readonly isNullable?: boolean;
  readonly isVariadic?: boolean;
  /** Never set: it carries `T` for the type checker. */
  readonly value?: T;
}

/** A parameter of one SQL type, which can therefore also be a function's result. */
export interface TypedParameter<T extends Value = Value> extends Parameter<T> {
  readonly dataType: DataType;
}

export interface Variadic<T extends Value> extends Parameter<T> {
  readonly isVariadic: true;
}

/** The arguments that a body receives for a list of parameters. */
export type ValuesOf<P extends readonly Parameter[]> = P extends readonly [Variadic<infer T>]
  ? T[]
  : P extends readonly [Parameter<infer T>, ...infer Rest extends readonly Parameter[]]
    ? [T, ...ValuesOf<Rest>]
    : [];

function typed<T extends Value>(dataType: DataType): TypedParameter<T> {
  return {
    dataType,
    expected: types.typeName(dataType).toUpperCase(),
    takes: ({ kind }) => kind === dataType.kind,
    convert: (type, ansi) => (castsImplicitly(type, dataType, ansi) ? dataType : undefined),
  };
}

export const boolean = typed<boolean>(types.BOOLEAN);
export const int = typed<number>(types.INT);
export const bigint = typed<Exact>(types.BIGINT);
export const double: TypedParameter<number> = { ...typed<number>(types.DOUBLE), expected: 'a number' };
export const string = typed<string>(types.STRING);
export const binary = typed<Uint8Array>(types.BINARY);
/** Days since 1970-01-01. */
export const date = typed<number>(types.DATE);
export const calendarInterval = typed<readonly [months: number, days: number, micros: Exact]>(
  types.CALENDAR_INTERVAL,
);
/** Months. It takes a year-month interval of any units. */
export const yearMonthInterval = typed<number>({ kind: 'yearMonthInterval', start: 'year', end: 'month' });
/** Microseconds. It takes a day-time interval of any units. */
export const dayTimeInterval = typed<Exact>({ kind: 'dayTimeInterval', start: 'day', end: 'second' });

/** Takes the types that pass a test. NULL, and the others that pass `converts`, are cast to `usual`. */
export function family<T extends Value>(
  expected: string,
  takes: (type: DataType) => boolean,
  usual: DataType,
  converts: (type: DataType) => boolean = () => false,
): Parameter<T> {
  return { expected, takes, convert: (type) => (type.kind === 'void' || converts(type) ? usual : undefined) };
}

const isString = ({ kind }: DataType): boolean => kind === 'string';

export const any = family<NonNullable<Value>>('any value', () => true, types.VOID);
export const orderable = family<NonNullable<Value>>('a value that can be ordered', isOrderable, types.VOID);
export const numeric = family<Exact>('a number', types.isNumeric, types.DOUBLE, isString);
export const integral = family<Exact>('an integer', types.isIntegral, types.INT);
export const floating = family<number>('a number', types.isFloating, types.DOUBLE, isString);
export const interval = exactly(family<Exact>('an interval', isInterval, dayTimeInterval.dataType));

/** Microseconds since 1970, in UTC for a TIMESTAMP and on the wall clock for a TIMESTAMP_NTZ. */
export const timestamp = family<Exact>('a timestamp', isTimestamp, types.TIMESTAMP, (type) =>
  castsImplicitly(type, types.TIMESTAMP, false),
);

/** The unscaled value of a decimal of any precision and scale. */
export const decimal: Parameter<Exact> = {
  expected: 'a number',
  takes: ({ kind }) => kind === 'decimal',
  convert: (type, ansi) => (castsImplicitly(type, types.DOUBLE, ansi) ? decimalFor(type) : undefined),
};

/** Takes what any of the choices takes, and casts to the first that can be cast to. */
export function oneOf<P extends Parameter[]>(
  ...choices: P
): Parameter<Exclude<P[number]['value'], undefined>> {
  return {
    expected: choices.map((choice) => choice.expected).join(' or '),
    takes: (type) => choices.some((choice) => choice.takes(type)),
    convert: (type, ansi) => choices.map((choice) => choice.convert(type, ansi)).find(Boolean),
  };
}

/** Refuses the types that the parameter would cast, even that of a bare NULL. */
export function exactly<P extends Parameter>(parameter: P): P {
  return { ...parameter, convert: () => undefined };
}

export function optional<T extends Value>(
  parameter: TypedParameter<T>,
  fallback: NoInfer<T> | null,
): TypedParameter<T> {
  return { ...parameter, fallback: literal(fallback, parameter.dataType) };
}

/** The argument must be known without reading a row. It is evaluated as the call is resolved. */
export function constant<P extends Parameter>(parameter: P): P {
  return { ...parameter, isConstant: true };
}

/** The body is called even when this argument is null. A null in any other makes the result null. */
export function nullable<T extends Value>(parameter: Parameter<T>): Parameter<T | null> {
  return { ...parameter, isNullable: true };
}

/** Any number of arguments, or none. It stands last. */
export function variadic<T extends Value>(parameter: Parameter<T>): Variadic<T> {
  return { ...parameter, isVariadic: true };
}
