import { conjuncts, literal } from '../../plan/build.js';
import { containsExpression, isSubquery } from '../../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import { mapExpressions, outputOf } from '../../plan/plan-tree.js';
import { inPlaceOf } from '../columns.js';
import { isDeterministicPlan } from '../guarantees.js';
import { uniqueBy } from '../lists.js';
import { filter, join, project, withColumns } from '../nodes.js';
import { lift } from './lift.js';
import { OuterRows } from './lifted.js';
import { asSingleRow, ifPresent } from './single-row.js';

/**
 * A lateral join, whose right side holds no subquery, in terms of plain nodes. The result may have more columns, and
 * its top node has the subqueries of the join's condition.
 */
export function withoutLateral(node: Join): LogicalPlan {
  const { joinType, left, right, condition, mark } = node;
  const outer = new OuterRows(left);
  if (outer.readIn(right).length === 0) return { ...node, lateral: undefined };
  const direct = withoutJoin(node, outer);
  if (direct) return direct;
  const { plan, conditions } = lift(right, outer);
  const matching = conditions.map((item) => outer.resolve(item));
  return join(joinType, left, plan, [...matching, ...conjuncts(condition)], mark);
}

/** The ways that do not compute the left side twice. */
function withoutJoin({ joinType, left, right, condition }: Join, outer: OuterRows): LogicalPlan | undefined {
  if (joinType === 'inner') {
    const rows = startingFrom(left, right, outer);
    if (rows) return filter(rows, conjuncts(condition));
  } else if (joinType !== 'left') {
    return undefined;
  }
  if (condition && containsExpression(condition, isSubquery)) return undefined;
  // A single row's expressions are repeated wherever they are read.
  const row = isDeterministicPlan(right) && asSingleRow(filter(right, conjuncts(condition)), outer);
  if (!row) return undefined;
  const { groups } = row;
  const input = groups
    ? join(
        'left',
        left,
        groups.plan,
        groups.conditions.map((item) => outer.resolve(item)),
      )
    : left;
  const columns = uniqueBy(outputOf(right), ({ id }) => id).map((column) => {
    const value = row.values.get(column.id)!;
    return inPlaceOf(column, outer.resolve(joinType === 'inner' ? value : ifPresent(row, value)));
  });
  return project(joinType === 'inner' ? filter(input, [outer.resolve(row.isPresent)]) : input, [
    ...outputOf(left),
    ...columns,
  ]);
}

/** Steps that start from one row and treat each row by itself can start from the outer rows instead. */
function startingFrom(rows: LogicalPlan, steps: LogicalPlan, outer: OuterRows): LogicalPlan | undefined {
  if (steps.kind === 'LocalRelation' && steps.rows.length === 1) {
    return withColumns(
      rows,
      steps.output.map((column, at) => inPlaceOf(column, literal(steps.rows[0][at], column.dataType))),
    );
  }
  if (steps.kind !== 'Project' && steps.kind !== 'Filter' && steps.kind !== 'Generate') return undefined;
  const child = startingFrom(rows, steps.child, outer);
  if (!child) return undefined;
  const own = mapExpressions(steps, (expression) => outer.resolve(expression));
  return own.kind === 'Project' ? project(child, [...outputOf(rows), ...own.expressions]) : { ...own, child };
}
