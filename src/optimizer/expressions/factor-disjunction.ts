import { and, conjuncts, or } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { isDeterministic, semanticKey } from '../../plan/expression-properties.js';
import { canRaise } from '../evaluation.js';

/**
 * `(a AND b) OR (a AND c)` is `a AND (b OR c)`, where `a` can become a join key or be pushed down. As `a`
 * then runs first, it must not be able to raise an error, unless it comes first in every branch anyway.
 */
export function factorDisjunction(expression: Expression): Expression {
  if (expression.kind !== 'Or' || !isDeterministic(expression)) return expression;
  const branches = expression.operands.map(conjuncts);
  const common = new Map<string, Expression>();
  for (const candidate of branches[0]) {
    const key = semanticKey(candidate);
    const isIn = (branch: readonly Expression[]): boolean =>
      canRaise(candidate)
        ? branch.map(semanticKey).find((other) => !common.has(other)) === key
        : branch.some((other) => semanticKey(other) === key);
    if (branches.every(isIn)) common.set(key, candidate);
  }
  if (common.size === 0) return expression;
  const rests = branches.map((branch) => and(branch.filter((part) => !common.has(semanticKey(part)))));
  return and([...common.values(), or(rests)]);
}
