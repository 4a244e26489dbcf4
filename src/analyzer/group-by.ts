import { SparkError } from '../common/errors.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { referencesOf } from '../plan/expression-properties.js';
import { containsExpression, operandsOf } from '../plan/expression-tree.js';
import { outputIdsOf } from '../plan/plan-tree.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { Aggregation } from './aggregation.js';
import { hasGenerator, hasWindow } from './clause.js';
import type { Context } from './context.js';
import { outerColumnsOf } from './correlation.js';
import { hasGroupingSets, resolveGroupKeys } from './group-keys.js';
import { groupingKey } from './grouping-key.js';
import { resolveHaving } from './having.js';
import type { Resolved } from './place.js';
import type { Relation } from './relation.js';
import { Scope } from './scope.js';
import { project, resolveSelectList, type SelectItem } from './select-list.js';
import { computeAhead, type Selection } from './select-stages.js';

export function translateGroupBy(
  node: UnresolvedPlanOf<'Aggregate'>,
  rows: Relation,
  context: Context,
): Relation {
  const input = hasGroupingSets(node) ? { ...rows, scope: allNullable(rows.scope) } : rows;
  const list = resolveSelectList(node.expressions, input.scope, context);
  const { keys, sets } = resolveGroupKeys(node, list, input.scope, context);
  const aggregation = new Aggregation(input, keys, sets);
  const items = liftItems(list, aggregation);
  return overGroups(
    aggregation,
    items,
    node.having && resolveHaving(node.having, items, aggregation, context),
  );
}

/** Splits a select list into an Aggregate and a Project that does the arithmetic on its results. */
export function aggregateRows(
  input: Relation,
  groupings: readonly Resolved[],
  items: readonly SelectItem[],
): Relation {
  const aggregation = new Aggregation(input, groupings);
  return overGroups(aggregation, liftItems(items, aggregation));
}

/** A key is NULL in the totals, which the types of the arrays and structs that are made of it must allow. */
function allNullable(scope: Scope): Scope {
  const columns = scope.columns.map((column) => ({
    ...column,
    attribute: { ...column.attribute, nullable: true },
  }));
  return new Scope(columns, { inputs: [scope] });
}

function liftItems(items: readonly SelectItem[], aggregation: Aggregation): SelectItem[] {
  const [, second] = items.filter(({ expression }) => hasGenerator(expression));
  if (second) {
    const reason = 'A select list over groups can have only one generator. Aggregate in a subquery.';
    throw new SparkError('UNSUPPORTED_GENERATOR.MULTI_GENERATOR', reason, { origin: second.origin });
  }
  return items.map((item) => {
    const lifted = { ...item, expression: aggregation.lift(item.expression, item.origin) };
    const ungrouped = aggregation.ungroupedIn(lifted.expression);
    if (ungrouped) throw missingAggregation(ungrouped, lifted, aggregation);
    return lifted;
  });
}

/** HAVING comes before window functions, which see only the groups that it keeps. */
function overGroups(
  aggregation: Aggregation,
  lifted: readonly SelectItem[],
  condition?: Expression,
): Relation {
  let selection: Selection = { plan: aggregation.toPlan(), items: lifted };
  if (condition) {
    const { plan, items } = computeAhead(selection, condition);
    selection = { plan: { kind: 'Filter', child: plan, condition }, items };
  }
  const { plan, items } = computeAhead(selection);
  const inputs = [aggregation.input.scope];
  return isOpen(aggregation, lifted, condition)
    ? { ...project(plan, items, { inputs }), aggregation }
    : project(plan, items, { inputs, beneath: keyScope(aggregation), outOfReach: inputs[0] });
}

/**
 * Whether ORDER BY may still ask for aggregates. In Spark it may not after a window function, or after a HAVING
 * that needs more of the groups than is selected.
 */
function isOpen(aggregation: Aggregation, items: readonly SelectItem[], condition?: Expression): boolean {
  if (aggregation.sets) return true;
  if (items.some(({ expression }) => hasWindow(expression))) return false;
  if (!condition) return true;
  const selected = new Set(items.map(({ expression }) => groupingKey(expression)));
  const ofGroups = outputIdsOf(aggregation.toPlan());
  const needsMore = (part: Expression): boolean =>
    !selected.has(groupingKey(part)) &&
    (part.kind === 'Attribute' ? ofGroups.has(part.id) : operandsOf(part).some(needsMore));
  return !needsMore(condition);
}

/** The columns of the input that are keys. */
function keyScope(aggregation: Aggregation): Scope {
  const columns = aggregation.input.scope.columns.flatMap((column) => {
    const attribute = aggregation.keyFor(column.attribute);
    return attribute ? { ...column, attribute } : [];
  });
  return new Scope(columns);
}

function missingAggregation(
  { id, name }: Attribute,
  { expression, origin }: SelectItem,
  { groupings, sets }: Aggregation,
): SparkError {
  const fix = `Add it to GROUP BY, or put it in an aggregate function such as max(${name}).`;
  const readsColumn = (part: Expression): boolean =>
    part.kind === 'ScalarSubquery' && outerColumnsOf(part.plan).some((column) => column.id === id);
  if (!referencesOf(expression).has(id) && containsExpression(expression, readsColumn)) {
    const reason = `The subquery reads \`${name}\`, which can have several values in a group. ${fix}`;
    return new SparkError('SCALAR_SUBQUERY_IS_IN_GROUP_BY_OR_AGGREGATE_FUNCTION', reason, { origin });
  }
  return groupings.length > 0 || sets
    ? new SparkError('MISSING_AGGREGATION', `\`${name}\` can have several values in a group. ${fix}`, {
        origin,
      })
    : new SparkError(
        'MISSING_GROUP_BY',
        `The query makes one row of all rows, so \`${name}\` has no one value. ${fix}`,
        { origin },
      );
}
