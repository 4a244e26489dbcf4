import { describeExpression } from './describe-expression.js';
import type { Expression, Subquery } from './expression.js';
import { collectExpressions, isSubquery } from './expression-tree.js';
import type { LogicalPlan } from './logical.js';
import { childrenOf, expressionsOf } from './plan-tree.js';
import { drawTree } from './tree.js';

/** A line for each node, with what `annotate` gives at its end. A node's subqueries come before its children. */
export function describePlan(plan: LogicalPlan, annotate?: (node: LogicalPlan) => string): string {
  const drawn = new Set<number>();
  const inputsOf = (node: LogicalPlan): LogicalPlan[] => {
    if (node.kind !== 'Shared') return childrenOf(node);
    // A source is drawn under its first reader only.
    return drawn.size < drawn.add(node.id).size ? [node.source] : [];
  };
  return drawTree<LogicalPlan | Subquery>(
    plan,
    (node) => ('plan' in node ? node.kind : label(node) + (annotate?.(node) ?? '')),
    (node) => ('plan' in node ? [node.plan] : [...subqueriesOf(node), ...inputsOf(node)]),
  );
}

function subqueriesOf(node: LogicalPlan): Subquery[] {
  return expressionsOf(node).flatMap((expression) => collectExpressions(expression, isSubquery));
}

function label(node: LogicalPlan): string {
  switch (node.kind) {
    case 'Relation':
      return `Relation ${node.table.format} ${node.table.description} ${list(node.output)}`;
    case 'LocalRelation':
      return `LocalRelation ${list(node.output)}, rows: ${node.rows.length}`;
    case 'Range':
      return `Range (${node.start}, ${node.end}, step=${node.step}) ${list(node.output)}`;
    case 'Project':
      return `Project ${list(node.expressions)}`;
    case 'Filter':
      return `Filter ${describeExpression(node.condition)}`;
    case 'Aggregate':
      return `Aggregate ${list(node.keys)}, ${list(node.aggregates)}`;
    case 'Expand':
      return `Expand [${node.projections.map(list).join(', ')}], ${list(node.output)}`;
    case 'Join': {
      const details = [node.mark, node.condition].filter((detail) => detail !== undefined);
      return [
        `Join ${node.joinType}${node.lateral ? ' lateral' : ''}`,
        ...details.map(describeExpression),
      ].join(', ');
    }
    case 'Union':
      return `Union ${list(node.output)}`;
    case 'Sort':
      return `Sort ${list(node.order)}${node.withinPartitions ? ', within partitions' : ''}`;
    case 'Window':
      return `Window ${list(node.functions)}`;
    case 'Generate':
      return `Generate ${describeExpression(node.generator)}, ${list(node.columns)}`;
    case 'MapBatches':
      return `MapBatches ${node.call.code.name} ${list(node.args)}, ${list(node.columns)}`;
    case 'Repartition':
      return `Repartition ${node.by} ${list(node.keys)}${node.count === undefined ? '' : `, ${node.count}`}`;
    case 'Hint':
      return `Hint ${node.strategy}`;
    case 'Recursion':
    case 'RecursionInput':
      return `${node.kind} ${node.id}, ${list(node.output)}`;
    case 'Shared':
      return `Shared ${node.id}, ${list(node.output)}`;
    case 'Limit':
      return `Limit ${node.count < Infinity ? node.count : 'all'}${node.offset > 0 ? `, offset ${node.offset}` : ''}`;
  }
}

function list(expressions: readonly Expression[]): string {
  return `[${expressions.map(describeExpression).join(', ')}]`;
}
