/**
 * A packed value as one run of bytes: a header and then its pages. The header is the length of the page table,
 * the value's span and the length of each page, all as little-endian doubles.
 */
import {
  PAGE_BYTES,
  paddedLength,
  ValueWriter,
  type Parcel,
  type Placer,
  type Span,
} from '../../rdd/packing.js';
import { sharedMemory } from '../../rdd/shared-memory.js';

/** The bytes in pieces, most of which are the value's own typed arrays, so the value must not change meanwhile. */
export interface Image {
  readonly pieces: readonly Uint8Array[];
  readonly byteLength: number;
}

const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;
const FIXED_NUMBERS = 4;
const padding = new Uint8Array(NUMBER_BYTES);

/** Lays views out as pages without copying them. */
class Layout implements Placer {
  readonly pieces: Uint8Array[] = [];
  readonly pageLengths = [0];
  private readonly placed = new Map<ArrayBufferView, Span>();

  place(view: ArrayBufferView): Span {
    const known = this.placed.get(view);
    if (known) return known;
    const { buffer, byteOffset, byteLength } = view;
    const filled = this.pageLengths.at(-1)!;
    if (filled > 0 && filled + byteLength > PAGE_BYTES) this.pageLengths.push(0);
    const page = this.pageLengths.length - 1;
    const span = [page, this.pageLengths[page], byteLength] as const;
    const padded = paddedLength(byteLength);
    if (byteLength > 0) this.pieces.push(new Uint8Array(buffer, byteOffset, byteLength));
    if (padded > byteLength) this.pieces.push(padding.subarray(0, padded - byteLength));
    this.pageLengths[page] += padded;
    this.placed.set(view, span);
    return span;
  }
}

function withHeader(pieces: readonly Uint8Array[], pageLengths: readonly number[], span: Span): Image {
  const numbers = [pageLengths.length, ...span, ...pageLengths];
  const header = Buffer.alloc(numbers.length * NUMBER_BYTES);
  numbers.forEach((number, at) => header.writeDoubleLE(number, at * NUMBER_BYTES));
  return { pieces: [header, ...pieces], byteLength: pageLengths.reduce((a, b) => a + b, header.length) };
}

/** Of a view into a larger buffer, it holds only the view. */
export function imageOf(value: unknown): Image {
  const layout = new Layout();
  const writer = new ValueWriter(layout);
  writer.write(value);
  const span = writer.finish();
  return withHeader(layout.pieces, layout.pageLengths, span);
}

/** For a value that is small enough to travel in a message. */
export function bytesOf({ pieces }: Image): Buffer {
  return Buffer.concat(pieces);
}

/** `fill` gives the next bytes of an image that has `byteLength` in all. The pages are shared memory. */
export function parcelFrom(byteLength: number, fill: (target: Uint8Array) => void): Parcel {
  let left = byteLength;
  const next = (length: number, allocate: (bytes: number) => ArrayBufferLike): Uint8Array => {
    if (!Number.isInteger(length) || length < 0 || length > left) throw new Error('its contents are damaged');
    const target = new Uint8Array(allocate(length));
    fill(target);
    left -= length;
    return target;
  };
  const numbers = (count: number): number[] => {
    const view = new DataView(next(count * NUMBER_BYTES, (bytes) => new ArrayBuffer(bytes)).buffer);
    return Array.from({ length: count }, (_, at) => view.getFloat64(at * NUMBER_BYTES, true));
  };
  const [pageCount, page, offset, length] = numbers(FIXED_NUMBERS);
  const pages = numbers(pageCount).map((bytes) => next(bytes, sharedMemory));
  if (left > 0) throw new Error('its contents are damaged');
  return { pages, span: [page, offset, length] };
}

/** The reverse of `bytesOf`, but for `unpack`. */
export function parcelOf(bytes: Uint8Array): Parcel {
  let at = 0;
  return parcelFrom(bytes.length, (target) => target.set(bytes.subarray(at, (at += target.length))));
}
