import { FALSE, isNull, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import { BOOLEAN } from '../../types/data-type.js';
import { isLiteral, nullOf } from '../nodes.js';

/** The operands that make the whole expression null when any of them is. */
export function strictOperands(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'Cast':
    case 'Not':
    case 'In':
      return [expression.child];
    case 'Comparison':
      return expression.operator === '<=>' ? [] : [expression.left, expression.right];
    case 'Call':
      return expression.strict ? expression.args : [];
    default:
      return [];
  }
}

/** A null in a strict operand decides the result, and a test for null is decided by what cannot be one. */
export function propagateNulls(expression: Expression): Expression {
  if (strictOperands(expression).some((operand) => isLiteral(operand, null))) {
    return nullOf(expression.dataType);
  }
  if (expression.kind === 'IsNull') {
    const { child } = expression;
    if (child.kind === 'Literal') return literal(child.value === null, BOOLEAN);
    return isNullable(child) ? expression : FALSE;
  }
  if (expression.kind === 'Comparison' && expression.operator === '<=>') {
    const { left, right } = expression;
    if (isLiteral(right, null)) return isNull(left);
    if (!isNullable(left) && !isNullable(right)) return { ...expression, operator: '=' };
  }
  return expression;
}
