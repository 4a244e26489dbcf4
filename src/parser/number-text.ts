import { SparkError } from '../common/errors.js';
import {
  BIGINT,
  type DataType,
  type DecimalType,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  TINYINT,
  typeName,
} from '../types/data-type.js';
import { decimalToFloat, digitCount, parseDecimal, powerOfTen } from '../types/decimal.js';
import { type Exact, multiplyExact, toExact } from '../types/exact.js';
import { bitsOf, fitsBits } from '../types/integer.js';

interface TypedNumber {
  readonly value: Exact;
  readonly dataType: DataType;
}

const LARGEST_FLOAT = 3.4028234663852886e38;

/** The value and type of a number token, which may have a minus sign before it. */
export function decodeNumber(text: string): TypedNumber {
  const [, digits, suffix] = /^(.*?)(BD|[LSYDF]?)$/.exec(text.toUpperCase())!;
  switch (suffix) {
    case 'Y':
      return integer(digits, TINYINT) ?? outOfRange(digits, TINYINT);
    case 'S':
      return integer(digits, SMALLINT) ?? outOfRange(digits, SMALLINT);
    case 'L':
      return integer(digits, BIGINT) ?? outOfRange(digits, BIGINT);
    case 'F':
      return float(digits);
    case 'D':
      return double(digits);
    case 'BD':
      return decimal(digits);
    default:
      if (digits.includes('E')) return double(digits);
      if (digits.includes('.')) return decimal(digits);
      return integer(digits, INT) ?? integer(digits, BIGINT) ?? decimal(digits);
  }
}

export function checkedDecimalType(precision: number, scale: number): DecimalType {
  if (scale > precision) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_1228',
      `The scale of a decimal, ${scale}, cannot be more than its precision, ${precision}.`,
    );
  }
  if (precision > MAX_PRECISION) {
    throw new SparkError(
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
      `A decimal has at most ${MAX_PRECISION} digits, and this one has ${precision}. Use fewer, or a DOUBLE.`,
    );
  }
  return decimalType(precision, scale);
}

function integer(digits: string, dataType: DataType): TypedNumber | undefined {
  const value = toExact(BigInt(digits));
  return fitsBits(value, bitsOf(dataType)) ? { value, dataType } : undefined;
}

function float(digits: string): TypedNumber {
  const nearestDouble = Number(digits);
  if (Math.abs(nearestDouble) > LARGEST_FLOAT) outOfRange(digits, FLOAT);
  // A decimal has no negative zero.
  const exact = nearestDouble === 0 ? undefined : parseDecimal(digits);
  return { value: exact ? decimalToFloat(exact.unscaled, exact.scale) : nearestDouble, dataType: FLOAT };
}

function double(digits: string): TypedNumber {
  const value = Number(digits);
  return Number.isFinite(value) ? { value, dataType: DOUBLE } : outOfRange(digits, DOUBLE);
}

function decimal(digits: string): TypedNumber {
  const written = parseDecimal(digits) ?? outOfRange(digits, decimalType(MAX_PRECISION, 0));
  const scale = Math.max(written.scale, 0);
  const zeros = scale - written.scale;
  const dataType = checkedDecimalType(Math.max(digitCount(written.unscaled) + zeros, scale), scale);
  return { value: multiplyExact(written.unscaled, powerOfTen(zeros)), dataType };
}

function outOfRange(digits: string, type: DataType): never {
  throw new SparkError(
    'INVALID_NUMERIC_LITERAL_RANGE',
    `The number ${digits} does not fit the type ${typeName(type).toUpperCase()}.`,
  );
}
