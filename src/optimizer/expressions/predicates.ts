import { and, FALSE } from '../../plan/build.js';
import type { Case, Expression } from '../../plan/expression.js';
import { isNullable } from '../../plan/expression-properties.js';
import { mapOperands } from '../../plan/expression-tree.js';
import { mapList } from '../../plan/tree.js';
import { canRaise } from '../evaluation.js';
import { isLiteral } from '../nodes.js';

/**
 * A condition that is true for the same rows, for places such as WHERE that treat null like false.
 * That carries through AND, OR and the results of CASE, but not through NOT.
 */
export function asPredicate(condition: Expression): Expression {
  switch (condition.kind) {
    case 'Literal':
      return condition.value === null ? FALSE : condition;
    case 'And':
    case 'Or':
      return mapOperands(condition, asPredicate);
    case 'Case':
      return caseAsPredicate(condition);
    case 'Coalesce': {
      const [first, second] = condition.operands;
      return second && isLiteral(second, false) ? asPredicate(first) : condition;
    }
    case 'Comparison': {
      const { left, operator, right } = condition;
      const nullsCannotMeet = operator === '<=>' && !(isNullable(left) && isNullable(right));
      return nullsCannotMeet ? { ...condition, operator: '=' } : condition;
    }
    default:
      return condition;
  }
}

function caseAsPredicate(condition: Case): Expression {
  const results = mapList(condition.results, asPredicate);
  const otherwise = asPredicate(condition.otherwise);
  if (results.length === 1 && isLiteral(otherwise, false) && !canRaise(results[0])) {
    return and([condition.conditions[0], results[0]]);
  }
  const unchanged = results === condition.results && otherwise === condition.otherwise;
  return unchanged ? condition : { ...condition, results, otherwise };
}
