/** Parquet's plain encoding of each type. */
import {
  bitmapBytes,
  codesOf,
  entriesOf,
  getBit,
  layoutOf,
  setBit,
  wordsPerRow,
  type Column,
  type FixedColumn,
  type FixedLayout,
} from '../../../columnar/column.js';
import { gatherValues } from '../../../columnar/gather.js';
import type { DataType } from '../../../types/data-type.js';
import { BytesBounds, FloatBounds, IntegerBounds, type Bounds, type WordBounds } from './bounds.js';
import { PageBuffer } from './buffer.js';
import { WIDE_DECIMAL_BYTES } from './schema.js';

export interface PlainEncoder {
  /** The memory that the values since the last `take` use. */
  readonly bytes: number;
  /** None of the rows is null. */
  add(column: Column, rows: Int32Array): void;
  /** The encoded values, which are good until the next `add`. */
  take(): Uint8Array;
  /** Of all values since the last call. */
  takeBounds(): Bounds | undefined;
}

export function plainEncoder(type: DataType): PlainEncoder {
  const layout = layoutOf(type);
  if (layout === 'bytes') return new PlainBytes(type.kind === 'string');
  return layout === 'bits' ? new PlainBooleans() : new PlainNumbers(layout as FixedLayout);
}

/** The 32-bit words that Parquet takes for a value. */
export function storedWords(layout: FixedLayout): number {
  return layout === 'float64' ? 2 : wordsPerRow(layout);
}

class PlainNumbers implements PlainEncoder {
  private readonly buffer = new PageBuffer();
  private readonly bounds: WordBounds;

  constructor(private readonly layout: FixedLayout) {
    if (layout === 'float32') this.bounds = new FloatBounds(Float32Array);
    else if (layout === 'float64') this.bounds = new FloatBounds(Float64Array);
    else this.bounds = new IntegerBounds(storedWords(layout));
  }

  get bytes(): number {
    return this.buffer.length;
  }

  add(column: Column, rows: Int32Array): void {
    const words = this.buffer.appendWords(rows.length * storedWords(this.layout));
    gatherValues(this.layout, (column as FixedColumn).values, rows, words, 0);
    this.bounds.add(words);
  }

  take(): Uint8Array {
    return this.inStoredOrder(this.buffer.take());
  }

  takeBounds(): Bounds | undefined {
    const bounds = this.bounds.take();
    return bounds && { min: this.inStoredOrder(bounds.min), max: this.inStoredOrder(bounds.max) };
  }

  /** Wide decimals alone are big-endian. */
  private inStoredOrder(bytes: Uint8Array): Uint8Array {
    if (this.layout !== 'int128') return bytes;
    for (let start = 0; start < bytes.length; start += WIDE_DECIMAL_BYTES) {
      for (let low = start, high = start + WIDE_DECIMAL_BYTES - 1; low < high; low++, high--) {
        const byte = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = byte;
      }
    }
    return bytes;
  }
}

class PlainBooleans implements PlainEncoder {
  private readonly buffer = new PageBuffer();
  private count = 0;
  private hasFalse = false;
  private hasTrue = false;

  get bytes(): number {
    return this.buffer.length;
  }

  add(column: Column, rows: Int32Array): void {
    const { buffer, count } = this;
    const values = (column as FixedColumn).values as Uint8Array;
    buffer.append(new Uint8Array(bitmapBytes(count + rows.length) - buffer.length));
    let trues = 0;
    for (let i = 0; i < rows.length; i++) {
      if (!getBit(values, rows[i])) continue;
      setBit(buffer.bytes, count + i);
      trues++;
    }
    this.count += rows.length;
    this.hasTrue ||= trues > 0;
    this.hasFalse ||= trues < rows.length;
  }

  take(): Uint8Array {
    this.count = 0;
    return this.buffer.take();
  }

  takeBounds(): Bounds | undefined {
    const { hasFalse, hasTrue } = this;
    this.hasFalse = this.hasTrue = false;
    return hasFalse || hasTrue ? { min: Uint8Array.of(+!hasFalse), max: Uint8Array.of(+hasTrue) } : undefined;
  }
}

/** The bytes that these rows of a string or binary column take, each behind its length. */
export function plainSize(column: Column, rows: Int32Array): number {
  const { offsets } = entriesOf(column);
  const codes = codesOf(column);
  let size = rows.length * 4;
  for (let i = 0; i < rows.length; i++) size += offsets[codes[rows[i]] + 1] - offsets[codes[rows[i]]];
  return size;
}

/** From this length on, a native copy beats a loop. */
const LONG_STRING = 160;

class PlainBytes implements PlainEncoder {
  private readonly buffer = new PageBuffer();
  private readonly bounds: BytesBounds;

  constructor(isText: boolean) {
    this.bounds = new BytesBounds(isText);
  }

  get bytes(): number {
    return this.buffer.length;
  }

  add(column: Column, rows: Int32Array): void {
    const { offsets, data } = entriesOf(column);
    const codes = codesOf(column);
    // Strings are copied eight bytes at a time, so the last one may spill over.
    this.buffer.reserve(plainSize(column, rows) + 8);
    const { bytes, view } = this.buffer;
    const source = new DataView(data.buffer, data.byteOffset, data.length);
    let to = this.buffer.length;
    for (let i = 0; i < rows.length; i++) {
      const start = offsets[codes[rows[i]]];
      const length = offsets[codes[rows[i]] + 1] - start;
      view.setInt32(to, length, true);
      to += 4;
      if (length >= LONG_STRING || start + length + 8 > data.length)
        bytes.set(data.subarray(start, start + length), to);
      else {
        for (let done = 0; done < length; done += 8) {
          view.setInt32(to + done, source.getInt32(start + done, true), true);
          view.setInt32(to + done + 4, source.getInt32(start + done + 4, true), true);
        }
      }
      to += length;
    }
    this.buffer.length = to;
    this.bounds.add(column, rows);
  }

  take(): Uint8Array {
    return this.buffer.take();
  }

  takeBounds(): Bounds | undefined {
    return this.bounds.take();
  }
}
