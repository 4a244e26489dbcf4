import { SparkError } from '../common/errors.js';
import { explicitCast } from '../functions/cast/resolve.js';
import { asCondition } from '../functions/coerce.js';
import type { Expression } from '../plan/expression.js';
import { referencesOf } from '../plan/expression-properties.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import { BOOLEAN } from '../types/data-type.js';
import { overGroups, planFor, reachableScopes } from './above-select.js';
import { hasAggregate } from './aggregation.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { candidates, findColumn, type Reference } from './lookup.js';
import type { Place } from './place.js';
import type { Relation } from './relation.js';

export function translateFilter(written: UnresolvedExpression, input: Relation, context: Context): Relation {
  const { expression, name } = resolve(written, filterPlace(input, context));
  if (!input.aggregation && hasAggregate(expression)) {
    const reason = `WHERE tests single rows, but ${name} holds an aggregate. Move it to HAVING.`;
    throw new SparkError('INVALID_WHERE_CONDITION', reason, { origin: written.origin });
  }
  const condition = asCondition(expression, siteOf(context, written), 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN');
  return filter(overGroups(condition, input, written.origin), input);
}

/**
 * In HAVING a column that the rows are grouped by wins over an alias of the same name. For `GROUP BY a + 1`
 * that holds for `a` only where it is part of `a + 1`, which shows once the condition is resolved.
 */
export function translateHaving(written: UnresolvedExpression, input: Relation, context: Context): Relation {
  const aggregation = input.aggregation!;
  const place = filterPlace(input, context);
  const preferring = (ids: ReadonlySet<number>): Expression => {
    const find = (reference: Reference): Expression | undefined => {
      const found = candidates(reference, aggregation.input.scope, context);
      return found.length === 1 && ids.has(found[0].attribute.id)
        ? found[0].attribute
        : place.find(reference);
    };
    return aggregation.lift(resolve(written, { ...place, find }).expression);
  };
  const { keys } = aggregation.toPlan();
  let condition = preferring(new Set(keys.flatMap((key) => [...referencesOf(key)])));
  if (aggregation.ungroupedIn(condition)) {
    condition = overGroups(preferring(new Set(keys.map(({ id }) => id))), input, written.origin);
  }
  // Unlike WHERE, Spark's HAVING takes anything that can be cast to BOOLEAN.
  const isBoolean = condition.dataType.kind === 'boolean';
  return filter(
    isBoolean ? condition : explicitCast(condition, BOOLEAN, siteOf(context, written), false),
    input,
  );
}

function filterPlace(input: Relation, context: Context): Place {
  const find = (reference: Reference): Expression | undefined => {
    for (const scope of reachableScopes(input)) {
      const column = findColumn(reference, scope, context);
      if (column) return column.attribute;
    }
    return undefined;
  };
  return { context, scope: input.scope, aggregation: input.aggregation, find };
}

function filter(condition: Expression, input: Relation): Relation {
  return { ...input, plan: { kind: 'Filter', child: planFor([condition], input), condition } };
}
