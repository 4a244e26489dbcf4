import type { Expression } from '../../plan/expression.js';
import { mapOperands } from '../../plan/expression-tree.js';
import { memoized } from '../../plan/tree.js';
import { simplifyBooleans } from './booleans.js';
import { normalizeComparisons } from './comparisons.js';
import { simplifyConditionals } from './conditionals.js';
import { factorDisjunction } from './factor-disjunction.js';
import { foldConstants } from './fold-constants.js';
import { simplifyInLists } from './in-lists.js';
import { propagateNulls } from './nulls.js';
import { unwrapCasts } from './unwrap-casts.js';

/** Each looks at one part, whose operands are already simple, and gives it back if it has nothing better. */
const rewrites: readonly ((expression: Expression) => Expression)[] = [
  simplifyBooleans,
  simplifyConditionals,
  propagateNulls,
  foldConstants,
  normalizeComparisons,
  unwrapCasts,
  simplifyInLists,
  factorDisjunction,
];

const simplifyCompound = memoized((expression: Expression): Expression => {
  const part = mapOperands(expression, simplify);
  for (const rewrite of rewrites) {
    const rewritten = rewrite(part);
    if (rewritten !== part) return simplify(rewritten);
  }
  return part;
});

/** An expression of the same type and value that raises no error which the original does not. */
export function simplify(expression: Expression): Expression {
  const { kind } = expression;
  return kind === 'Attribute' || kind === 'Literal' ? expression : simplifyCompound(expression);
}
