import type * as logical from '../../plan/logical.js';
import type { Shared } from '../operator.js';
import type { PlanningContext } from './context.js';

/** The rows stay in the partitions in which the source made them. */
export function planShared(
  { id, source, columns, output }: logical.Shared,
  context: PlanningContext,
): Shared {
  const child = context.plan(source);
  const { count, hashedBy } = child.partitioning;
  const ownIds = new Map(columns.map((position, at) => [child.output[position].id, output[at].id]));
  const keys = hashedBy?.map((key) => ownIds.get(key));
  const partitioning = keys?.every((key) => key !== undefined) ? { count, hashedBy: keys } : { count };
  return { kind: 'Shared', id, child, columns, output, partitioning };
}
