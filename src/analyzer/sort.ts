import { quoted } from '../catalog/names.js';
import { SparkError, type Origin } from '../common/errors.js';
import { describeTypes, mismatch } from '../functions/mismatch.js';
import type { Expression, SortOrder } from '../plan/expression.js';
import type {
  SortItem,
  UnresolvedExpression,
  UnresolvedExpressionOf,
  UnresolvedPlanOf,
} from '../plan/unresolved.js';
import { isOrderable } from '../types/coercion.js';
import { overGroups, planFor, reachableScopes } from './above-select.js';
import { hasAggregate, refuseGenerator, refuseGrouping } from './clause.js';
import { siteOf, type Context } from './context.js';
import { refuseRowSubqueries } from './correlation-checks.js';
import { resolve } from './expressions.js';
import { isAll } from './group-keys.js';
import { ambiguous, findMatch, matches, type Match, type Reference } from './lookup.js';
import type { Place, Resolved } from './place.js';
import { isExtractionFault } from './references.js';
import { counted, type Relation } from './relation.js';
import type { ScopeColumn } from './scope.js';
import { passOn } from './select-list.js';
import { withWindows } from './windows.js';

export function translateSort(node: UnresolvedPlanOf<'Sort'>, input: Relation, context: Context): Relation {
  const { withinPartitions } = node;
  const written = node.order.map(({ child }) => child);
  const order =
    !withinPartitions && isAll(written, sortPlace(input, context))
      ? input.scope.visible.map(({ attribute }) => sortOrder(attribute, node.order[0], context))
      : sortKeys(written, input, context).map((key, i) => sortOrder(key, node.order[i], context));
  if (order.length === 0) return input;
  const { plan: child, expressions } = withWindows(planFor(order, input), order);
  const sorted = { kind: 'Sort', child, order: expressions as SortOrder[] } as const;
  return { ...input, plan: withinPartitions ? { ...sorted, withinPartitions } : sorted };
}

export function sortOrder(
  child: Expression,
  { child: written, ascending, nullsFirst }: SortItem,
  context: Context,
): SortOrder {
  if (isOrderable(child.dataType))
    return { kind: 'SortOrder', child, ascending, nullsFirst, dataType: child.dataType };
  const reason = `Values of type ${describeTypes(child)} have no order. Sort by something else.`;
  throw mismatch('INVALID_ORDERING_TYPE', reason, siteOf(context, written));
}

/** A name that does not exist is reported before any other fault of the list. */
function sortKeys(list: readonly UnresolvedExpression[], input: Relation, context: Context): Expression[] {
  const { visible } = input.scope;
  return list
    .map((written) =>
      written.kind === 'Ordinal' ? columnAt(written, visible) : resolveNearest(written, input, context),
    )
    .map((resolved, i) => sortKey(resolved, input, list[i].origin));
}

function columnAt(
  { position, origin }: UnresolvedExpressionOf<'Ordinal'>,
  columns: readonly ScopeColumn[],
): Resolved {
  if (columns[position - 1]) return passOn(columns[position - 1]);
  const reason = `ORDER BY ${position} is not in the select list, which has ${counted(columns.length, 'column')}. Positions start at 1.`;
  throw new SparkError('ORDER_BY_POS_OUT_OF_RANGE', reason, { origin });
}

function sortKey(resolved: Resolved, input: Relation, origin: Origin | undefined): Expression {
  refuseGenerator(resolved, 'ORDER BY', origin);
  const key = overGroups(resolved.expression, input, origin);
  refuseRowSubqueries(key, 'ORDER BY', origin);
  if (!hasAggregate(key)) return key;
  refuseGrouping(key, origin);
  const reason = `There are no groups here to compute ${resolved.name} from. Select it under an alias, and sort by that.`;
  throw new SparkError('UNSUPPORTED_EXPR_FOR_OPERATOR', reason, { origin });
}

/** If a selected column lacks the field or element that is asked of it, the key means the columns beneath. */
function resolveNearest(written: UnresolvedExpression, input: Relation, context: Context): Resolved {
  try {
    return resolve(written, sortPlace(input, context));
  } catch (fault) {
    if (!isExtractionFault(fault)) throw fault;
    try {
      return resolve(written, sortPlace(input, context, 1));
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      throw new SparkError('UNRESOLVED_COLUMN.WITH_SUGGESTION', fault.reason, { origin: written.origin });
    }
  }
}

/** Spark passes over a scope in which a name is ambiguous, and calls it unresolved if no other has it. */
function sortPlace(input: Relation, context: Context, skippedScopes = 0): Place {
  const find = (reference: Reference): Match | undefined => {
    let clash: Match[] | undefined;
    let position = 0;
    for (const scope of reachableScopes(input)) {
      const found = position++ < skippedScopes ? [] : matches(reference, scope, context);
      if (found.length === 0) continue;
      if (found.length === 1 || reference.planId !== undefined) return findMatch(reference, scope, context);
      clash ??= found;
    }
    if (clash) throw ambiguous(reference, clash, 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
    const { outOfReach } = input.scope.links;
    if (!outOfReach || matches(reference, outOfReach, context).length === 0) return undefined;
    const reason = `After this HAVING or window function, ORDER BY cannot read ${quoted(...reference.name)}. Select the sort key under an alias, and sort by that.`;
    throw new SparkError('UNRESOLVED_COLUMN.WITH_SUGGESTION', reason, { origin: reference.origin });
  };
  return { context, scope: input.scope, aggregation: input.aggregation, find };
}
