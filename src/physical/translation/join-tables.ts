import { setImmediate } from 'node:timers/promises';
import { privateMemory } from '../../columnar/allocate.js';
import { batchBytes } from '../../columnar/batch-size.js';
import type { Batch } from '../../columnar/column.js';
import type { IndexFacts } from '../../columnar/join-index.js';
import {
  allocateIndex,
  buildJoinTable,
  countRows,
  finishTable,
  formOf,
  INDEX_BYTES_PER_ROW,
  tableBytes,
  type JoinIndex,
  type JoinKey,
  type JoinTable,
  type TableForm,
} from '../../columnar/join-table.js';
import type { Broadcast } from '../../rdd/broadcast.js';
import type { JobScope } from '../../rdd/engine.js';
import { fromPartitions, pipe } from '../../rdd/lineage.js';
import { sharedMemory } from '../../rdd/shared-memory.js';
import type { DataType } from '../../types/data-type.js';
import { buildTablePart, type BuildResults, type BuildStep } from '../operations/join-building.js';
import type { Leftovers } from '../operations/join-leftovers.js';
import type { TaskJoin } from '../operations/join-pieces.js';
import { positionOf, type HashJoin } from '../operator.js';
import { readsRound } from '../recursion.js';
import { tableKeyOf } from '../reuse.js';
import { typesOf, type Builder } from './builder.js';

export interface SharedTable {
  readonly broadcast: Broadcast<JoinTable>;
  readonly rowCount: number;
  readonly form: TableForm;
}

/** The driver builds a smaller table in less time than a job takes. */
const PARALLEL_BYTES = 4 * 1024 * 1024;
/** Each part of an index reads all keys, so more parts gain little. */
const MAX_INDEX_PARTS = 8;

export function broadcastTable(builder: Builder, join: HashJoin): Promise<SharedTable> {
  const make = (): Promise<SharedTable> => buildBroadcastTable(builder, join);
  return readsRound(join.build) ? make() : builder.once(tableKeyOf(join), make);
}

async function buildBroadcastTable(builder: Builder, join: HashJoin): Promise<SharedTable> {
  const { scope, shared } = builder;
  const batches = await scope.collect(await builder.build(join.build));
  const began = performance.now();
  const [types, keys] = [typesOf(join.build), keysOf(join)];
  const bytes = batches.reduce(
    (sum, batch) => sum + batchBytes(batch) + batch.length * INDEX_BYTES_PER_ROW,
    0,
  );
  const table =
    shared && !scope.isRemote && bytes >= PARALLEL_BYTES
      ? await buildOnWorkers(scope, types, batches, keys)
      : buildJoinTable(types, batches, keys, shared && !scope.isRemote ? sharedMemory : privateMemory);
  builder.measurements?.book(join, { time: performance.now() - began, peakMemory: tableBytes(table) });
  return {
    broadcast: scope.broadcast(table, tableBytes(table)),
    rowCount: table.rows.length,
    form: formOf(table, keys.length > 0),
  };
}

/** The columns are copied, a task for each, while the keys are surveyed or hashed and then indexed in shared memory. */
async function buildOnWorkers(
  query: JobScope,
  types: readonly DataType[],
  batches: readonly Batch[],
  keys: readonly JoinKey[],
): Promise<JoinTable> {
  // In the query's own scope, the batches would stay beside the table until the query ends.
  const scope = query.openInner();
  const run = <Step extends BuildStep>(step: Step, parts: number): Promise<BuildResults[Step['kind']][]> => {
    const tasks = fromPartitions<never>(Array.from({ length: parts }, () => []));
    return scope.collect(pipe(buildTablePart, { batches, step, parts }, [tasks])) as Promise<never>;
  };
  const makeIndex = async (): Promise<[JoinIndex, IndexFacts[]]> => {
    // Lets the tasks for the columns start before this thread surveys the keys.
    await setImmediate();
    const index = allocateIndex(batches, keys, sharedMemory);
    if (keys.length === 0) return [index, []];
    const hashes = index.directKey < 0 ? await run({ kind: 'hashes', keys }, scope.parallelism) : [];
    // Ascending keys are so quickly done that the columns keep the other threads busy.
    const parts = index.heads.length === 0 ? 1 : Math.min(MAX_INDEX_PARTS, scope.parallelism);
    return [index, await run({ kind: 'index', keys, hashes, index }, parts)];
  };
  const [columns, [index, facts]] = await Promise.all([
    run({ kind: 'columns', types }, types.length),
    makeIndex(),
  ]).finally(() => scope.close());
  return finishTable({ length: countRows(batches), columns }, index, facts);
}

function keysOf({ probe, build }: HashJoin): JoinKey[] {
  return probe.keys.map(({ build: key, nullSafe }) => ({
    column: positionOf(build, key),
    dataType: key.dataType,
    nullSafe,
  }));
}

export function taskJoinOf(join: HashJoin): TaskJoin {
  const { build, child, probe } = join;
  const columns = probe.keys.flatMap((key) =>
    key.probe.kind === 'Attribute' ? [positionOf(child, key.probe)] : [],
  );
  const splits = columns.length > 0 && columns.length === probe.keys.length && !probe.nullAware;
  return {
    types: typesOf(build),
    keys: keysOf(join),
    probeTypes: typesOf(child),
    probeKeys: splits ? columns : undefined,
    remembersMatches: probe.mode !== 'inner' && probe.mode !== 'track',
  };
}

export function leftoversOf({ afterwards, build, output }: HashJoin): Leftovers {
  const positions = new Map(build.output.map(({ id }, position) => [id, position]));
  const columns = output.map(({ id, dataType }) => ({ dataType, build: positions.get(id) }));
  return { matched: afterwards === 'matched', columns };
}
