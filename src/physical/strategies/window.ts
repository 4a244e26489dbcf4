import { settings } from '../../common/settings.js';
import { readsOnly } from '../../optimizer/columns.js';
import { toAttribute } from '../../plan/build.js';
import type { Attribute, Expression, WindowCall } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import { mapOperands, operandsOf } from '../../plan/expression-tree.js';
import type * as logical from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { isFloating } from '../../types/data-type.js';
import type { Operator, OrderKey, Window } from '../operator.js';
import type { PlanningContext } from './context.js';
import { hashedKeys, hashPartitioned, inOnePartition, partitionCount, rangePartitioned } from './exchange.js';
import { ascending, isSortedBy, orderingOf, sort, startsWith } from './ordering.js';
import { project, withKeyColumns } from './project.js';
import { rankLimitOf } from './window-limit.js';

/** Up to this many partitions' worth of rows, cutting them into ranges costs more than sorting in parallel saves. */
const MAX_SERIAL_PARTS = 2;

const bare = (operand: Expression): Expression => (operand.kind === 'SortOrder' ? operand.child : operand);

/** `filter` is a condition that the result will have to pass. */
export function planWindow(node: logical.Window, context: PlanningContext, filter?: Expression): Operator {
  const { child } = node;
  if (child.kind !== 'Window' || !arrangesFor(node, child))
    return windowOver(context.plan(child), node, context, filter);
  const upper = windowOver(context.plan(child.child), node, context);
  return project(windowOver(upper, child, context), outputOf(node));
}

/** Whether the upper window can run first, and leaves the rows as the lower needs them: one shuffle, one sort. */
function arrangesFor(upper: logical.Window, lower: logical.Window): boolean {
  const calls = lower.functions.map(({ child }) => child as WindowCall);
  const { partitionBy, order } = upper.functions[0].child as WindowCall;
  const keys = new Set(calls[0].partitionBy.map(semanticKey));
  const leading = new Set([...partitionBy, ...order.map(bare)].slice(0, keys.size).map(semanticKey));
  return (
    keys.size >= partitionBy.length &&
    [...keys].every((key) => leading.has(key)) &&
    calls.every(ignoresRowOrder) &&
    upper.functions.every((item) => readsOnly(item, lower.child))
  );
}

function ignoresRowOrder({ computes, order, frame, dataType }: WindowCall): boolean {
  if (order.length > 0 || frame.start !== -Infinity || frame.end !== Infinity || 'name' in computes)
    return false;
  return ['count', 'sum', 'min', 'max'].includes(computes.accumulator) && !isFloating(dataType);
}

/** Generated code computes every operand as a column. Then each window's rows are brought together, in order. */
function windowOver(
  child: Operator,
  node: logical.Window,
  context: PlanningContext,
  filter?: Expression,
): Operator {
  const operands = [...new Set(node.functions.flatMap((named) => operandsOf(named.child).map(bare)))];
  const { operator, columns } = withKeyColumns(child, operands);
  const columnOf = new Map(operands.map((operand, index) => [operand, columns[index]]));
  const asColumn = (operand: Expression): Expression =>
    operand.kind === 'SortOrder' ? mapOperands(operand, asColumn) : columnOf.get(operand)!;
  const functions = node.functions.map((named) => ({ ...named, child: mapOperands(named.child, asColumn) }));
  const call = functions[0].child as WindowCall;
  const keys = call.partitionBy as Attribute[];
  const order = call.order.map(({ child, ascending, nullsFirst }) => ({
    column: child as Attribute,
    ascending,
    nullsFirst,
  }));
  const { output, partitioning } = operator;
  const bound = rankLimitOf(functions, filter);
  const limited: Operator =
    bound && bound.limit <= context.config.get(settings.windowGroupLimitThreshold)
      ? {
          kind: 'WindowGroupLimit',
          child: operator,
          partitionBy: keys,
          order,
          ...bound,
          output,
          partitioning,
        }
      : operator;
  const input = arranged(limited, keys, order, partitionCount(context.sizeOf(node.child), context));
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

/** Brings the rows of each window partition together, in order. `count` is how many partitions they would fill. */
function arranged(
  rows: Operator,
  keys: readonly Attribute[],
  order: readonly OrderKey[],
  count: number,
): Operator {
  const isSingle = rows.partitioning.count === 1;
  // One task must compute a window without partition keys, but all can sort for it.
  if (
    keys.length === 0 &&
    order.length > 0 &&
    count > MAX_SERIAL_PARTS &&
    rows.kind !== 'WindowGroupLimit' &&
    !(isSingle && isSortedBy(rows, order))
  )
    return inOnePartition(sort(rangePartitioned(rows, order, count), order, Infinity));
  const placed = isSingle || hashedKeys(rows, keys) ? rows : hashPartitioned(rows, keys, count);
  return isArranged(placed, keys, order)
    ? placed
    : sort(placed, [...keys.map(ascending), ...order], Infinity);
}

/** The partition keys need only lead the order, in any sequence and direction. */
function isArranged(input: Operator, keys: readonly Attribute[], order: readonly OrderKey[]): boolean {
  const known = orderingOf(input);
  const ids = new Set(keys.map(({ id }) => id));
  const leading = new Set(known.slice(0, ids.size).map(({ column }) => column.id));
  return [...ids].every((id) => leading.has(id)) && startsWith(known.slice(ids.size), order);
}
