import { MAX_PRECISION, decimalType, type DataType, type DecimalType } from './data-type.js';

/** The fraction digits that arithmetic keeps even when the whole part could use the room. */
const MIN_ADJUSTED_SCALE = 6;

const DECIMAL_FOR_KIND: Partial<Record<DataType['kind'], DecimalType>> = {
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The decimal type that stands in for another type: the one of a numeric type's range, else DECIMAL(38,18). */
export function decimalFor(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (DECIMAL_FOR_KIND[type.kind] ?? decimalType(MAX_PRECISION, 18));
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
}

/** Past 38 digits the fraction gives way, down to `minScale` digits. */
function fitted(whole: number, scale: number, minScale = MIN_ADJUSTED_SCALE): DecimalType {
  if (whole + scale <= MAX_PRECISION) return decimalType(whole + scale, scale);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, minScale)));
}

/** The type that holds the values of both, as far as 38 digits allow. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  return fitted(Math.max(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale), 0);
}

/** The type of `a + b` and of `a - b`. */
export function sumType(a: DecimalType, b: DecimalType): DecimalType {
  return fitted(Math.max(wholeDigits(a), wholeDigits(b)) + 1, Math.max(a.scale, b.scale));
}

export function productType(a: DecimalType, b: DecimalType): DecimalType {
  return fitted(wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale);
}

export function quotientType(a: DecimalType, b: DecimalType): DecimalType {
  return fitted(wholeDigits(a) + b.scale, Math.max(MIN_ADJUSTED_SCALE, a.scale + b.precision + 1));
}

export function remainderType(a: DecimalType, b: DecimalType): DecimalType {
  return fitted(Math.min(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale));
}
