import type { DataType } from './data-type.js';
import { type Exact, toExact } from './exact.js';

export type IntegerBits = 8 | 16 | 32 | 64;

const MIN_LONG = -(2n ** 63n);
const MAX_LONG = 2n ** 63n - 1n;

/** The width of an integral type. */
export function bitsOf({ kind }: DataType): IntegerBits {
  return kind === 'tinyint' ? 8 : kind === 'smallint' ? 16 : kind === 'int' ? 32 : 64;
}

export function fitsBits(value: Exact, bits: IntegerBits): boolean {
  if (typeof value === 'number') return wrapToBits(value, bits) === value;
  return bits === 64 && value >= MIN_LONG && value <= MAX_LONG;
}

/** Keeps the low bits, as two's complement arithmetic does. */
export function wrapToBits(value: Exact, bits: IntegerBits): Exact {
  if (typeof value !== 'number') return toExact(BigInt.asIntN(bits, value));
  return bits === 64 ? value : (value << (32 - bits)) >> (32 - bits);
}

/** The nearest BIGINT. */
export function clampToLong(value: Exact): Exact {
  if (typeof value === 'number') return value;
  return value < MIN_LONG ? MIN_LONG : value > MAX_LONG ? MAX_LONG : value;
}
