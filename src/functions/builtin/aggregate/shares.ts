import type { Expression } from '../../../plan/expression.js';
import { arrayType, DOUBLE, isNumeric, type DataType } from '../../../types/data-type.js';
import type { CallSite } from '../../declaration.js';
import { valueOf } from '../../define-aggregates.js';
import { mismatch } from '../../mismatch.js';
import { constant, double, type Parameter } from '../../parameters.js';

/** Which percentiles are wanted: one, or an array of them. */
export type Shares = number | readonly number[];

const isNumbers = (type: DataType): boolean =>
  type.kind === 'array' && (isNumeric(type.element) || ['void', 'string'].includes(type.element.kind));

export const shares: Parameter = constant({
  expected: 'a number or an array of numbers',
  takes: (type: DataType) => (type.kind === 'array' ? type.element : type).kind === 'double',
  convert: (type: DataType, ansi: boolean) =>
    isNumbers(type) ? arrayType(DOUBLE) : double.convert(type, ansi),
});

export function sharesOf(name: string, arg: Expression, site: CallSite): Shares {
  const value = valueOf<Shares>(arg);
  if (value === null || [value].flat().some((share) => share === null))
    throw mismatch('UNEXPECTED_NULL', `The percentage of \`${name}\` cannot be NULL.`, site);
  if ([value].flat().every((share) => share >= 0 && share <= 1)) return value;
  throw mismatch(
    'VALUE_OUT_OF_RANGE',
    `The percentage of \`${name}\` must be from 0.0 to 1.0, not ${String(value)}.`,
    site,
  );
}

export function typeForShares(wanted: Shares, type: DataType): DataType {
  return typeof wanted === 'number' ? type : arrayType(type, false);
}

export function atShares<T>(wanted: Shares, valueAt: (share: number) => T): T | T[] | null {
  if (typeof wanted === 'number') return valueAt(wanted);
  return wanted.length === 0 ? null : wanted.map(valueAt);
}
