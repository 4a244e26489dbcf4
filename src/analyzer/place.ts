import type { Expression, LambdaVariable } from '../plan/expression.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import type { Aggregation } from './aggregation.js';
import type { Context } from './context.js';
import { findMatch, type Match, type Reference } from './lookup.js';
import type { Scope } from './scope.js';

/** Where an expression stands: its clause decides what names mean. */
export interface Place {
  readonly context: Context;
  /** The columns that `*` stands for and that errors suggest. */
  readonly scope: Scope;
  find(reference: Reference): Match | undefined;
  /** The names that the select list gives. They come after columns, and a subquery cannot see them. */
  findAlias?(reference: Reference): Resolved | undefined;
  /** In a clause that runs after grouping, such as HAVING. */
  readonly aggregation?: Aggregation;
  /** Those of the enclosing lambdas, by `nameKey`. */
  readonly variables?: ReadonlyMap<string, LambdaVariable>;
}

/** An expression, and how it is spelled in the name of a column that has no alias. */
export interface Resolved {
  readonly expression: Expression;
  readonly name: string;
  /** The name of a column that is nothing but this expression, where that differs: `b` for the field `a.b`. */
  readonly label?: string;
}

export function placeIn(scope: Scope, context: Context): Place {
  return { context, scope, find: (reference) => findMatch(reference, scope, context) };
}

/** The arguments of an aggregate see rows before they are grouped, here and in the enclosing query. */
export function beforeGrouping(place: Place): Place {
  const { aggregation, context, variables } = place;
  const inner = context.outer ? { ...context, outer: beforeGrouping(context.outer) } : context;
  return aggregation
    ? { ...placeIn(aggregation.input.scope, inner), variables }
    : { ...place, context: inner };
}

export type Resolver = (written: UnresolvedExpression, place: Place) => Resolved;
