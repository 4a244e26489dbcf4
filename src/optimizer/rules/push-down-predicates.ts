import { conjuncts } from '../../plan/build.js';
import { callsUserCode, referencesOf } from '../../plan/expression-properties.js';
import type { Expression, WindowCall } from '../../plan/expression.js';
import type { Filter, Join, LogicalPlan } from '../../plan/logical.js';
import { outputOf, transformDown } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import { byPosition, definitionsOf, readsOnly, readsOnlyAmong, substitute } from '../columns.js';
import { asEquiKey } from '../equi-keys.js';
import { canInline, MAX_PUSHED_COST, partitionMovable } from '../evaluation.js';
import { isDeterministicNode } from '../guarantees.js';
import { partition } from '../lists.js';
import { dropsUnmatched, filter, isNeverPadded, join, onlyFilters, type Side } from '../nodes.js';

/**
 * A condition can be tested on a node's input when dropping an input row drops exactly the output rows for
 * which the condition fails. That is never so for a Limit, nor for a non-deterministic node, whose values
 * depend on the rows that it sees.
 */
export const pushDownPredicates = rule('PushDownPredicates', (plan) => transformDown(plan, pushDown));

function pushDown(node: LogicalPlan): LogicalPlan {
  if (node.kind === 'Join') return pushJoinCondition(node);
  if (node.kind !== 'Filter' || !isDeterministicNode(node.child)) return node;
  const pushed = pushFilter(node);
  return pushed === node ? node : pushDown(pushed);
}

function pushFilter(node: Filter): LogicalPlan {
  const { child } = node;
  const move = (
    rebuild: (moved: Expression[]) => LogicalPlan,
    canMove: (condition: Expression) => boolean = () => true,
  ): LogicalPlan => {
    const [moved, kept] = partitionMovable(conjuncts(node.condition), canMove);
    return moved.length === 0 ? node : filter(rebuild(moved), kept);
  };

  switch (child.kind) {
    case 'Filter':
      return move((moved) => filter(child.child, [child.condition, ...moved]));
    case 'Sort':
    case 'Repartition':
    case 'Hint':
    case 'Generate':
      return move(
        (moved) => ({ ...child, child: filter(child.child, moved) }),
        (condition) => readsOnly(condition, child.child) && !isGuardedBy(child, condition),
      );
    // A condition on the partition keys drops whole partitions, and no function looks beyond its own.
    case 'Window': {
      const { partitionBy } = child.functions[0].child as WindowCall;
      const ids = new Set(partitionBy.flatMap((key) => (key.kind === 'Attribute' ? key.id : [])));
      return move(
        (moved) => ({ ...child, child: filter(child.child, moved) }),
        (condition) => readsOnlyAmong(condition, ids),
      );
    }
    case 'Project':
    case 'Aggregate': {
      const passed = child.kind === 'Project' ? child.expressions : child.keys;
      // An aggregate without keys gives a row even when it gets none.
      if (child.kind === 'Aggregate' && passed.length === 0) return node;
      const ids = new Set(passed.map(({ id }) => id));
      const definitions = definitionsOf(passed);
      const below = (condition: Expression): Expression => substitute(condition, definitions);
      // A user's function is not called again for a row, nor for each row where it was for each group.
      const addsCalls = (condition: Expression): boolean =>
        (child.kind === 'Aggregate' && callsUserCode(condition)) ||
        [...referencesOf(condition)].some((id) => definitions.has(id) && callsUserCode(definitions.get(id)!));
      return move(
        (moved) => ({ ...child, child: filter(child.child, moved.map(below)) }),
        (condition) =>
          readsOnlyAmong(condition, ids) &&
          !addsCalls(condition) &&
          canInline(condition, definitions, MAX_PUSHED_COST),
      );
    }
    case 'Union':
      return move((moved) => ({
        ...child,
        children: child.children.map((branch) => {
          const columns = byPosition(child.output, outputOf(branch));
          return filter(
            branch,
            moved.map((condition) => substitute(condition, columns)),
          );
        }),
      }));
    case 'Join': {
      const { joinType, left, right, condition } = child;
      if (joinType === 'inner')
        return move((moved) => join('inner', left, right, [...conjuncts(condition), ...moved]));
      const side = joinType === 'right' ? 'right' : 'left';
      return move(
        (moved) => ({ ...child, [side]: filter(child[side], moved) }),
        (candidate) =>
          isNeverPadded(joinType, side) &&
          readsOnly(candidate, child[side]) &&
          !isGuardedBy(child, candidate),
      );
    }
    default:
      return node;
  }
}

/** A user's function may be unable to take the rows that the node drops. */
function isGuardedBy(node: LogicalPlan, condition: Expression): boolean {
  const dropsRows = node.kind === 'Generate' || (node.kind === 'Join' && onlyFilters(node.joinType));
  return dropsRows && callsUserCode(condition);
}

/** A row that fails a conjunct on its side alone matches nothing, so it can go if unmatched rows go. */
function pushJoinCondition(node: Join): Join {
  const { joinType, left, right, mark } = node;
  const fits = (condition: Expression, side: Side): boolean =>
    dropsUnmatched(joinType, side) && readsOnly(condition, node[side]);
  const [moved, kept] = partitionMovable(
    conjuncts(node.condition),
    (condition) => fits(condition, 'left') || fits(condition, 'right'),
    // As in Spark, a join's keys are no guard: otherwise no arithmetic would ever reach a scan.
    (condition) => !asEquiKey(condition, node),
  );
  if (moved.length === 0) return node;
  const [onLeft, onRight] = partition(moved, (condition) => fits(condition, 'left'));
  return join(joinType, filter(left, onLeft), filter(right, onRight), kept, mark);
}
