import { allocateValues } from '../../columnar/allocate.js';
import { createBuilder } from '../../columnar/builder.js';
import {
  bitmapBytes,
  layoutOf,
  type Column,
  type FixedLayout,
  type FixedValues,
  type Layout,
} from '../../columnar/column.js';
import { gatherBytes, gatherOffsets, gatherValues } from '../../columnar/gather.js';
import type { DataType } from '../../types/data-type.js';

/** Copies chosen rows of one column into buffers that the next call overwrites. A dictionary stays as it is. */
export class Picker {
  private readonly layout: Layout;
  private capacity = -1;
  private values!: FixedValues;
  /** Codes or offsets. */
  private ints!: Int32Array;
  private validity!: Uint8Array;
  private data = new Uint8Array(0);

  constructor(private readonly type: DataType) {
    this.layout = layoutOf(type);
  }

  pick(column: Column, rows: Int32Array): Column {
    const { length } = rows;
    if (column.kind === 'list' || column.kind === 'struct') {
      const builder = createBuilder(this.type);
      builder.appendRows(column, rows);
      return builder.finish();
    }
    if (length > this.capacity) this.enlarge(length);
    const { values, ints } = this;
    const validity =
      column.validity && pickBits(column.validity, rows, this.validity) < length ? this.validity : null;
    if (column.kind === 'fixed') {
      if (this.layout === 'bits') pickBits(column.values as Uint8Array, rows, values as Uint8Array);
      else gatherValues(this.layout as FixedLayout, column.values, rows, values, 0);
      return { kind: 'fixed', length, validity, values };
    }
    if (column.kind === 'dictionary') {
      gatherValues('int32', column.codes, rows, ints, 0);
      return { kind: 'dictionary', length, validity, codes: ints, dictionary: column.dictionary };
    }
    ints[0] = 0;
    const bytes = gatherOffsets(column, rows, ints, 0);
    if (bytes > this.data.length) this.data = new Uint8Array(bytes + (bytes >>> 1));
    gatherBytes(column, rows, this.data, 0);
    return { kind: 'bytes', length, validity, offsets: ints, data: this.data };
  }

  private enlarge(rows: number): void {
    const capacity = (this.capacity = rows * 2);
    this.validity = new Uint8Array(bitmapBytes(capacity));
    if (this.layout === 'bytes') this.ints = new Int32Array(capacity + 1);
    else this.values = allocateValues(this.layout as FixedLayout, capacity);
  }
}

/** Gives the number of ones. */
export function pickBits(from: Uint8Array, rows: Int32Array, to: Uint8Array): number {
  let ones = 0;
  let byte = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const bit = (from[row >> 3] >> (row & 7)) & 1;
    byte = ((byte & -(((i & 7) + 7) >> 3)) | (bit << (i & 7))) & 255;
    to[i >> 3] = byte;
    ones = (ones + bit) | 0;
  }
  return ones;
}
