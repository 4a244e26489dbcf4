/** What hashing, equality and ordering agree to see in a value. */
import { types } from 'node:util';
import { describeValue } from '../../../common/arguments.js';
import { SparkError } from '../../../common/errors.js';

/** In the order in which values of different kinds sort. */
export const Kind = {
  undefined: 0,
  null: 1,
  boolean: 2,
  numeric: 3,
  string: 4,
  date: 5,
  array: 6,
  typedArray: 7,
  object: 8,
  set: 9,
  map: 10,
  /** What its text says all about, such as a URL. */
  textual: 11,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export type Fields = Readonly<Record<string, unknown>>;

/** Throws for what has no contents to compare, since all such keys would otherwise pass for one. */
export function kindOf(value: unknown): Kind {
  if (typeof value === 'string') return Kind.string;
  if (typeof value === 'number' || typeof value === 'bigint') return Kind.numeric;
  if (typeof value === 'boolean') return Kind.boolean;
  if (value === undefined) return Kind.undefined;
  if (value === null) return Kind.null;
  if (Array.isArray(value)) return Kind.array;
  if (typeof value === 'object') {
    if (value.constructor === Object) return Kind.object;
    if (value instanceof Date) return Kind.date;
    const tag = Object.prototype.toString.call(value);
    if (tag === '[object Object]') return Kind.object;
    if (types.isTypedArray(value)) return Kind.typedArray;
    if (types.isDate(value)) return Kind.date;
    if (types.isSet(value)) return Kind.set;
    if (types.isMap(value)) return Kind.map;
    if (types.isRegExp(value) || value instanceof URL) return Kind.textual;
    if (Symbol.toStringTag in value && Object.keys(value).length > 0) return Kind.object;
  }
  throw new SparkError(
    'INVALID_KEY',
    `${describeValue(value)} cannot be compared by value, so it cannot be a key or a part of one. ` +
      'Use a string, number, bigint, boolean or date, or an array or object of those.',
  );
}

/** A class is known by its name, because each thread has copies of its own. */
export function classNameOf(value: object): string {
  if (ArrayBuffer.isView(value)) return (value as Uint8Array)[Symbol.toStringTag];
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object';
}
