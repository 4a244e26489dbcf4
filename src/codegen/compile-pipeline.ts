import { BATCH_ROWS } from '../columnar/column.js';
import { toAttribute } from '../plan/build.js';
import { createRow } from './expressions/compile.js';
import { writeConditions } from './operators/filter.js';
import { writeGenerate, writeStream } from './operators/generate.js';
import { groupPasses } from './operators/group-passes.js';
import { writeProbe } from './operators/probe.js';
import { writeExpand, writeProject } from './operators/project.js';
import { RowSinkWriter } from './operators/rows.js';
import type { GroupSink, Pipeline, Step } from './pipeline.js';
import type { Program } from './program.js';
import type { Row } from './row.js';
import { splitBySize } from './size.js';
import { Writer } from './writer.js';

/** The steps whose rows EXPLAIN ANALYZE counts inside the loop, and where the counts are reported. */
export interface CountedSteps {
  readonly steps: readonly object[];
  readonly tally: number;
  readonly meter: number;
}

export interface PipelineProgram extends Program {
  /** If it counts rows, its first constant is the counters, which each task replaces by its own. */
  readonly counters?: { readonly length: number; readonly tally: number; readonly meter: number };
}

/** Writes what follows a step for each row that leaves it. */
type AfterStep = (step: Step) => void;

/**
 * Generates a pipeline's loop. A lone projection or aggregation that is too wide for one function becomes
 * several, which pass over the same rows in turn; the planner keeps other operators out of such a pipeline.
 */
export function compilePipeline(pipeline: Pipeline, counted?: CountedSteps): PipelineProgram {
  const writer = new Writer();
  const counts = counted && writer.constant(new Float64Array(counted.steps.length));
  const count: AfterStep = (step) => {
    const index = counted?.steps.indexOf(step) ?? -1;
    if (index >= 0) writer.line(`${writer.hoist('counts', counts!)}[${index}]++;`);
  };
  const { sink } = pipeline;
  const passes =
    sink.kind === 'Rows'
      ? rowPasses(writer, pipeline, count)
      : aggregatingPasses(writer, pipeline, sink, count);
  const program = writer.finish(`{ output, passes: [${passes.join(', ')}] }`);
  if (!counted) return program;
  const { steps, tally, meter } = counted;
  return { ...program, counters: { length: steps.length, tally, meter } };
}

function rowPasses(writer: Writer, { input, steps, sink }: Pipeline, afterStep: AfterStep): string[] {
  const rows = new RowSinkWriter(writer, sink.kind === 'Rows' && sink.keepsInput === true);
  const output = sink.kind === 'Rows' ? sink.output : [];
  const [only] = steps;
  const parts =
    steps.length === 1 && only.kind === 'Project'
      ? splitBySize(only.expressions).map((expressions) => ({
          steps: [{ ...only, expressions }],
          output: expressions.map(toAttribute),
        }))
      : [{ steps, output }];
  const last = steps.at(-1);
  return parts.map((part, index) =>
    writePass(
      writer,
      input,
      part.steps,
      afterStep,
      (row) => {
        if (last?.kind === 'Probe' && last.mode === 'track') return;
        writer.line('// Output');
        rows.writeColumns(row, part.output);
        if (index === 0) writer.line('output.length++;');
      },
      part.steps.some(multipliesRows),
    ),
  );
}

function aggregatingPasses(
  writer: Writer,
  pipeline: Pipeline,
  sink: GroupSink,
  afterStep: AfterStep,
): string[] {
  const { input, steps } = pipeline;
  const pauses = sink.keys.length > 0 && steps.some(multipliesRows) && !steps.some(streams);
  return groupPasses(writer, pipeline, sink, {
    writePass: (writeSink) => writePass(writer, input, steps, afterStep, writeSink, pauses),
    compile: compilePipeline,
  });
}

function multipliesRows(step: Step): boolean {
  return (
    step.kind === 'Expand' ||
    step.kind === 'Generate' ||
    (step.kind === 'Probe' && (step.mode === 'inner' || step.mode === 'outer'))
  );
}

function streams(step: Step): boolean {
  return step.kind === 'Generate' && step.generator.streams === true;
}

/** Writes a `Pass`. One that `pauses` returns early once the output holds a full batch, or yields if amid a row. */
function writePass(
  writer: Writer,
  input: Pipeline['input'],
  steps: readonly Step[],
  afterStep: AfterStep,
  writeSink: (row: Row) => void,
  pauses = false,
): string {
  const yields = pauses && steps.some(streams);
  const writeBody = (): string => {
    const row = createRow(writer);
    row.bindStored({ row: 'row', padded: false }, input);
    writer.open('for (let row = from; row < to; row++)');
    if (pauses) writer.line(`if (output.length >= ${BATCH_ROWS}) return row;`);
    let joins = 0;
    for (const step of steps) {
      writer.line(step.kind === 'Probe' ? `// Join (${step.mode})` : `// ${step.kind}`);
      if (step.kind === 'Filter') writeConditions(row, [step.condition]);
      else if (step.kind === 'Project') writeProject(row, step.expressions);
      else if (step.kind === 'Expand') writeExpand(row, step);
      else if (step.kind === 'Generate' && streams(step)) writeStream(row, step, yields);
      else if (step.kind === 'Generate') writeGenerate(row, step);
      else writeProbe(row, step, joins++);
      afterStep(step);
    }
    writeSink(row);
    return 'to';
  };
  return writer.function('pass', `batch, from, to${yields ? ', wantedRows' : ''}`, writeBody, yields);
}
