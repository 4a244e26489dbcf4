import { conjuncts } from '../../plan/build.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical.js';
import { readsOnly } from '../columns.js';
import { asEquality } from '../equi-keys.js';
import { join } from '../nodes.js';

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

/** Sets of inputs are bits of an integer. In a larger tree, some inputs are joins, ordered by themselves. */
const MAX_INPUTS = 30;

/** The graph of the joins at the top of a plan; undefined if there are none that can be rearranged. */
export function joinGraphOf(plan: LogicalPlan): JoinGraph | undefined {
  if (!isMovableJoin(plan.kind === 'Filter' ? plan.child : plan)) return undefined;
  const inputs: Input[] = [];
  const conditions: Expression[] = [];
  let attached = 0;

  const visit = (node: LogicalPlan): void => {
    const top = node.kind === 'Filter' && isDeterministic(node.condition) ? node.child : node;
    if (!isMovableJoin(top) || (top.joinType !== 'inner' && ++attached >= MAX_INPUTS)) {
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
  let graph: JoinGraph = { inputs, conditions };
  while (graph.inputs.length > MAX_INPUTS) graph = withOneInputLess(graph);
  return inputs.length > 1 ? graph : undefined;
}

/** Joins two inner inputs, on a key if any two share one. */
function withOneInputLess({ inputs, conditions }: JoinGraph): JoinGraph {
  const inner = inputs.filter(({ joinType }) => joinType === 'inner');
  const merged = (left: Input, right: Input, on: readonly Expression[]): JoinGraph => ({
    inputs: [
      ...inputs.filter((input) => input !== left && input !== right),
      { ...left, plan: join('inner', left.plan, right.plan, on) },
    ],
    conditions: conditions.filter((condition) => !on.includes(condition)),
  });
  for (const condition of conditions) {
    const equality = asEquality(condition);
    const [left, right] = (equality ? [equality.left, equality.right] : []).map((side) =>
      inner.find(({ plan }) => readsOnly(side, plan)),
    );
    if (left && right && left !== right) return merged(left, right, [condition]);
  }
  return merged(inner[0], inner[1], []);
}

function asLeftJoin(node: Join): Join {
  return { ...node, joinType: 'left', left: node.right, right: node.left };
}

/** A `single` join with a condition must not meet more left rows, for which it might raise its error. */
function isMovableJoin(node: LogicalPlan): node is Join {
  if (node.kind !== 'Join' || node.joinType === 'full') return false;
  return !node.condition || (node.joinType !== 'single' && isDeterministic(node.condition));
}
