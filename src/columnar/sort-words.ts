import type { DataType } from '../types/data-type.js';
import { viewOf } from './bytes.js';
import {
  entriesOf,
  getBit,
  layoutOf,
  wordsPerRow,
  type Column,
  type FixedColumn,
  type FixedValues,
} from './column.js';
import { keyColumn } from './key-bytes.js';
import { doubleWord } from './words.js';

/**
 * A column's values as sequences of unsigned words that sort as the values do, most significant first. Each class
 * has loops of its own, so that V8 compiles them for that class alone.
 */
export interface SortWords {
  wordAt(row: number, depth: number): number;
  /** Whether values that agree up to this word may still differ. */
  continues(word: number, depth: number): boolean;
  /** Sets `words[i]` to the word of `rows[i]`, for each `i` from `start` up to `end`. */
  fill(words: Int32Array, rows: Int32Array, start: number, end: number, depth: number): void;
  /** Of rows that agree before `depth`: a depth before which they still agree, or -1 if they are found equal. */
  skipShared(rows: Int32Array, start: number, end: number, depth: number): number;
  equal(row: number, other: number): boolean;
}

const SIGN = 1 << 31;

export function sortWordsOf(type: DataType, column: Column): SortWords {
  const layout = layoutOf(type);
  if (layout === 'nested') return new StringWords(keyColumn(type, column));
  if (layout === 'bytes') return new StringWords(column);
  const { values } = column as FixedColumn;
  if (layout === 'bits') return new BitWords(values as Uint8Array, 0);
  if (layout === 'float32' || layout === 'float64') return new FloatWords(values);
  return new IntegerWords(
    values instanceof Int32Array ? values : new Int32Array(values),
    wordsPerRow(layout),
  );
}

export class BitWords implements SortWords {
  constructor(
    private readonly bits: Uint8Array,
    private readonly flip: number,
  ) {}

  wordAt(row: number): number {
    return +getBit(this.bits, row) ^ this.flip;
  }

  continues(): boolean {
    return false;
  }

  fill(words: Int32Array, rows: Int32Array, start: number, end: number): void {
    for (let i = start; i < end; i++) words[i] = this.wordAt(rows[i]);
  }

  skipShared(rows: Int32Array, start: number, end: number): number {
    for (let i = start + 1; i < end; i++) if (!this.equal(rows[i], rows[start])) return 0;
    return -1;
  }

  equal(row: number, other: number): boolean {
    return getBit(this.bits, row) === getBit(this.bits, other);
  }
}

export class IntegerWords implements SortWords {
  constructor(
    private readonly values: Int32Array,
    private readonly words: number,
  ) {}

  wordAt(row: number, depth: number): number {
    const word = this.values[(row + 1) * this.words - 1 - depth];
    return depth === 0 ? word ^ SIGN : word;
  }

  continues(_word: number, depth: number): boolean {
    return depth + 1 < this.words;
  }

  fill(words: Int32Array, rows: Int32Array, start: number, end: number, depth: number): void {
    const { values, words: width } = this;
    const at = width - 1 - depth;
    const sign = depth === 0 ? SIGN : 0;
    for (let i = start; i < end; i++) words[i] = values[rows[i] * width + at] ^ sign;
  }

  skipShared(rows: Int32Array, start: number, end: number, depth: number): number {
    const { values, words: width } = this;
    for (; depth < width; depth++) {
      const at = width - 1 - depth;
      const word = values[rows[start] * width + at];
      for (let i = start + 1; i < end; i++) if (values[rows[i] * width + at] !== word) return depth;
    }
    return -1;
  }

  equal(row: number, other: number): boolean {
    const { values, words: width } = this;
    for (let at = 0; at < width; at++)
      if (values[row * width + at] !== values[other * width + at]) return false;
    return true;
  }
}

class FloatWords implements SortWords {
  constructor(private readonly values: FixedValues) {}

  wordAt(row: number, depth: number): number {
    const value = this.values[row];
    const word = doubleWord(value, 1 - depth);
    // Negative doubles order by falling magnitude.
    return value < 0 ? ~word : depth === 0 ? word ^ SIGN : word;
  }

