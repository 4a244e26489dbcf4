import type { PipelineProgram } from '../../codegen/compile-pipeline.js';
import { runPipeline } from '../../codegen/run-pipeline.js';
import type { Batch } from '../../columnar/column.js';
import { probeOf, type JoinProbe } from '../../columnar/join-probe.js';
import type { JoinTable } from '../../columnar/join-table.js';
import { receiveCode, type ShippedCode } from '../../plan/user-code.js';
import type { Broadcast } from '../../rdd/broadcast.js';
import type { Operation, Stream } from '../../rdd/operation.js';
import { leftoverRows, type Leftovers } from './join-leftovers.js';
import { joinPieces, type JoinPiece, type TaskJoin } from './join-pieces.js';
import { withCounters } from './measuring.js';

export interface PipelineParams {
  readonly program: PipelineProgram;
  readonly code: ShippedCode;
  /** The first step, if it is a join whose table the task builds from its second input. */
  readonly taskJoin?: TaskJoin;
  /** What that join gives after its stream. It is then the only step. */
  readonly leftovers?: Leftovers;
  /** The tables of the other joins. */
  readonly tables: readonly Broadcast<JoinTable>[];
  /** Where all tasks note which rows of the last table have met a match. */
  readonly matched?: Uint8Array;
  readonly wantedRows: number;
}

export const runProgram: Operation<PipelineParams, Batch, Batch> = {
  name: 'sql.pipeline',
  async *run({ program, code, taskJoin, leftovers, tables, matched, wantedRows }, [input, build], task) {
    await receiveCode(code, task);
    const counting = withCounters(program, task);
    const run = (batches: Stream<Batch>, joins: JoinProbe[]): Stream<Batch> =>
      runPipeline(counting, batches, joins, wantedRows, task);
    const shared = tables.map((table, at) =>
      probeOf(task.broadcastValue(table), at === tables.length - 1 ? matched : undefined),
    );
    if (!taskJoin) return yield* run(input, shared);

    const pieces = joinPieces(taskJoin, build, input, task);
    const joins = [NO_TABLE, ...shared];
    if (!leftovers) return yield* run(probing(pieces, joins), joins);
    for await (const piece of pieces) {
      const { rows } = piece.table;
      const notes = new Uint8Array(rows.length);
      yield* run(probing([piece], joins, notes), joins);
      yield* leftoverRows(rows, notes, leftovers, 0, rows.length);
    }
  },
};

/** Generated code reads a table only when it has a batch. */
const NO_TABLE = undefined as never;

/** Gives the probe rows of each piece, with its table as the first of `joins` meanwhile. */
async function* probing(
  pieces: Stream<JoinPiece>,
  joins: JoinProbe[],
  matched?: Uint8Array,
): AsyncGenerator<Batch> {
  for await (const { table, input, isLast } of pieces) {
    for await (const { batch, met } of input) {
      joins[0] = probeOf(table, matched, met, isLast);
      yield batch;
    }
    joins[0] = NO_TABLE;
  }
}
