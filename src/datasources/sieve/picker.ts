import { createBuilder } from '../../columnar/builder.js';
import {
  bitmapBytes,
  layoutOf,
  wordsPerRow,
  type BytesColumn,
  type FixedLayout,
  type FixedValues,
  type Layout,
} from '../../columnar/column.js';
import { gatherBytes, gatherOffsets, gatherValues } from '../../columnar/gather.js';
import { gather } from '../../columnar/wasm/gather.js';
import { Region, type Heap } from '../../columnar/wasm/heap.js';
import type { DataType } from '../../types/data-type.js';
import type { EncodedColumn } from './encoded.js';
import { gatherBits } from './kernels.js';
import { widened, type NarrowColumn } from './narrow.js';

export type SiftedColumn = EncodedColumn | NarrowColumn;

const STEP_LAYOUTS: Readonly<Record<number, FixedLayout>> = { 1: 'int8', 2: 'int16', 4: 'int32' };

/** Copying this many bytes into the heap takes as long as the kernel then saves on one row. */
const BYTES_WORTH_A_ROW = 256;

/** Copies chosen rows of one column into buffers that the next call overwrites. Codes stay codes. */
export class Picker {
  private readonly layout: Layout;
  private readonly values: Region;
  private readonly validity: Region;
  /** The bytes of strings, or widened values. */
  private readonly data: Region;

  /** `scratch` may be shared with others. */
  constructor(
    private readonly heap: Heap,
    private readonly scratch: Region,
    private readonly type: DataType,
  ) {
    this.layout = layoutOf(type);
    this.values = new Region(heap);
    this.validity = new Region(heap);
    this.data = new Region(heap);
  }

  /** All its rows. */
  whole(column: SiftedColumn): EncodedColumn {
    return column.kind === 'narrow' ? widened(column, this.heap, this.scratch, this.data) : column;
  }

  /** `rows` lies in the heap, and eight zeros follow it. `mayBeNull` is false if none of them is null. */
  pick(column: SiftedColumn, rows: Int32Array, mayBeNull: boolean): EncodedColumn {
    if (column.kind === 'list' || column.kind === 'struct') {
      const builder = createBuilder(this.type);
      builder.appendRows(column, rows);
      return builder.finish();
    }
    const { length } = rows;
    const validity =
      mayBeNull && column.validity ? this.pickBits(column.validity, rows, this.validity) : null;
    if (column.kind === 'bytes') return this.pickStrings(column, rows, validity);
    if (column.kind === 'narrow') {
      const { least, width, dictionary } = column;
      const steps = this.pickValues(
        STEP_LAYOUTS[column.steps.BYTES_PER_ELEMENT],
        column.steps,
        rows,
      ) as Int32Array;
      return this.whole({ kind: 'narrow', length, validity, steps, least, width, dictionary });
    }
    if (column.kind === 'fixed') {
      const values =
        this.layout === 'bits'
          ? this.pickBits(column.values, rows, this.values)
          : this.pickValues(this.layout as FixedLayout, column.values, rows);
      return { kind: 'fixed', length, validity, values };
    }
    const codes = this.pickValues('int32', column.codes, rows) as Int32Array;
    return column.kind === 'coded'
      ? { kind: 'coded', length, validity, codes, dictionary: column.dictionary, decode: column.decode }
      : { kind: 'dictionary', length, validity, codes, dictionary: column.dictionary };
  }

  private pickValues(layout: FixedLayout, values: FixedValues, rows: Int32Array): FixedValues {
    const { heap } = this;
    const words = wordsPerRow(layout);
    const width = words * values.BYTES_PER_ELEMENT;
    const to = this.values.reserve(rows.length * width);
    const isDense = rows.length * BYTES_WORTH_A_ROW > values.byteLength;
    if (isDense)
      gather[width](heap, this.scratch.hold(values), rows.byteOffset, rows.byteOffset + rows.byteLength, to);
    const ArrayType = values.constructor as new (
      buffer: ArrayBuffer,
      offset: number,
      length: number,
    ) => FixedValues;
    const picked = new ArrayType(heap.buffer, to, rows.length * words);
    if (!isDense) gatherValues(layout, values, rows, picked, 0);
    return picked;
  }

  private pickBits(bits: FixedValues, rows: Int32Array, into: Region): Uint8Array {
    const size = bitmapBytes(rows.length);
    const to = into.reserve(size);
    gatherBits(this.heap, this.scratch.hold(bits), rows.byteOffset, rows.byteOffset + rows.byteLength, to);
    return new Uint8Array(this.heap.buffer, to, size);
  }

  private pickStrings(column: BytesColumn, rows: Int32Array, validity: Uint8Array | null): BytesColumn {
    const { heap } = this;
    const offsets = heap.ints(this.values.reserve((rows.length + 1) * 4), rows.length + 1);
    offsets[0] = 0;
    const size = gatherOffsets(column, rows, offsets, 0);
    const to = this.data.reserve(size);
    const data = new Uint8Array(heap.buffer, to, size);
    gatherBytes(column, rows, data, 0);
    return { kind: 'bytes', length: rows.length, validity, offsets, data };
  }
}
