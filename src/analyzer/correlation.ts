import { SparkError, type Origin } from '../common/errors.js';
import type { Attribute, Expression, OuterReference } from '../plan/expression.js';
import { referencesOf } from '../plan/expression-properties.js';
import { collectExpressions, isSubquery, operandsOf, rewriteUp } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import { childrenOf, expressionsOf } from '../plan/plan-tree.js';
import { memoized } from '../plan/tree.js';
import type { Context } from './context.js';
import type { Resolved } from './place.js';

export function outerReference(attribute: Attribute): OuterReference {
  return { kind: 'OuterReference', attribute, dataType: attribute.dataType };
}

export function outerColumnsIn(expression: Expression): Attribute[] {
  const references = collectExpressions(expression, (part) => part.kind === 'OuterReference');
  return references.map(({ attribute }) => attribute);
}

/** The columns of the enclosing query that a subquery reads, once for each mention. */
export const outerColumnsOf: (plan: LogicalPlan) => readonly Attribute[] = memoized((plan: LogicalPlan) => [
  ...expressionsOf(plan).flatMap(outerColumnsIn),
  ...correlatedChildren(plan).flatMap(outerColumnsOf),
]);

/** The children that see the same enclosing query as the node. The right side of a lateral join sees the left. */
export function correlatedChildren(plan: LogicalPlan): LogicalPlan[] {
  return plan.kind === 'Join' && plan.lateral ? [plan.left] : childrenOf(plan);
}

/** The columns of its own query that an expression reads, also from inside its subqueries. */
export function columnsRead(expression: Expression): Attribute[] {
  if (expression.kind === 'Attribute') return [expression];
  const own = operandsOf(expression).flatMap(columnsRead);
  return isSubquery(expression) ? [...own, ...outerColumnsOf(expression.plan)] : own;
}

/**
 * An aggregate belongs to the query whose columns it reads. When that is the enclosing one, as in
 * `HAVING EXISTS (... WHERE x = max(outer.y))`, it is computed there and read here as an outer column.
 */
export function assignAggregate(
  { expression, name }: Resolved,
  { outer }: Context,
  origin?: Origin,
): Expression {
  if (!outer || outerColumnsIn(expression).length === 0) return expression;
  if (referencesOf(expression).size > 0) {
    throw new SparkError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES',
      `${name} reads columns of both the subquery and the query around it. Aggregate the columns of only one.`,
      { origin },
    );
  }
  if (!outer.aggregation) {
    throw new SparkError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE',
      `${name} aggregates the query around the subquery, which only a subquery in HAVING can do. Move it out of the subquery.`,
      { origin },
    );
  }
  const outside = rewriteUp(expression, (part) => (part.kind === 'OuterReference' ? part.attribute : part));
  const lifted = outer.aggregation.lift(outside);
  return rewriteUp(lifted, (part) => (part.kind === 'Attribute' ? outerReference(part) : part));
}
