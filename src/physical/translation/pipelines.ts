import { compilePipeline } from '../../codegen/compile-pipeline.js';
import { shipCode } from '../../plan/user-code.js';
import { pipe } from '../../rdd/lineage.js';
import type { Fused } from '../fusion.js';
import { mergeMatches, runProgram } from '../operations/pipeline.js';
import type { Batches, Builder } from './builder.js';
import { gathered } from './exchanges.js';
import { leftoversOf, tableSource } from './join-tables.js';

export async function translatePipeline(
  builder: Builder,
  fused: Fused,
  wantedRows: number,
): Promise<Batches> {
  const { pipeline, input, joins, members } = fused;
  const [tables, inputs] = await Promise.all([
    Promise.all(joins.map((join) => tableSource(builder, join))),
    Promise.all([
      builder.buildLent(input),
      ...joins.filter(({ broadcast }) => !broadcast).map(({ build }) => builder.build(build)),
    ]),
  ]);
  const params = {
    program: compilePipeline(pipeline, builder.measurements?.countersFor(fused)),
    code: shipCode(pipeline),
    tables,
    wantedRows,
  };
  const [top] = members;
  if (top?.kind !== 'HashJoin' || !top.afterwards) return pipe(runProgram, params, inputs);

  const leftovers = leftoversOf(top);
  const table = tables[tables.length - 1];
  if (!('broadcast' in table)) return pipe(runProgram, { ...params, afterwards: leftovers }, inputs);
  const notes = pipe(runProgram, { ...params, afterwards: 'notes' as const }, inputs);
  return pipe(mergeMatches, { table: table.broadcast, leftovers }, [gathered(notes)]);
}
