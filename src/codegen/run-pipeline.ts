import { BATCH_ROWS, type Batch } from '../columnar/column.js';
import type { JoinProbe } from '../columnar/join-probe.js';
import type { Stream, TaskContext } from '../rdd/operation.js';
import { ProgramRun, type Program } from './program.js';
import { GroupOutput } from './runtime/group-output.js';
import { GroupSpill } from './runtime/group-spill.js';
import type { PipelineOutput } from './runtime/pipeline-output.js';

/** Takes the rows from `from` up to `to`, at most BATCH_ROWS of them, and returns the first it did not take. */
type Pass = (batch: Batch, from: number, to: number, wantedRows: number) => number | Streaming;

/** The run of a pass over a generator that streams. It yields whenever the output is full. */
type Streaming = Generator<void, number>;

/**
 * Drives a compiled pipeline over its input. What comes out shares no memory with an input that is lent. Rows are
 * handed on once there are `wantedRows` of them, so that a LIMIT above can stop the scan early.
 */
export async function* runPipeline(
  program: Program,
  input: Stream<Batch>,
  joins: readonly JoinProbe[],
  wantedRows: number,
  task: TaskContext,
  spillDepth = 0,
): AsyncGenerator<Batch> {
  const run = new ProgramRun(program);
  const { output, passes } = run.start<{ output: PipelineOutput; passes: readonly Pass[] }>(
    joins,
    task.partition,
  );
  const spill =
    output instanceof GroupOutput && output.plan.keys.length > 0
      ? new GroupSpill(output, task, spillDepth)
      : undefined;
  for await (const batch of input) {
    for (let from = 0; from < batch.length;) {
      const to = Math.min(batch.length, from + BATCH_ROWS);
      let end = to;
      for (const pass of passes) {
        const result = run.traced(() => pass(batch, from, end, wantedRows));
        end = typeof result === 'number' ? result : yield* resume(result, batch, output, run);
      }
      from = end;
      output.settle(batch);
      const early = spill?.relieve();
      if (early) yield early;
      else if (output.isFull(wantedRows)) yield output.drain();
    }
  }
  if (spill?.hasSpilled) {
    const merger = spill.merger ?? program;
    for (const states of spill.parts())
      yield* runPipeline(merger, states, [], wantedRows, task, spillDepth + 1);
    return;
  }
  const rest = output.drain();
  spill?.release();
  if (rest.length > 0) yield rest;
}

function* resume(
  pass: Streaming,
  input: Batch,
  output: PipelineOutput,
  run: ProgramRun,
): Generator<Batch, number> {
  try {
    for (;;) {
      const step = run.traced(() => pass.next());
      if (step.done) return step.value;
      output.settle(input);
      yield output.drain();
    }
  } finally {
    // Under a LIMIT, this lets the user's generator clean up.
    pass.return(0);
  }
}
