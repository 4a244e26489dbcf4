import { trimBlanks } from '../../types/blanks.js';
import { secondsOfMicros } from '../../types/calendar.js';
import { type DataType, isIntegral } from '../../types/data-type.js';
import { divideRounded, rescale } from '../../types/decimal.js';
import { type Exact, toExact } from '../../types/exact.js';
import { bitsOf, clampToLong, fitsBits, type IntegerBits, wrapToBits } from '../../types/integer.js';
import { UNIT_SIZES } from '../../types/interval.js';
import { alwaysNull, type BoundCast, type Conversion, malformed, overflow, unchanged } from './conversion.js';
import { exactShape } from './exact-source.js';

const INTEGER_TEXT = /^([+-]?)(\d+)$/;
/** Spark 3 drops a fraction, and needs no digit on either side of the point. */
const LEGACY_INTEGER_TEXT = /^([+-]?)(?=.)(\d*)(?:\.\d*)?$/;
const LONG_END = 2 ** 63;
const INT_END = 2 ** 31;

function parseInteger(text: string, form: RegExp): Exact | undefined {
  const match = form.exec(trimBlanks(text));
  if (!match) return undefined;
  const digits = match[1] + (match[2] || '0');
  const approximate = Number(digits);
  if (Number.isSafeInteger(approximate)) return approximate + 0;
  return Math.abs(approximate) <= LONG_END ? BigInt(digits) : undefined;
}

/** Drops the fraction and takes the nearest BIGINT, or zero for NaN, as Java does. */
export function saturateToLong(value: number): Exact {
  const whole = Math.trunc(value) || 0;
  if (Number.isSafeInteger(whole)) return whole;
  return clampToLong(toExact(BigInt(Math.max(-LONG_END, Math.min(whole, LONG_END)))));
}

/** 2^63 passes, since Spark compares with the greatest BIGINT as a double. */
export function truncateToLong(value: number): Exact | undefined {
  return Math.abs(value) <= LONG_END ? saturateToLong(value) : undefined;
}

function saturate(value: number, bits: IntegerBits): Exact {
  if (bits === 64) return saturateToLong(value);
  // Java goes to the narrower types by way of an int.
  return wrapToBits(Math.max(-INT_END, Math.min(value, INT_END - 1)), bits);
}

/** Whether every value of an integral or decimal type, less its fraction, is one of the integral type `to`. */
export function wholePartFits(from: DataType, to: DataType): boolean {
  if (isIntegral(from)) return bitsOf(from) <= bitsOf(to);
  const shape = exactShape(from);
  return shape !== undefined && 10 ** (shape.precision - shape.scale) < 2 ** (bitsOf(to) - 1);
}

export function toInteger(cast: BoundCast): Conversion | undefined {
  const { from, to } = cast;
  const bits = bitsOf(to);
  const isLegacy = cast.mode === 'legacy';
  const checked = <T>(whole: (value: T) => Exact | undefined, fault = overflow(cast)): Conversion => ({
    convert(value: T) {
      const result = whole(value);
      return result !== undefined && fitsBits(result, bits) ? result : undefined;
    },
    fault,
  });

  switch (from.kind) {
    case 'boolean':
      return { convert: Number, inline: ({ args }) => `(${args[0]} ? 1 : 0)` };
    case 'string': {
      const form = isLegacy ? LEGACY_INTEGER_TEXT : INTEGER_TEXT;
      return checked((text: string) => parseInteger(text, form), malformed(cast));
    }
    case 'float':
    case 'double':
      return isLegacy ? { convert: (value: number) => saturate(value, bits) } : checked(truncateToLong);
    case 'date':
      return alwaysNull;
    case 'timestamp':
      return bits === 64 ? { convert: secondsOfMicros } : checked(secondsOfMicros);
    case 'yearMonthInterval':
    case 'dayTimeInterval': {
      const convert = (value: Exact): Exact => divideRounded(value, UNIT_SIZES[from.end], 'down');
      const fits = bits === 64 || (bits === 32 && (from.kind === 'yearMonthInterval' || from.end === 'day'));
      return fits ? { convert } : { ...checked(convert), alwaysRaises: true };
    }
    default: {
      const shape = exactShape(from);
      if (!shape) return undefined;
      const whole = (value: Exact): Exact => rescale(value, shape.scale, 0, 'down');
      if (wholePartFits(from, to)) return shape.scale === 0 ? unchanged : { convert: whole };
      return isLegacy ? { convert: (value: Exact) => wrapToBits(whole(value), bits) } : checked(whole);
    }
  }
}
