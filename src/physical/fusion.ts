import type { Pipeline, Sink, Step } from '../codegen/pipeline.js';
import { codeSize, MAX_FUNCTION_SIZE } from '../codegen/size.js';
import type { HashJoin, Operator } from './operator.js';

/** A run of operators that compile into one loop. */
export interface Fused {
  readonly pipeline: Pipeline;
  /** The operators in the loop, from the top down. */
  readonly members: readonly Operator[];
  /** What the loop reads. */
  readonly input: Operator;
  /** The members that are joins, in the order in which the loop probes them. */
  readonly joins: readonly HashJoin[];
}

/**
 * The longest pipeline that ends in `top` and fits a function, or undefined if `top` is not generated code.
 * A scan by itself gets a pipeline of no steps, which copies the batches that the source only lends.
 */
export function fuse(top: Operator): Fused | undefined {
  if (top.kind !== 'HashAggregate' && top.kind !== 'Scan' && !stepOf(top)) return undefined;
  const members: Operator[] = [];
  const steps: Step[] = [];
  let sink: Sink = { kind: 'Rows', output: top.output };
  let input: Operator = top;
  if (top.kind === 'HashAggregate') {
    const { mode, keys, aggregates, expectedGroups } = top;
    sink = { kind: 'Groups', mode, keys, aggregates, expectedGroups };
    members.push(top);
    input = top.child;
  }
  let size = codeSize(sink);
  for (let step; 'child' in input && (step = stepOf(input)); input = input.child) {
    size += codeSize(step);
    // The build rows that a join gives afterwards never pass through its loop, so nothing above can be in it.
    const endsLoop = input.kind === 'HashJoin' && input.afterwards !== undefined;
    if (members.length > 0 && (endsLoop || size > MAX_FUNCTION_SIZE)) break;
    members.push(input);
    steps.unshift(step);
    // A join that may spill splits its input by the keys, so these must be columns of the loop's own input.
    if (input.kind === 'HashJoin' && !input.broadcast) {
      input = input.child;
      break;
    }
  }
  if (sink.kind === 'Rows') sink = { ...sink, keepsInput: input.kind !== 'Scan' };
  const joins = members.filter((member) => member.kind === 'HashJoin').reverse();
  return { pipeline: { input: input.output, steps, sink }, members, input, joins };
}

function stepOf(operator: Operator): Step | undefined {
  switch (operator.kind) {
    case 'Filter':
    case 'Project':
    case 'Expand':
    case 'Generate':
      return operator;
    case 'HashJoin':
      return operator.probe;
    default:
      return undefined;
  }
}
