import type { DataType } from '../types/data-type.js';
import { isNullAt, type Batch, type Column } from './column.js';
import { BitWords, sortWordsOf, type SortWords } from './sort-words.js';

export interface SortKey {
  readonly column: number;
  readonly dataType: DataType;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

/** Whether the order inside a run of rows, so far tied, matters. It starts at `position` with `firstRow`. */
export type RunFilter = (position: number, firstRow: number) => boolean;

interface Level {
  readonly words: SortWords;
  /** All ones to reverse the order. */
  readonly flip: number;
  /** Set on a level that orders values: a run of nulls has nothing to compare there. */
  readonly column?: Column;
}

const INSERTION_SORT_ROWS = 40;

/**
 * The batch's row numbers in sorted order, ties in their own order. A radix sort orders all rows by the first
 * 32 bits of their keys, then each run of ties by the next 32, and so on, with no comparator to call.
 */
export function sortedRows(batch: Batch, keys: readonly SortKey[], matters?: RunFilter): Int32Array {
  const levels = keys.flatMap((key) => levelsOf(key, batch.columns[key.column]));
  const sorter = new WordSorter(batch.length);
  const { rows, words } = sorter;
  const pending = batch.length > 1 ? [0, batch.length, 0, 0] : [];
  while (pending.length > 0) {
    const depth = pending.pop()!;
    const index = pending.pop()!;
    const end = pending.pop()!;
    const start = pending.pop()!;
    if (index === levels.length) continue;
    const { words: source, flip, column } = levels[index];
    if (column && isNullAt(column, rows[start])) {
      pending.push(start, end, index + 1, 0);
      continue;
    }
    sorter.sort(source, flip, depth, start, end);
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from === 1 || (matters && !matters(from, rows[from]))) continue;
      if (source.continues(words[from] ^ flip, depth)) pending.push(from, to, index, depth + 1);
      else pending.push(from, to, index + 1, 0);
    }
  }
  return rows;
}

function levelsOf({ dataType, ascending, nullsFirst }: SortKey, column: Column): Level[] {
  const values = { words: sortWordsOf(dataType, column), flip: ascending ? 0 : -1, column };
  return column.validity
    ? [{ words: new BitWords(column.validity, +!nullsFirst), flip: 0 }, values]
    : [values];
}

/** Sorts stretches of `rows`, stably, by one unsigned word each. */
class WordSorter {
  readonly rows: Int32Array;
  readonly words: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly spareWords: Int32Array;
  private readonly positions = new Int32Array(256);

  constructor(length: number) {
    this.rows = new Int32Array(length);
    this.words = new Int32Array(length);
    this.spareRows = new Int32Array(length);
    this.spareWords = new Int32Array(length);
    for (let row = 0; row < length; row++) this.rows[row] = row;
  }

  sort(source: SortWords, flip: number, depth: number, start: number, end: number): void {
    const { rows, words } = this;
    let differing = 0;
    for (let i = start; i < end; i++) {
      words[i] = source.wordAt(rows[i], depth) ^ flip;
      differing |= words[i] ^ words[start];
    }
    if (end - start <= INSERTION_SORT_ROWS) return this.insertionSort(start, end);
    for (let shift = 0; shift < 32; shift += 8) {
      if (((differing >>> shift) & 0xff) !== 0) this.sortByByte(shift, start, end);
    }
  }

  private insertionSort(start: number, end: number): void {
    const { rows, words } = this;
    for (let i = start + 1; i < end; i++) {
      const row = rows[i];
      const word = words[i];
      let to = i;
      for (; to > start && words[to - 1] >>> 0 > word >>> 0; to--) {
        rows[to] = rows[to - 1];
        words[to] = words[to - 1];
      }
      rows[to] = row;
      words[to] = word;
    }
  }

  private sortByByte(shift: number, start: number, end: number): void {
    const { rows, words, spareRows, spareWords, positions } = this;
    positions.fill(0);
    for (let i = start; i < end; i++) positions[(words[i] >>> shift) & 0xff]++;
    for (let byte = 0, position = start; byte < 256; byte++) {
      const count = positions[byte];
      positions[byte] = position;
      position += count;
    }
    for (let i = start; i < end; i++) {
      const to = positions[(words[i] >>> shift) & 0xff]++;
      spareRows[to] = rows[i];
      spareWords[to] = words[i];
    }
    rows.set(spareRows.subarray(start, end), start);
    words.set(spareWords.subarray(start, end), start);
  }
}
