import { BATCH_ROWS, type FixedColumn, type FixedValues } from '../../../columnar/column.js';
import { gather } from '../../../columnar/wasm/gather.js';
import { advance, kernel, Region, unrolled, type Heap } from '../../../columnar/wasm/heap.js';
import type { EncodedColumn } from '../../sieve/encoded.js';
import type { Collector } from './collector.js';
import type { Conversion } from './conversion.js';
import { bitmapOf, type Presence } from './nulls.js';
import type { PlainValues } from './plain.js';
import type { RunDecoder } from './runs.js';

const extendSigns = kernel({
  params: '$from $end $to',
  locals: {},
  body: `
    (loop $eight
      ${unrolled(4, (pair) => `(v128.store offset=${pair * 16} $to (v128.load32x2_s offset=${pair * 8} $from))`)}
      ${advance('$from', 32)}
      ${advance('$to', 64)}
      (br_if $eight (i32.lt_u $from $end)))
    0`,
});

/**
 * Collects every type but strings and binaries. Those of under 32 bits are narrowed only at the end. Dictionary
 * codes stay as they are, unless the same batch also has values that are spelled out.
 */
export class FixedCollector implements Collector {
  private readonly width: number;
  private readonly values: number;
  private readonly codes: number;
  private readonly scratch: number;
  private readonly convertedEntries: Region;
  private readonly chosenCodes: Region;
  private filled = 0;
  private codeCount = 0;
  private entries = 0;
  private dictionary: FixedColumn | undefined;

  constructor(
    private readonly heap: Heap,
    private readonly conversion: Conversion,
  ) {
    this.width = conversion.words * 4;
    this.values = heap.allocate(BATCH_ROWS * this.width);
    this.codes = heap.allocate(BATCH_ROWS * 4);
    this.scratch = heap.allocate(BATCH_ROWS * 2);
    this.convertedEntries = new Region(heap);
    this.chosenCodes = new Region(heap);
  }

  setDictionary(entries: PlainValues, count: number): void {
    this.entries = this.conversion.verbatim
      ? entries.position
      : this.convertedEntries.reserve(count * this.width);
    if (!this.conversion.verbatim) this.convert(entries, count, this.entries);
    this.dictionary = {
      kind: 'fixed',
      length: count,
      validity: null,
      values: this.wordsAt(this.entries, count),
    };
  }

  addPlain(values: PlainValues, count: number): void {
    this.spellOutCodes();
    this.convert(values, count, this.take(count));
  }

  addRuns(runs: RunDecoder, count: number): void {
    if (this.conversion.layout === 'bits') return runs.read(this.take(count), count);
    runs.readCodes(this.codes + this.codeCount * 4, count, this.dictionary!.length);
    this.codeCount += count;
    if (this.filled > 0) this.spellOutCodes();
  }

  finish(presence: Presence): EncodedColumn {
    const { codes, decode } = this;
    const length = presence.rows;
    const isCoded = this.codeCount > 0;
    this.filled = this.codeCount = 0;
    if (isCoded) {
      const validity = presence.spreadValues(codes, 4);
      return {
        kind: 'coded',
        length,
        validity,
        codes: this.heap.ints(codes, length),
        dictionary: this.dictionary!,
        decode,
      };
    }
    const validity = presence.spreadValues(this.values, this.width);
    return { kind: 'fixed', length, validity, values: this.view(length) };
  }

  private readonly decode = (codes: Int32Array): FixedValues => {
    this.lookUp(this.chosenCodes.hold(codes), codes.length, this.values);
    return this.view(codes.length);
  };

  private spellOutCodes(): void {
    if (this.codeCount > 0) this.lookUp(this.codes, this.codeCount, this.take(this.codeCount));
    this.codeCount = 0;
  }

  private lookUp(codes: number, count: number, to: number): void {
    this.heap.padWithZeros(codes + count * 4);
    gather[this.width](this.heap, this.entries, codes, codes + count * 4, to);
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
    else if (conversion.extendsSigns) {
      const from = values.take(count * 4);
      extendSigns(heap, from, from + count * 4, to);
    } else conversion.convert(values, heap.view, heap.ints(to, count * conversion.words));
  }

  private view(rows: number): FixedValues {
    const { heap, values, scratch } = this;
    const { layout } = this.conversion;
    switch (layout) {
      case 'bits':
        return bitmapOf(heap, values, rows, scratch);
      case 'int8':
      case 'int16': {
        const narrow = new (layout === 'int8' ? Int8Array : Int16Array)(heap.bytes.buffer, scratch, rows);
        narrow.set(heap.ints(values, rows));
        return narrow;
      }
      default:
        return this.wordsAt(values, rows);
    }
  }

  private wordsAt(address: number, count: number): FixedValues {
    const { layout, words } = this.conversion;
    if (layout === 'float32') return new Float32Array(this.heap.buffer, address, count);
    if (layout === 'float64') return new Float64Array(this.heap.buffer, address, count);
    return this.heap.ints(address, count * words);
  }
}
