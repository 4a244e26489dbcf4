/** The inputs of a join, and how they are brought into the same partitions. */
import type { Side } from '../../optimizer/nodes.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import type { Join } from '../../plan/logical.js';
import type { Operator } from '../operator.js';
import type { PlanningContext } from './context.js';
import { hashedKeys, hashPartitioned, partitionCount } from './exchange.js';
import { withKeyColumns } from './project.js';

export interface JoinSide<Key extends Expression = Expression> {
  readonly operator: Operator;
  readonly keys: readonly Key[];
}

export type JoinSides = Readonly<Record<Side, JoinSide>>;

export function withColumnKeys(side: JoinSide): JoinSide<Attribute> {
  const { operator, columns } = withKeyColumns(side.operator, side.keys);
  return { operator, keys: columns };
}

export function joinPartitionCount({ left, right }: Join, context: PlanningContext): number {
  const [a, b] = [context.sizeOf(left), context.sizeOf(right)];
  return partitionCount({ rows: a.rows + b.rows, bytes: a.bytes + b.bytes }, context);
}

/** The larger side that is already partitioned by its keys, or by some of them, stays where it is. */
export function partitionedAlike(join: Join, sides: JoinSides, context: PlanningContext): JoinSides {
  const [left, right] = [withColumnKeys(sides.left), withColumnKeys(sides.right)];
  const isLeftLarger = context.sizeOf(join.left).bytes >= context.sizeOf(join.right).bytes;
  const staying = (isLeftLarger ? [left, right] : [right, left]).find(({ operator, keys }) =>
    hashedKeys(operator, keys),
  );
  const count = staying?.operator.partitioning.count ?? joinPartitionCount(join, context);
  const positions = staying ? hashedKeys(staying.operator, staying.keys)! : [...left.keys.keys()];
  const moved = ({ operator, keys }: JoinSide<Attribute>): JoinSide => ({
    operator: hashPartitioned(
      operator,
      positions.map((at) => keys[at]),
      count,
    ),
    keys,
  });
  return { left: moved(left), right: moved(right) };
}
