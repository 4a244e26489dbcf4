import type { PipelineProgram } from '../../codegen/compile-pipeline.js';
import { runPipeline } from '../../codegen/run-pipeline.js';
import { nullColumn, takeRows } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch, type FixedColumn, type FixedValues } from '../../columnar/column.js';
import { JoinProbe } from '../../columnar/join-probe.js';
import { buildJoinTable, type JoinKey, type JoinTable } from '../../columnar/join-table.js';
import { receiveCode, type ShippedCode } from '../../plan/user-code.js';
import type { Broadcast } from '../../rdd/broadcast.js';
import type { Operation, Stream, TaskContext } from '../../rdd/operation.js';
import type { DataType } from '../../types/data-type.js';
import { readWhole } from './collect.js';
import { withCounters } from './measuring.js';

/** A join table is broadcast, or built by the task from its next input. */
export type TableSource =
  | { readonly broadcast: Broadcast<JoinTable> }
  | { readonly types: readonly DataType[]; readonly keys: readonly JoinKey[] };

/** The build rows that a join gives after its stream has ended. */
export interface Leftovers {
  readonly matched: boolean;
  readonly buildTypes: readonly DataType[];
  /** The output's columns. `build` is a position among the build side's; the others are null. */
  readonly columns: readonly { readonly dataType: DataType; readonly build?: number }[];
}

export interface PipelineParams {
  readonly program: PipelineProgram;
  readonly code: ShippedCode;
  readonly tables: readonly TableSource[];
  readonly wantedRows: number;
  /** What the last join gives at the end. `notes` are for `mergeMatches`: a batch of one byte a build row. */
  readonly afterwards?: Leftovers | 'notes';
}

export const runProgram: Operation<PipelineParams, Batch, Batch> = {
  name: 'sql.pipeline',
  async *run({ program, code, tables, wantedRows, afterwards }, [input, ...builds], task) {
    await receiveCode(code, task);
    const joins: JoinProbe[] = [];
    for (const source of tables) {
      const tracksMatches = afterwards !== undefined && joins.length === tables.length - 1;
      joins.push(new JoinProbe(await openTable(source, builds, task), tracksMatches));
    }
    yield* runPipeline(withCounters(program, task), input, joins, wantedRows, task);
    if (!afterwards) return;
    const { rows, matched } = joins[joins.length - 1];
    if (afterwards !== 'notes') return yield* leftoverRows(rows, matched, afterwards);
    yield {
      length: rows.length,
      columns: [{ kind: 'fixed', length: rows.length, validity: null, values: matched }],
    };
  },
};

async function openTable(
  source: TableSource,
  builds: Stream<Batch>[],
  task: TaskContext,
): Promise<JoinTable> {
  if ('broadcast' in source) return task.broadcastValue(source.broadcast);
  return buildJoinTable(await readWhole(source.types, builds.shift()!), source.keys);
}

/** Combines what the tasks that probed a broadcast table noted, and gives the build rows that this selects. */
export const mergeMatches: Operation<{ table: Broadcast<JoinTable>; leftovers: Leftovers }, Batch, Batch> = {
  name: 'sql.mergeMatches',
  async *run({ table, leftovers }, [notes], task) {
    const { rows } = task.broadcastValue(table);
    const matched = new Uint8Array(rows.length);
    for await (const { columns } of notes) addMatches(matched, (columns[0] as FixedColumn).values);
    yield* leftoverRows(rows, matched, leftovers);
  },
};

function addMatches(matched: Uint8Array, more: FixedValues): void {
  for (let row = 0; row < matched.length; row++) matched[row] |= more[row];
}

function* leftoverRows(rows: Batch, matched: Uint8Array, leftovers: Leftovers): Generator<Batch> {
  const chosen = rowsNoted(matched, leftovers.matched ? 1 : 0);
  for (let from = 0; from < chosen.length; from += BATCH_ROWS) {
    const { length, columns: built } = takeRows(
      leftovers.buildTypes,
      rows,
      chosen.subarray(from, from + BATCH_ROWS),
    );
    const columns = leftovers.columns.map(({ dataType, build }) =>
      build === undefined ? nullColumn(dataType, length) : built[build],
    );
    yield { length, columns };
  }
}

function rowsNoted(matched: Uint8Array, note: number): Int32Array {
  const rows = new Int32Array(matched.length);
  let count = 0;
  for (let row = 0; row < matched.length; row++) if (matched[row] === note) rows[count++] = row;
  return rows.subarray(0, count);
}
