import { conjuncts } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { Filter, Join, LogicalPlan } from '../../plan/logical.js';
import { outputOf, transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { byPosition, inPlaceOf, substitute } from '../columns.js';
import { splitJoinCondition } from '../equi-keys.js';
import { uniqueBy } from '../lists.js';
import { filter, nullOf, project, withColumns } from '../nodes.js';

/** A left join of which only the rows are kept where a right column is null, as it is in no match, is an anti join. */
export const findAntiJoins = rule('FindAntiJoins', (plan) =>
  transformUp(plan, (node) =>
    node.kind === 'Filter' && node.child.kind === 'Join' && node.child.joinType === 'left'
      ? asAntiJoin(node, node.child)
      : node,
  ),
);

function asAntiJoin(node: Filter, join: Join): LogicalPlan {
  const keys = splitJoinCondition(join).keys.flatMap(({ right, nullSafe }) =>
    right.kind === 'Attribute' && !nullSafe ? right.id : [],
  );
  const right = outputOf(join.right);
  const meansUnmatched = (condition: Expression): boolean => {
    if (condition.kind !== 'IsNull' || condition.child.kind !== 'Attribute') return false;
    const { id } = condition.child;
    return keys.includes(id) || right.some((column) => column.id === id && !column.nullable);
  };
  const conditions = conjuncts(node.condition);
  if (!conditions.some(meansUnmatched) || !isDeterministic(node.condition)) return node;
  // The nulls take over the ids of the right columns.
  const copy = withFreshIds(join.right);
  const condition = join.condition && substitute(join.condition, byPosition(right, outputOf(copy)));
  const nulls = uniqueBy(right, ({ id }) => id).map((column) => inPlaceOf(column, nullOf(column.dataType)));
  const unmatched = withColumns({ ...join, joinType: 'anti', right: copy, condition }, nulls);
  const others = conditions.filter((item) => !meansUnmatched(item));
  return project(filter(unmatched, others), outputOf(node));
}
