import { and, compare, isNull, mirroredOperator, not, or, TRUE } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { BOOLEAN } from '../../types/data-type.js';
import { isLiteral, nullOf } from '../nodes.js';

/** Puts a literal on the right, where other rules look for it, and decides what needs no look at the values. */
export function normalizeComparisons(expression: Expression): Expression {
  if (expression.kind !== 'Comparison') return expression;
  const { left, operator, right } = expression;
  if (left.kind === 'Literal' && right.kind !== 'Literal')
    return compare(right, mirroredOperator[operator], left);
  if (operator === '=' && isLiteral(right, true)) return left;
  if (operator === '=' && isLiteral(right, false)) return not(left);
  if (left.kind !== 'Attribute' || right.kind !== 'Attribute' || left.id !== right.id) return expression;
  // Every value equals itself, NaN too.
  return operator === '<=>' ? TRUE : unlessNull(left, operator.includes('='));
}

/** `result`, or null where the operand is null. */
export function unlessNull(operand: Expression, result: boolean): Expression {
  return result ? or([not(isNull(operand)), nullOf(BOOLEAN)]) : and([isNull(operand), nullOf(BOOLEAN)]);
}
