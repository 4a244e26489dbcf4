import { conjuncts } from '../../plan/build.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical.js';

/** One input of a tree of joins. */
export interface Input {
  readonly plan: LogicalPlan;
  /** Any type but `inner` makes the input the right side of such a join, on `conditions`. */
  readonly joinType: JoinType;
  readonly conditions: readonly Expression[];
  readonly mark?: Attribute;
}

/**
 * A tree of joins without its shape: the inputs, joined in any order in which their conditions can be evaluated,
 * and then filtered by `conditions`. This holds for inner joins, and for every join that treats each of its left
 * rows by itself, as it then makes no difference whether that row is joined with others before or after.
 */
export interface JoinGraph {
  readonly inputs: readonly Input[];
  /** Those from deeper in the tree come first. */
  readonly conditions: readonly Expression[];
}

/** Sets of inputs are bits of an integer. What lies deeper in a larger tree is a graph of its own. */
const MAX_INPUTS = 30;

/** The graph of the joins at the top of a plan; undefined if there are none that can be rearranged. */
export function joinGraphOf(plan: LogicalPlan): JoinGraph | undefined {
  if (!isMovableJoin(plan.kind === 'Filter' ? plan.child : plan)) return undefined;
  const inputs: Input[] = [];
  const conditions: Expression[] = [];
  let joins = 0;

  const visit = (node: LogicalPlan): void => {
    const top = node.kind === 'Filter' && isDeterministic(node.condition) ? node.child : node;
    if (!isMovableJoin(top) || ++joins >= MAX_INPUTS) {
      inputs.push({ plan: node, joinType: 'inner', conditions: [] });
      return;
    }
    const { joinType, left, right, mark } = top.joinType === 'right' ? asLeftJoin(top) : top;
    visit(left);
    if (joinType === 'inner') {
      visit(right);
      conditions.push(...conjuncts(top.condition));
    } else {
      inputs.push({ plan: right, joinType, conditions: conjuncts(top.condition), mark });
    }
    if (node.kind === 'Filter') conditions.push(...conjuncts(node.condition));
  };
  visit(plan);
  return inputs.length > 1 ? { inputs, conditions } : undefined;
}

function asLeftJoin(node: Join): Join {
  return { ...node, joinType: 'left', left: node.right, right: node.left };
}

/** A `single` join with a condition must not meet more left rows, for which it might raise its error. */
function isMovableJoin(node: LogicalPlan): node is Join {
  if (node.kind !== 'Join' || node.joinType === 'full') return false;
  return !node.condition || (node.joinType !== 'single' && isDeterministic(node.condition));
}