  continues(_word: number, depth: number): boolean {
    return depth === 0;
  }

  fill(words: Int32Array, rows: Int32Array, start: number, end: number, depth: number): void {
    for (let i = start; i < end; i++) words[i] = this.wordAt(rows[i], depth);
  }

  skipShared(rows: Int32Array, start: number, end: number, depth: number): number {
    for (let i = start + 1; i < end; i++) if (!this.equal(rows[i], rows[start])) return depth;
    return -1;
  }

  equal(row: number, other: number): boolean {
    const a = this.values[row];
    const b = this.values[other];
    return a === b || (a !== a && b !== b);
  }
}

const BYTES_PER_WORD = 3;

/** Three bytes a word, then how many are left, counting to four: a prefix sorts before what extends it. */
class StringWords implements SortWords {
  private readonly offsets: Int32Array;
  private readonly data: Uint8Array;
  private readonly view: DataView;
  /** Null for a plain column, which saves a cache miss for each row. */
  private readonly codes: Int32Array | null;

  constructor(column: Column) {
    ({ offsets: this.offsets, data: this.data } = entriesOf(column));
    this.view = viewOf(this.data);
    this.codes = column.kind === 'dictionary' ? column.codes : null;
  }

  wordAt(row: number, depth: number): number {
    const { offsets, data } = this;
    const entry = this.entryOf(row);
    const at = offsets[entry] + depth * BYTES_PER_WORD;
    const left = offsets[entry + 1] - at;
    if (left > BYTES_PER_WORD) return (this.view.getInt32(at) & ~0xff) | (BYTES_PER_WORD + 1);
    return (
      (left > 0 ? data[at] << 24 : 0) |
      (left > 1 ? data[at + 1] << 16 : 0) |
      (left > 2 ? data[at + 2] << 8 : 0) |
      left
    );
  }

  continues(word: number): boolean {
    return (word & 0xff) > BYTES_PER_WORD;
  }

  fill(words: Int32Array, rows: Int32Array, start: number, end: number, depth: number): void {
    for (let i = start; i < end; i++) words[i] = this.wordAt(rows[i], depth);
  }

  skipShared(rows: Int32Array, start: number, end: number, depth: number): number {
    const { offsets } = this;
    const skipped = depth * BYTES_PER_WORD;
    const firstEntry = this.entryOf(rows[start]);
    const first = offsets[firstEntry] + skipped;
    const firstLength = offsets[firstEntry + 1] - first;
    let shared = firstLength;
    let sameLength = true;
    for (let i = start + 1; i < end; i++) {
      const entry = this.entryOf(rows[i]);
      const at = offsets[entry] + skipped;
      const length = offsets[entry + 1] - at;
      if (length !== firstLength) sameLength = false;
      if (length < shared) shared = length;
      if (at !== first) shared = this.sharedBytes(first, at, shared);
      if (shared <= BYTES_PER_WORD && (!sameLength || shared < firstLength)) return depth;
    }
    if (sameLength && shared === firstLength) return -1;
    // A word is shared only if a byte follows it in every string.
    return depth + (((shared - 1) / BYTES_PER_WORD) | 0);
  }

  equal(row: number, other: number): boolean {
    const { offsets } = this;
    const a = this.entryOf(row);
    const b = this.entryOf(other);
    if (a === b) return true;
    const length = offsets[a + 1] - offsets[a];
    return (
      length === offsets[b + 1] - offsets[b] && this.sharedBytes(offsets[a], offsets[b], length) === length
    );
  }

  private entryOf(row: number): number {
    return this.codes === null ? row : this.codes[row];
  }

  private sharedBytes(a: number, b: number, most: number): number {
    const { view, data } = this;
    let count = 0;
    while (count + 4 <= most && view.getInt32(a + count, true) === view.getInt32(b + count, true)) count += 4;
    while (count < most && data[a + count] === data[b + count]) count++;
    return count;
  }
}
