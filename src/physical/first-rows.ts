/** Reads the start or the end of an RDD of batches, and leaves the partitions that it does not need alone. */
import { takeRows } from '../columnar/batch-builder.js';
import type { Batch } from '../columnar/column.js';
import type { JobScope } from '../rdd/engine.js';
import { pipe, type RddNode } from '../rdd/lineage.js';
import type { DataType } from '../types/data-type.js';
import { keepLast } from './operations/ordering.js';

/** Each job takes this many times as many partitions as all before it. */
const GROWTH = 4;

/** The batches of the first of these partitions, which have at least `count` rows if there are so many. */
export async function firstBatches(
  scope: JobScope,
  rdd: RddNode<Batch>,
  count: number,
  partitions = Array.from({ length: rdd.partitionCount }, (_, partition) => partition),
): Promise<Batch[]> {
  const batches: Batch[] = [];
  let rows = 0;
  for (let done = 0; done < partitions.length && rows < count;) {
    const wave = partitions.slice(done, done + Math.max(1, done * GROWTH));
    const results = new Array<Batch[]>(wave.length);
    await scope.run(rdd, wave, (chunks, at) => (results[at] = chunks));
    for (const batch of results.flat()) {
      if (rows < count) batches.push(batch);
      rows += batch.length;
    }
    done += wave.length;
  }
  return batches;
}

export async function lastRows(
  scope: JobScope,
  rdd: RddNode<Batch>,
  count: number,
  types: readonly DataType[],
): Promise<Batch[]> {
  const backwards = Array.from({ length: rdd.partitionCount }, (_, at) => rdd.partitionCount - 1 - at);
  const ends = pipe(keepLast, { types, count }, [rdd]);
  const batches = (await firstBatches(scope, ends, count, backwards)).reverse();
  const surplus = batches.reduce((rows, { length }) => rows + length, 0) - count;
  return surplus > 0 ? batches.with(0, withoutFirst(surplus, batches[0], types)) : batches;
}

export function withoutFirst(count: number, batch: Batch, types: readonly DataType[]): Batch {
  return takeRows(
    types,
    batch,
    Int32Array.from({ length: batch.length - count }, (_, row) => count + row),
  );
}
