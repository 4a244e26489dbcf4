import { concatBatches, takeRows } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import { keyColumns, orderOfKeyColumns, sortedRows, type SortKey } from '../../columnar/sort.js';
import type { JobScope } from '../../rdd/engine.js';
import { pipe, type RddNode } from '../../rdd/lineage.js';
import type { Operation } from '../../rdd/operation.js';

/** Primes, so that data with a round period is sampled evenly. A shorter one is for when there are too few samples. */
const STRIDES = [251, 17, 1];
const SAMPLES_PER_PARTITION = 20;

/** Gives the sort keys of evenly spaced rows. */
export const sampleKeys: Operation<{ order: readonly SortKey[]; stride: number }, Batch, Batch> = {
  name: 'sql.sampleKeys',
  async *run({ order, stride }, [input]) {
    const types = order.map(({ dataType }) => dataType);
    const samples: Batch[] = [];
    for await (const batch of input) {
      const rows = spacedRows(Math.ceil(batch.length / stride), (index) => index * stride);
      samples.push(takeRows(types, keyColumns(batch, order), rows));
    }
    yield concatBatches(types, samples);
  },
};

/** Enough keys to cut the rows into `count` ranges of about equal size. */
export async function takeSamples(
  scope: JobScope,
  rows: RddNode<Batch>,
  order: readonly SortKey[],
  count: number,
): Promise<Batch[]> {
  let samples: Batch[] = [];
  for (const stride of STRIDES) {
    samples = await scope.collect(pipe(sampleKeys, { order, stride }, [rows]));
    if (samples.reduce((sum, { length }) => sum + length, 0) >= count * SAMPLES_PER_PARTITION) break;
  }
  return samples;
}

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
