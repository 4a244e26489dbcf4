import { SparkError } from '../common/errors.js';
import { describeTypes, mismatch } from '../functions/mismatch.js';
import type { Attribute, Expression, SortOrder } from '../plan/expression.js';
import type { UnresolvedExpression, UnresolvedExpressionOf, UnresolvedPlanOf } from '../plan/unresolved.js';
import { isOrderable } from '../types/coercion.js';
import { overGroups, planFor, reachableScopes } from './above-select.js';
import { hasAggregate } from './aggregation.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { ambiguous, candidates, findColumn, type Reference } from './lookup.js';
import { counted, type Relation } from './relation.js';
import type { ScopeColumn } from './scope.js';

export function translateSort(node: UnresolvedPlanOf<'Sort'>, input: Relation, context: Context): Relation {
  const order = node.order.map(({ child: written, ascending, nullsFirst }): SortOrder => {
    const child = written.kind === 'Ordinal' ? columnAt(written, input) : sortKey(written, input, context);
    if (!isOrderable(child.dataType)) {
      const reason = `Values of type ${describeTypes(child)} have no order. Sort by something else.`;
      throw mismatch('INVALID_ORDERING_TYPE', reason, siteOf(context, written));
    }
    return { kind: 'SortOrder', child, ascending, nullsFirst, dataType: child.dataType };
  });
  return { ...input, plan: { kind: 'Sort', child: planFor(order, input), order } };
}

function columnAt({ position, origin }: UnresolvedExpressionOf<'Ordinal'>, { scope }: Relation): Attribute {
  const { visible } = scope;
  if (visible[position - 1]) return visible[position - 1].attribute;
  const reason = `ORDER BY ${position} is not in the select list, which has ${counted(visible.length, 'column')}. Positions start at 1.`;
  throw new SparkError('ORDER_BY_POS_OUT_OF_RANGE', reason, { origin });
}

function sortKey(written: UnresolvedExpression, input: Relation, context: Context): Expression {
  const { scope, aggregation } = input;
  const find = (reference: Reference): Attribute | undefined =>
    findSortColumn(reference, input, context)?.attribute;
  const { expression, name } = resolve(written, { context, scope, aggregation, find });
  if (!aggregation && hasAggregate(expression)) {
    const reason = `There are no groups here to compute ${name} from. Select it under an alias, and sort by that.`;
    throw new SparkError('UNSUPPORTED_EXPR_FOR_OPERATOR', reason, { origin: written.origin });
  }
  return overGroups(expression, input, written.origin);
}

/** Spark passes over a scope in which the name is ambiguous, and calls it unresolved if no other has it. */
function findSortColumn(reference: Reference, input: Relation, context: Context): ScopeColumn | undefined {
  let clash: ScopeColumn[] | undefined;
  for (const scope of reachableScopes(input)) {
    const found = candidates(reference, scope, context);
    if (found.length === 0) continue;
    if (found.length === 1 || reference.planId !== undefined) return findColumn(reference, scope, context);
    clash ??= found;
  }
  if (clash) throw ambiguous(reference, clash, 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
  return undefined;
}
