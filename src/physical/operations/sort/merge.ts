import { BatchBuilder, rowRange } from '../../../columnar/batch-builder.js';
import type { Batch } from '../../../columnar/column.js';
import { KeyedBatch } from '../../../columnar/sort-compare.js';
import { sortBatches, type SortParams } from './sort-batches.js';

interface Cursor {
  readonly batches: Iterator<Batch>;
  current: KeyedBatch;
  from: number;
}

/**
 * Merges sorted runs, ties in the order of the runs, holding one batch of each. No unread row comes before the
 * earliest of those batches' last rows, so the rows up to that one can be sorted and given.
 */
export function* mergeRuns(
  { types, order }: SortParams,
  runs: readonly Iterator<Batch>[],
  batchRows: number,
): Generator<Batch> {
  const open = (batches: Iterator<Batch>): Cursor[] => {
    const next = batches.next();
    return next.done ? [] : [{ batches, current: new KeyedBatch(next.value, order), from: 0 }];
  };
  const ready = new BatchBuilder(types, true);
  let cursors = runs.flatMap(open);
  while (cursors.length > 0) {
    const earliest = earliestEnding(cursors);
    const bound = cursors[earliest].current.last;
    cursors = cursors.flatMap((cursor, at) => {
      const { current, from } = cursor;
      cursor.from = current.endOfRowsUpTo(bound, at <= earliest, from);
      if (cursor.from > from) ready.appendRows(current.batch, rowRange(from, cursor.from));
      return cursor.from < current.batch.length ? cursor : open(cursor.batches);
    });
    if (ready.length < batchRows / 2 && cursors.length > 0) continue;
    yield* sortBatches([ready.finish()], { types, order, limit: Infinity }, batchRows);
  }
}

function earliestEnding(cursors: readonly Cursor[]): number {
  let earliest = 0;
  cursors.forEach(({ current }, at) => {
    if (current.compare(current.batch.length - 1, cursors[earliest].current.last) < 0) earliest = at;
  });
  return earliest;
}
