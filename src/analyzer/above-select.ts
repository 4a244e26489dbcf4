import { SparkError, type Origin } from '../common/errors.js';
import type { Attribute, Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { mapChildren, outputIdsOf } from '../plan/plan-tree.js';
import type { Aggregation } from './aggregation.js';
import type { Context } from './context.js';
import { columnsRead } from './correlation.js';
import { findMatch, type Match, type Reference } from './lookup.js';
import type { Place } from './place.js';
import type { Relation } from './relation.js';
import { Scope, scopeColumn } from './scope.js';

// ORDER BY and a DataFrame's filter run above a select list, yet may use what it leaves out.

/** The scopes in which such a clause looks for a name, nearest first. */
export function* reachableScopes({ scope, aggregation }: Relation): Generator<Scope> {
  for (let next: Scope | undefined = scope; next; next = next.links.beneath) yield next;
  if (aggregation) yield aggregation.input.scope;
  if (aggregation?.sets) yield new Scope(aggregation.sets.keyColumns.map((column) => scopeColumn(column)));
}

/** A name means what it does in the nearest scope that has it. */
export function placeAbove(input: Relation, context: Context): Place {
  const find = (reference: Reference): Match | undefined => {
    for (const scope of reachableScopes(input)) {
      const match = findMatch(reference, scope, context);
      if (match) return match;
    }
    return undefined;
  };
  return { context, scope: input.scope, aggregation: input.aggregation, find };
}

/** A key that a join by name has hidden stays within reach of `df.col()` after any number of select lists. */
export function findHiddenKey(reference: Reference, scope: Scope, context: Context): Match | undefined {
  if (reference.planId === undefined) return undefined;
  for (let next = scope.links.beneath; next; next = next.links.beneath) {
    const match = findMatch(reference, next, context);
    if (match) return match.column.hidden ? match : undefined;
  }
  return undefined;
}

/** Rewrites an expression to read the groups, if the relation has any. */
export function overGroups(expression: Expression, { aggregation }: Relation, origin?: Origin): Expression {
  return aggregation ? liftStrictly(expression, aggregation, origin) : expression;
}

export function liftStrictly(expression: Expression, aggregation: Aggregation, origin?: Origin): Expression {
  const lifted = aggregation.lift(expression, origin);
  const name = aggregation.ungroupedIn(lifted)?.name;
  if (name === undefined) return lifted;
  const reason = `There is no column \`${name}\` once the rows are grouped. Add it to GROUP BY, or put it in an aggregate function such as max(${name}).`;
  throw new SparkError('UNRESOLVED_COLUMN.WITH_SUGGESTION', reason, { origin });
}

/** The relation's plan, made to give all the columns that these expressions read. */
export function planFor(expressions: readonly Expression[], { plan, aggregation }: Relation): LogicalPlan {
  const needed = new Map(expressions.flatMap(columnsRead).map((column) => [column.id, column]));
  return expose(plan, [...needed.values()], aggregation);
}

function expose(plan: LogicalPlan, needed: readonly Attribute[], aggregation?: Aggregation): LogicalPlan {
  const missing = needed.filter(({ id }) => !outputIdsOf(plan).has(id));
  if (missing.length === 0) return plan;
  if (plan.kind === 'Aggregate') return aggregation!.toPlan();
  const widened = mapChildren(plan, (child) => expose(child, missing, aggregation));
  return widened.kind === 'Project'
    ? { ...widened, expressions: [...widened.expressions, ...missing] }
    : widened;
}
