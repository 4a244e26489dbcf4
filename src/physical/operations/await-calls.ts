import { rowRange, takeRows } from '../../columnar/batch-builder.js';
import { createBuilder } from '../../columnar/builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { columnReader } from '../../columnar/reader.js';
import { locate, type Origin } from '../../common/errors.js';
import { bindUdf, OpenUdf, type BoundUdf } from '../../functions/user/scalar.js';
import type { Attribute } from '../../plan/expression.js';
import { receiveCode, shipCode, type ShippedCode } from '../../plan/user-code.js';
import type { Operation, RunningTask } from '../../rdd/operation.js';
import { controllerOf } from '../../rdd/records/variables/task-context.js';
import { BOOLEAN, type DataType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { positionOf, type AsyncCall } from '../operator.js';

/** Numbers in `args` and `guard` are positions among the input's columns. */
interface AwaitParams {
  readonly code: ShippedCode;
  readonly udf: BoundUdf;
  readonly concurrency: number;
  readonly types: readonly DataType[];
  readonly args: readonly number[];
  readonly guard?: number;
  readonly origin?: Origin;
}

export function awaitParams({ child, call, guard }: AsyncCall): AwaitParams {
  return {
    code: shipCode(call),
    udf: bindUdf(call),
    concurrency: call.udf.concurrency!,
    types: child.output.map(({ dataType }) => dataType),
    args: call.args.map((arg) => positionOf(child, arg as Attribute)),
    guard: guard && positionOf(child, guard),
    origin: call.origin,
  };
}

/** The first rows are handed on after about so many calls, one after another. */
const FIRST_ROUNDS = 4;

/** Adds a column of an async function's results. */
export const awaitCalls: Operation<AwaitParams, Batch, Batch> = {
  name: 'sql.awaitCalls',
  async *run(params, [input], task) {
    await receiveCode(params.code, task);
    const udf = new OpenUdf(params.udf);
    const builder = createBuilder(params.udf.dataType);
    // Small slices let a LIMIT above stop the calls early, and large ones seldom wait for a last slow call.
    let size = params.concurrency * FIRST_ROUNDS;
    for await (const batch of input) {
      for (let from = 0; from < batch.length; size = Math.max(size, Math.min(size * 2, BATCH_ROWS))) {
        const to = Math.min(batch.length, from + size);
        const slice = to - from === batch.length ? batch : takeRows(params.types, batch, rowRange(from, to));
        const results = await task.cancellation.race(resultsFor(slice, udf, params, task));
        for (const result of results) builder.appendNullable(result);
        yield { length: slice.length, columns: [...slice.columns, builder.finish()] };
        from = to;
      }
    }
  },
};

/** After a failure it starts no call, but aborts and awaits those under way, which would otherwise run on in another task. */
async function resultsFor(
  batch: Batch,
  udf: OpenUdf,
  params: AwaitParams,
  task: RunningTask,
): Promise<Value[]> {
  const { types, args, guard, concurrency, origin } = params;
  const { body, converters } = udf;
  const readers = args.map((at) => columnReader(types[at], batch.columns[at]));
  const isNeeded = guard === undefined ? () => true : columnReader(BOOLEAN, batch.columns[guard]);
  const results = new Array<Value>(batch.length).fill(null);
  const failures: unknown[] = [];
  let next = 0;
  const callInTurn = async (): Promise<void> => {
    while (next < batch.length && failures.length === 0 && !task.cancellation.isCancelled) {
      const row = next++;
      if (!isNeeded(row)) continue;
      const values = readers.map((read, at) => converters[at](read(row)));
      let result: unknown;
      try {
        result = await body(...values);
      } catch (error) {
        throw udf.failure(error);
      }
      results[row] = udf.accept(result);
    }
  };
  const lanes = Array.from({ length: Math.min(concurrency, batch.length) }, callInTurn);
  const fail = (error: unknown): void => {
    failures.push(error);
    controllerOf(task).abort(error);
  };
  await Promise.all(lanes.map((lane) => lane.catch(fail)));
  if (failures.length > 0) throw locate(failures[0], origin);
  return results;
}
