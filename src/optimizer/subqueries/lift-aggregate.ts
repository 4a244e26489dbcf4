import { alias, compare, literal, toAttribute } from '../../plan/build.js';
import type { AggregateCall, Alias, Expression, NamedExpression } from '../../plan/expression.js';
import { referencesOf } from '../../plan/expression-properties.js';
import type { Aggregate } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { asColumn, inPlaceOf, type Substitution } from '../columns.js';
import { uniqueBy } from '../lists.js';
import { aggregate, coalesce, join, ONE_ROW, project } from '../nodes.js';
import type { Lifted, OuterRows } from './lifted.js';

/** An aggregate's groups for all outer rows. An outer row that selects no input has no group among them. */
export interface Groups extends Lifted {
  /** The aggregate's results, by id, over a left join with `plan`: right also where that finds no group. */
  readonly results: Substitution;
}

/** The rows that an outer row selects by equalities are those with one value of the inner sides: a group. */
export function groupByOuterRow(node: Aggregate, lifted: Lifted, outer: OuterRows): Groups {
  const [own, evaluable] = outer.evaluatedOver(node, lifted);
  const selectsWholeGroups = (condition: Expression): boolean =>
    referencesOf(condition).size === 0 || outer.asLink(condition) !== undefined;
  const input = evaluable.conditions.every(selectsWholeGroups) ? evaluable : outer.bind(evaluable, []);

  const keys: NamedExpression[] = [...own.keys];
  const conditions = input.conditions.map((condition) => {
    const link = outer.asLink(condition);
    if (!link) return condition;
    const key = asColumn(link.inner, 'key');
    keys.push(key);
    return compare(toAttribute(key), link.operator, link.outer);
  });

  // Without keys, the original ids are given out above the join that fills in the missing groups.
  const aggregates = own.aggregates.map((item) =>
    node.keys.length > 0 ? item : alias(item.child, item.name),
  );
  return {
    plan: aggregate(
      input.plan,
      uniqueBy(keys, ({ id }) => id),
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
