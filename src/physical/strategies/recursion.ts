import { isDeterministicPlan } from '../../optimizer/guarantees.js';
import type { Expression } from '../../plan/expression.js';
import { rewriteUp } from '../../plan/expression-tree.js';
import type * as logical from '../../plan/logical.js';
import { mapExpressions, transformUp } from '../../plan/plan-tree.js';
import { isIntegral } from '../../types/data-type.js';
import { toExact, type Exact } from '../../types/exact.js';
import { bitsOf } from '../../types/integer.js';
import type { Recursion } from '../operator.js';
import type { PlanningContext } from './context.js';

export function planRecursion(node: logical.Recursion, context: PlanningContext): Recursion {
  const step = context.plan(node.step);
  const stepAt = isDeterministicPlan(node.step)
    ? () => step
    : (round: number) => context.plan(withSeedsMoved(node.step, round));
  return { ...node, anchor: context.plan(node.anchor), step, stepAt, partitioning: { count: 1 } };
}

/** With the same seed, every round would draw the same values. A random function's seed is its last argument. */
function withSeedsMoved(plan: logical.LogicalPlan, by: number): logical.LogicalPlan {
  const move = (part: Expression): Expression => {
    if (part.kind !== 'Call' || part.deterministic || part.code) return part;
    const seed = part.args.at(-1);
    if (seed?.kind !== 'Literal' || !isIntegral(seed.dataType)) return part;
    const value = toExact(
      BigInt.asIntN(bitsOf(seed.dataType), BigInt((seed.value as Exact | null) ?? 0) + BigInt(by)),
    );
    return { ...part, args: part.args.with(-1, { ...seed, value }) };
  };
  return transformUp(plan, (node) => mapExpressions(node, (expression) => rewriteUp(expression, move)));
}
