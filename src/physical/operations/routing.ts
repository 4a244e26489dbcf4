import { concatBatches } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import { hashKeys } from '../../columnar/hash.js';
import { columnReader } from '../../columnar/reader.js';
import { keyColumns, orderOfKeyColumns, sortedRows, type SortKey } from '../../columnar/sort.js';
import type { Routed } from '../../rdd/lineage.js';
import type { Operation } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';
import { scatter } from './scatter.js';

/** Sends whole batches to partition 0, or to the partition of the same number as the task's. */
export const routeWhole: Operation<{ to: 'first' | 'same' }, Batch, Routed<Batch>> = {
  name: 'sql.routeWhole',
  async *run({ to }, [input], task) {
    for await (const chunk of input) yield { partition: to === 'first' ? 0 : task.partition, chunk };
  },
};

interface HashRouting {
  readonly types: readonly DataType[];
  readonly keys: readonly number[];
  readonly count: number;
}

export const routeByHash: Operation<HashRouting, Batch, Routed<Batch>> = {
  name: 'sql.routeByHash',
  run({ types, keys, count }, [input], task) {
    const typed = keys.map((column) => ({ column, dataType: types[column] }));
    return scatter(types, count, input, task, (batch) => toPartitions(hashKeys(batch, typed), count));
  },
};

/** Uses a hash's high bits, since the hash tables in each partition use the low ones. */
function toPartitions(hashes: Int32Array, count: number): Int32Array {
  for (let row = 0; row < hashes.length; row++) hashes[row] = ((hashes[row] >>> 0) * count) / 2 ** 32;
  return hashes;
}

/** The one key, an INT, names the partition, modulo their number. Null names the first. */
export const routeById: Operation<HashRouting, Batch, Routed<Batch>> = {
  name: 'sql.routeById',
  run({ types, keys: [key], count }, [input], task) {
    return scatter(types, count, input, task, ({ columns, length }) => {
      const read = columnReader(types[key], columns[key]);
      return new Int32Array(length).map((_, row) => ((Number(read(row)) % count) + count) % count);
    });
  },
};

/** Deals the rows out in turn. Each task starts at another partition, so that short inputs spread too. */
export const routeInTurn: Operation<Omit<HashRouting, 'keys'>, Batch, Routed<Batch>> = {
  name: 'sql.routeInTurn',
  run({ types, count }, [input], task) {
    let dealt = task.partition;
    return scatter(types, count, input, task, ({ length }) =>
      new Int32Array(length).map(() => dealt++ % count),
    );
  },
};

/** Gives its inputs one after the other. */
export const joinPartitions: Operation<null, Batch, Batch> = {
  name: 'sql.joinPartitions',
  async *run(_, inputs) {
    for (const input of inputs) yield* input;
  },
};

interface RangeRouting {
  readonly types: readonly DataType[];
  readonly order: readonly SortKey[];
  /** The first row of each partition but the first. Its columns are the keys, in their order. */
  readonly bounds: Batch;
}

export const routeByRange: Operation<RangeRouting, Batch, Routed<Batch>> = {
  name: 'sql.routeByRange',
  run({ types, order, bounds }, [input], task) {
    return scatter(types, bounds.length + 1, input, task, (batch) =>
      rangesOf(keyColumns(batch, order), bounds, order),
    );
  },
};

/** Sorts the rows among the bounds, but only as far as it takes to tell which side of each they are on. */
function rangesOf(keys: Batch, bounds: Batch, order: readonly SortKey[]): Int32Array {
  const together = concatBatches(
    order.map(({ dataType }) => dataType),
    [bounds, keys],
  );
  const sorted = sortedRows(together, orderOfKeyColumns(order), (_, firstRow) => firstRow < bounds.length);
  const partitions = new Int32Array(keys.length);
  for (let i = 0, partition = 0; i < sorted.length; i++) {
    if (sorted[i] < bounds.length) partition++;
    else partitions[sorted[i] - bounds.length] = partition;
  }
  return partitions;
}
