import { settings } from '../../common/settings.js';
import type { Attribute } from '../../plan/expression.js';
import type { KeyRoute, Operator, OrderKey, Partitioning } from '../operator.js';
import type { Resources } from './context.js';

/** Below this, one task is done before a second would have started. */
const MIN_PARALLEL_ROWS = 20_000;
/** Hash tables of more rows than this outgrow the CPU's caches. */
const MAX_PARTITION_ROWS = 250_000;

export interface Size {
  readonly rows: number;
  readonly bytes: number;
  /** Whether a stage has stored the rows and counted them. */
  readonly isMeasured?: boolean;
}

/** How many partitions to shuffle data of this size into: a whole number for each thread. */
export function partitionCount({ rows, bytes }: Size, { config, parallelism }: Resources): number {
  const most = config.get(settings.shufflePartitions);
  if (!config.get(settings.coalescePartitions)) return most;
  const bySize = bytes / Math.max(1, config.get(settings.advisoryPartitionBytes));
  if (rows < MIN_PARALLEL_ROWS && bySize <= 1) return 1;
  const wanted = Math.max(rows / MAX_PARTITION_ROWS, bySize);
  return Math.min(most, Math.ceil(wanted / parallelism) * parallelism);
}

export function inOnePartition(child: Operator, otherwise?: KeyRoute): Operator {
  if (child.partitioning.count === 1) return child;
  return {
    kind: 'Exchange',
    child,
    route: { by: 'single', otherwise },
    output: child.output,
    partitioning: { count: 1 },
  };
}

/** For each value that the rows are hashed by, the ids of all columns that hold it. */
export function hashedColumns({ hashedBy, alsoHashedBy }: Partitioning): number[][] | undefined {
  return hashedBy?.map((id, at) => [id, ...(alsoHashedBy?.[at] ?? [])]);
}

/** If the rows are hashed by some of these keys and nothing else: the positions of those, in the hash's order. */
export function hashedKeys({ partitioning }: Operator, keys: readonly Attribute[]): number[] | undefined {
  const positions = hashedColumns(partitioning)?.map((ids) => keys.findIndex(({ id }) => ids.includes(id)));
  return positions?.includes(-1) ? undefined : positions;
}

function isHashedBy({ partitioning }: Operator, keys: readonly Attribute[]): boolean {
  const columns = hashedColumns(partitioning);
  return columns?.length === keys.length && keys.every(({ id }, at) => columns[at].includes(id));
}

export function hashPartitioned(child: Operator, keys: readonly Attribute[], count: number): Operator {
  if (keys.length === 0) return inOnePartition(child);
  if (count === 1) return inOnePartition(child, { by: 'hash', keys });
  if (child.partitioning.count === count && isHashedBy(child, keys)) return child;
  const partitioning = { count, hashedBy: keys.map(({ id }) => id) };
  return { kind: 'Exchange', child, route: { by: 'hash', keys }, output: child.output, partitioning };
}

export function rangePartitioned(child: Operator, order: readonly OrderKey[], count: number): Operator {
  if (count === 1) return inOnePartition(child, { by: 'range', order });
  return {
    kind: 'Exchange',
    child,
    route: { by: 'range', order },
    output: child.output,
    partitioning: { count },
  };
}
