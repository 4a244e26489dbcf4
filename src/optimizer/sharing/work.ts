/** Rough nanoseconds of one thread, to compare computing a plan again with keeping its rows. */
import { callsUserCode } from '../../plan/expression-properties.js';
import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { childrenOf, expressionsOf, outputOf } from '../../plan/plan-tree.js';
import { memoized } from '../../plan/tree.js';
import { estimate } from '../estimates/estimate.js';
import { costOf } from '../evaluation.js';
import { ROW_COST } from '../joins/join-costs.js';
import { joinGraphOf } from '../joins/join-graph.js';
import { sumOf } from '../lists.js';

const SCAN_BYTE = 0.5;
const WRITE_BYTE = 1.5;
const READ_BYTE = 0.25;
const SORT_ROW = 200;
const USER_CALL = 500;
/** The tasks that write the rows have to end before any reader starts. */
const STAGE = 1e6;

/** It does not depend on the order of joins, which may not have been chosen yet. */
export const workOf: (plan: LogicalPlan) => number = memoized((plan: LogicalPlan): number => {
  const graph = joinGraphOf(plan);
  if (!graph) return ownWork(plan) + sumOf(childrenOf(plan), workOf);
  const sizes = graph.inputs.map((input) => estimate(input.plan).rows);
  const streamed = Math.max(...sizes);
  const built = sumOf(sizes, (rows) => rows) - streamed;
  const matches = estimate(plan).rows * (sizes.length - 1);
  const joining = streamed * ROW_COST.probe + built * ROW_COST.build + matches * ROW_COST.match;
  return joining + sumOf(graph.inputs, (input) => workOf(input.plan));
});

function ownWork(plan: LogicalPlan): number {
  const { rows, bytes } = estimate(plan);
  const inputRows = sumOf(childrenOf(plan), (child) => estimate(child).rows);
  const evaluating = inputRows * sumOf(expressionsOf(plan), workOfExpression);
  switch (plan.kind) {
    case 'Relation':
      return rows + bytes * SCAN_BYTE;
    case 'Shared':
      return rows + bytes * READ_BYTE;
    case 'Aggregate':
      return (
        evaluating +
        inputRows * plan.keys.length * ROW_COST.match +
        rows * (ROW_COST.group + ROW_COST.shuffle) +
        bytes * 2 * WRITE_BYTE
      );
    case 'Sort':
    case 'Window':
      return evaluating + rows * SORT_ROW + bytes * 2 * WRITE_BYTE;
    case 'Join':
    case 'Repartition':
      return evaluating + inputRows * ROW_COST.shuffle + bytes * WRITE_BYTE;
    case 'MapBatches':
      return inputRows * USER_CALL;
    case 'Recursion':
      return STAGE * 10;
    case 'Expand':
    case 'Generate':
      return evaluating + rows * outputOf(plan).length;
    default:
      return evaluating;
  }
}

/** Conditions mostly stop early, so a long expression costs less than its parts. */
function workOfExpression(expression: Expression): number {
  return callsUserCode(expression) ? USER_CALL : Math.sqrt(costOf(expression));
}

export function workOfKeeping(source: LogicalPlan): number {
  const { rows, bytes } = estimate(source);
  return STAGE + rows * ROW_COST.match + bytes * WRITE_BYTE;
}

/** Whether the plan is too cheap for sharing to be worth a thought. */
export function isTrifling(plan: LogicalPlan): boolean {
  return workOf(plan) < 3 * STAGE;
}
