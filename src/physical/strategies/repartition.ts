import { estimate } from '../../optimizer/estimates/estimate.js';
import type { SortOrder } from '../../plan/expression.js';
import type { Repartition } from '../../plan/logical.js';
import type { Operator } from '../operator.js';
import type { PlanningContext } from './context.js';
import { hashPartitioned, inOnePartition, partitionCount, rangePartitioned } from './exchange.js';
import { project, withKeyColumns } from './project.js';
import { withOrder } from './sort.js';

export function planRepartition(node: Repartition, context: PlanningContext): Operator {
  const count = node.count ?? partitionCount(estimate(node), context);
  const child = context.plan(node.child);
  const { output } = child;
  switch (node.by) {
    case 'hash': {
      const { operator, columns } = withKeyColumns(child, node.keys);
      return project(hashPartitioned(operator, columns, count), output);
    }
    case 'range':
      return withOrder(child, node.keys as SortOrder[], (input, order) =>
        rangePartitioned(input, order, count),
      );
    case 'id': {
      const { operator, columns } = withKeyColumns(child, node.keys);
      const route = { by: 'id', key: columns[0] } as const;
      const moved = { child: operator, route, output: operator.output, partitioning: { count } };
      return project({ kind: 'Exchange', ...moved }, output);
    }
    case 'roundRobin':
      if (count === 1) return inOnePartition(child);
      return { kind: 'Exchange', child, route: { by: 'roundRobin' }, output, partitioning: { count } };
    case 'coalesce':
      return count >= child.partitioning.count
        ? child
        : { kind: 'Coalesce', child, output, partitioning: { count } };
  }
}
