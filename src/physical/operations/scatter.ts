import { BatchBuilder } from '../../columnar/batch-builder.js';
import { batchBytes } from '../../columnar/batch-size.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { trimmed } from '../../columnar/trim.js';
import type { Routed } from '../../rdd/lineage.js';
import type { RunningTask, Stream } from '../../rdd/operation.js';
import { Allowance } from '../../rdd/records/keyed/allowance.js';
import type { DataType } from '../../types/data-type.js';

/** The rest of the task's memory is for the operators that make the rows. */
const MEMORY_SHARE = 1 / 4;
/** This much waits whatever the budget, since tiny batches cost more than they free. */
const LEAST_WAITING_BYTES = 4 * 2 ** 20;
/** Wide rows go in shorter batches. */
const MAX_BATCH_BYTES = 8 * 2 ** 20;

/** The rows of one partition that do not fill a batch yet. */
interface Waiting {
  readonly builder: BatchBuilder;
  /** By the mean size of a row in the batches that they came in. */
  bytes: number;
}

/** Deals rows out to `count` partitions, in their order, in batches as full as the task's memory allows. */
export async function* scatter(
  types: readonly DataType[],
  count: number,
  input: Stream<Batch>,
  { memory }: Pick<RunningTask, 'memory'>,
  partitionsOf: (batch: Batch) => Int32Array,
): AsyncGenerator<Routed<Batch>> {
  const allowance = new Allowance(memory);
  const waiting = new Map<number, Waiting>();
  let bytes = 0;
  const take = (partition: number, rows: Waiting): Routed<Batch> => {
    bytes -= rows.bytes;
    rows.bytes = 0;
    return { partition, chunk: trimmed(types, rows.builder.finish()) };
  };
  function* takeAll(): Generator<Routed<Batch>> {
    for (const [partition, rows] of waiting) if (rows.builder.length > 0) yield take(partition, rows);
    allowance.release();
  }
  for await (const batch of input) {
    const { rows, starts } = groupByPartition(partitionsOf(batch), count);
    const rowBytes = Math.ceil(batchBytes(batch) / batch.length);
    for (let partition = 0; partition < count; partition++) {
      if (starts[partition] === starts[partition + 1]) continue;
      if (!waiting.has(partition))
        waiting.set(partition, { builder: new BatchBuilder(types, true), bytes: 0 });
      const part = waiting.get(partition)!;
      const chosen = rows.subarray(starts[partition], starts[partition + 1]);
      part.builder.appendRows(batch, chosen);
      part.bytes += chosen.length * rowBytes;
      bytes += chosen.length * rowBytes;
      if (part.builder.length >= BATCH_ROWS || part.bytes >= MAX_BATCH_BYTES) yield take(partition, part);
    }
    if (bytes <= LEAST_WAITING_BYTES) continue;
    if (bytes > memory.limit * MEMORY_SHARE || !allowance.covers(bytes)) yield* takeAll();
  }
  yield* takeAll();
}

/** A counting sort: partition `p` has `rows[starts[p]]` up to `rows[starts[p + 1]]`. */
function groupByPartition(partitions: Int32Array, count: number): { rows: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < partitions.length; row++) starts[partitions[row] + 1]++;
  for (let partition = 0; partition < count; partition++) starts[partition + 1] += starts[partition];
  const next = starts.slice();
  const rows = new Int32Array(partitions.length);
  for (let row = 0; row < partitions.length; row++) rows[next[partitions[row]]++] = row;
  return { rows, starts };
}
