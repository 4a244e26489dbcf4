import { bitmapBytes, type Column } from '../../columnar/column.js';
import type { KeyFilter } from '../../columnar/key-filter.js';
import { Heap, Region } from '../../columnar/wasm/heap.js';
import { decoded, type EncodedColumn } from './encoded.js';
import { FEW_CODES, intersectMarks, markFewCodes, markListed, TABLE_OFFSET } from './kernels.js';
import { keyTest, type ValueTest } from './value-test.js';

/** A dictionary of numbers that is larger than this has few repeats, so it is quicker to look the values up. */
const MOST_TESTED_ENTRIES = 32_768;

/** Marks the rows of a column that pass a test, which nulls never do. A dictionary's entries are tested once. */
export class Marker {
  private dictionary: Column | undefined;
  /** The arguments and the table of a kernel that marks the codes of `dictionary`. */
  private readonly entries: Region;
  private readonly codes: Region;
  private readonly validity: Region;

  constructor(
    private readonly heap: Heap,
    private readonly test: ValueTest,
  ) {
    this.entries = new Region(heap);
    this.codes = new Region(heap);
    this.validity = new Region(heap);
  }

  /** Gives the number of marks. Zeros follow them up to the next whole 64-bit word, `end`. */
  mark(column: EncodedColumn, marks: number, end: number): number {
    const { heap } = this;
    const { length, validity } = column;
    const last = marks + bitmapBytes(length);
    if (
      column.kind === 'dictionary' ||
      (column.kind === 'coded' && column.dictionary.length <= MOST_TESTED_ENTRIES)
    ) {
      const mark = column.dictionary.length <= FEW_CODES ? markFewCodes : markListed.int32;
      mark(heap, this.codes.hold(column.codes), marks, last, this.tested(column.dictionary));
    } else this.test(decoded(column), marks);
    heap.bytes[last - 1] &= 0xff >> (-length & 7);
    heap.bytes.fill(0, last, end);
    return intersectMarks(heap, marks, end, validity ? this.validity.hold(validity) : marks);
  }

  private tested(dictionary: Column): number {
    const { heap, entries } = this;
    if (dictionary === this.dictionary) return entries.address;
    this.dictionary = dictionary;
    const address = entries.reserve(TABLE_OFFSET + bitmapBytes(dictionary.length));
    heap.ints(address, TABLE_OFFSET / 4).fill(0)[4] = dictionary.length;
    this.test(dictionary, address + TABLE_OFFSET);
    return address;
  }
}

/** A bit for each row, set if it passes the filter. */
export function keysAmong(column: Column, filter: KeyFilter): Uint8Array {
  const heap = Heap.acquire();
  const size = ((column.length + 63) >> 6) * 8;
  const marker = new Marker(heap, keyTest(heap, filter));
  const marks = heap.allocate(size);
  if (size > 0) marker.mark(column, marks, marks + size);
  const bits = heap.bytes.slice(marks, marks + size);
  heap.release();
  return bits;
}
