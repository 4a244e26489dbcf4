import { concatBatches, rowRange, takeRows } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import type { Operation } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';
import type { SortParams } from './sort/sort-batches.js';
import { Sorter } from './sort/sorter.js';

/** With a limit, its input may be lent. */
export const sortPartition: Operation<SortParams, Batch, Batch> = {
  name: 'sql.sort',
  async *run(params, [input], task) {
    const sorter = new Sorter(params, task);
    for await (const batch of input) sorter.add(batch);
    yield* sorter.finish();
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
