import { BatchBuilder, concatBatches } from '../../../columnar/batch-builder.js';
import { batchBytes } from '../../../columnar/batch-size.js';
import { BATCH_ROWS, type Batch } from '../../../columnar/column.js';
import { runStarts, STARTS_PARTITION, STARTS_PEERS } from '../../../columnar/runs.js';
import { markedRows } from '../../../columnar/sort-compare.js';
import { keyColumns, orderOfKeyColumns, sortedRows, type SortKey } from '../../../columnar/sort.js';
import type { Operation } from '../../../rdd/operation.js';
import type { DataType } from '../../../types/data-type.js';
import type { WindowGroupLimit } from '../../operator.js';
import { Holding } from '../sort/holding.js';

interface GroupLimitParams extends Pick<WindowGroupLimit, 'ranking' | 'limit'> {
  readonly types: readonly DataType[];
  readonly partitionBy: readonly SortKey[];
  readonly order: readonly SortKey[];
}

/** New rows are ranked among those kept so far once there are this many times as many. */
const GROWTH = 4;
/** If most of this many rows are kept, the window partitions are too small for the limit to pay. */
const ROWS_TO_JUDGE = 100_000;

/**
 * A row's rank among some rows is at most its rank among all, so one that is past the limit here can go. The others
 * keep their order. It may keep more than it must, so where memory is short it hands them on and starts again.
 */
export const limitGroups: Operation<GroupLimitParams, Batch, Batch> = {
  name: 'sql.limitGroups',
  async *run(params, [input], task) {
    const holding = new Holding(task.memory);
    const hold = (batch: Batch): boolean => holding.add(batch.length, batchBytes(batch) * 2);
    let held: Batch[] = [];
    let [keptRows, newRows] = [0, 0];
    let pays = true;
    for await (const batch of input) {
      if (!pays) {
        yield batch;
        continue;
      }
      held.push(batch);
      newRows += batch.length;
      if (hold(batch) && newRows < Math.max(BATCH_ROWS * 2, keptRows * GROWTH)) continue;
      held = withinLimit(held, params);
      const rows = keptRows + newRows;
      [keptRows, newRows] = [held.reduce((sum, { length }) => sum + length, 0), 0];
      pays = rows < ROWS_TO_JUDGE || keptRows < rows / 2;
      holding.clear();
      if (pays && held.every(hold)) continue;
      yield* held.splice(0);
      holding.clear();
      keptRows = 0;
    }
    yield* newRows > 0 ? withinLimit(held, params) : held;
    holding.clear();
  },
};

function withinLimit(batches: readonly Batch[], params: GroupLimitParams): Batch[] {
  const { types, partitionBy, order } = params;
  const keys = [...partitionBy, ...order];
  const all = concatBatches(
    keys.map(({ dataType }) => dataType),
    batches.map((batch) => keyColumns(batch, keys)),
  );
  const allKeys = orderOfKeyColumns(keys);
  const rows = sortedRows(all, allKeys);
  const starts = runStarts(
    all,
    allKeys.slice(0, partitionBy.length),
    allKeys.slice(partitionBy.length),
    rows,
  );
  const isKept = markWithinLimit(rows, starts, params);
  const builder = new BatchBuilder(types);
  const kept: Batch[] = [];
  let from = 0;
  for (const batch of batches) {
    builder.appendRows(batch, markedRows(isKept.subarray(from, (from += batch.length)), rows));
    if (builder.length >= BATCH_ROWS) kept.push(builder.finish());
  }
  return builder.length > 0 ? [...kept, builder.finish()] : kept;
}

function markWithinLimit(
  rows: Int32Array,
  starts: Uint8Array,
  { ranking, limit }: GroupLimitParams,
): Uint8Array {
  const isKept = new Uint8Array(rows.length);
  const [countsRows, isDense] = [ranking === 'row_number', ranking === 'dense_rank'];
  for (let i = 0, first = 0, rank = 1; i < rows.length; i++) {
    if (starts[i] === STARTS_PARTITION) {
      first = i;
      rank = 1;
    } else if (countsRows || starts[i] === STARTS_PEERS) rank = isDense ? rank + 1 : i - first + 1;
    if (rank <= limit) isKept[rows[i]] = 1;
  }
  return isKept;
}
