import { newId } from './build.js';
import type { Alias, Attribute, Expression } from './expression.js';
import { isSubquery, rewriteUp } from './expression-tree.js';
import { checkPlanSize } from './limits.js';
import type { LogicalPlan } from './logical.js';
import { expressionsOf, mapExpressions, transformUp } from './plan-tree.js';

/** The columns that this node makes, as opposed to those that it passes on from a child. */
export function columnsMadeBy(node: LogicalPlan): readonly (Attribute | Alias)[] {
  if ('output' in node) return node.output;
  if (node.kind === 'Generate' || node.kind === 'MapBatches') return node.columns;
  if (node.kind === 'Join') return node.mark ? [node.mark] : [];
  return expressionsOf(node).filter((expression) => expression.kind === 'Alias');
}

/**
 * A copy that can stand in one plan with the original: every column made in it, subqueries included, has a
 * new id. Outputs correspond by position, and references to enclosing queries stay as they are.
 */
export function withFreshIds(plan: LogicalPlan): LogicalPlan {
  checkPlanSize(plan);
  const freshIds = new Map<number, number>();

  const renamed = <Column extends Attribute | Alias>(column: Column): Column => {
    const id = freshIds.get(column.id);
    return id === undefined ? column : { ...column, id };
  };

  const copyPart = (part: Expression): Expression => {
    if (part.kind === 'Attribute' || part.kind === 'Alias') return renamed(part);
    if (part.kind === 'OuterReference') return { ...part, attribute: renamed(part.attribute) };
    return isSubquery(part) ? { ...part, plan: transformUp(part.plan, copyNode) } : part;
  };

  // Children come first, so a column has its new id before anything that refers to it is copied.
  const copyNode = (node: LogicalPlan): LogicalPlan => {
    for (const { id } of columnsMadeBy(node)) freshIds.set(id, newId());
    const copy = mapExpressions(node, (expression) => rewriteUp(expression, copyPart));
    if ('output' in copy) return { ...copy, output: copy.output.map(renamed) };
    if (copy.kind === 'Generate' || copy.kind === 'MapBatches')
      return { ...copy, columns: copy.columns.map(renamed) };
    return copy.kind === 'Join' && copy.mark ? { ...copy, mark: renamed(copy.mark) } : copy;
  };

  return transformUp(plan, copyNode);
}
