import type { Value } from '../types/value.js';
import { grown } from './allocate.js';
import { bitmapBytes, clearBits, getBit, setBit, type Column } from './column.js';

const FIRST_CAPACITY = 16;

let unpadded = new Int32Array(0);

/** With row 0 for each -1. The result lasts until the next call. */
function withoutPadding(rows: Int32Array): Int32Array {
  if (unpadded.length < rows.length) unpadded = new Int32Array(rows.length * 2);
  const result = unpadded.subarray(0, rows.length);
  for (let i = 0; i < rows.length; i++) result[i] = rows[i] & ~(rows[i] >> 31);
  return result;
}

/** Sets a bit of `nulls`, from `at` on, for each row that is null or -1. Nulls fall at random, so it has no branch on them. */
function gatherNulls(validity: Uint8Array | null, rows: Int32Array, nulls: Uint8Array, at: number): void {
  let byte = nulls[at >> 3];
  for (let i = 0; i < rows.length; i++, at++) {
    const row = rows[i] & ~(rows[i] >> 31);
    const isMissing = validity === null ? 0 : ~(validity[row >> 3] >> (row & 7));
    byte |= ((isMissing | (rows[i] >>> 31)) & 1) << (at & 7);
    nulls[at >> 3] = byte;
    if ((at & 7) === 7) byte = 0;
  }
}

function inverted(bits: Uint8Array): Uint8Array {
  for (let i = 0; i < bits.length; i++) bits[i] = ~bits[i];
  return bits;
}

/** Collects the values of one column. `finish` hands over the buffers and starts a new column. */
export abstract class ColumnBuilder {
  length = 0;
  protected capacity = 0;
  /** Set bits mark nulls, so that appending a value need not touch it. */
  private nulls: Uint8Array | null = null;
  /** The last column's size is the best guess at the next one's. */
  private expectedRows = FIRST_CAPACITY;

  /** Appends a value that is not null. */
  abstract append(value: Value): void;
  abstract finish(): Column;
  protected abstract resize(capacity: number): void;
  /** Writes the values of these rows, none of them negative, after the present ones. There is room. */
  protected abstract copyRows(column: Column, rows: Int32Array): void;

  appendNull(): void {
    if (this.length === this.capacity) this.grow();
    this.markNull(this.length++);
  }

  appendNullable(value: Value): void {
    if (value === null) this.appendNull();
    else this.append(value);
  }

  /** Appends these rows of a column of the same type. With `padded`, a row of -1 stands for a null. */
  appendRows(column: Column, rows: Int32Array, padded = false): void {
    this.reserveRows(rows.length);
    if (padded || column.validity) this.markNulls(column, rows);
    if (column.length === 0) this.skipRows(rows.length);
    else this.copyRows(column, padded ? withoutPadding(rows) : rows);
    this.length += rows.length;
  }

  /** Takes back all rows but the first `length`, and the parts of a nested value that was not ended. */
  truncate(length: number): void {
    if (this.nulls) clearBits(this.nulls, length, this.length);
    this.length = length;
  }

  reserveRows(count: number): void {
    if (this.length + count > this.capacity) this.grow(this.length + count);
  }

  /** Leaves the next rows, which are null, without values. */
  protected skipRows(_count: number): void {}

  private markNulls({ validity }: Column, rows: Int32Array): void {
    let i = 0;
    while (i < rows.length && rows[i] >= 0 && (validity === null || getBit(validity, rows[i]))) i++;
    if (i === rows.length) return;
    this.nulls ??= new Uint8Array(bitmapBytes(this.capacity));
    gatherNulls(validity, rows.subarray(i), this.nulls, this.length + i);
  }

  private markNull(row: number): void {
    setBit((this.nulls ??= new Uint8Array(bitmapBytes(this.capacity))), row);
  }

  protected grow(needed = 0): void {
    this.capacity = Math.max(this.capacity * 2, this.expectedRows, needed);
    if (this.nulls) this.nulls = grown(this.nulls, bitmapBytes(this.capacity));
    this.resize(this.capacity);
  }

  /** Ends the current column, giving its validity bitmap. */
  protected restart(): Uint8Array | null {
    const validity = this.nulls && inverted(this.nulls);
    this.expectedRows = Math.max(FIRST_CAPACITY, this.length + (this.length >> 4));
    this.length = this.capacity = 0;
    this.nulls = null;
    return validity;
  }
}
