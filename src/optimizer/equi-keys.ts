import { conjuncts } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { isDeterministic, referencesOf } from '../plan/expression-properties.js';
import type { Join, LogicalPlan } from '../plan/logical.js';
import { readsOnly } from './columns.js';

/** An equality between a value of the left row and a value of the right row. */
export interface EquiKey {
  readonly left: Expression;
  readonly right: Expression;
  /** Whether two nulls match. */
  readonly nullSafe: boolean;
}

export interface SplitCondition {
  readonly keys: readonly EquiKey[];
  readonly residual: readonly Expression[];
}

/** The conjuncts that a hash table can decide, and the others. */
export function splitJoinCondition(join: Join): SplitCondition {
  const keys: EquiKey[] = [];
  const residual: Expression[] = [];
  for (const conjunct of conjuncts(join.condition)) {
    const key = asEquiKey(conjunct, join);
    if (key) keys.push(key);
    else residual.push(conjunct);
  }
  return { keys, residual };
}

/** The two sides of a deterministic `=` or `<=>`, as they are written. */
export function asEquality(condition: Expression): EquiKey | undefined {
  if (condition.kind !== 'Comparison' || !isDeterministic(condition)) return undefined;
  const { left, operator, right } = condition;
  return operator === '=' || operator === '<=>' ? { left, right, nullSafe: operator === '<=>' } : undefined;
}

export function asEquiKey(condition: Expression, join: Pick<Join, 'left' | 'right'>): EquiKey | undefined {
  const equality = asEquality(condition);
  if (!equality) return undefined;
  const { left, right, nullSafe } = equality;
  if (comesFrom(left, join.left) && comesFrom(right, join.right)) return equality;
  const isSwapped = comesFrom(right, join.left) && comesFrom(left, join.right);
  return isSwapped ? { left: right, right: left, nullSafe } : undefined;
}

function comesFrom(expression: Expression, side: LogicalPlan): boolean {
  return referencesOf(expression).size > 0 && readsOnly(expression, side);
}
