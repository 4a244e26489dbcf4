import { trimJavaBlanks } from '../../types/blanks.js';
import { MICROS_PER_SECOND } from '../../types/calendar.js';
import { decimalToDouble, decimalToFloat, parseDecimal } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { alwaysNull, type BoundCast, type Conversion, malformed, unchanged } from './conversion.js';
import { exactShape, inlineOnNumbers } from './exact-source.js';

// Spark takes whatever Java does, which includes a suffix and hexadecimal.
const DECIMAL_TEXT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEX_TEXT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;
const INFINITY_TEXT = /^[+-]?inf(?:inity)?$/i;

/** The greatest power of ten that a double holds without rounding. */
const MAX_EXACT_POWER = 22;
/** Beyond this power of two, in either direction, there are only zero and infinity. */
const MAX_BINARY_EXPONENT = 1100;

/** A hexadecimal number as decimal text with exactly its value, so that both are rounded by the same code. */
function hexToDecimalText([, sign, whole, fraction = '', exponent]: RegExpExecArray): string {
  const digits = whole + fraction;
  const written = Number(exponent) - 4 * fraction.length;
  const power = Math.max(-MAX_BINARY_EXPONENT - 4 * digits.length, Math.min(written, MAX_BINARY_EXPONENT));
  const factor = power < 0 ? 5n ** BigInt(-power) : 2n ** BigInt(power);
  return `${sign}${BigInt(`0x${digits}`) * factor}e${Math.min(power, 0)}`;
}

function textToFloat(text: string): number {
  const double = Number(text);
  const decimal = Math.fround(double) === double ? undefined : parseDecimal(text);
  return decimal ? decimalToFloat(decimal.unscaled, decimal.scale) : double;
}

function parseFloating(untrimmed: string, round: (decimalText: string) => number): number | undefined {
  const text = trimJavaBlanks(untrimmed);
  const decimal = DECIMAL_TEXT.exec(text);
  if (decimal) return round(decimal[1]);
  if (INFINITY_TEXT.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  if (/^nan$/i.test(text) || /^[+-]NaN$/.test(text)) return NaN;
  const hex = HEX_TEXT.exec(text);
  return hex ? round(hexToDecimalText(hex)) : undefined;
}

function timestampToDouble(micros: Exact): number {
  return Number(micros) / MICROS_PER_SECOND;
}

export function toFloating(cast: BoundCast): Conversion | undefined {
  const { from } = cast;
  const isFloat = cast.to.kind === 'float';
  switch (from.kind) {
    case 'boolean':
      return { convert: Number };
    case 'string': {
      const round = isFloat ? textToFloat : Number;
      return { convert: (text: string) => parseFloating(text, round), fault: malformed(cast) };
    }
    case 'float':
      return unchanged;
    case 'double':
      return { convert: Math.fround };
    case 'date':
      return alwaysNull;
    case 'timestamp':
      return {
        convert: isFloat ? (micros: Exact) => Math.fround(timestampToDouble(micros)) : timestampToDouble,
      };
    default: {
      const shape = exactShape(from);
      if (!shape) return undefined;
      const { scale } = shape;
      if (isFloat) return { convert: (value: Exact) => decimalToFloat(value, scale) };
      const divided = (operand: string): string => (scale === 0 ? operand : `${operand} / 1e${scale}`);
      return {
        convert: (value: Exact) => decimalToDouble(value, scale),
        inline: scale <= MAX_EXACT_POWER ? inlineOnNumbers(shape, divided) : undefined,
      };
    }
  }
}
