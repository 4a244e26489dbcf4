import { getBit, identityCodes, isNullAt, type Batch } from './column.js';
import { sortWordsOf, type SortWords } from './sort-words.js';
import type { SortKey } from './sort.js';

function scratchFor(length: number): { words: Int32Array; tied: Int32Array; isBefore: Uint8Array } {
  return { words: new Int32Array(length), tied: new Int32Array(length), isBefore: new Uint8Array(length) };
}

let scratch = scratchFor(0);

/** A batch whose rows can be compared with those of another, whose keys have the same types and directions. */
export class KeyedBatch {
  private readonly words: readonly SortWords[];

  constructor(
    readonly batch: Batch,
    private readonly keys: readonly SortKey[],
  ) {
    this.words = keys.map(({ dataType, column }) => sortWordsOf(dataType, batch.columns[column]));
  }

  get last(): KeyedRow {
    return { of: this, row: this.batch.length - 1 };
  }

  /** Zero if the keys are equal. Otherwise the number, from 1, of the first that is not: negative if `row` comes first. */
  compare(row: number, { of: other, row: otherRow }: KeyedRow): number {
    for (let key = 0; key < this.keys.length; key++) {
      const { column, ascending, nullsFirst } = this.keys[key];
      const isNull = isNullAt(this.batch.columns[column], row);
      if (isNull !== isNullAt(other.batch.columns[other.keys[key].column], otherRow))
        return isNull === nullsFirst ? -key - 1 : key + 1;
      if (isNull) continue;
      const words = this.words[key];
      for (let depth = 0; ; depth++) {
        const word = words.wordAt(row, depth);
        const otherWord = other.words[key].wordAt(otherRow, depth);
        if (word !== otherWord) return word >>> 0 < otherWord >>> 0 === ascending ? -key - 1 : key + 1;
        if (!words.continues(word, depth)) break;
      }
    }
    return 0;
  }

  /** The rows that come before the bound. The next call overwrites them. */
  rowsBefore(bound: KeyedRow): Int32Array {
    const { length } = this.batch;
    if (scratch.words.length < length) scratch = scratchFor(length);
    const { words } = scratch;
    const isBefore = scratch.isBefore.subarray(0, length).fill(0);
    let tied = scratch.tied.subarray(0, length);
    tied.set(identityCodes(length).subarray(0, length));
    for (let key = 0; key < this.keys.length && tied.length > 0; key++) {
      const { column, ascending, nullsFirst } = this.keys[key];
      const { validity } = this.batch.columns[column];
      const isNull = isNullAt(bound.of.batch.columns[bound.of.keys[key].column], bound.row);
      if (validity || isNull) {
        for (let i = 0; i < tied.length; i++) words[i] = +(!validity || getBit(validity, tied[i]));
        tied = keepTies(tied, words, +!isNull, nullsFirst, isBefore);
      }
      for (let depth = 0; !isNull && tied.length > 0; depth++) {
        const word = bound.of.words[key].wordAt(bound.row, depth);
        this.words[key].fill(words, tied, 0, tied.length, depth);
        tied = keepTies(tied, words, word, ascending, isBefore);
        if (!this.words[key].continues(word, depth)) break;
      }
    }
    return markedRows(isBefore, words);
  }

  /** In a sorted batch, the first row from `from` on that comes after the bound, or unless `inclusive` ties with it. */
  endOfRowsUpTo(bound: KeyedRow, inclusive: boolean, from: number): number {
    let to = this.batch.length;
    while (from < to) {
      const middle = (from + to) >>> 1;
      const order = this.compare(middle, bound);
      if (order < 0 || (order === 0 && inclusive)) from = middle + 1;
      else to = middle;
    }
    return from;
  }
}

export interface KeyedRow {
  readonly of: KeyedBatch;
  readonly row: number;
}

/** Leaves the rows whose word is the bound's, and marks those of the others that come before it. */
function keepTies(
  rows: Int32Array,
  words: Int32Array,
  bound: number,
  ascending: boolean,
  isBefore: Uint8Array,
): Int32Array {
  let kept = 0;
  for (let i = 0; i < rows.length; i++) {
    if (words[i] === bound) rows[kept++] = rows[i];
    else if (words[i] >>> 0 < bound >>> 0 === ascending) isBefore[rows[i]] = 1;
  }
  return rows.subarray(0, kept);
}

/** The positions of the marks, written to `rows`. */
export function markedRows(marks: Uint8Array, rows: Int32Array): Int32Array {
  let count = 0;
  for (let row = 0; row < marks.length; row++) if (marks[row] !== 0) rows[count++] = row;
  return rows.subarray(0, count);
}
