import { getBit, identityCodes, type Batch } from './column.js';
import { sortWordsOf, type SortWords } from './sort-words.js';
import type { SortKey } from './sort.js';

/** What a row of a window's sorted input starts. The start of a partition is one of peers too. */
export const STARTS_PEERS = 1;
export const STARTS_PARTITION = 2;

/** For each of `rows` after the first, what it starts, or 0 if all its keys are those of the one before. */
export function runStarts(
  { length, columns }: Batch,
  partitionBy: readonly SortKey[],
  order: readonly SortKey[],
  rows = identityCodes(length).subarray(0, length),
): Uint8Array {
  const starts = new Uint8Array(rows.length);
  [...partitionBy, ...order].forEach(({ dataType, column }, at) => {
    const mark = at < partitionBy.length ? STARTS_PARTITION : STARTS_PEERS;
    markChanges(sortWordsOf(dataType, columns[column]), columns[column].validity, rows, starts, mark);
  });
  return starts;
}

function markChanges(
  words: SortWords,
  validity: Uint8Array | null,
  rows: Int32Array,
  starts: Uint8Array,
  mark: number,
): void {
  for (let i = 1; i < rows.length; i++) {
    if (starts[i] !== 0) continue;
    const hasValue = validity === null || getBit(validity, rows[i]);
    const hadValue = validity === null || getBit(validity, rows[i - 1]);
    if (hasValue !== hadValue || (hasValue && !words.equal(rows[i], rows[i - 1]))) starts[i] = mark;
  }
}
