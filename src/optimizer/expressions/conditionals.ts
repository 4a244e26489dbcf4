import type { Case, Coalesce, Expression } from '../../plan/expression.js';
import { isNullable, semanticKey } from '../../plan/expression-properties.js';
import { mapList } from '../../plan/tree.js';
import { isLiteral, nullOf } from '../nodes.js';
import { asPredicate } from './predicates.js';

/** Drops the branches of CASE and COALESCE that no row can take, or that change nothing when taken. */
export function simplifyConditionals(expression: Expression): Expression {
  if (expression.kind === 'Case') return simplifyCase(expression);
  return expression.kind === 'Coalesce' ? simplifyCoalesce(expression) : expression;
}

function simplifyCase(expression: Case): Expression {
  const { results } = expression;
  const conditions = mapList(expression.conditions, asPredicate);
  const certain = conditions.findIndex((condition) => isLiteral(condition, true));
  const otherwise = certain < 0 ? expression.otherwise : results[certain];
  const live = [...conditions.keys()]
    .slice(0, certain < 0 ? undefined : certain)
    .filter((index) => !isLiteral(conditions[index], false));
  while (live.length > 0 && semanticKey(results[live.at(-1)!]) === semanticKey(otherwise)) live.pop();

  if (live.length === 0) return otherwise;
  if (live.length === conditions.length && conditions === expression.conditions) return expression;
  return {
    ...expression,
    conditions: live.map((index) => conditions[index]),
    results: live.map((index) => results[index]),
    otherwise,
  };
}

function simplifyCoalesce(expression: Coalesce): Expression {
  const candidates = expression.operands.filter((operand) => !isLiteral(operand, null));
  const certain = candidates.findIndex((operand) => !isNullable(operand));
  const operands = certain < 0 ? candidates : candidates.slice(0, certain + 1);
  if (operands.length <= 1) return operands[0] ?? nullOf(expression.dataType);
  return operands.length === expression.operands.length ? expression : { ...expression, operands };
}
