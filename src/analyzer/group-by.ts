import { SparkError } from '../common/errors.js';
import type { Attribute } from '../plan/expression.js';
import type { UnresolvedExpression, UnresolvedExpressionOf, UnresolvedPlanOf } from '../plan/unresolved.js';
import { Aggregation, hasAggregate } from './aggregation.js';
import type { Context } from './context.js';
import { resolve } from './expressions.js';
import { placeIn, type Place, type Resolved } from './place.js';
import { counted, type Relation } from './relation.js';
import { sameName } from './scope.js';
import { project, resolveSelectList, type SelectItem } from './select-list.js';

/** Translates all of an Aggregate but its HAVING. */
export function translateGroupBy(
  node: UnresolvedPlanOf<'Aggregate'>,
  input: Relation,
  context: Context,
): Relation {
  const items = resolveSelectList(node.expressions, input.scope, context);
  const place = groupingPlace(placeIn(input.scope, context), items);
  const selected = new Map(items.map((item) => [item.written, item]));
  const groupings = node.groupings.map((written): Resolved => {
    if (written.kind === 'Ordinal') return itemAt(written, node.expressions, items);
    // A DataFrame selects the very expressions that it groups by, and a subquery resolved twice would be two.
    const grouping =
      selected.get(written.kind === 'Alias' ? written.child : written) ?? resolve(written, place);
    if (!hasAggregate(grouping.expression)) return grouping;
    const reason = `Rows cannot be grouped by ${grouping.name}, which is computed from the groups. Remove it from GROUP BY.`;
    throw new SparkError('GROUP_BY_AGGREGATE', reason, { origin: written.origin });
  });
  return aggregateRows(input, groupings, items);
}

/** In GROUP BY a name is a column of the input or, failing that, of the select list. */
function groupingPlace(rows: Place, items: readonly SelectItem[]): Place {
  const selected = ([name, ...more]: readonly string[]): SelectItem | undefined =>
    more.length > 0 ? undefined : items.find((item) => sameName(item.name, name, rows.context.caseSensitive));
  return { ...rows, find: (reference) => rows.find(reference) ?? selected(reference.name)?.expression };
}

function itemAt(
  { position, origin }: UnresolvedExpressionOf<'Ordinal'>,
  list: readonly UnresolvedExpression[],
  items: readonly SelectItem[],
): SelectItem {
  if (list.some(({ kind }) => kind === 'Star')) {
    const reason = 'GROUP BY cannot use positions when the select list has a `*`. Name the columns.';
    throw new SparkError('STAR_GROUP_BY_POS', reason, { origin });
  }
  const item = items[position - 1];
  if (!item) {
    const reason = `GROUP BY ${position} is not in the select list, which has ${counted(items.length, 'column')}. Positions start at 1.`;
    throw new SparkError('GROUP_BY_POS_OUT_OF_RANGE', reason, { origin });
  }
  if (!hasAggregate(item.expression)) return item;
  const reason = `GROUP BY ${position} means ${item.name}, which is computed from the groups. Remove it from GROUP BY.`;
  throw new SparkError('GROUP_BY_POS_AGGREGATE', reason, { origin });
}

/** Splits a select list into an Aggregate and a Project that does the arithmetic on its results. */
export function aggregateRows(
  input: Relation,
  groupings: readonly Resolved[],
  items: readonly SelectItem[],
): Relation {
  const aggregation = new Aggregation(input, groupings);
  const lifted = items.map((item) => {
    const expression = aggregation.lift(item.expression);
    const ungrouped = aggregation.ungroupedIn(expression);
    if (ungrouped) throw missingAggregation(ungrouped, item, aggregation);
    return { ...item, expression };
  });
  return { ...project(aggregation.toPlan(), lifted, { inputs: [input.scope] }), aggregation };
}

function missingAggregation(
  { name }: Attribute,
  { origin }: SelectItem,
  { hasKeys }: Aggregation,
): SparkError {
  const fix = `Add it to GROUP BY, or put it in an aggregate function such as max(${name}).`;
  return hasKeys
    ? new SparkError('MISSING_AGGREGATION', `\`${name}\` can have several values in a group. ${fix}`, {
        origin,
      })
    : new SparkError(
        'MISSING_GROUP_BY',
        `The query makes one row of all rows, so \`${name}\` has no one value. ${fix}`,
        { origin },
      );
}
