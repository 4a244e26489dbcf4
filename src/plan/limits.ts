import { type SparkError, unsupported } from '../common/errors.js';
import type { Expression } from './expression.js';
import { isSubquery, operandsOf } from './expression-tree.js';
import type { LogicalPlan } from './logical.js';
import { childrenOf, expressionsOf } from './plan-tree.js';

// The parser bounds one statement's text. Views, CTEs, DataFrame calls and functions that repeat an argument can
// still make a plan that is far deeper, or exponentially larger, than any text.

/** Rules are recursive, and this many levels fit Node.js's default stack. */
const MAX_PLAN_DEPTH = 1100;
/** Operators and steps of expressions, each counted wherever it is used. Columns and literals are free. */
const MAX_PARTS = 1_000_000;

type Part = LogicalPlan | Expression;

interface Extent {
  readonly depth: number;
  readonly parts: number;
}

const extents = new WeakMap<Part, Extent>();

export function checkPlanSize(plan: LogicalPlan): void {
  check(plan, true);
}

export function checkExpressionSize(expression: Expression): void {
  check(expression, false);
}

/** A part whose extent waits for those of its `inner` parts. */
interface Pending {
  readonly part: Part;
  readonly isOperator: boolean;
  inner?: readonly Part[];
}

/** By a loop, and only over the parts that no earlier check has seen. */
function check(root: Part, isPlan: boolean): void {
  if (isFree(root)) return;
  const pending: Pending[] = [{ part: root, isOperator: isPlan }];
  while (pending.length > 0) {
    const top = pending[pending.length - 1];
    const { part, isOperator, inner } = top;
    if (inner) extents.set(part, checked(inner, isOperator));
    if (inner || extents.has(part)) {
      pending.pop();
      continue;
    }
    const [plan, expression] = [part as LogicalPlan, part as Expression];
    const plans = isOperator ? childrenOf(plan) : isSubquery(expression) ? [expression.plan] : [];
    const steps = (isOperator ? expressionsOf(plan) : operandsOf(expression)).filter((item) => !isFree(item));
    for (const item of plans) pending.push({ part: item, isOperator: true });
    for (const item of steps) pending.push({ part: item, isOperator: false });
    top.inner = plans.length > 0 ? [...plans, ...steps] : steps;
  }
}

function isFree({ kind }: Part): boolean {
  return kind === 'Attribute' || kind === 'Literal';
}

function checked(inner: readonly Part[], isOperator: boolean): Extent {
  let depth = Number(isOperator);
  let parts = 1;
  for (const part of inner) {
    const extent = extents.get(part)!;
    depth = Math.max(depth, extent.depth + Number(isOperator));
    parts += extent.parts;
  }
  if (depth > MAX_PLAN_DEPTH) throw tooComplex(`is more than ${MAX_PLAN_DEPTH} operators deep`);
  if (parts > MAX_PARTS) throw tooComplex(`has more than ${MAX_PARTS} parts once it is written out`);
  return { depth, parts };
}

/** The limits fit the default stack, but the caller may have used much of that. Other errors come back as they are. */
export function explainOverflow(error: unknown): unknown {
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  return isOverflow ? tooComplex('nests too deep for the stack that is left') : error;
}

export function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainOverflow(error);
  }
}

function tooComplex(fault: string): SparkError {
  return unsupported(
    `a query whose plan ${fault}`,
    'Store the result of a part of it in a table, and query that.',
  );
}
