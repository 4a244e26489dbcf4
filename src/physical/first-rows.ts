/** Reads the start or the end of an RDD of batches, and leaves the partitions that it does not need alone. */
import { takeRows } from '../columnar/batch-builder.js';
import type { Batch } from '../columnar/column.js';
import type { JobScope } from '../rdd/engine.js';
import { narrow, pipe, shuffle, type RddNode } from '../rdd/lineage.js';
import type { DataType } from '../types/data-type.js';
import { keepLast } from './operations/ordering.js';
import { joinPartitions, routeWhole } from './operations/routing.js';

/** A job takes at most this many times as many partitions as all before it. */
const GROWTH = 4;
/** How many more partitions are taken than the rows so far suggest, so that yet another job is seldom needed. */
const MARGIN = 1.25;

/** Has `read` take ever more of the partitions, and tell their rows, until there are `count` rows. */
async function inWaves(
  partitions: readonly number[],
  count: number,
  read: (wave: readonly number[], missing: number) => Promise<number>,
): Promise<void> {
  for (let done = 0, rows = 0; done < partitions.length && rows < count;) {
    const likely = rows === 0 ? Infinity : Math.ceil((((count - rows) * done) / rows) * MARGIN);
    const wave = partitions.slice(done, done + Math.max(1, Math.min(done * GROWTH, likely)));
    rows += await read(wave, count - rows);
    done += wave.length;
  }
}

function partitionsOf({ partitionCount }: RddNode<Batch>): number[] {
  return Array.from({ length: partitionCount }, (_, partition) => partition);
}

/** The batches of the first of these partitions, which have at least `count` rows if there are so many. */
export async function firstBatches(
  scope: JobScope,
  rdd: RddNode<Batch>,
  count: number,
  partitions = partitionsOf(rdd),
): Promise<Batch[]> {
  const batches: Batch[] = [];
  await inWaves(partitions, count, async (wave, missing) => {
    const results = new Array<Batch[]>(wave.length);
    await scope.run(rdd, wave, (chunks, at) => (results[at] = chunks));
    let rows = 0;
    for (const batch of results.flat()) {
      if (rows < missing) batches.push(batch);
      rows += batch.length;
    }
    return rows;
  });
  return batches;
}

/** Like `firstBatches`, for more rows than the driver should hold: they stay in shuffles, read as one partition. */
export async function firstPartitions(
  scope: JobScope,
  rdd: RddNode<Batch>,
  count: number,
): Promise<RddNode<Batch>> {
  const written: RddNode<Batch>[] = [];
  await inWaves(partitionsOf(rdd), count, async (wave) => {
    const chosen = narrow(joinPartitions, null, [rdd], wave.length, (at) => [
      { parent: 0, partition: wave[at] },
    ]);
    const gathered = shuffle(pipe(routeWhole, { to: 'first' as const }, [chosen]), 1);
    written.push(gathered);
    return (await scope.write(gathered))({ partitions: [0, 1] }).records;
  });
  return narrow(joinPartitions, null, written, 1, () =>
    written.map((_, parent) => ({ parent, partition: 0 })),
  );
}

export async function lastRows(
  scope: JobScope,
  rdd: RddNode<Batch>,
  count: number,
  types: readonly DataType[],
): Promise<Batch[]> {
  const backwards = partitionsOf(rdd).reverse();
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
