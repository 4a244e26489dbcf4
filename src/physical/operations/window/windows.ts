import { rowRange, takeRows } from '../../../columnar/batch-builder.js';
import { createBuilder } from '../../../columnar/builder.js';
import { BATCH_ROWS, type Batch } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { runStarts } from '../../../columnar/runs.js';
import type { SortKey } from '../../../columnar/sort.js';
import { implementWindow } from '../../../functions/registry.js';
import type { Expression, WindowCall } from '../../../plan/expression.js';
import { receiveCode, type ShippedCode } from '../../../plan/user-code.js';
import type { Operation } from '../../../rdd/operation.js';
import type { DataType } from '../../../types/data-type.js';
import { valueComparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import type { Window } from '../../operator.js';
import { readWhole } from '../collect.js';
import { framesOf, type Peers, type RangeValues } from './frames.js';
import { slidingBody } from './sliding.js';

/** A WindowCall whose operands are positions among the input's columns. */
interface WindowFunction extends Pick<WindowCall, 'computes' | 'dataType' | 'frame'> {
  readonly args: readonly number[];
  readonly startValue: number | undefined;
  readonly endValue: number | undefined;
}

interface WindowParams {
  readonly types: readonly DataType[];
  readonly partitionBy: readonly SortKey[];
  readonly order: readonly SortKey[];
  readonly functions: readonly WindowFunction[];
}

export function windowParams({ child, functions }: Window): WindowParams {
  const positions = new Map(child.output.map(({ id }, position) => [id, position]));
  const positionOf = (column: Expression): number => positions.get((column as { id: number }).id)!;
  const keyOf = (column: Expression, ascending = true, nullsFirst = true): SortKey => ({
    column: positionOf(column),
    dataType: column.dataType,
    ascending,
    nullsFirst,
  });
  const calls = functions.map((named) => named.child as WindowCall);
  return {
    types: child.output.map(({ dataType }) => dataType),
    partitionBy: calls[0].partitionBy.map((key) => keyOf(key)),
    order: calls[0].order.map((key) => keyOf(key.child, key.ascending, key.nullsFirst)),
    functions: calls.map(({ computes, dataType, frame, args, startValue, endValue }) => ({
      computes,
      dataType,
      frame,
      args: args.map(positionOf),
      startValue: startValue && positionOf(startValue),
      endValue: endValue && positionOf(endValue),
    })),
  };
}

function peersOf(startsPeers: Uint8Array): Peers {
  const { length } = startsPeers;
  const [peerStarts, peerEnds] = [new Int32Array(length), new Int32Array(length)];
  for (let start = 0, end = 1; start < length; start = end++) {
    while (end < length && !startsPeers[end]) end++;
    for (let row = start; row < end; row++) [peerStarts[row], peerEnds[row]] = [start, end];
  }
  return { length, peerStarts, peerEnds };
}

function comparatorOf({ dataType, ascending, nullsFirst }: SortKey): RangeValues['compare'] {
  const compare = valueComparator(dataType);
  return (a, b) => {
    if (a === null || b === null) return (Number(b === null) - Number(a === null)) * (nullsFirst ? 1 : -1);
    return ascending ? compare(a, b) : compare(b, a);
  };
}

/** Gives a function that prepares the results of the partition which starts at row `first` of the sorted rows. */
function opener(
  { computes, dataType, frame, args, startValue, endValue }: WindowFunction,
  { types, order }: WindowParams,
  sorted: Batch,
): (first: number, peers: Peers) => (row: number) => Value {
  const body = 'name' in computes ? implementWindow(computes) : slidingBody({ ...computes, dataType });
  let offset = 0;
  const reader = (column: number): ((row: number) => Value) => {
    const read = columnReader(types[column], sorted.columns[column]);
    return (row) => read(offset + row);
  };
  const readers = args.map(reader);
  const [start, end] = [startValue, endValue].map((column) =>
    column === undefined ? undefined : reader(column),
  );
  const range = (start ?? end) && {
    key: reader(order[0].column),
    start,
    end,
    compare: comparatorOf(order[0]),
  };
  return (first, peers) => {
    offset = first;
    return body({ ...peers, ...framesOf(frame, peers, range), args: readers });
  };
}

export const computeWindows: Operation<WindowParams & { readonly code: ShippedCode }, Batch, Batch> = {
  name: 'sql.window',
  async *run(params, [input], task) {
    await receiveCode(params.code, task);
    const { types, partitionBy, order, functions } = params;
    const sorted = await readWhole(types, input);
    const startsPartition = runStarts(sorted, [], partitionBy).fill(1, 0, 1);
    const startsPeers = runStarts(sorted, [], order);
    const openers = functions.map((each) => opener(each, params, sorted));
    const builders = functions.map(({ dataType }) => createBuilder(dataType));
    let results: ((row: number) => Value)[] = [];
    let first = 0;
    for (let from = 0; from < sorted.length; from += BATCH_ROWS) {
      const to = Math.min(sorted.length, from + BATCH_ROWS);
      for (let row = from; row < to; row++) {
        if (startsPartition[row]) {
          const end = startsPartition.indexOf(1, (first = row) + 1);
          const peers = peersOf(startsPeers.subarray(row, end < 0 ? sorted.length : end));
          results = openers.map((open) => open(row, peers));
        }
        for (let at = 0; at < results.length; at++) builders[at].appendNullable(results[at](row - first));
      }
      const { length, columns } = takeRows(types, sorted, rowRange(from, to));
      yield { length, columns: [...columns, ...builders.map((builder) => builder.finish())] };
    }
  },
};
