import { FALSE } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import type { Join, LogicalPlan, Union } from '../../plan/logical.js';
import { outputIdsOf, outputOf, transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { inPlaceOf } from '../columns.js';
import { isEmpty } from '../guarantees.js';
import { filterList } from '../lists.js';
import { dropsUnmatched, emptyLike, isLiteral, nullOf, project } from '../nodes.js';

/** Most nodes give no rows when they get none. An aggregate without keys and the outer joins are exceptions. */
export const propagateEmptyRelations = rule('PropagateEmptyRelations', (plan) =>
  transformUp(plan, (node) => {
    if (node.kind === 'Join') return simplifyJoin(node);
    if (node.kind === 'Union') return simplifyUnion(node);
    // An empty relation's own Project, which repeats a column, is as simple as it gets.
    if (node.kind === 'Project' && outputIdsOf(node).size < node.expressions.length) return node;
    return givesNoRows(node) ? emptyLike(node) : node;
  }),
);

function givesNoRows(node: LogicalPlan): boolean {
  if (node.kind === 'Filter' && isLiteral(node.condition, false)) return true;
  if (node.kind === 'Limit' && node.count === 0) return true;
  if (node.kind === 'Aggregate' && node.keys.length === 0) return false;
  return 'child' in node && isEmpty(node.child);
}

function simplifyUnion(node: Union): LogicalPlan {
  const children = filterList(node.children, (child) => !isEmpty(child));
  if (children.length === 0) return emptyLike(node);
  if (children.length > 1) return children === node.children ? node : { ...node, children };
  const columns = outputOf(children[0]);
  return project(
    children[0],
    node.output.map((column, index) => inPlaceOf(column, columns[index])),
  );
}

function simplifyJoin(node: Join): LogicalPlan {
  const { joinType, left, right, condition } = node;
  if (!isEmpty(left) && !isEmpty(right) && !(condition && isLiteral(condition, false))) return node;
  const survivors = (['left', 'right'] as const).filter(
    (side) => !isEmpty(node[side]) && !dropsUnmatched(joinType, side),
  );
  if (survivors.length === 0) return emptyLike(node);
  if (survivors.length === 2) return node;
  const survivor = node[survivors[0]];
  const unmatched = outputOf(node).map((column) => {
    const padding: Expression = column.id === node.mark?.id ? FALSE : nullOf(column.dataType);
    return outputIdsOf(survivor).has(column.id) ? column : inPlaceOf(column, padding);
  });
  return project(survivor, unmatched);
}
