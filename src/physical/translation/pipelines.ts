import { compilePipeline } from '../../codegen/compile-pipeline.js';
import type { Step } from '../../codegen/pipeline.js';
import { shipCode } from '../../plan/user-code.js';
import { pipe, shuffle } from '../../rdd/lineage.js';
import { sharedMemory } from '../../rdd/shared-memory.js';
import type { Fused } from '../fusion.js';
import { addLeftovers } from '../operations/join-leftovers.js';
import { probeAndTell } from '../operations/join-notes.js';
import { runProgram } from '../operations/pipeline.js';
import { routeWhole } from '../operations/routing.js';
import type { Batches, Builder } from './builder.js';
import { broadcastTable, leftoversOf, taskJoinOf } from './join-tables.js';

export async function translatePipeline(
  builder: Builder,
  fused: Fused,
  wantedRows: number,
): Promise<Batches> {
  const { pipeline, input, joins, members } = fused;
  const built = joins.find(({ broadcast }) => !broadcast);
  const shared = joins.filter((join) => join !== built);
  const [tables, inputs] = await Promise.all([
    Promise.all(shared.map((join) => broadcastTable(builder, join))),
    Promise.all([builder.buildLent(input), ...(built ? [builder.build(built.build)] : [])]),
  ]);
  const formed = new Map<object, Step>(
    shared.map(({ probe }, at) => [probe, { ...probe, form: tables[at].form }]),
  );
  const steps = pipeline.steps.map((step) => formed.get(step) ?? step);
  const counted = builder.measurements?.countersFor(fused);
  const params = {
    program: compilePipeline(
      { ...pipeline, steps },
      counted && { ...counted, steps: counted.steps.map((step) => formed.get(step) ?? step) },
    ),
    code: shipCode(pipeline),
    taskJoin: built && taskJoinOf(built),
    tables: tables.map(({ broadcast }) => broadcast),
    wantedRows,
  };
  const [top] = members;
  if (top?.kind !== 'HashJoin' || !top.afterwards) return pipe(runProgram, params, inputs);

  const leftovers = leftoversOf(top);
  if (top === built) return pipe(runProgram, { ...params, leftovers }, inputs);
  const { broadcast: table, rowCount } = tables[tables.length - 1];
  const first = top.probe.mode === 'track' ? 0 : inputs[0].partitionCount;
  const end = Math.max(first + 1, top.partitioning.count);
  const probing = { ...params, wantedRows: Infinity };
  if (builder.scope.isRemote) {
    const told = shuffle(pipe(probeAndTell, { ...probing, first, end }, inputs), end);
    return pipe(addLeftovers, { table, leftovers, first, end }, [told]);
  }
  const matched = new Uint8Array(sharedMemory(rowCount));
  const probed = pipe(runProgram, { ...probing, matched }, inputs);
  // The shuffle moves nothing, but it holds the leftovers back until every task has made its notes.
  const held = shuffle(pipe(routeWhole, { to: 'same' as const }, [probed]), end);
  return pipe(addLeftovers, { table, matched, leftovers, first, end }, [held]);
}
