import type { Expression } from '../../plan/expression.js';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical.js';
import { mapChildren, outputIdsOf } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { strictOperands } from '../expressions/nulls.js';
import { dropsUnmatched, isNeverPadded, type Side } from '../nodes.js';
import { matchesAtMostOnce } from '../unique-keys.js';

/**
 * An outer join need not pad a side with nulls if a condition further up discards every row so padded.
 * And a `single` join need not look for a second match where there can be none.
 */
export const eliminateOuterJoins = rule('EliminateOuterJoins', (plan) => narrow(plan, []));

/** A row of `node` matters only if it meets all of the `demands`. */
function narrow(node: LogicalPlan, demands: readonly Expression[]): LogicalPlan {
  if (node.kind !== 'Join') {
    const below = node.kind === 'Filter' ? [...demands, node.condition] : [];
    return mapChildren(node, (child) => narrow(child, below));
  }
  const joinType = narrowestType(node, demands);
  const [left, right] = (['left', 'right'] as const).map((side) =>
    narrow(node[side], [
      ...(isNeverPadded(joinType, side) ? demands : []),
      ...(node.condition && dropsUnmatched(joinType, side) ? [node.condition] : []),
    ]),
  );
  const unchanged = joinType === node.joinType && left === node.left && right === node.right;
  return unchanged ? node : { ...node, joinType, left, right };
}

function narrowestType(node: Join, demands: readonly Expression[]): JoinType {
  const joinType = node.joinType === 'single' && matchesAtMostOnce(node) ? 'left' : node.joinType;
  if (joinType !== 'left' && joinType !== 'right' && joinType !== 'full') return joinType;
  const pads = (side: Side): boolean =>
    !isNeverPadded(joinType, side) &&
    !demands.some((demand) => rejectsNulls(demand, outputIdsOf(node[side])));
  if (pads('left')) return pads('right') ? 'full' : 'right';
  return pads('right') ? 'left' : 'inner';
}

/** Whether the condition cannot be true when all of these columns are null. */
function rejectsNulls(condition: Expression, ids: ReadonlySet<number>): boolean {
  if (condition.kind === 'And') return condition.operands.some((operand) => rejectsNulls(operand, ids));
  if (condition.kind === 'Or') return condition.operands.every((operand) => rejectsNulls(operand, ids));
  const isNotNull = condition.kind === 'Not' && condition.child.kind === 'IsNull';
  return becomesNull(isNotNull ? condition.child.child : condition, ids);
}

function becomesNull(expression: Expression, ids: ReadonlySet<number>): boolean {
  const isNull = (operand: Expression): boolean => becomesNull(operand, ids);
  switch (expression.kind) {
    case 'Attribute':
      return ids.has(expression.id);
    case 'Literal':
      return expression.value === null;
    case 'Coalesce':
      return expression.operands.every(isNull);
    case 'Case':
      return expression.results.every(isNull) && isNull(expression.otherwise);
    default:
      return strictOperands(expression).some(isNull);
  }
}
