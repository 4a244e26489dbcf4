import { BINARY, type DataType } from '../types/data-type.js';
import { isNullAt, type Batch, type Column, type DictionaryColumn } from './column.js';
import { WordSorter } from './sort-radix.js';
import { BitWords, IntegerWords, sortWordsOf, type SortWords } from './sort-words.js';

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
  /** Set on a level that orders values among which are nulls: a run of those has nothing to compare there. */
  readonly column: Column | undefined;
}

/**
 * The batch's row numbers in sorted order, ties in their own order. A radix sort orders all rows by the first
 * 32 bits in which their keys differ, then each run of ties by the next 32, and so on, with no comparator to call.
 */
export function sortedRows(batch: Batch, keys: readonly SortKey[], matters?: RunFilter): Int32Array {
  const levels = keys.flatMap((key) => levelsOf(key, batch.columns[key.column]));
  const sorter = new WordSorter(batch.length);
  const pending = batch.length > 1 ? [0, batch.length, 0, 0] : [];
  while (pending.length > 0) splitRun(sorter, levels, pending, matters);
  return sorter.rows;
}

/** Takes a run from `pending`, as its start, end, level and depth, and puts back the runs that it falls into. */
function splitRun(
  sorter: WordSorter,
  levels: readonly Level[],
  pending: number[],
  matters: RunFilter | undefined,
): void {
  const { rows, words } = sorter;
  let depth = pending.pop()!;
  let index = pending.pop()!;
  const end = pending.pop()!;
  const start = pending.pop()!;
  for (; ; index++, depth = 0) {
    if (index === levels.length) return;
    const { words: source, column } = levels[index];
    if (column && isNullAt(column, rows[start])) continue;
    if ((depth = source.skipShared(rows, start, end, depth)) >= 0) break;
  }
  const { words: source, flip } = levels[index];
  source.fill(words, rows, start, end, depth);
  if (flip !== 0) for (let i = start; i < end; i++) words[i] = ~words[i];
  sorter.sort(start, end);
  for (let from = start, to = start; from < end; from = to) {
    const word = words[to++];
    while (to < end && words[to] === word) to++;
    if (to - from === 1 || (matters && !matters(from, rows[from]))) continue;
    if (source.continues(word ^ flip, depth)) pending.push(from, to, index, depth + 1);
    else if (index + 1 < levels.length) pending.push(from, to, index + 1, 0);
  }
}

/** With this many rows for each entry, it pays to sort a dictionary first. */
const ROWS_PER_RANKED_ENTRY = 4;

function levelsOf({ dataType, ascending, nullsFirst }: SortKey, column: Column): Level[] {
  const isRanked =
    column.kind === 'dictionary' && column.dictionary.length * ROWS_PER_RANKED_ENTRY <= column.length;
  const words = isRanked ? new IntegerWords(entryRanks(column), 1) : sortWordsOf(dataType, column);
  const flip = ascending ? 0 : -1;
  if (!column.validity) return [{ words, flip, column: undefined }];
  return [
    { words: new BitWords(column.validity, +!nullsFirst), flip: 0, column: undefined },
    { words, flip, column },
  ];
}

/** For each row, how many distinct entries sort before its own. */
function entryRanks({ dictionary, codes, length }: DictionaryColumn): Int32Array {
  const key = { column: 0, dataType: BINARY, ascending: true, nullsFirst: true };
  const entries = sortedRows({ length: dictionary.length, columns: [dictionary] }, [key]);
  const words = sortWordsOf(BINARY, dictionary);
  const rankOfEntry = new Int32Array(entries.length);
  for (let i = 1, rank = 0; i < entries.length; i++)
    rankOfEntry[entries[i]] = words.equal(entries[i], entries[i - 1]) ? rank : ++rank;
  const ranks = new Int32Array(length);
  if (entries.length > 0) for (let row = 0; row < length; row++) ranks[row] = rankOfEntry[codes[row]];
  return ranks;
}

export function keyColumns({ length, columns }: Batch, order: readonly SortKey[]): Batch {
  return { length, columns: order.map(({ column }) => columns[column]) };
}

/** The same order, for the batch that `keyColumns` gives. */
export function orderOfKeyColumns(order: readonly SortKey[]): SortKey[] {
  return order.map((key, column) => ({ ...key, column }));
}
