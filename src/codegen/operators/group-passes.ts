import { BATCH_ROWS } from '../../columnar/column.js';
import type { GroupSink, Pipeline } from '../pipeline.js';
import type { Program } from '../program.js';
import type { Row } from '../row.js';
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
  const groups = new GroupSinkWriter(writer, sink);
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
