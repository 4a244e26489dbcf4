import { compilePipeline } from '../../codegen/compile-pipeline.js';
import type { Pipeline } from '../../codegen/pipeline.js';
import type { Attribute } from '../../plan/expression.js';
import { shipCode } from '../../plan/user-code.js';
import { pipe } from '../../rdd/lineage.js';
import { mergeJoin, type SortedSide } from '../operations/merge-join.js';
import type { HashJoin, MergeJoin, Operator } from '../operator.js';
import { ascending } from '../strategies/ordering.js';
import { typesOf, type Batches, type Builder } from './builder.js';
import { leftoversOf, taskJoinOf } from './join-tables.js';
import { sortKeys } from './ordering.js';

export async function translateMergeJoin(builder: Builder, operator: MergeJoin): Promise<Batches> {
  const { child, build, probe, output, afterwards } = operator;
  const ofRange: HashJoin = { ...operator, kind: 'HashJoin', broadcast: false };
  const pipeline: Pipeline = { input: child.output, steps: [probe], sink: { kind: 'Rows', output } };
  const inputs = await Promise.all([builder.build(child), builder.build(build)]);
  const params = {
    streamed: sortedSide(
      child,
      probe.keys.map((key) => key.probe as Attribute),
    ),
    build: sortedSide(
      build,
      probe.keys.map((key) => key.build),
    ),
    join: {
      program: compilePipeline(pipeline),
      code: shipCode(pipeline),
      taskJoin: taskJoinOf(ofRange),
      tables: [],
      wantedRows: Infinity,
      leftovers: afterwards && leftoversOf(ofRange),
    },
    keepsUnmatched: !['inner', 'semi', 'track'].includes(probe.mode),
  };
  return pipe(mergeJoin, params, inputs);
}

function sortedSide(side: Operator, keys: readonly Attribute[]): SortedSide {
  return { types: typesOf(side), order: sortKeys(side, keys.map(ascending)) };
}
