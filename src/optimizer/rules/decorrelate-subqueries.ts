import { conjuncts } from '../../plan/build.js';
import type { Expression, Subquery } from '../../plan/expression.js';
import {
  collectExpressions,
  containsExpression,
  isSubquery,
  replaceOutermost,
} from '../../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import {
  childrenOf,
  expressionsOf,
  mapExpressions,
  outputIdsOf,
  outputOf,
  transformUp,
} from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { readsOnly } from '../columns.js';
import { partitionMovable } from '../evaluation.js';
import { filter, join, project } from '../nodes.js';
import { withoutLateral } from '../subqueries/lateral.js';
import { Correlation, unsupportedSubquery } from '../subqueries/outer-references.js';
import { SubqueryJoins } from '../subqueries/subquery-joins.js';

/**
 * A subquery gives a result for each row of the node that uses it, so it can be joined to that node's input.
 * So does the right side of a lateral join.
 * Inner subqueries go first; `subqueries/` shows for each kind of node why its correlation can move to the join.
 */
export const decorrelateSubqueries = rule('DecorrelateSubqueries', decorrelate);

function decorrelate(plan: LogicalPlan): LogicalPlan {
  return transformUp(plan, (original) => {
    const node = original.kind === 'Join' && original.lateral ? withoutLateral(original) : original;
    const result = expressionsOf(node).some(hasSubquery) ? withJoins(node) : node;
    return result === original ? original : project(result, outputOf(original));
  });
}

function hasSubquery(expression: Expression): boolean {
  return containsExpression(expression, isSubquery);
}

/** The node without subqueries, and maybe with more columns. */
function withJoins(node: LogicalPlan): LogicalPlan {
  if (node.kind === 'Filter') return filterWithJoins(node.child, node.condition);
  if (node.kind === 'Join') {
    if (node.joinType !== 'inner') return joinedToSides(node);
    return filterWithJoins(join('inner', node.left, node.right, []), node.condition!);
  }
  const joins = new SubqueryJoins(childrenOf(node)[0], decorrelate);
  const rewritten = mapExpressions(node, (expression) => joins.rewrite(expression));
  return 'child' in rewritten ? { ...rewritten, child: joins.plan } : rewritten;
}

function filterWithJoins(input: LogicalPlan, condition: Expression): LogicalPlan {
  const [plain, others] = partitionMovable(conjuncts(condition), (part) => !hasSubquery(part));
  const joins = new SubqueryJoins(filter(input, plain), decorrelate);
  for (const other of others) joins.keepWhere(other);
  return joins.plan;
}

/** The condition of any other join cannot move above it, so each subquery must depend on one side alone. */
function joinedToSides(node: Join): Join {
  const [left, right] = [
    new SubqueryJoins(node.left, decorrelate),
    new SubqueryJoins(node.right, decorrelate),
  ];
  const condition = replaceOutermost(node.condition!, (part) => {
    if (!isSubquery(part)) return undefined;
    if (dependsOnlyOn(part, node.right, node.left)) return right.rewrite(part);
    if (dependsOnlyOn(part, node.left, node.right)) return left.rewrite(part);
    throw unsupportedSubquery(
      'UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION',
      `A subquery in the condition of a ${node.joinType} join reads columns of both sides. ` +
        'Make it depend on one side, or move it to WHERE.',
    );
  });
  return { ...node, left: left.plan, right: right.plan, condition };
}

function dependsOnlyOn(subquery: Subquery, side: LogicalPlan, otherSide: LogicalPlan): boolean {
  const correlation = new Correlation(outputIdsOf(otherSide));
  const isIndependent = ({ plan }: Subquery): boolean => correlation.readIn(decorrelate(plan)).length === 0;
  return readsOnly(subquery, side) && collectExpressions(subquery, isSubquery).every(isIndependent);
}
