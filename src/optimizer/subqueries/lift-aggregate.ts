import { alias, literal, toAttribute } from '../../plan/build.js';
import type { AggregateCall, Alias, Expression } from '../../plan/expression.js';
import type { Aggregate } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { inPlaceOf, type Substitution } from '../columns.js';
import { uniqueBy } from '../lists.js';
import { aggregate, coalesce, join, ONE_ROW, project } from '../nodes.js';
import type { Lifted, OuterRows } from './lifted.js';

/** An aggregate's groups for all outer rows. An outer row that selects no input has no group among them. */
export interface Groups extends Lifted {
  /** The aggregate's results, by id, over a left join with `plan`: right also where that finds no group. */
  readonly results: Substitution;
}

/** The rows that an outer row selects are those with one value of the keys, so no group is shared with other rows. */
export function groupByOuterRow(node: Aggregate, lifted: Lifted, outer: OuterRows): Groups {
  const [own, evaluable] = outer.evaluatedOver(node, lifted);
  const { plan, conditions, keys } = outer.keyed(evaluable);
  // Without keys, the original ids are given out above the join that fills in the missing groups.
  const aggregates = own.aggregates.map((item) =>
    node.keys.length > 0 ? item : alias(item.child, item.name),
  );
  return {
    plan: aggregate(
      plan,
      uniqueBy([...own.keys, ...keys], ({ id }) => id),
      aggregates,
    ),
    conditions,
    results: new Map(node.aggregates.map(({ id }, index) => [id, orResultOfNoRows(aggregates[index])])),
  };
}

function orResultOfNoRows(item: Alias): Expression {
  const padded = { ...toAttribute(item), nullable: true };
  return (item.child as AggregateCall).accumulator === 'count'
    ? coalesce(padded, literal(0, item.dataType))
    : padded;
}

/** An aggregate without keys gives a row even for an outer row that selects nothing, so each gets one. */
export function liftAggregate(node: Aggregate, input: Lifted, outer: OuterRows): Lifted {
  const groups = groupByOuterRow(node, input, outer);
  if (node.keys.length > 0) return groups;
  const everyOuterRow = outer.bind({ plan: ONE_ROW, conditions: [] }, outer.readBy(groups.conditions));
  const matching = groups.conditions.map((condition) => outer.resolve(condition, everyOuterRow.columnFor));
  const plan = project(join('left', everyOuterRow.plan, groups.plan, matching), [
    ...node.aggregates.map((item) => inPlaceOf(item, groups.results.get(item.id)!)),
    ...outputOf(everyOuterRow.plan),
  ]);
  return { plan, conditions: everyOuterRow.conditions };
}
