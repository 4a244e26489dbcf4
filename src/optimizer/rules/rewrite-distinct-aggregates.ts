import { alias, literal, toAttribute, unaliased } from '../../plan/build.js';
import type { Alias, Expression } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical.js';
import { transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { asColumn, inPlaceOf } from '../columns.js';
import { callOf, isCombinable } from '../grouping/subtotals.js';
import { groupBy, partition, uniqueBy } from '../lists.js';
import { aggregate, coalesce, project, when } from '../nodes.js';
import { expanded, type FirstLevel } from './expand-distinct-arguments.js';

/**
 * Grouping by the keys and the DISTINCT arguments leaves each of their values once per group, for a second
 * aggregate to accumulate. The other aggregates are computed in the first and combined in the second.
 */
export const rewriteDistinctAggregates = rule('RewriteDistinctAggregates', (plan) =>
  transformUp(plan, (node) =>
    node.kind === 'Aggregate' && node.aggregates.some(isDistinct) ? inTwoLevels(node) : node,
  ),
);

const isDistinct = (item: Alias): boolean => callOf(item).distinct;
const idOf = ({ id }: { readonly id: number }): number => id;

function inTwoLevels(node: Aggregate): LogicalPlan {
  const [distinct, plain] = partition(node.aggregates, isDistinct);
  const sharing = [...groupBy(distinct, (item) => argumentsOf(item).map(semanticKey).join()).values()];
  const direct: FirstLevel = {
    input: node.child,
    keys: node.keys.map(unaliased),
    argumentLists: sharing.map(([item]) => argumentsOf(item)),
    plain: plain.map(callOf),
  };
  const isDirect = sharing.length === 1 && direct.plain.every(isCombinable);
  const level = isDirect ? direct : expanded(direct);

  const keys = level.keys.map((key, index) => asColumn(key, node.keys[index].name));
  const argumentLists = level.argumentLists.map((list) => list.map((arg) => asColumn(arg, 'distinct')));
  const partials = level.plain.map((call, index) => alias(call, plain[index].name));
  const first = aggregate(level.input, uniqueBy([...keys, ...argumentLists.flat()], idOf), partials);

  const finals = node.aggregates.map((item) => {
    const call = { ...callOf(item), distinct: false, filter: undefined };
    if (isDistinct(item)) {
      const args = argumentLists[sharing.findIndex((items) => items.includes(item))].map(toAttribute);
      return alias({ ...call, args }, item.name);
    }
    // After an Expand, just one row of each group has a partial result that is not empty.
    const accumulator = call.accumulator === 'count' ? 'sum' : isDirect ? call.accumulator : 'any';
    return alias(
      { ...call, accumulator, fold: undefined, args: [toAttribute(partials[plain.indexOf(item)])] },
      item.name,
    );
  });
  return project(aggregate(first, uniqueBy(keys.map(toAttribute), idOf), finals), [
    ...node.keys.map((key, index) => inPlaceOf(key, toAttribute(keys[index]))),
    ...node.aggregates.map((item, index) => {
      const result = toAttribute(finals[index]);
      const sumsCounts = callOf(item).accumulator === 'count' && !isDistinct(item);
      return inPlaceOf(item, sumsCounts ? coalesce(result, literal(0, item.dataType)) : result);
    }),
  ]);
}

/** Accumulators skip nulls, so a FILTER can turn the arguments of the rows that it rejects into null. */
function argumentsOf(item: Alias): readonly Expression[] {
  const { args, filter } = callOf(item);
  return filter ? args.map((arg) => when(filter, arg)) : args;
}
