import { BATCH_ROWS } from '../../columnar/column.js';
import { alias, attribute } from '../../plan/build.js';
import type { AggregateCall } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import type { GroupSink, Pipeline } from '../pipeline.js';
import type { Program } from '../program.js';
import type { Row } from '../row.js';
import { isNeverNull, partialType } from '../runtime/group-plan.js';
import { splitBySize } from '../size.js';
import type { Writer } from '../writer.js';
import { GroupSinkWriter } from './groups.js';

export interface PipelineCompiler {
  /** Writes a loop over the pipeline's steps that ends in `writeSink`, and gives its name. */
  writePass(writeSink: (row: Row) => void): string;
  compile(pipeline: Pipeline): Program;
}

/** Writes the passes of a pipeline that ends in an aggregation. */
export function groupPasses(
  writer: Writer,
  { steps }: Pipeline,
  sink: GroupSink,
  compiler: PipelineCompiler,
): string[] {
  const spills = sink.mode !== 'partial' && sink.keys.length > 0 && !sink.mergesSpills;
  const merger = spills ? compiler.compile(mergerOf(sink)) : undefined;
  const groups = new GroupSinkWriter(
    writer,
    sink,
    merger,
    steps.every(({ kind }) => kind === 'Project'),
  );
  if (steps.length === 0 && onlyCountsRows(sink)) {
    const writeBody = (): string => {
      groups.writeCounts(writer, 'to - from');
      return 'to';
    };
    return [writer.function('pass', 'batch, from, to', writeBody)];
  }
  const parts = steps.length === 0 ? splitBySize(sink.aggregates) : [sink.aggregates];
  const found = parts.length > 1 ? writer.setup('groups', `new Int32Array(${BATCH_ROWS})`) : undefined;
  return parts.map((aggregates, index) =>
    compiler.writePass((row) => {
      writer.line('// Aggregate');
      const group = index === 0 ? groups.writeLookup(row) : writer.declare('group', `${found}[row - from]`);
      if (found && index === 0) writer.line(`${found}[row - from] = ${group};`);
      groups.writeAggregates(row, group, aggregates);
    }),
  );
}

function onlyCountsRows({ mode, keys, aggregates }: GroupSink): boolean {
  const countsRows = ({ accumulator, filter, args }: AggregateCall): boolean =>
    accumulator === 'count' && !filter && args.every((arg) => arg.kind === 'Attribute' && !arg.nullable);
  return (
    mode !== 'final' &&
    keys.length === 0 &&
    aggregates.every(({ child }) => countsRows(child as AggregateCall))
  );
}

/** The final aggregation of the states that this one spills. */
function mergerOf(sink: GroupSink): Pipeline {
  const keys = sink.keys.map((key) => attribute(key.name, key.dataType, isNullable(key)));
  const calls = sink.aggregates.map(({ child }) => child as AggregateCall);
  const states = calls.map((call) => attribute('state', partialType(call), !isNeverNull(call, true)));
  const aggregates = calls.map((call, index) =>
    alias({ ...call, args: [states[index]], filter: undefined }, 'merged'),
  );
  return {
    input: [...keys, ...states],
    steps: [],
    sink: { kind: 'Groups', mode: 'final', keys, aggregates, mergesSpills: true },
  };
}
