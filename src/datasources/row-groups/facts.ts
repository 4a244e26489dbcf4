import { BINARY, type DataType } from '../../types/data-type.js';
import { valueComparator, type Comparator } from '../../types/ordering.js';
import type { Value } from '../../types/value.js';

/** What a footer says about one column of one row group. */
export interface GroupFacts {
  readonly rows: number;
  readonly nulls?: number;
  readonly bounds?: Bounds;
}

/**
 * No value lies outside these but NaN, which writers leave out. They need not be values themselves: those of
 * strings can be cut in the middle of a character, and so are kept as bytes.
 */
export interface Bounds {
  readonly min: Value;
  readonly max: Value;
}

export function boundComparator(dataType: DataType): Comparator {
  return valueComparator(dataType.kind === 'string' ? BINARY : dataType);
}

/** Undefined unless the two, of which null is unknown, make sense as bounds. */
export function boundsBetween(min: Value, max: Value, compare: Comparator): Bounds | undefined {
  return min === null || max === null || Number.isNaN(max) || compare(min, max) > 0
    ? undefined
    : { min, max };
}

export function valueCount({ rows, nulls = 0 }: GroupFacts): number {
  return rows - nulls;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function once<T>(compute: () => T): () => T {
  let result: [T] | undefined;
  return () => (result ??= [compute()])[0];
}
