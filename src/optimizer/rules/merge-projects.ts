import { unaliased } from '../../plan/build.js';
import type { Alias, Attribute, Expression } from '../../plan/expression.js';
import { collectExpressions, containsExpression } from '../../plan/expression-tree.js';
import type { Aggregate, LogicalPlan, Project } from '../../plan/logical.js';
import { expressionsOf, transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { definitionsOf, substituteOutputs, type Substitution } from '../columns.js';
import { canInline, costOf } from '../evaluation.js';
import { isDeterministicNode } from '../guarantees.js';

/**
 * A Project or Aggregate can compute for itself what the Project beneath it computes, provided that this
 * repeats no work and that the values do not depend on when they are computed.
 */
export const mergeProjects = rule('MergeProjects', (plan) =>
  transformUp(plan, (node) =>
    node.kind === 'Project' || node.kind === 'Aggregate' ? absorbChild(node) : node,
  ),
);

function absorbChild(node: Project | Aggregate): LogicalPlan {
  const { child } = node;
  if (child.kind !== 'Project' || !isDeterministicNode(child)) return node;
  const definitions = definitionsOf(child.expressions);
  const expressions = expressionsOf(node).map(unaliased);
  if (repeatsWork(expressions, definitions) || !expressions.every((item) => canInline(item, definitions))) {
    return node;
  }
  if (node.kind === 'Project') {
    return { ...node, child: child.child, expressions: substituteOutputs(node.expressions, definitions) };
  }
  const keys = substituteOutputs(node.keys, definitions);
  const aggregates = substituteOutputs(node.aggregates, definitions) as readonly Alias[];
  return { ...node, child: child.child, keys, aggregates };
}

function repeatsWork(expressions: readonly Expression[], definitions: Substitution): boolean {
  const isComputed = (part: Expression): part is Attribute =>
    part.kind === 'Attribute' && costOf(definitions.get(part.id) ?? part) > 0;
  const uses = expressions.flatMap((expression) => collectExpressions(expression, isComputed));
  if (new Set(uses.map(({ id }) => id)).size < uses.length) return true;
  // A lambda runs once for each element.
  const lambdas = expressions.flatMap((expression) =>
    collectExpressions(expression, (part) => part.kind === 'Lambda'),
  );
  return lambdas.some((lambda) => containsExpression(lambda, isComputed));
}
