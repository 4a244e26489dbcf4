/** Walks of a plan that also go into its subqueries. */
import type { Expression } from './expression.js';
import { collectExpressions, isSubquery, rewriteUp } from './expression-tree.js';
import type { LogicalPlan } from './logical.js';
import { childrenOf, expressionsOf, mapExpressions, transformUp } from './plan-tree.js';

type Rewrite = (plan: LogicalPlan) => LogicalPlan;

export function allNodesIn(plan: LogicalPlan): Set<LogicalPlan> {
  const nodes = new Set([plan]);
  for (const node of nodes) {
    for (const child of childrenOf(node)) nodes.add(child);
    for (const expression of expressionsOf(node))
      for (const subquery of collectExpressions(expression, isSubquery)) nodes.add(subquery.plan);
  }
  return nodes;
}

/** Rewrites the plans of the subqueries in this node's own expressions. */
export function mapSubqueries(node: LogicalPlan, change: Rewrite): LogicalPlan {
  const changePart = (part: Expression): Expression => {
    if (!isSubquery(part)) return part;
    const plan = change(part.plan);
    return plan === part.plan ? part : { ...part, plan };
  };
  return mapExpressions(node, (expression) => rewriteUp(expression, changePart));
}

/** Rewrites a node after its children and its subqueries. */
export function transformAllUp(plan: LogicalPlan, change: Rewrite): LogicalPlan {
  const visit: Rewrite = (top) => transformUp(top, (node) => change(mapSubqueries(node, visit)));
  return visit(plan);
}
