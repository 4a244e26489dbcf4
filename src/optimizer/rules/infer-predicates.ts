import { and, conjuncts, or } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { referencesOf, semanticKey } from '../../plan/expression-properties.js';
import { operandsOf } from '../../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import { mapChildren } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { memoized } from '../../plan/tree.js';
import { readsOnly, substitute } from '../columns.js';
import { splitJoinCondition } from '../equi-keys.js';
import { isHarmless } from '../evaluation.js';
import { uniqueBy } from '../lists.js';
import { dropsUnmatched, filter, isNeverPadded, type Side } from '../nodes.js';

/**
 * Filters the inputs of joins by conditions that follow from others. What holds for a key holds for the key
 * that it equals, and an OR implies the OR of what each of its branches says about one input. The new
 * conditions see rows that the query never tested in that way, so they must be unable to raise an error.
 */
export const inferPredicates = rule('InferPredicates', (plan) => infer(plan, []));

/** A row of `node` matters only if it meets all of the `demands`, which may also read other nodes' columns. */
function infer(node: LogicalPlan, demands: readonly Expression[]): LogicalPlan {
  if (node.kind === 'Join') return inferForSides(node, demands);
  if (node.kind === 'Filter' && node.child.kind === 'Join') {
    return mapChildren(node, (child) => infer(child, [...demands, ...disjunctionsIn(node.condition)]));
  }
  const inferred = mapChildren(node, (child) => infer(child, []));
  if (demands.length === 0) return inferred;
  const known = new Set(factsOf(node).map(semanticKey));
  const implied = demands.flatMap((demand) => conjuncts(impliedFor(node, demand)));
  return filter(
    inferred,
    uniqueBy(implied, semanticKey).filter((condition) => !known.has(semanticKey(condition))),
  );
}

function inferForSides(node: Join, demands: readonly Expression[]): Join {
  const own = disjunctionsIn(node.condition);
  const inherited = (side: Side): readonly Expression[] =>
    isNeverPadded(node.joinType, side) ? demands : [];
  const inferSide = (side: Side, other: Side): LogicalPlan => {
    if (!dropsUnmatched(node.joinType, side)) return infer(node[side], inherited(side));
    const carried = acrossKeys(node, other, [...inherited(other), ...factsOf(node[other])]);
    return infer(node[side], [...inherited(side), ...own, ...carried]);
  };
  const [left, right] = [inferSide('left', 'right'), inferSide('right', 'left')];
  return left === node.left && right === node.right ? node : { ...node, left, right };
}

function disjunctionsIn(condition: Expression | undefined): Expression[] {
  return conjuncts(condition).filter(({ kind }) => kind === 'Or');
}

/** A consequence of the condition that reads only this plan's columns. */
function impliedFor(plan: LogicalPlan, condition: Expression): Expression | undefined {
  if (readsOnly(condition, plan) && isHarmless(condition)) return condition;
  if (condition.kind !== 'And' && condition.kind !== 'Or') return undefined;
  const parts = condition.operands.flatMap((operand) => impliedFor(plan, operand) ?? []);
  if (condition.kind === 'And') return parts.length > 0 ? and(parts) : undefined;
  return parts.length === condition.operands.length ? or(parts) : undefined;
}

/** Conditions that every row of the plan meets. */
const factsOf: (plan: LogicalPlan) => readonly Expression[] = memoized(
  (plan: LogicalPlan): readonly Expression[] => {
    switch (plan.kind) {
      case 'Filter':
        return [...factsOf(plan.child), ...conjuncts(plan.condition)];
      case 'Project':
      case 'Aggregate':
      case 'Sort':
      case 'Limit':
      case 'Window':
      case 'Generate':
      case 'Repartition':
      case 'Hint':
        return factsOf(plan.child).filter((fact) => referencesOf(fact).size > 0 && readsOnly(fact, plan));
      case 'Join':
        return uniqueBy(
          [...factsOfSide(plan, 'left', 'right'), ...factsOfSide(plan, 'right', 'left')],
          semanticKey,
        );
      default:
        return [];
    }
  },
);

function factsOfSide(node: Join, side: Side, other: Side): readonly Expression[] {
  if (!isNeverPadded(node.joinType, side)) return [];
  const carried = dropsUnmatched(node.joinType, side) ? acrossKeys(node, other, factsOf(node[other])) : [];
  return [...factsOf(node[side]), ...carried];
}

/** Restates the conditions on one side's keys for the keys of the other side. */
function acrossKeys(node: Join, from: Side, conditions: readonly Expression[]): Expression[] {
  const restrictions = conditions.filter((item) => referencesOf(item).size === 1 && comparesOnly(item));
  if (restrictions.length === 0) return [];
  return splitJoinCondition(node).keys.flatMap(({ left, right }) => {
    const [source, target] = from === 'left' ? [left, right] : [right, left];
    if (source.kind !== 'Attribute' || !isHarmless(target)) return [];
    return restrictions
      .filter((restriction) => referencesOf(restriction).has(source.id))
      .map((restriction) => substitute(restriction, new Map([[source.id, target]])));
  });
}

const COMPARING_KINDS = new Set(['Attribute', 'Literal', 'Comparison', 'In', 'And', 'Or', 'Not']);

/** A function might tell equal values apart, such as 0.0 and -0.0. Tests for null are left to the join. */
function comparesOnly(condition: Expression): boolean {
  return COMPARING_KINDS.has(condition.kind) && operandsOf(condition).every(comparesOnly);
}
