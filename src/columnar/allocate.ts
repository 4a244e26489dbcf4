import { bitmapBytes, wordsPerRow, type FixedLayout, type FixedValues } from './column.js';

/** Supplies zeroed memory: a thread's own, or memory that threads share. */
export type Allocator = (bytes: number) => ArrayBufferLike;

export const privateMemory: Allocator = (bytes) => new ArrayBuffer(bytes);

interface ValuesConstructor {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike): FixedValues;
}

const arrayTypes: Record<FixedLayout, ValuesConstructor> = {
  bits: Uint8Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: Int32Array,
  int128: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

export function allocateValues(layout: FixedLayout, rows: number, allocate = privateMemory): FixedValues {
  const ArrayType = arrayTypes[layout];
  const elements = layout === 'bits' ? bitmapBytes(rows) : rows * wordsPerRow(layout);
  return new ArrayType(allocate(elements * ArrayType.BYTES_PER_ELEMENT));
}

export function allocateInts(length: number, allocate = privateMemory): Int32Array {
  return new Int32Array(allocate(length * 4));
}

/** A longer array that starts with the same elements. */
export function grown<T extends FixedValues>(array: T, length: number): T {
  const longer = new (array.constructor as new (length: number) => T)(length);
  longer.set(array);
  return longer;
}
