import type { SortOrder } from '../../plan/expression.js';
import type * as logical from '../../plan/logical.js';
import type { Limit, Operator, OrderKey } from '../operator.js';
import type { PlanningContext } from './context.js';
import { inOnePartition, partitionCount, rangePartitioned } from './exchange.js';
import { isSortedBy, sort, sorted } from './ordering.js';
import { project, withKeyColumns } from './project.js';

/** Past this many rows, keeping the best so far saves little over sorting in parallel. */
const MAX_TOP_ROWS = 1_000_000;

/** Partition by ranges of the keys, so that the sorted partitions follow each other. */
export function planSort(node: logical.Sort, context: PlanningContext): Operator {
  const count = partitionCount(context.sizeOf(node), context);
  return withOrder(context.plan(node.child), node.order, (child, order) =>
    sorted(
      node.withinPartitions || (child.partitioning.count === 1 && isSortedBy(child, order))
        ? child
        : rangePartitioned(child, order, count),
      order,
    ),
  );
}

/** Each partition gives at most the rows that could be needed, and one task takes the final ones. */
export function planLimit({ child, count, offset }: logical.Limit, context: PlanningContext): Operator {
  const needed = count + offset;
  if (child.kind === 'Sort' && !child.withinPartitions && needed <= MAX_TOP_ROWS) {
    const top = withOrder(context.plan(child.child), child.order, (input, order) =>
      locallyThenGlobally(input, (rows) =>
        isSortedBy(rows, order) ? limit(rows, needed, 0) : sort(rows, order, needed),
      ),
    );
    return offset === 0 ? top : limit(top, count, offset);
  }
  const input = context.plan(child);
  const shortened = input.partitioning.count > 1 && needed < Infinity ? limit(input, needed, 0) : input;
  return limit(inOnePartition(shortened), count, offset);
}

function locallyThenGlobally(input: Operator, apply: (rows: Operator) => Operator): Operator {
  return apply(inOnePartition(input.partitioning.count > 1 ? apply(input) : input));
}

/** Adds the sort keys as columns for `arrange`, and drops them again. */
export function withOrder(
  child: Operator,
  keys: readonly SortOrder[],
  arrange: (child: Operator, order: readonly OrderKey[]) => Operator,
): Operator {
  const { operator, columns } = withKeyColumns(
    child,
    keys.map((order) => order.child),
  );
  const order = keys.map(({ ascending, nullsFirst }, index) => ({
    column: columns[index],
    ascending,
    nullsFirst,
  }));
  return project(arrange(operator, order), child.output);
}

function limit(child: Operator, count: number, offset: number): Limit {
  return { kind: 'Limit', child, count, offset, output: child.output, partitioning: child.partitioning };
}
