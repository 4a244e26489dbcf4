import { compare } from '../../plan/build.js';
import { describeWithoutIds } from '../../plan/describe-expression.js';
import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { asEquiKey } from '../equi-keys.js';
import type { Columns } from '../estimates/column-estimate.js';
import { partition, sortedBy } from '../lists.js';
import { filter, join } from '../nodes.js';
import { inBestOrder } from '../rules/order-conjuncts.js';
import { type Connections, indexOf, type InputSet, type KeyClass, valuesIn } from './connections.js';
import { isFirstCoveredBy, type JoinTree } from './join-costs.js';
import type { Input } from './join-graph.js';

/** The plan for a tree, with each condition at the lowest join that can evaluate it. */
export function assemble(
  root: JoinTree,
  inputs: readonly Input[],
  { classes, predicates }: Connections,
  columns: Columns,
  group?: (part: LogicalPlan) => LogicalPlan,
): LogicalPlan {
  /** Keys first, each with its left side on the left, so that the plan does not show how they were written. */
  const arranged = (
    conditions: readonly Expression[],
    left: LogicalPlan,
    right: LogicalPlan,
  ): Expression[] => {
    const [equalities, residual] = partition(
      conditions,
      (condition) => !!asEquiKey(condition, { left, right }),
    );
    const keys = equalities.map((condition) => {
      const key = asEquiKey(condition, { left, right })!;
      return compare(key.left, key.nullSafe ? '<=>' : '=', key.right);
    });
    return [...sortedBy(keys, () => 0, describeWithoutIds), ...inBestOrder(residual, columns)];
  };

  const build = (tree: JoinTree): LogicalPlan => (tree.isGrouped ? group!(joined(tree)) : joined(tree));

  const joined = (tree: JoinTree): LogicalPlan => {
    if (!tree.sides) {
      return filter(
        inputs[indexOf(tree.inputs)].plan,
        classes.flatMap((keyClass) => equalitiesWithin(keyClass, tree.inputs)),
      );
    }
    const [first, second] = tree.sides;
    const due = predicates
      .filter((item) => isFirstCoveredBy(first, second, item.inputs))
      .map((item) => item.condition);
    const attached = second.sides ? undefined : inputs[indexOf(second.inputs)];
    if (attached && attached.joinType !== 'inner') {
      const { joinType, conditions, mark } = attached;
      const [left, right] = [build(first), build(second)];
      return filter(join(joinType, left, right, arranged(conditions, left, right), mark), due);
    }
    const [larger, smaller] = first.rows >= second.rows ? [first, second] : [second, first];
    const keys = classes
      .filter((keyClass) => keyClass.inputs & larger.inputs && keyClass.inputs & smaller.inputs)
      .map((keyClass) =>
        compare(valuesIn(keyClass, larger.inputs)[0], '=', valuesIn(keyClass, smaller.inputs)[0]),
      );
    const [left, right] = [build(larger), build(smaller)];
    return join('inner', left, right, arranged([...keys, ...due], left, right));
  };
  return build(root);
}

/** A join compares one member from each side, so the members within one input are compared there. */
function equalitiesWithin(keyClass: KeyClass, input: InputSet): Expression[] {
  const [first, ...others] = valuesIn(keyClass, input);
  return others.map((other) => compare(first, '=', other));
}
