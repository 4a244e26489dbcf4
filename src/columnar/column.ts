import type { DataType } from '../types/data-type.js';

/**
 * Rows in Arrow's memory layout. Batches are plain data, so their buffers move between threads without a
 * copy. They carry no types: whoever holds one knows its schema. Buffers may be longer than the rows need.
 */
export interface Batch {
  readonly length: number;
  readonly columns: readonly Column[];
}

export type Column = FixedColumn | BytesColumn | DictionaryColumn | ListColumn | StructColumn;

export type FixedValues = Uint8Array | Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;

interface ColumnBase {
  readonly length: number;
  /** One bit a row, lowest bit first, set where there is a value; null when every row has one. */
  readonly validity: Uint8Array | null;
}

/** `values` is the array that the type's `Layout` names. What it holds at a null row is arbitrary. */
export interface FixedColumn extends ColumnBase {
  readonly kind: 'fixed';
  readonly values: FixedValues;
}

/** Row `i` is `data[offsets[i]]` up to `data[offsets[i + 1]]`; strings are UTF-8. */
export interface BytesColumn extends ColumnBase {
  readonly kind: 'bytes';
  readonly offsets: Int32Array;
  readonly data: Uint8Array;
}

/**
 * Strings or binaries as indices into a dictionary without nulls. Work on an entry is remembered for as long
 * as successive batches bring the same `dictionary` object, so its contents must not change.
 */
export interface DictionaryColumn extends ColumnBase {
  readonly kind: 'dictionary';
  readonly codes: Int32Array;
  readonly dictionary: BytesColumn;
}

/** Row `i` is the rows of `elements` from `offsets[i]` up to `offsets[i + 1]`. */
export interface ListColumn extends ColumnBase {
  readonly kind: 'list';
  readonly offsets: Int32Array;
  readonly elements: Column;
}

/** Each field has as many rows as the struct. */
export interface StructColumn extends ColumnBase {
  readonly kind: 'struct';
  readonly fields: readonly Column[];
}

/**
 * How a type is stored. `bits` is a bitmap in a Uint8Array. `int64` and `int128` are two and four
 * little-endian words a row in an Int32Array. `bytes` is a BytesColumn or a DictionaryColumn. `nested` is
 * a ListColumn or a StructColumn, as `shapeOf` says.
 */
export type Layout =
  'bits' | 'int8' | 'int16' | 'int32' | 'int64' | 'int128' | 'float32' | 'float64' | 'bytes' | 'nested';

export type FixedLayout = Exclude<Layout, 'bytes' | 'nested'>;

/** The most digits that always fit in 64 bits. */
const MAX_INT64_PRECISION = 18;

/** The rows that a scan or a pipeline aims to put in one batch: few enough to stay in the CPU's cache. */
export const BATCH_ROWS = 8192;

export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case 'void':
    case 'boolean':
      return 'bits';
    case 'tinyint':
      return 'int8';
    case 'smallint':
      return 'int16';
    case 'int':
    case 'date':
    case 'yearMonthInterval':
      return 'int32';
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'dayTimeInterval':
      return 'int64';
    case 'decimal':
      return type.precision <= MAX_INT64_PRECISION ? 'int64' : 'int128';
    case 'float':
      return 'float32';
    case 'double':
      return 'float64';
    case 'string':
    case 'binary':
      return 'bytes';
    case 'array':
    case 'map':
    case 'struct':
    case 'calendarInterval':
      return 'nested';
  }
}

/** How many elements of `values` one row takes; not for `bits`. */
export function wordsPerRow(layout: Layout): number {
  return layout === 'int64' ? 2 : layout === 'int128' ? 4 : 1;
}

export function getBit(bits: Uint8Array, index: number): boolean {
  return ((bits[index >> 3] >> (index & 7)) & 1) === 1;
}

export function setBit(bits: Uint8Array, index: number): void {
  bits[index >> 3] |= 1 << (index & 7);
}

export function clearBits(bits: Uint8Array, start: number, end: number): void {
  for (let index = start; index < end; index++) bits[index >> 3] &= ~(1 << (index & 7));
}

export function isNullAt({ validity }: Column, row: number): boolean {
  return validity !== null && !getBit(validity, row);
}

export function bitmapBytes(rows: number): number {
  return (rows + 7) >> 3;
}

/** The column that holds the bytes of a string or binary column's rows. */
export function entriesOf(column: Column): BytesColumn {
  return column.kind === 'dictionary' ? column.dictionary : (column as BytesColumn);
}

let identity = new Int32Array(0);

/** At least `length` ascending integers from zero, in an array that is shared and must not be written. */
export function identityCodes(length: number): Int32Array {
  if (identity.length < length) {
    identity = new Int32Array(Math.max(length, BATCH_ROWS, identity.length * 2));
    for (let i = 0; i < identity.length; i++) identity[i] = i;
  }
  return identity;
}

/** Each row's index into `entriesOf(column)`, so that one loop reads both forms of a string column. */
export function codesOf(column: Column): Int32Array {
  return column.kind === 'dictionary' ? column.codes : identityCodes(column.length);
}
