import { isLosslessCast } from '../functions/cast/resolve.js';
import type { Call, Expression } from '../plan/expression.js';
import { callsUserCode, isDeterministic } from '../plan/expression-properties.js';
import { collectExpressions, operandsOf, rememberedProperty } from '../plan/expression-tree.js';
import { isFloating, isNumeric, MAX_PRECISION } from '../types/data-type.js';
import type { Substitution } from './columns.js';
import { sumOf } from './lists.js';

// What it costs and risks to evaluate an expression somewhere other than where it was written.

/** Functions that have a result for all arguments. Any other is taken to be able to raise an error. */
const TOTAL_FUNCTIONS = new Set([
  ...[
    'contains',
    'startswith',
    'endswith',
    'substring',
    'length',
    'lower',
    'upper',
    'trim',
    'ltrim',
    'rtrim',
  ],
  ...['year', 'quarter', 'month', 'day', 'hour', 'minute'],
]);

function callCanRaise({ name, args, dataType, semantics }: Call): boolean {
  switch (name) {
    case '+':
    case '-':
    case '*':
      if (dataType.kind === 'decimal') return semantics.ansi && dataType.precision === MAX_PRECISION;
      return !isFloating(dataType);
    case '/':
      return (
        !(
          dataType.kind === 'double' ||
          (dataType.kind === 'decimal' && dataType.precision < MAX_PRECISION)
        ) || !isNonZero(args[1])
      );
    case 'like':
      return args.slice(1).some(({ kind }) => kind !== 'Literal');
    default:
      return !TOTAL_FUNCTIONS.has(name);
  }
}

function isNonZero(value: Expression): boolean {
  return value.kind === 'Literal' && value.value !== 0;
}

/** Whether some row may make the expression raise an error. */
export const canRaise: (expression: Expression) => boolean = rememberedProperty(
  (expression: Expression): boolean => {
    if (expression.kind === 'Call' && callCanRaise(expression)) return true;
    if (expression.kind === 'Cast' && expression.mode !== 'try') {
      const [from, to] = [expression.child.dataType, expression.dataType];
      if (!isLosslessCast(from, to) && !(isNumeric(from) && to.kind === 'double')) return true;
    }
    return operandsOf(expression).some(canRaise);
  },
);

/** Whether it is safe to evaluate the expression on more rows, or other rows, than the query asks for. */
export function isHarmless(expression: Expression): boolean {
  return isDeterministic(expression) && !canRaise(expression);
}

/** The work for one row, in units of one comparison of numbers. Columns and literals are free. */
export const costOf: (expression: Expression) => number = rememberedProperty(
  (expression: Expression): number => {
    const operands = operandsOf(expression);
    if (operands.length === 0) return 0;
    const readsText = operands.some(({ dataType: { kind } }) => kind === 'string' || kind === 'binary');
    const own = (expression.kind === 'Call' ? 3 : 1) * (readsText ? 3 : 1);
    return own + sumOf(operands, costOf);
  },
);

/** Inlining stops here, or a chain of projections could grow an expression without bound. */
const MAX_INLINED_COST = 200;
/** A condition that passes a projection repeats its work, and is rewritten at each one that it passes. */
export const MAX_PUSHED_COST = 48;

/** Whether the expression stays of a moderate size with these definitions in the place of their columns. */
export function canInline(
  expression: Expression,
  definitions: Substitution,
  maxCost = MAX_INLINED_COST,
): boolean {
  if (expression.kind === 'Attribute') return true;
  const columns = collectExpressions(expression, (part) => part.kind === 'Attribute');
  const added = sumOf(columns, (column) => costOf(definitions.get(column.id) ?? column));
  return added === 0 || costOf(expression) + added <= maxCost;
}

/**
 * Splits conjuncts into those that may be evaluated earlier and those that stay. One that can raise an error
 * stays behind a guard that stays, and a user's function behind anything that does. Nothing passes a
 * non-deterministic one, whose values depend on how many rows reach it.
 */
export function partitionMovable(
  conditions: readonly Expression[],
  canMove: (condition: Expression) => boolean,
  mayGuard: (condition: Expression) => boolean = () => true,
): [moved: Expression[], kept: Expression[]] {
  const moved: Expression[] = [];
  const kept: Expression[] = [];
  let blocked = false;
  let guarded = false;
  for (const condition of conditions) {
    blocked ||= !isDeterministic(condition);
    const waits = callsUserCode(condition) ? kept.length > 0 : guarded && canRaise(condition);
    if (!blocked && !waits && canMove(condition)) {
      moved.push(condition);
    } else {
      kept.push(condition);
      guarded ||= mayGuard(condition);
    }
  }
  return [moved, kept];
}
