import type { DataType } from '../types/data-type.js';
import {
  codesOf,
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

/** A column's values as sequences of unsigned words that sort as the values do, most significant first. */
export interface SortWords {
  wordAt(row: number, depth: number): number;
  /** Whether values that agree up to this word may still differ. */
  continues(word: number, depth: number): boolean;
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
}

class IntegerWords implements SortWords {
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
}

const BYTES_PER_WORD = 3;

/** Three bytes a word, then how many are left, counting to four: a prefix sorts before what extends it. */
class StringWords implements SortWords {
  private readonly offsets: Int32Array;
  private readonly data: Uint8Array;
  private readonly codes: Int32Array;

  constructor(column: Column) {
    ({ offsets: this.offsets, data: this.data } = entriesOf(column));
    this.codes = codesOf(column);
  }

  wordAt(row: number, depth: number): number {
    const { offsets, data } = this;
    const entry = this.codes[row];
    const at = offsets[entry] + depth * BYTES_PER_WORD;
    const left = Math.min(offsets[entry + 1] - at, BYTES_PER_WORD + 1);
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
}
