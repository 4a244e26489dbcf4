import { newId, toAttribute } from '../../plan/build.js';
import type { Alias, Attribute, Expression } from '../../plan/expression.js';
import { referencesOf, semanticKey } from '../../plan/expression-properties.js';
import type { Aggregate, Expand, LogicalPlan } from '../../plan/logical.js';
import { transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { asColumn, byPosition, substitute } from '../columns.js';
import { estimate } from '../estimates/estimate.js';
import { estimateGrouping, type GroupingEstimate } from '../grouping/grouping-cost.js';
import { hasSubtotals, subtotalOf, totalled } from '../grouping/subtotals.js';
import { isDeterministicNode } from '../guarantees.js';
import { sumOf, uniqueBy } from '../lists.js';
import { aggregate } from '../nodes.js';

/**
 * The groups of every grouping set are made of those of the finest grouping, by all keys. So it is enough to repeat
 * the subtotals of that for each set, and not every row of the input.
 */
export const groupBeforeExpanding = rule('GroupBeforeExpanding', (plan) =>
  transformUp(plan, (node) =>
    node.kind === 'Aggregate' && node.child.kind === 'Expand' ? fromFinest(node, node.child) : node,
  ),
);

function fromFinest(node: Aggregate, expand: Expand): LogicalPlan {
  const { output, projections, child } = expand;
  const positionOf = (id: number): number => output.findIndex((column) => column.id === id);
  const isAlikeInAll = (id: number): boolean =>
    new Set(projections.map((row) => semanticKey(row[positionOf(id)]))).size === 1;
  const fits =
    isDeterministicNode(expand) &&
    node.keys.every(({ kind }) => kind === 'Attribute') &&
    node.aggregates.every((item) => hasSubtotals(item) && [...referencesOf(item)].every(isAlikeInAll));
  if (!fits) return node;

  const sets = projections.map((row) => node.keys.map(({ id }) => row[positionOf(id)]));
  const varying = (values: readonly Expression[]): readonly Expression[] =>
    uniqueBy(
      values.filter(({ kind }) => kind !== 'Literal'),
      semanticKey,
    );
  const finestKeys = varying(sets.flat());
  // Without keys there would be a row even for no input.
  if (finestKeys.length === 0) return node;

  const { rows, columns } = estimate(child);
  const groupingOf = (count: number, keys: readonly Expression[]): GroupingEstimate =>
    estimateGrouping(count, keys, node.aggregates.length, columns);
  const costOfSets = (count: number): number => sumOf(sets, (set) => groupingOf(count, varying(set)).cost);
  const { groups, cost } = groupingOf(rows, finestKeys);
  if (cost + costOfSets(groups) >= costOfSets(rows)) return node;

  const keys = new Map(finestKeys.map((key) => [semanticKey(key), asColumn(key, 'key')]));
  const unexpanded = byPosition(output, projections[0]);
  const subtotals = node.aggregates.map((item) => subtotalOf(substitute(item, unexpanded) as Alias));
  const carried = subtotals.map(toAttribute);
  const repeated = carried.map((column) => ({ ...column, id: newId() }));
  const expanded: Expand = {
    kind: 'Expand',
    child: aggregate(child, [...keys.values()], subtotals),
    projections: sets.map((set) => [
      ...set.map((key) => (key.kind === 'Literal' ? key : toAttribute(keys.get(semanticKey(key))!))),
      ...carried,
    ]),
    output: [...(node.keys as Attribute[]), ...repeated],
  };
  const values = new Map(node.aggregates.map((item, index) => [item, repeated[index]]));
  return totalled(expanded, node.keys, node.aggregates, values);
}
