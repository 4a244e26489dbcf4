/** The places in which Spark lets a subquery read the query around it. */
import { quoted } from '../catalog/names.js';
import { SparkError, type Origin } from '../common/errors.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-properties.js';
import { containsExpression, operandsOf } from '../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../plan/logical.js';
import { childrenOf, expressionsOf } from '../plan/plan-tree.js';
import { correlatedChildren, outerColumnsIn, outerColumnsOf } from './correlation.js';

function refusal(subclass: string, reason: string, origin: Origin | undefined): SparkError {
  return new SparkError(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${subclass}`, reason, { origin });
}

function misplaced(
  subclass: string,
  { name }: Attribute,
  place: string,
  origin: Origin | undefined,
): SparkError {
  const reason = `${quoted(name)} belongs to the query around the subquery, and cannot be read ${place}. Read it in WHERE, or use a join.`;
  return refusal(subclass, reason, origin);
}

export function checkCorrelation(plan: LogicalPlan, origin: Origin | undefined): void {
  const [read] = outerColumnsOf(plan);
  if (!read) return;
  if (plan.kind === 'Expand' || plan.kind === 'Recursion') {
    const place = plan.kind === 'Expand' ? 'under grouping sets or UNPIVOT' : 'in a recursive query';
    throw misplaced('ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED', read, place, origin);
  }
  const [own] = expressionsOf(plan).flatMap(outerColumnsIn);
  const place = own && closedPlace(plan);
  if (place) throw misplaced('CORRELATED_REFERENCE', own, place, origin);
  for (const child of correlatedChildren(plan)) checkCorrelation(child, origin);
}

/** A phrase for the node, if its expressions may not read outer columns. */
function closedPlace(plan: LogicalPlan): string | undefined {
  switch (plan.kind) {
    case 'Sort':
      return 'in ORDER BY';
    case 'Repartition':
      return 'in DISTRIBUTE BY';
    case 'Aggregate':
      return 'in GROUP BY';
    case 'Project':
      return givesGroups(plan.child) ? 'in a select list with aggregates' : undefined;
    case 'Window':
      return plan.functions.some(({ child }) => takesOuterColumn(child)) ? 'by a window function' : undefined;
    default:
      return undefined;
  }
}

/** DISTINCT, which has no aggregates, and set operations, which aggregate a union, do not count. */
function givesGroups(plan: LogicalPlan): boolean {
  if (plan.kind === 'Filter') return givesGroups(plan.child);
  return plan.kind === 'Aggregate' && plan.aggregates.length > 0 && plan.child.kind !== 'Union';
}

/** An operand that is more than a column is computed beneath the window. */
function takesOuterColumn(call: Expression): boolean {
  return operandsOf(call).some(
    (operand) => (operand.kind === 'SortOrder' ? operand.child : operand).kind === 'OuterReference',
  );
}

/** The side of a join whose rows may be missing or only tested cannot depend on an outer row. */
export function checkJoinSides({ joinType, left, right }: Join, origin: Origin | undefined): void {
  if (joinType === 'inner') return;
  const closed = joinType === 'full' ? [left, right] : [joinType === 'right' ? left : right];
  const [read] = closed.flatMap(outerColumnsOf);
  if (!read) return;
  const place = `on this side of a ${joinType.toUpperCase()} JOIN`;
  throw misplaced('ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED', read, place, origin);
}

export function checkLateralSide({ left, right }: Join, origin: Origin | undefined): void {
  checkCorrelation(right, origin);
  if (isRepeatable(right) || hasOneRowAtMost(left)) return;
  const reason = 'A LATERAL subquery cannot call a function such as rand(). Call it outside.';
  throw refusal('NON_DETERMINISTIC_LATERAL_SUBQUERIES', reason, origin);
}

export function checkJoinCondition(
  condition: Expression,
  isLateral: boolean,
  origin: Origin | undefined,
): void {
  if (!isDeterministic(condition)) {
    const reason =
      'A join condition cannot call a function such as rand(). Call it in WHERE, or in a subquery.';
    throw isLateral
      ? refusal('LATERAL_JOIN_CONDITION_NON_DETERMINISTIC', reason, origin)
      : new SparkError('INVALID_NON_DETERMINISTIC_EXPRESSIONS', reason, { origin });
  }
  if (isLateral) refuseRowSubqueries(condition, 'the condition of a LATERAL join', origin);
  else refuseCorrelatedScalar(condition, 'a join condition', origin);
}

/** For a clause, such as ORDER BY, whose only subqueries may be those that give one value for all rows. */
export function refuseRowSubqueries(
  expression: Expression,
  clause: string,
  origin: Origin | undefined,
): void {
  refuseCorrelatedScalar(expression, clause, origin);
  if (!containsExpression(expression, ({ kind }) => kind === 'Exists' || kind === 'InSubquery')) return;
  const reason = `IN and EXISTS subqueries cannot stand in ${clause}. Move the subquery to a select list or to WHERE.`;
  throw refusal('UNSUPPORTED_IN_EXISTS_SUBQUERY', reason, origin);
}

function refuseCorrelatedScalar(expression: Expression, clause: string, origin: Origin | undefined): void {
  const isCorrelated = (part: Expression): boolean =>
    part.kind === 'ScalarSubquery' && outerColumnsOf(part.plan).length > 0;
  if (!containsExpression(expression, isCorrelated)) return;
  const reason = `A subquery that gives a value for each row cannot stand in ${clause}. Move it to a select list or to WHERE.`;
  throw refusal('UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY', reason, origin);
}

function isRepeatable(plan: LogicalPlan): boolean {
  return expressionsOf(plan).every(isDeterministic) && childrenOf(plan).every(isRepeatable);
}

function hasOneRowAtMost(plan: LogicalPlan): boolean {
  if (plan.kind === 'LocalRelation') return plan.rows.length <= 1;
  if (plan.kind === 'Aggregate' && plan.keys.length === 0) return true;
  if (plan.kind === 'Limit' && plan.count <= 1) return true;
  const addsNoRows = ['Project', 'Filter', 'Aggregate', 'Sort', 'Limit', 'Window', 'Hint'].includes(
    plan.kind,
  );
  return addsNoRows && childrenOf(plan).every(hasOneRowAtMost);
}
