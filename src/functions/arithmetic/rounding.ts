import { boundedDecimal, wholeDigits } from '../../types/coercion-decimal.js';
import { MAX_PRECISION, type DecimalType } from '../../types/data-type.js';
import {
  SAFE_DIGITS,
  decimalToDouble,
  fitsPrecision,
  parseDecimal,
  powerOfTen,
  rescale,
  type Rounding,
} from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import type { Body } from '../body.js';
import type { BoundCall } from '../declaration.js';
import type { CallShape } from '../define.js';
import { fitResult, outOfRange, scaleOf } from './range.js';

/** The digits to keep after the point: the call's second argument, or none. */
function digitsOf({ constants }: CallShape): number {
  // Further left than this, every exact value rounds to zero or overflows alike.
  return Math.max((constants[1] as number | undefined) ?? 0, -MAX_PRECISION - 1);
}

/** The type of a rounded decimal, with room for a carry into a further digit. */
export function roundedType(call: CallShape): DecimalType {
  const type = call.argTypes[0] as DecimalType;
  const digits = digitsOf(call);
  const scale = Math.max(Math.min(type.scale, digits), 0);
  return boundedDecimal(Math.max(wholeDigits(type), -digits) + 1 + scale, scale);
}

/** Rounds an integer or a decimal. */
export function roundExact(call: BoundCall, rounding: Rounding): Body<[Exact], Exact> {
  const { dataType } = call;
  const [from, to] = [scaleOf(call.argTypes[0]), scaleOf(dataType)];
  const digits = Math.min(digitsOf(call), from);
  const round = (value: Exact): Exact => rescale(rescale(value, from, digits, rounding), digits, to);
  if (dataType.kind !== 'decimal') {
    const fit = fitResult(call);
    return { apply: (value) => fit(round(value)) };
  }
  return {
    apply(value) {
      const rounded = round(value);
      if (fitsPrecision(rounded, dataType.precision)) return rounded;
      throw outOfRange('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', call, 'Round to more digits.');
    },
  };
}

/** Below this size, scaling a double errs by far less than `NEAR_TIE`. */
const SMALL = 1e12;
const NEAR_TIE = 1e-3;

/** Rounds the digits that the value prints as, not its binary fraction, so 1.005 becomes 1.01. */
export function roundDouble(
  value: number,
  digits: number,
  rounding: 'halfUp' | 'halfEven' = 'halfUp',
): number {
  if (!Number.isFinite(value)) return value;
  if (digits >= 0 && digits <= SAFE_DIGITS) {
    const factor = powerOfTen(digits) as number;
    const scaled = value * factor;
    const nearest = Math.round(scaled);
    if (Math.abs(scaled) < SMALL && Math.abs(scaled - nearest) < 0.5 - NEAR_TIE) return nearest / factor + 0;
  }
  const { unscaled, scale } = parseDecimal(String(value))!;
  return scale <= digits ? value + 0 : decimalToDouble(rescale(unscaled, scale, digits, rounding), digits);
}
