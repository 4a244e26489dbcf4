import { literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { isSubquery, rewriteUp } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapExpressions, transformUp } from '../../plan/plan-tree.js';
import { rule, type Rule } from '../../plan/rule-executor.js';

const MICROS_PER_MILLI = 1000;

/** The clock is read once, so that `now()` and `current_date` agree everywhere in a query, subqueries included. */
export function fixQueryStart(): Rule {
  const now = Date.now() * MICROS_PER_MILLI;
  const fixPart = (part: Expression): Expression => {
    if (part.kind === 'Call' && part.name === 'query_start') return literal(now, part.dataType);
    if (!isSubquery(part)) return part;
    const inner = fixPlan(part.plan);
    return inner === part.plan ? part : { ...part, plan: inner };
  };
  const fixPlan = (top: LogicalPlan): LogicalPlan =>
    transformUp(top, (node) => mapExpressions(node, (expression) => rewriteUp(expression, fixPart)));
  return rule('FixQueryStart', fixPlan);
}
