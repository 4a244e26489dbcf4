import type { Config } from '../../common/config.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import type { Expression } from '../proto/expressions_pb.js';

/** What an expression needs from the relation that holds it. */
export interface ExpressionContext {
  readonly config: Config;
  /** Has the plan of a subquery sent along with the relation, and gives the id by which it is found. */
  subqueryId(plan: UnresolvedPlan): bigint;
}

/** Translates a part of an expression. */
export type Translate = (part: UnresolvedExpression) => Expression;
