import { toAttribute } from '../../plan/build.js';
import type { AggregateCall, Alias } from '../../plan/expression.js';
import { isNullable, semanticKey } from '../../plan/expression-properties.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical.js';
import { transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { mapList } from '../../plan/tree.js';
import { inPlaceOf } from '../columns.js';
import { withoutGrouping } from '../grouping/single-rows.js';
import { filterList, uniqueBy } from '../lists.js';
import { isLiteral, project } from '../nodes.js';

/**
 * `count` looks at an argument only to see whether it is null, duplicates do not change a minimum or maximum,
 * equal aggregates need computing once, and rows that are distinct already need no grouping.
 */
export const simplifyAggregates = rule('SimplifyAggregates', (plan) =>
  transformUp(plan, (node) => (node.kind === 'Aggregate' ? simplifyAggregate(node) : node)),
);

function simplifyAggregate(node: Aggregate): LogicalPlan {
  const ungrouped = withoutGrouping(node);
  if (ungrouped) return ungrouped;
  const { keys } = node;
  const all = mapList(node.aggregates, (item): Alias => {
    const call = simplifyCall(item.child as AggregateCall);
    return call === item.child ? item : { ...item, child: call };
  });
  const keyOf = (item: Alias): string => semanticKey(item.child);
  const aggregates = uniqueBy(all, keyOf);
  if (aggregates === node.aggregates) return node;
  const results = new Map(aggregates.map((item) => [keyOf(item), toAttribute(item)]));
  return project({ ...node, aggregates }, [
    ...keys.map(toAttribute),
    ...all.map((item) => inPlaceOf(item, results.get(keyOf(item))!)),
  ]);
}

function simplifyCall(call: AggregateCall): AggregateCall {
  const { accumulator, distinct, filter } = call;
  if (filter && isLiteral(filter, true)) return simplifyCall({ ...call, filter: undefined });
  if (distinct) return accumulator === 'min' || accumulator === 'max' ? { ...call, distinct: false } : call;
  const args = accumulator === 'count' ? filterList(call.args, isNullable) : call.args;
  return args === call.args ? call : { ...call, args };
}
