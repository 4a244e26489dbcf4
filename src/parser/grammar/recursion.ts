import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import type { DataType } from '../../types/data-type.js';
import { recognizer, ruleNamed, tooComplex } from '../recognizer.js';
import { nextTokenOrigin } from './actions.js';

/** A subquery inside an expression is two levels: the query, and an expression of its own. */
const MAX_NESTING = 200;

/**
 * Refers by name to a rule that is declared further up the grammar, so that modules do not import each other
 * in a circle. Every cycle of rules passes through one of these, which is why nesting is limited here.
 */
function nested<Result>(ruleName: string): () => Result {
  return () => {
    const { state } = recognizer;
    if (++state.nesting > MAX_NESTING) {
      throw tooComplex(`nests more than ${MAX_NESTING} levels deep`, nextTokenOrigin());
    }
    const result = ruleNamed<Result>(ruleName)();
    state.nesting--;
    return result;
  };
}

export const nestedQuery = nested<UnresolvedPlan>('query');
export const nestedRelation = nested<UnresolvedPlan>('relation');
export const nestedExpression = nested<UnresolvedExpression>('expression');
export const nestedNamedExpression = nested<UnresolvedExpression>('namedExpression');
export const nestedValue = nested<UnresolvedExpression>('value');
export const nestedType = nested<DataType>('dataType');
export const nestedGroupingSets = nested<UnresolvedExpression>('groupingSets');
export const nestedTerm = nested<UnresolvedPlan>('term');
