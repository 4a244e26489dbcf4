import { MAX_PRECISION } from './data-type.js';
import { type Exact, multiplyExact, toExact } from './exact.js';

/** `halfUp` takes a tie away from zero, and `down` goes towards zero. */
export type Rounding = 'halfUp' | 'halfEven' | 'down' | 'floor' | 'ceiling';

/** The number `unscaled` / 10^`scale`. */
export interface Decimal {
  readonly unscaled: Exact;
  readonly scale: number;
}

/** Every integer of this many digits is a safe integer. */
export const SAFE_DIGITS = 15;

/** Enough for the product of two of the widest decimals. */
const POWERS = Array.from({ length: 2 * MAX_PRECISION + 1 }, (_, n) => toExact(10n ** BigInt(n)));

/** The powers of ten that a double holds without rounding. */
const DOUBLE_POWERS = POWERS.slice(0, 23).map(Number);

export function powerOfTen(n: number): Exact {
  return n < POWERS.length ? POWERS[n] : 10n ** BigInt(n);
}

export function fitsPrecision(unscaled: Exact, precision: number): boolean {
  if (typeof unscaled === 'number') {
    return precision > SAFE_DIGITS || Math.abs(unscaled) < DOUBLE_POWERS[precision];
  }
  return (unscaled < 0n ? -unscaled : unscaled) < powerOfTen(precision);
}

export function digitCount(value: Exact): number {
  return String(value).length - (value < 0 ? 1 : 0);
}

/** For an inexact quotient. `pastHalf` has the sign of the dropped fraction's size minus one half. */
function roundsAwayFromZero(rounding: Rounding, negative: boolean, pastHalf: number, odd: boolean): boolean {
  switch (rounding) {
    case 'halfUp':
      return pastHalf >= 0;
    case 'halfEven':
      return pastHalf > 0 || (pastHalf === 0 && odd);
    case 'down':
      return false;
    case 'floor':
      return negative;
    case 'ceiling':
      return !negative;
  }
}

/** `b` is not zero. */
export function divideRounded(a: Exact, b: Exact, rounding: Rounding = 'halfUp'): Exact {
  if (typeof a !== 'number' || typeof b !== 'number') return divideWide(BigInt(a), BigInt(b), rounding);
  // A quotient of safe integers is never so near a whole number that it is rounded to it.
  const quotient = Math.trunc(a / b) + 0;
  const remainder = a - quotient * b;
  if (remainder === 0) return quotient;
  const negative = a < 0 !== b < 0;
  const pastHalf = 2 * Math.abs(remainder) - Math.abs(b);
  if (!roundsAwayFromZero(rounding, negative, pastHalf, (quotient & 1) !== 0)) return quotient;
  return negative ? quotient - 1 : quotient + 1;
}

function divideWide(a: bigint, b: bigint, rounding: Rounding): Exact {
  const quotient = a / b;
  const remainder = a - quotient * b;
  if (remainder === 0n) return toExact(quotient);
  const negative = a < 0n !== b < 0n;
  const pastHalf = Number(2n * (remainder < 0n ? -remainder : remainder) - (b < 0n ? -b : b));
  if (!roundsAwayFromZero(rounding, negative, pastHalf, (quotient & 1n) !== 0n)) return toExact(quotient);
  return toExact(negative ? quotient - 1n : quotient + 1n);
}

export function rescale(
  unscaled: Exact,
  fromScale: number,
  toScale: number,
  rounding: Rounding = 'halfUp',
): Exact {
  if (toScale === fromScale || unscaled === 0) return unscaled;
  if (toScale > fromScale) return multiplyExact(unscaled, powerOfTen(toScale - fromScale));
  let dropped = fromScale - toScale;
  // All divisors far above the value round it alike, and text such as 1e-999999999 asks for a vast one.
  if (dropped >= POWERS.length) dropped = Math.min(dropped, digitCount(unscaled) + 1);
  return divideRounded(unscaled, powerOfTen(dropped), rounding);
}

/** Without an exponent, and with every digit of the scale. */
export function decimalToText(unscaled: Exact, scale: number): string {
  if (scale <= 0) return unscaled === 0 ? '0' : String(unscaled) + '0'.repeat(-scale);
  const negative = unscaled < 0;
  const digits = String(negative ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${negative ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const MAX_SCALE = 2 ** 31 - 1;

/**
 * Reads forms such as `-1.50`, `.5` and `1e3`, with no blanks. The scale is the one written, so an exponent
 * can make it negative or vast: check it before scaling up.
 */
export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  if (Math.abs(scale) > MAX_SCALE) return undefined;
  const digits = sign + whole + fraction;
  const approximate = Number(digits);
  return { unscaled: Number.isSafeInteger(approximate) ? approximate + 0 : BigInt(digits), scale };
}

/** The nearest double. */
export function decimalToDouble(unscaled: Exact, scale: number): number {
  // Both operands are exact, so the division rounds once.
  if (typeof unscaled === 'number' && scale >= 0 && scale < DOUBLE_POWERS.length) {
    return unscaled / DOUBLE_POWERS[scale];
  }
  return Number(`${unscaled}e${-scale}`);
}

/** Every float, and every point halfway between two, is a whole multiple of 2^-150. */
const FLOAT_FRACTION_BITS = 150;
/** Where the float after the greatest one would be. */
const FLOAT_END = 2 ** 128;

/** The nearest float. Rounding the nearest double again is wrong when that lands halfway between two floats. */
export function decimalToFloat(unscaled: Exact, scale: number): number {
  const double = decimalToDouble(unscaled, scale);
  const float = Math.fround(double);
  if (float === double || Math.abs(double) >= FLOAT_END) return float;
  const opposite = 2 * double - Math.max(-FLOAT_END, Math.min(float, FLOAT_END));
  if (Math.fround(opposite) !== opposite) return float;
  const exact = BigInt(rescale(unscaled, Math.min(scale, 0), 0)) << BigInt(FLOAT_FRACTION_BITS);
  const halfway = BigInt(double * 2 ** FLOAT_FRACTION_BITS) * BigInt(powerOfTen(Math.max(scale, 0)));
  if (exact === halfway) return float;
  return exact > halfway ? Math.max(float, opposite) : Math.min(float, opposite);
}
