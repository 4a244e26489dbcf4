import type { Expression } from '../plan/expression.js';
import { operandsOf } from '../plan/expression-tree.js';
import { memoized } from '../plan/tree.js';
import type { Sink, Step } from './pipeline.js';

/** V8 optimizes no function of more than 60 KB of bytecode. This many expression nodes stay well below that. */
export const MAX_FUNCTION_SIZE = 300;

const PROBE_SIZE = 10;

const sizeOf: (expression: Expression) => number = memoized((expression: Expression): number => {
  // A list of literals becomes a set.
  const operands = operandsOf(expression).filter((operand) => operand.kind !== 'Literal');
  return operands.reduce((size, operand) => size + sizeOf(operand), 1);
});

/** Columns that only pass through cost no code. */
function sizeOfOutput(expression: Expression): number {
  return (expression.kind === 'Alias' ? expression.child : expression).kind === 'Attribute'
    ? 0
    : sizeOf(expression);
}

function total(expressions: readonly Expression[], measure = sizeOf): number {
  return expressions.reduce((size, expression) => size + measure(expression), 0);
}

/** Roughly how much code a part of a pipeline makes. */
export function codeSize(part: Step | Sink): number {
  switch (part.kind) {
    case 'Filter':
      return sizeOf(part.condition);
    case 'Project':
      return total(part.expressions, sizeOfOutput);
    case 'Expand':
      return total(part.projections.flat());
    case 'Generate':
      return sizeOf(part.generator) + part.columns.length;
    case 'Probe':
      return PROBE_SIZE + total([...part.keys.map(({ probe }) => probe), ...part.residual]);
    case 'Rows':
      return 0;
    case 'Groups':
      return total([...part.keys, ...part.aggregates]);
  }
}

/** Cuts a list into runs that each fit a function. There is always at least one. */
export function splitBySize<Item extends Expression>(expressions: readonly Item[]): Item[][] {
  const runs: Item[][] = [[]];
  let size = 0;
  for (const expression of expressions) {
    const added = sizeOfOutput(expression);
    if (size > 0 && size + added > MAX_FUNCTION_SIZE) {
      runs.push([]);
      size = 0;
    }
    runs[runs.length - 1].push(expression);
    size += added;
  }
  return runs;
}
