import { BATCH_ROWS, bitmapBytes, type FixedColumn, type FixedValues } from '../../../columnar/column.js';
import { advance, kernel, Region, unrolled, type Heap, type Kernel } from '../../wasm/heap.js';
import type { Collector } from './collector.js';
import type { Conversion } from './conversion.js';
import { bitmapOf, type Presence } from './nulls.js';
import type { PlainValues } from './plain.js';
import type { RunDecoder } from './runs.js';

/** Looks up eight codes at a time. Those past the end are the zeros that `RunDecoder` leaves. */
function gatherer(type: string, shift: number): Kernel {
  const entry = (index: number): string =>
    `(${type}.load (i32.add $entries (i32.shl (i32.load offset=${index * 4} $codes) ${shift})))`;
  return kernel({
    params: '$entries $codes $end $to',
    locals: {},
    body: `
      (loop $eight
        ${unrolled(8, (index) => `(${type}.store offset=${index << shift} $to ${entry(index)})`)}
        ${advance('$codes', 32)}
        ${advance('$to', 8 << shift)}
        (br_if $eight (i32.lt_u $codes $end)))
      0`,
  });
}

/** By the bytes in a value. */
const gather: Readonly<Record<number, Kernel>> = {
  4: gatherer('i32', 2),
  8: gatherer('i64', 3),
  16: gatherer('v128', 4),
};

/** Codes are looked up in pieces that stay in the CPU's first cache. */
const CODES_AT_ONCE = 2048;

/** Collects every type but strings and binaries. Those of under 32 bits are narrowed only at the end. */
export class FixedCollector implements Collector {
  private readonly width: number;
  private readonly values: number;
  private readonly scratch: number;
  private readonly convertedEntries: Region;
  private filled = 0;
  private entries = 0;
  private entryCount = 0;

  constructor(
    private readonly heap: Heap,
    private readonly conversion: Conversion,
  ) {
    this.width = conversion.words * 4;
    this.values = heap.allocate(BATCH_ROWS * this.width);
    this.scratch = heap.allocate(Math.max(CODES_AT_ONCE * 4, BATCH_ROWS * 2, bitmapBytes(BATCH_ROWS)));
    this.convertedEntries = new Region(heap);
  }

  setDictionary(entries: PlainValues, count: number): void {
    this.entryCount = count;
    this.entries = this.conversion.verbatim
      ? entries.position
      : this.convertedEntries.reserve(count * this.width);
    if (!this.conversion.verbatim) this.convert(entries, count, this.entries);
  }

  addPlain(values: PlainValues, count: number): void {
    this.convert(values, count, this.take(count));
  }

  addRuns(runs: RunDecoder, count: number): void {
    if (this.conversion.layout === 'bits') return runs.read(this.take(count), count);
    for (let left = count; left > 0; left -= CODES_AT_ONCE) {
      const piece = Math.min(left, CODES_AT_ONCE);
      runs.readCodes(this.scratch, piece, this.entryCount);
      gather[this.width](this.heap, this.entries, this.scratch, this.scratch + piece * 4, this.take(piece));
    }
  }

  finish(presence: Presence): FixedColumn {
    this.filled = 0;
    const validity = presence.spreadValues(this.values, this.width);
    return { kind: 'fixed', length: presence.rows, validity, values: this.view(presence.rows) };
  }

  /** The address for the next `count` values. */
  private take(count: number): number {
    const address = this.values + this.filled * this.width;
    this.filled += count;
    return address;
  }

  private convert(values: PlainValues, count: number, to: number): void {
    const { heap, conversion, width } = this;
    if (conversion.verbatim) heap.copy(values.take(count * width), count * width, to);
    else conversion.convert(values, heap.view, heap.ints(to, count * conversion.words));
  }

  private view(rows: number): FixedValues {
    const { heap, values, scratch } = this;
    const { layout, words } = this.conversion;
    switch (layout) {
      case 'bits':
        return bitmapOf(heap, values, rows, scratch);
      case 'int8':
      case 'int16': {
        const narrow = new (layout === 'int8' ? Int8Array : Int16Array)(heap.bytes.buffer, scratch, rows);
        narrow.set(heap.ints(values, rows));
        return narrow;
      }
      case 'float32':
        return new Float32Array(heap.bytes.buffer, values, rows);
      case 'float64':
        return new Float64Array(heap.bytes.buffer, values, rows);
      default:
        return heap.ints(values, rows * words);
    }
  }
}
