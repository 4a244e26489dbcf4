import { isNullAt, type Batch } from './column.js';
import { sortWordsOf, type SortWords } from './sort-words.js';
import type { SortKey } from './sort.js';

function differs(words: SortWords, row: number): boolean {
  for (let depth = 0; ; depth++) {
    const word = words.wordAt(row, depth);
    if (word !== words.wordAt(row - 1, depth)) return true;
    if (!words.continues(word, depth)) return false;
  }
}

/** A 1 for the first row, and for each row whose keys are not those of the row before it. */
export function runStarts({ length, columns }: Batch, keys: readonly SortKey[]): Uint8Array {
  const starts = new Uint8Array(length).fill(1, 0, 1);
  for (const key of keys) {
    const column = columns[key.column];
    const words = sortWordsOf(key.dataType, column);
    for (let row = 1; row < length; row++) {
      const isNull = isNullAt(column, row);
      if (starts[row] === 0 && (isNull !== isNullAt(column, row - 1) || (!isNull && differs(words, row))))
        starts[row] = 1;
    }
  }
  return starts;
}
