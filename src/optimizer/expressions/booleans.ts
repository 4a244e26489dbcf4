import { and, compare, conjuncts, disjuncts, literal, not, oppositeOperator, or } from '../../plan/build.js';
import type { Expression, Junction } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import { BOOLEAN } from '../../types/data-type.js';
import { sameItems, uniqueBy } from '../lists.js';
import { isLiteral } from '../nodes.js';

/**
 * The laws of AND, OR and NOT that also hold with null as a third value. `x OR NOT x` is not among them.
 * NOT of a comparison is the opposite one because every type is totally ordered, NaN included.
 */
export function simplifyBooleans(expression: Expression): Expression {
  if (expression.kind === 'And' || expression.kind === 'Or') return simplifyJunction(expression);
  return expression.kind === 'Not' ? (negated(expression.child) ?? expression) : expression;
}

function simplifyJunction(junction: Junction): Expression {
  const isAnd = junction.kind === 'And';
  const flat = isAnd ? conjuncts(junction) : disjuncts(junction);
  const decisive = flat.find((operand) => isLiteral(operand, !isAnd));
  if (decisive) return decisive;
  const operands = uniqueBy(
    flat.filter((operand) => !isLiteral(operand, isAnd)),
    semanticKey,
  );
  if (sameItems(operands, junction.operands)) return junction;
  return isAnd ? and(operands) : or(operands);
}

function negated(condition: Expression): Expression | undefined {
  switch (condition.kind) {
    case 'Literal':
      return literal(condition.value === null ? null : !condition.value, BOOLEAN);
    case 'Not':
      return condition.child;
    case 'And':
      return or(condition.operands.map(not));
    case 'Or':
      return and(condition.operands.map(not));
    case 'Comparison': {
      const { left, operator, right } = condition;
      const opposite = oppositeOperator[operator];
      return opposite && compare(left, opposite, right);
    }
    default:
      return undefined;
  }
}
