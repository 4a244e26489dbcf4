import { grown } from './allocate.js';
import { checkColumnBytes, MAX_COLUMN_BYTES } from './builder.js';
import { viewOf, viewsEqual } from './bytes.js';
import type { BytesColumn } from './column.js';

const FIRST_CAPACITY = 32;
const FIRST_BYTES = 256;
/** An array shorter than this is likely to be one computed value, for which a view costs more than a copy. */
const MIN_VIEWED_BYTES = 256;
/** An estimate of a table's size is trusted only once this many entries have come, and only up to a factor. */
const MIN_ENTRIES_FOR_ESTIMATE = 4096;
const MAX_LEAP = 16;

/** The size to which a full table grows. Going straight to the expected one saves copying and rehashing. */
export function nextCapacity(size: number, expected: number): number {
  const usual = size * (size < 1 << 15 ? 4 : 2);
  if (size < MIN_ENTRIES_FOR_ESTIMATE) return usual;
  return Math.max(usual, Math.min(Math.ceil(expected * 1.2), size * MAX_LEAP));
}

const scratch = new Uint8Array(MIN_VIEWED_BYTES);
const scratchView = new DataView(scratch.buffer);

/** Byte strings, numbered from zero as they are added. They are copied and compared four bytes at a time. */
export class StringStore {
  length = 0;
  offsets = new Int32Array(FIRST_CAPACITY + 1);
  data = new Uint8Array(FIRST_BYTES);
  private view = viewOf(this.data);
  /** The size of the last column handed over, which is the best guess at the next one's. */
  private last = { length: 0, bytes: 0 };
  private source: Uint8Array = scratch;
  private sourceView: DataView = scratchView;

  constructor(protected readonly expected = 0) {}

  get bytes(): number {
    return this.offsets[this.length] + this.length * 4;
  }

  add(data: Uint8Array, start: number, end: number): number {
    return this.append(this.open(data, start, end), start, end);
  }

  /** A copy of the strings so far, in the order of their numbers. */
  snapshot(): BytesColumn {
    const { length, offsets, data } = this;
    const copy = { offsets: offsets.slice(0, length + 1), data: data.slice(0, offsets[length]) };
    return { kind: 'bytes', length, validity: null, ...copy };
  }

  /** Hands over the strings, in the order of their numbers, and starts again. */
  finish(): BytesColumn {
    const { length } = this;
    const offsets = this.offsets.subarray(0, length + 1);
    const data = this.data.subarray(0, offsets[length]);
    this.last = { length, bytes: data.length };
    this.length = 0;
    this.offsets = new Int32Array(FIRST_CAPACITY + 1);
    this.data = new Uint8Array(FIRST_BYTES);
    this.view = viewOf(this.data);
    return { kind: 'bytes', length, validity: null, offsets, data };
  }

  /** A view that has these bytes at the same place, until the next call. */
  protected open(data: Uint8Array, start: number, end: number): DataView {
    if (data === this.source) return this.sourceView;
    if (data.length >= MIN_VIEWED_BYTES) {
      this.source = data;
      return (this.sourceView = viewOf(data));
    }
    for (let at = start; at < end; at++) scratch[at] = data[at];
    return scratchView;
  }

  protected append(source: DataView, start: number, end: number): number {
    const entry = this.length;
    const at = this.offsets[entry];
    const count = end - start;
    if (entry + 1 === this.offsets.length || at + count > this.data.length) this.makeRoom(at + count);
    const { view } = this;
    if (count < 4) {
      for (let i = 0; i < count; i++) view.setUint8(at + i, source.getUint8(start + i));
    } else {
      // The last word overlaps the one before it, which saves a loop over the odd bytes.
      const last = count - 4;
      for (let i = 0; i < last; i += 4) view.setInt32(at + i, source.getInt32(start + i, true), true);
      view.setInt32(at + last, source.getInt32(start + last, true), true);
    }
    this.offsets[entry + 1] = at + count;
    return this.length++;
  }

  protected equals(entry: number, source: DataView, start: number, end: number): boolean {
    return viewsEqual(this.view, this.offsets[entry], this.offsets[entry + 1], source, start, end);
  }

  private makeRoom(bytes: number): void {
    const { length, data } = this;
    if (length + 1 === this.offsets.length)
      this.offsets = grown(
        this.offsets,
        Math.max(nextCapacity(length, this.expected), Math.ceil(this.last.length * 1.1)) + 1,
      );
    if (bytes <= data.length) return;
    checkColumnBytes(bytes);
    const forAllEntries = Math.ceil((bytes / (length + 1)) * this.offsets.length * 1.1);
    const wanted = Math.max(
      bytes * 2,
      Math.ceil(this.last.bytes * 1.1),
      Math.min(forAllEntries, bytes * MAX_LEAP),
    );
    this.data = grown(data, Math.min(wanted, MAX_COLUMN_BYTES));
    this.view = viewOf(this.data);
  }
}
