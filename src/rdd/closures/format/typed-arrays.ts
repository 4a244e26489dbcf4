import type { ByteReader, ByteWriter } from './bytes.js';

export interface ViewType {
  readonly name: string;
  readonly prototype: object;
  readonly BYTES_PER_ELEMENT?: number;
  new (buffer: ArrayBufferLike, offset: number, length: number): ArrayBufferView;
}

/** The order is part of the format. */
export const viewTypes = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  BigInt64Array,
  BigUint64Array,
  DataView,
  Buffer,
] as unknown as readonly ViewType[];

export const viewCodes = new Map<object | null, number>(
  viewTypes.map(({ prototype }, code) => [prototype, code]),
);

/** Up to this length, a loop costs less than the views that a bulk copy needs. */
const SHORT = 32;

export const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

export function viewOf(
  code: number,
  buffer: ArrayBufferLike,
  offset: number,
  bytes: number,
): ArrayBufferView {
  const type = viewTypes[code];
  if (type.prototype === Buffer.prototype) return Buffer.from(buffer, offset, bytes);
  return new type(buffer, offset, bytes / (type.BYTES_PER_ELEMENT ?? 1));
}

/** Writes the elements alone, and nothing else of the buffer. */
export function writeElements(out: ByteWriter, view: ArrayBufferView): void {
  if (!(view instanceof Float64Array) || view.length > SHORT) return out.raw(bytesOf(view));
  out.count(view.length * 8);
  for (let index = 0; index < view.length; index++) out.float64(view[index]);
}

export function readElements(input: ByteReader, code: number): ArrayBufferView {
  const start = input.at;
  const length = input.length() / 8;
  if (code === 0 && length <= SHORT) {
    const numbers = new Float64Array(length);
    for (let index = 0; index < length; index++) numbers[index] = input.float64();
    return numbers;
  }
  input.at = start;
  const { buffer, length: bytes } = input.raw().slice();
  return viewOf(code, buffer, 0, bytes);
}
