import { concatBatches, takeRows } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import { sortedRows, type SortKey } from '../../columnar/sort.js';
import type { Operation } from '../../rdd/operation.js';
import { keyColumns, orderOfKeyColumns } from './routing.js';

/** A prime, so that data with a round period is sampled evenly. */
const SAMPLE_EVERY = 251;

/** Gives the sort keys of evenly spaced rows. */
export const sampleKeys: Operation<{ order: readonly SortKey[] }, Batch, Batch> = {
  name: 'sql.sampleKeys',
  async *run({ order }, [input]) {
    const types = order.map(({ dataType }) => dataType);
    const samples: Batch[] = [];
    for await (const batch of input) {
      const rows = spacedRows(Math.ceil(batch.length / SAMPLE_EVERY), (index) => index * SAMPLE_EVERY);
      samples.push(takeRows(types, keyColumns(batch, order), rows));
    }
    yield concatBatches(types, samples);
  },
};

/** The keys that cut the samples into `count` equal parts; none if there are no samples. */
export function chooseBounds(samples: readonly Batch[], order: readonly SortKey[], count: number): Batch {
  const types = order.map(({ dataType }) => dataType);
  const keys = concatBatches(types, samples);
  const sorted = sortedRows(keys, orderOfKeyColumns(order));
  const bounds = keys.length === 0 ? 0 : count - 1;
  return takeRows(
    types,
    keys,
    spacedRows(bounds, (index) => sorted[Math.floor(((index + 1) * keys.length) / count)]),
  );
}

function spacedRows(length: number, rowAt: (index: number) => number): Int32Array {
  return Int32Array.from({ length }, (_, index) => rowAt(index));
}
