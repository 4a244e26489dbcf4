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

interface SharedLeftovers {
  readonly table: Broadcast<JoinTable>;
  /** What the tasks of the stage before have noted. */
  readonly matched: Uint8Array;
  readonly leftovers: Leftovers;
  /** The partitions from `first` up to `end` each give a range of the table's rows. */
  readonly first: number;
  readonly end: number;
}

/** Follows the stage that probed a broadcast table, and passes on the rows which that gave. */
export const addLeftovers: Operation<SharedLeftovers, Batch, Batch> = {
  name: 'sql.addLeftovers',
  async *run({ table, matched, leftovers, first, end }, [input], task) {
    yield* input;
    if (task.partition < first) return;
    const { rows } = task.broadcastValue(table);
    const rowAt = (partition: number): number =>
      Math.floor((rows.length * (partition - first)) / (end - first));
    yield* leftoverRows(rows, matched, leftovers, rowAt(task.partition), rowAt(task.partition + 1));
  },
};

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
