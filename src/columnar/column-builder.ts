import type { Value } from '../types/value.js';
import { grown } from './allocate.js';
import { bitmapBytes, clearBits, isNullAt, setBit, type Column } from './column.js';

const FIRST_CAPACITY = 16;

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
    else this.copyRows(column, padded ? rows.map((row) => Math.max(row, 0)) : rows);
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

  private markNulls(column: Column, rows: Int32Array): void {
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] < 0 || isNullAt(column, rows[i])) this.markNull(this.length + i);
    }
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
    const validity = this.nulls?.map((byte) => ~byte) ?? null;
    this.expectedRows = Math.max(FIRST_CAPACITY, this.length + (this.length >> 4));
    this.length = this.capacity = 0;
    this.nulls = null;
    return validity;
  }
}
