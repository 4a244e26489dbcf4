import { createBuilder, type ColumnBuilder } from '../../../columnar/builder.js';
import type { Batch, Column } from '../../../columnar/column.js';
import { runStarts, STARTS_PARTITION, STARTS_PEERS } from '../../../columnar/runs.js';
import { KeyedBatch, type KeyedRow } from '../../../columnar/sort-compare.js';
import type { SortKey } from '../../../columnar/sort.js';
import type { WindowBody } from '../../../functions/fold.js';
import { implementWindow } from '../../../functions/registry.js';
import type { Expression, WindowCall } from '../../../plan/expression.js';
import { receiveCode, type ShippedCode } from '../../../plan/user-code.js';
import type { Operation } from '../../../rdd/operation.js';
import type { DataType } from '../../../types/data-type.js';
import type { Window } from '../../operator.js';
import { PartitionCursor, type Operands } from './frames.js';
import { Pages, type Page } from './pages.js';
import { aggregateBody } from './sliding.js';

/** A WindowCall whose operands are positions among the input's columns. */
type WindowFunction = Pick<WindowCall, 'computes' | 'dataType'> & Operands;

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

/** One function's way through the input. */
class Evaluator {
  private readonly rows: PartitionCursor;
  private readonly body: WindowBody;
  private readonly builder: ColumnBuilder;

  constructor(call: WindowFunction, { types, order }: WindowParams, pages: Pages) {
    const { computes, dataType, frame } = call;
    this.rows = new PartitionCursor(pages, types, order[0], call);
    this.body =
      'name' in computes
        ? implementWindow(computes)
        : aggregateBody({ ...computes, dataType }, frame, this.rows.args);
    this.builder = createBuilder(dataType);
  }

  /** The results of the next page. */
  columnOf({ first, end }: Page): Column {
    const { rows, body, builder } = this;
    builder.reserveRows(end - first);
    for (let at = first; at < end;) {
      if (at === rows.first + rows.length) rows.nextPartition();
      const to = Math.min(rows.length, end - rows.first);
      for (let row = at - rows.first; row < to; row++) builder.appendNullable(body(rows, row));
      at = rows.first + to;
    }
    return builder.finish();
  }
}

/** Gives each batch, with the results, once the window partition of its last row has ended. */
export const computeWindows: Operation<WindowParams & { readonly code: ShippedCode }, Batch, Batch> = {
  name: 'sql.window',
  async *run(params, [input], task) {
    await receiveCode(params.code, task);
    const { types, partitionBy, order, functions } = params;
    const pages = new Pages(task);
    const evaluators = functions.map((call) => new Evaluator(call, params, pages));
    let given = 0;
    function* giveUpTo(end: number): Generator<Batch> {
      while (given < end) {
        const page = pages.pageOf(given);
        const results = evaluators.map((evaluator) => evaluator.columnOf(page));
        given = page.end;
        const columns = [...types.map((_, column) => pages.column(page, column)), ...results];
        yield { length: page.end - page.first, columns };
      }
    }
    let previous: KeyedRow | undefined;
    let partitionStart = 0;
    for await (const batch of input) {
      const { length, columns } = batch;
      if (length === 0) continue;
      const keyed = new KeyedBatch(batch, [...partitionBy, ...order]);
      const starts = runStarts(batch, partitionBy, order);
      const changedKey = previous ? Math.abs(keyed.compare(0, previous)) : 0;
      if (changedKey > 0) starts[0] = changedKey <= partitionBy.length ? STARTS_PARTITION : STARTS_PEERS;
      previous = keyed.last;
      const first = pages.end;
      pages.add({ length, columns: [...columns, { kind: 'fixed', length, validity: null, values: starts }] });
      const lastStart = starts.lastIndexOf(STARTS_PARTITION);
      if (lastStart < 0) continue;
      yield* giveUpTo(first);
      pages.dropBefore(partitionStart);
      partitionStart = first + lastStart;
    }
    yield* giveUpTo(pages.end);
    pages.dropBefore(pages.end);
  },
};
