import { estimate } from '../../optimizer/estimates/estimate.js';
import { toAttribute } from '../../plan/build.js';
import type { Attribute, Expression, WindowCall } from '../../plan/expression.js';
import { mapOperands, operandsOf } from '../../plan/expression-tree.js';
import type * as logical from '../../plan/logical.js';
import type { Operator, Window } from '../operator.js';
import type { PlanningContext } from './context.js';
import { hashPartitioned, partitionCount } from './exchange.js';
import { project, withKeyColumns } from './project.js';

const bare = (operand: Expression): Expression => (operand.kind === 'SortOrder' ? operand.child : operand);

/** Generated code computes every operand as a column. Then each window's rows are brought to one partition. */
export function planWindow(node: logical.Window, context: PlanningContext): Operator {
  const child = context.plan(node.child);
  const operands = [...new Set(node.functions.flatMap((named) => operandsOf(named.child).map(bare)))];
  const { operator, columns } = withKeyColumns(child, operands);
  const columnOf = new Map(operands.map((operand, index) => [operand, columns[index]]));
  const asColumn = (operand: Expression): Expression =>
    operand.kind === 'SortOrder' ? mapOperands(operand, asColumn) : columnOf.get(operand)!;
  const functions = node.functions.map((named) => ({ ...named, child: mapOperands(named.child, asColumn) }));
  const keys = (functions[0].child as WindowCall).partitionBy as Attribute[];
  const { count, hashedBy } = operator.partitioning;
  const isInPlace = count === 1 || hashedBy?.every((id) => keys.some((key) => key.id === id));
  const input = isInPlace
    ? operator
    : hashPartitioned(operator, keys, partitionCount(estimate(node.child), context));
  const results = node.functions.map(toAttribute);
  const window: Window = {
    kind: 'Window',
    child: input,
    functions,
    output: [...input.output, ...results],
    partitioning: input.partitioning,
  };
  return project(window, [...child.output, ...results]);
}
