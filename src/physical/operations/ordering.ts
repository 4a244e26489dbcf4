import { concatBatches, rowRange, takeRows } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { sortedRows, type SortKey } from '../../columnar/sort.js';
import type { Operation } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';

interface SortParams {
  readonly types: readonly DataType[];
  readonly order: readonly SortKey[];
  readonly limit: number;
}

/** With a limit, it drops the rows that cannot be among the first whenever enough have come. */
export const sortPartition: Operation<SortParams, Batch, Batch> = {
  name: 'sql.sort',
  async *run({ types, order, limit }, [input]) {
    const firstRows = (batch: Batch): Int32Array =>
      sortedRows(batch, order, (position) => position < limit).subarray(0, limit);
    let held: Batch[] = [];
    let heldRows = 0;
    for await (const batch of input) {
      held.push(batch);
      heldRows += batch.length;
      if (heldRows < limit * 2 + BATCH_ROWS) continue;
      const candidates = concatBatches(types, held);
      held = [takeRows(types, candidates, firstRows(candidates))];
      heldRows = limit;
    }
    const all = concatBatches(types, held.splice(0));
    const rows = firstRows(all);
    for (let from = 0; from < rows.length; from += BATCH_ROWS) {
      yield takeRows(types, all, rows.subarray(from, from + BATCH_ROWS));
    }
  },
};

interface LimitParams {
  readonly types: readonly DataType[];
  readonly count: number;
  readonly offset: number;
}

export const limitPartition: Operation<LimitParams, Batch, Batch> = {
  name: 'sql.limit',
  async *run({ types, count, offset }, [input]) {
    let seen = 0;
    for await (const batch of input) {
      const start = Math.max(0, offset - seen);
      const end = Math.min(batch.length, offset + count - seen);
      seen += batch.length;
      if (start < end)
        yield end - start === batch.length ? batch : takeRows(types, batch, rowRange(start, end));
      if (seen >= offset + count) return;
    }
  },
};

/** Gives the last `count` rows of a partition, as one batch. */
export const keepLast: Operation<Omit<LimitParams, 'offset'>, Batch, Batch> = {
  name: 'sql.keepLast',
  async *run({ types, count }, [input]) {
    const held: Batch[] = [];
    let rows = 0;
    for await (const batch of input) {
      held.push(batch);
      rows += batch.length;
      while (rows - held[0].length >= count) rows -= held.shift()!.length;
    }
    if (rows === 0) return;
    const kept = Int32Array.from(
      { length: Math.min(rows, count) },
      (_, at) => Math.max(0, rows - count) + at,
    );
    yield takeRows(types, concatBatches(types, held), kept);
  },
};
