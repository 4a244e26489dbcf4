/**
 * Checked views of the buffers of an Arrow array. Slicing an array cuts its values and offsets, but leaves its
 * bitmaps whole: they start at the bit `offset`.
 */
import type { Data } from 'apache-arrow';
import { bitmapBytes, getBit, setBit } from '../../columnar/column.js';

/** Whoever catches it adds the name of the column. */
export class UnreadableArray extends Error {}

export function checkSound(isSound: boolean): void {
  if (!isSound)
    throw new UnreadableArray('It is damaged: its buffers do not agree with its length or each other.');
}

interface ViewType<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
}

export function viewAs<View>(type: ViewType<View>, buffer: ArrayBufferView, length: number): View {
  checkSound(buffer.byteLength >= length * type.BYTES_PER_ELEMENT);
  return new type(buffer.buffer, buffer.byteOffset, length);
}

export function bitsOf(bitmap: Uint8Array, { offset, length }: Data): Uint8Array {
  checkSound(bitmap.length * 8 >= offset + length);
  if (offset % 8 === 0) return bitmap.subarray(offset / 8, offset / 8 + bitmapBytes(length));
  const shifted = new Uint8Array(bitmapBytes(length));
  for (let row = 0; row < length; row++) if (getBit(bitmap, offset + row)) setBit(shifted, row);
  return shifted;
}

export function validityOf(data: Data): Uint8Array | null {
  if (!data.nullBitmap?.length) return null;
  const bits = bitsOf(data.nullBitmap, data);
  return data.nullCount === 0 ? null : bits;
}

/** Offsets that start at zero, and the stretch of the `available` bytes or elements that they count from. */
export function offsetsOf(
  { valueOffsets, length }: Data,
  available: number,
): { offsets: Int32Array; start: number; end: number } {
  if (length === 0) return { offsets: new Int32Array(1), start: 0, end: 0 };
  const given = valueOffsets as Int32Array | BigInt64Array;
  const step = given.BYTES_PER_ELEMENT / 4;
  const words = viewAs(Int32Array, given, (length + 1) * step);
  const [start, end] = [Number(given[0]), Number(given[length])];
  checkSound(start >= 0 && start <= end && end <= available);
  if (end - start >= 2 ** 31) throw new UnreadableArray(`It holds more than 2 GB in ${length} rows.`);
  let offsets = words;
  if (step > 1 || start > 0) {
    offsets = new Int32Array(length + 1);
    for (let row = 0; row <= length; row++) offsets[row] = words[row * step] - start;
  }
  let isAscending = true;
  for (let row = 0; row < length; row++) if (offsets[row] > offsets[row + 1]) isAscending = false;
  checkSound(isAscending);
  return { offsets, start, end };
}

export function evenOffsets(length: number, step: number): Int32Array {
  const offsets = new Int32Array(length + 1);
  for (let row = 1; row <= length; row++) offsets[row] = row * step;
  return offsets;
}
