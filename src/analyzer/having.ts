import { explicitCast } from '../functions/cast/resolve.js';
import type { Expression } from '../plan/expression.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import { BOOLEAN } from '../types/data-type.js';
import { liftStrictly } from './above-select.js';
import type { Aggregation } from './aggregation.js';
import { hasWindow, refuseGenerator, refuseWindow } from './clause.js';
import { siteOf, type Context } from './context.js';
import { columnsRead } from './correlation.js';
import { resolve } from './expressions.js';
import { findMatch, matches, type Match, type Reference } from './lookup.js';
import { isExtractionFault, readMatch } from './references.js';
import { Scope, scopeColumn } from './scope.js';
import type { SelectItem } from './select-list.js';

/**
 * Gives a condition on the groups and on the `results` of the lifted items. A column that the rows are grouped by
 * wins over an alias of the same name. For `GROUP BY a + 1` that holds for `a` only where it is part of `a + 1`,
 * which shows once the condition is resolved.
 */
export function resolveHaving(
  written: UnresolvedExpression,
  items: readonly SelectItem[],
  aggregation: Aggregation,
  context: Context,
): Expression {
  const { origin } = written;
  const rows = aggregation.input.scope;
  const scope = selectedScope(items);
  const preferring = (keys: readonly Expression[]): Expression => {
    const ids = new Set(keys.flatMap(columnsRead).map(({ id }) => id));
    const find = (reference: Reference): Match | undefined => {
      const [match, other] = matches(reference, rows, context);
      if (match && !other && ids.has(match.column.attribute.id) && canRead(match, reference, context))
        return match;
      return findMatch(reference, scope, context) ?? findMatch(reference, rows, context);
    };
    const resolved = resolve(written, { context, scope, aggregation, find });
    refuseGenerator(resolved, 'HAVING', origin);
    refuseWindow(resolved, 'HAVING', origin);
    return resolved.expression;
  };
  const keys = aggregation.groupings.map(({ expression }) => expression);
  let condition = aggregation.lift(preferring(keys), origin);
  if (aggregation.ungroupedIn(condition)) {
    condition = liftStrictly(
      preferring(keys.filter(({ kind }) => kind === 'Attribute')),
      aggregation,
      origin,
    );
  }
  // Unlike WHERE, Spark's HAVING takes anything that can be cast to BOOLEAN.
  const isBoolean = condition.dataType.kind === 'boolean';
  return isBoolean ? condition : explicitCast(condition, BOOLEAN, siteOf(context, written), false);
}

/** The columns of the select list that do not wait for a window function. */
function selectedScope(items: readonly SelectItem[]): Scope {
  const late = new Set<number>();
  const columns = items.flatMap(({ expression, passes, results = [] }) => {
    if (passes) return { ...passes, hidden: false };
    if (!hasWindow(expression) && !columnsRead(expression).some(({ id }) => late.has(id))) {
      return results.map((column) => scopeColumn(column));
    }
    for (const { id } of results) late.add(id);
    return [];
  });
  return new Scope(columns);
}

function canRead(match: Match, reference: Reference, context: Context): boolean {
  try {
    readMatch(match, reference, context);
    return true;
  } catch (error) {
    if (isExtractionFault(error)) return false;
    throw error;
  }
}
