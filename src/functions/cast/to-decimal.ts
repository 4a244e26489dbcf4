import { trimJavaBlanks } from '../../types/blanks.js';
import { MICROS_SCALE } from '../../types/calendar.js';
import { type DecimalType, MAX_PRECISION } from '../../types/data-type.js';
import {
  type Decimal,
  digitCount,
  divideRounded,
  fitsPrecision,
  parseDecimal,
  rescale,
  SAFE_DIGITS,
} from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { doubleToText } from '../../types/float-text.js';
import { UNIT_SIZES } from '../../types/interval.js';
import {
  alwaysNull,
  type BoundCast,
  type Conversion,
  type Fault,
  fault,
  malformed,
  unchanged,
} from './conversion.js';
import { exactShape, inlineOnNumbers } from './exact-source.js';

function fit(unscaled: Exact, scale: number, to: DecimalType): Exact | undefined {
  const result = rescale(unscaled, scale, to.scale);
  return fitsPrecision(result, to.precision) ? result : undefined;
}

function exceedsEveryDecimal({ unscaled, scale }: Decimal): boolean {
  const mayExceed = (scale < 0 && unscaled !== 0) || typeof unscaled !== 'number';
  return mayExceed && digitCount(unscaled) - scale > MAX_PRECISION;
}

function fitText(text: string, to: DecimalType): Exact | undefined {
  const decimal = parseDecimal(trimJavaBlanks(text));
  return decimal && !exceedsEveryDecimal(decimal) ? fit(decimal.unscaled, decimal.scale, to) : undefined;
}

/** Spark rounds the digits that it would print, not the binary value, so 1.005 becomes 1.01. */
function fitDouble(value: number, to: DecimalType): Exact | null | undefined {
  return Number.isFinite(value) ? fitText(doubleToText(value), to) : null;
}

function textFault(cast: BoundCast, tooLarge: Fault): Fault {
  const tooLong = fault('NUMERIC_OUT_OF_SUPPORTED_RANGE', cast, `it has more than ${MAX_PRECISION} digits`);
  return (text) => {
    const decimal = parseDecimal(trimJavaBlanks(text as string));
    if (!decimal) return malformed(cast)(text);
    return exceedsEveryDecimal(decimal) ? tooLong(text) : tooLarge(text);
  };
}

/** Whether every value of `from` fits `to`, even one that rounding carries into a further digit. */
export function decimalFits(from: DecimalType, to: DecimalType): boolean {
  const carry = to.scale < from.scale ? 1 : 0;
  return from.precision - from.scale + carry <= to.precision - to.scale;
}

function fromExact(from: DecimalType, to: DecimalType, tooLarge: Fault): Conversion {
  const added = to.scale - from.scale;
  const fits = decimalFits(from, to);
  const scaled = (operand: string): string => (added === 0 ? operand : `${operand} * 1e${added}`);
  const limit = Math.floor(Math.min(10 ** to.precision, Number.MAX_SAFE_INTEGER) / 10 ** added);
  const conversion = {
    convert: (value: Exact) => fit(value, from.scale, to),
    fault: fits ? undefined : tooLarge,
  };
  if (added === 0 && fits) return unchanged;
  if (added < 0 || added > SAFE_DIGITS) return conversion;
  return { ...conversion, inline: inlineOnNumbers(from, scaled, limit) };
}

export function toDecimal(cast: BoundCast, to: DecimalType): Conversion | undefined {
  const { from } = cast;
  const tooLarge = fault(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
    cast,
    `that type has room for ${to.precision - to.scale} digits before the point`,
  );
  switch (from.kind) {
    case 'boolean':
      return {
        convert: (value: boolean) => fit(Number(value), 0, to),
        fault: to.precision > to.scale ? undefined : tooLarge,
      };
    case 'string':
      return { convert: (text: string) => fitText(text, to), fault: textFault(cast, tooLarge) };
    case 'float':
    case 'double':
      return { convert: (value: number) => fitDouble(value, to), fault: tooLarge, givesNull: true };
    case 'date':
      return alwaysNull;
    case 'timestamp':
      return { convert: (micros: Exact) => fit(micros, MICROS_SCALE, to), fault: tooLarge };
    case 'yearMonthInterval':
    case 'dayTimeInterval': {
      const convert = (value: Exact): Exact | undefined =>
        from.end === 'second'
          ? fit(value, MICROS_SCALE, to)
          : fit(divideRounded(value, UNIT_SIZES[from.end], 'down'), 0, to);
      return { convert, fault: tooLarge, alwaysRaises: true };
    }
    default: {
      const shape = exactShape(from);
      return shape && fromExact(shape, to, tooLarge);
    }
  }
}
