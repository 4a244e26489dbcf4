import { nullColumn } from '../../columnar/batch-builder.js';
import { createGatherer } from '../../columnar/coded-builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import type { JoinTable } from '../../columnar/join-table.js';
import type { Broadcast } from '../../rdd/broadcast.js';
import type { Operation } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';

/** The build rows that a join gives after its stream has ended. */
export interface Leftovers {
  readonly matched: boolean;
  /** The output's columns. `build` is a position among the build side's; the others are null. */
  readonly columns: readonly { readonly dataType: DataType; readonly build?: number }[];
}

/** The partitions from `first` up to `end` each give a range of the table's rows. */
export interface Spread {
  readonly first: number;
  readonly end: number;
}

/** A bit for each row of one such range: whether it has met a match in one task. */
export interface Notes {
  /** It counts as no rows. */
  readonly length: 0;
  readonly bits: Uint8Array;
}

interface SharedLeftovers extends Spread {
  readonly table: Broadcast<JoinTable>;
  /** What the tasks of the stage before have noted, if they share memory. If not, their Notes are among the input. */
  readonly matched?: Uint8Array;
  readonly leftovers: Leftovers;
}

export function rangeOf(
  partition: number,
  { first, end }: Spread,
  rowCount: number,
): [start: number, end: number] {
  const rowAt = (at: number): number => Math.floor((rowCount * (at - first)) / (end - first));
  return [rowAt(partition), rowAt(partition + 1)];
}

/** Follows the stage that probed a broadcast table, and passes on the rows which that gave. */
export const addLeftovers: Operation<SharedLeftovers, Batch | Notes, Batch> = {
  name: 'sql.addLeftovers',
  async *run(params, [input], task) {
    let told: Uint8Array | undefined;
    for await (const chunk of input) {
      if ('bits' in chunk) addBits((told ??= new Uint8Array(chunk.bits.length)), chunk.bits);
      else yield chunk;
    }
    if (task.partition < params.first) return;
    const { rows } = task.broadcastValue(params.table);
    const [start, end] = rangeOf(task.partition, params, rows.length);
    const matched = params.matched ?? new Uint8Array(end);
    if (told) spreadBits(told, matched.subarray(start));
    yield* leftoverRows(rows, matched, params.leftovers, start, end);
  },
};

function addBits(sum: Uint8Array, bits: Uint8Array): void {
  for (let at = 0; at < bits.length; at++) sum[at] |= bits[at];
}

function spreadBits(bits: Uint8Array, matched: Uint8Array): void {
  for (let row = 0; row < matched.length; row++) matched[row] = (bits[row >>> 3] >>> (row & 7)) & 1;
}

export function* leftoverRows(
  rows: Batch,
  matched: Uint8Array,
  leftovers: Leftovers,
  start: number,
  end: number,
): Generator<Batch> {
  const chosen = rowsNoted(matched, leftovers.matched, start, end);
  const gatherers = leftovers.columns.map(({ dataType }) => createGatherer(dataType));
  for (let from = 0; from < chosen.length; from += BATCH_ROWS) {
    const taken = chosen.subarray(from, from + BATCH_ROWS);
    const columns = leftovers.columns.map(({ dataType, build }, at) => {
      if (build === undefined) return nullColumn(dataType, taken.length);
      gatherers[at].appendRows(rows.columns[build], taken);
      return gatherers[at].finish();
    });
    yield { length: taken.length, columns };
  }
}

function rowsNoted(matched: Uint8Array, wanted: boolean, start: number, end: number): Int32Array {
  const rows = new Int32Array(end - start);
  const flip = wanted ? 0 : 1;
  let count = 0;
  for (let row = start; row < end; row++) {
    rows[count] = row;
    count += +(matched[row] !== 0) ^ flip;
  }
  return rows.subarray(0, count);
}
