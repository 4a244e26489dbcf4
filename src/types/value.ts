import type { Exact } from './exact.js';

/**
 * A SQL value inside the engine. Its type says how to read it:
 *
 * - BOOLEAN: `boolean`. TINYINT to INT, FLOAT and DOUBLE: `number`.
 * - DATE: `number` of days since 1970-01-01. Year-month interval: `number` of months.
 * - BIGINT, DECIMAL (unscaled), both timestamps and day-time intervals (microseconds): `Exact`.
 * - STRING: `string`. BINARY: `Uint8Array`.
 * - ARRAY and STRUCT: an array of values. MAP: `MapValue`. Calendar interval: `[months, days, microseconds]`.
 *
 * A value is never changed once it has been made.
 */
export type Value = null | boolean | Exact | string | Uint8Array | readonly Value[] | MapValue;

export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}

/** The settings that change what an expression means. They are fixed when it is analysed. */
export interface Semantics {
  readonly ansi: boolean;
  /** A zone id or offset; never `system`. */
  readonly timeZone: string;
  /** Whether a map that is given a key twice keeps the later value, where it would raise an error. */
  readonly lastKeyWins?: boolean;
}
