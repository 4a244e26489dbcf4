import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapExpressions, transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { asPredicate } from '../expressions/predicates.js';
import { simplify } from '../expressions/simplify.js';
import { isLiteral } from '../nodes.js';

/** Applies the rewrites in `expressions/`, and drops conditions that they show to hold for every row. */
export const simplifyExpressions = rule('SimplifyExpressions', (plan) => transformUp(plan, simplifyNode));

function simplifyNode(node: LogicalPlan): LogicalPlan {
  if (node.kind !== 'Filter' && node.kind !== 'Join') return mapExpressions(node, simplify);
  const simple = mapExpressions(node, simplifyCondition);
  if (!simple.condition || !isLiteral(simple.condition, true)) return simple;
  return simple.kind === 'Filter' ? simple.child : { ...simple, condition: undefined };
}

function simplifyCondition(condition: Expression): Expression {
  return simplify(asPredicate(simplify(condition)));
}
