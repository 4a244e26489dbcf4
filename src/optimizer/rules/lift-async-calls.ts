import { unsupported } from '../../common/errors.js';
import { isAsyncCall } from '../../functions/user/scalar.js';
import { and, compare, conjuncts } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { collectExpressions } from '../../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import {
  expressionsOf,
  mapChildren,
  mapExpressions,
  outputOf,
  childrenOf,
  transformUp,
} from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { awaits, Lifter } from '../async-lifter.js';
import { readsOnly } from '../columns.js';
import { asEquiKey } from '../equi-keys.js';
import { partition } from '../lists.js';
import { filter, join, project } from '../nodes.js';

/**
 * A generated loop cannot wait, so each call of an async function is computed beneath the node that needs it, by a
 * Project of its own that the planner recognizes. No rule may run after this one.
 */
export const liftAsyncCalls = rule('LiftAsyncCalls', (plan) =>
  transformUp(plan, (node) =>
    expressionsOf(node).some(awaits) ? project(lifted(node), outputOf(node)) : node,
  ),
);

function lifted(node: LogicalPlan): LogicalPlan {
  if (node.kind === 'Filter') return filtered(node.child, conjuncts(node.condition));
  if (node.kind === 'Join') return joined(node);
  const lifter = new Lifter(childrenOf(node)[0]);
  const waitless = mapExpressions(node, (expression) => lifter.lift(expression));
  return mapChildren(waitless, () => lifter.plan);
}

/** A row that fails one condition is gone before the calls of the next are made. */
function filtered(child: LogicalPlan, conditions: readonly Expression[]): LogicalPlan {
  const lifter = new Lifter(child);
  let pending: Expression[] = [];
  for (const condition of conditions) {
    if (awaits(condition)) {
      lifter.plan = filter(lifter.plan, pending);
      pending = [];
    }
    pending.push(lifter.lift(condition));
  }
  return filter(lifter.plan, pending);
}

/** A key, or a condition on one side, is computed for that side's rows. An inner join's other conditions can follow it. */
function joined(node: Join): LogicalPlan {
  const [left, right] = [new Lifter(node.left), new Lifter(node.right)];
  const [waiting, conditions] = partition(conjuncts(node.condition), awaits);
  const rest = waiting.filter((condition) => {
    const key = asEquiKey(condition, node);
    if (key) conditions.push(compare(left.lift(key.left), key.nullSafe ? '<=>' : '=', right.lift(key.right)));
    return !key;
  });
  if (node.joinType === 'inner') return filtered(join('inner', left.plan, right.plan, conditions), rest);

  const [onLeft, others] = partition(rest, (condition) => readsOnly(condition, node.left));
  const [onRight, onBoth] = partition(others, (condition) => readsOnly(condition, node.right));
  if (onBoth.length > 0) {
    const [{ code, origin }] = collectExpressions(onBoth[0], isAsyncCall);
    throw unsupported(
      `the async function \`${code.name}\` in a condition on both sides of an outer, semi or anti join, or of a subquery`,
      'Compute it as a column of one side first, or use an inner join.',
      origin,
    );
  }
  for (const [lifter, side, own] of [
    [left, node.left, onLeft],
    [right, node.right, onRight],
  ] as const) {
    if (own.length === 0) continue;
    const guards = conjuncts(node.condition).filter(
      (condition) => !awaits(condition) && readsOnly(condition, side),
    );
    conditions.push(lifter.lift(and([...guards, ...own])));
  }
  return join(node.joinType, left.plan, right.plan, conditions, node.mark);
}
