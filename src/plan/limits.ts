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
const LEAF: Extent = { depth: 0, parts: 0 };

export function checkPlanSize(plan: LogicalPlan): void {
  check(plan, true);
}

export function checkExpressionSize(expression: Expression): void {
  check(expression, false);
}

/** By a loop, and only over the parts that no earlier check has seen. */
function check(root: Part, isPlan: boolean): void {
  const pending: [Part, boolean][] = [[root, isPlan]];
  while (pending.length > 0) {
    const [part, isOperator] = pending.at(-1)!;
    const inner = extents.has(part) ? undefined : partsOf(part, isOperator);
    const unknown = inner?.filter(([item]) => !extentOf(item)) ?? [];
    for (const item of unknown) pending.push(item);
    if (unknown.length > 0) continue;
    pending.pop();
    if (inner)
      extents.set(
        part,
        checked(
          inner.map(([item]) => extentOf(item)!),
          isOperator,
        ),
      );
  }
}

function extentOf(part: Part): Extent | undefined {
  return part.kind === 'Attribute' || part.kind === 'Literal' ? LEAF : extents.get(part);
}

function partsOf(part: Part, isOperator: boolean): [Part, boolean][] {
  const [plan, expression] = [part as LogicalPlan, part as Expression];
  const plans = isOperator ? childrenOf(plan) : isSubquery(expression) ? [expression.plan] : [];
  const expressions = isOperator ? expressionsOf(plan) : operandsOf(expression);
  return [
    ...plans.map((item): [Part, boolean] => [item, true]),
    ...expressions.map((item): [Part, boolean] => [item, false]),
  ];
}

function checked(inner: readonly Extent[], isOperator: boolean): Extent {
  const depth = Number(isOperator) + inner.reduce((most, extent) => Math.max(most, extent.depth), 0);
  const parts = inner.reduce((sum, extent) => sum + extent.parts, 1);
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
