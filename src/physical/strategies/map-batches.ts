import type { MapBatches } from '../../plan/logical.js';
import { positionOf, type Operator } from '../operator.js';
import type { PlanningContext } from './context.js';
import { project, withKeyColumns } from './project.js';

export function planMapBatches(node: MapBatches, context: PlanningContext): Operator {
  const input = context.plan(node.child);
  const { operator: child, columns: args } = withKeyColumns(input, node.args);
  const { call, columns, appends } = node;
  const kept = (from: Operator): Operator['output'] => [...(appends ? from.output : []), ...columns];
  const mapped: Operator = {
    kind: 'MapBatches',
    child,
    call,
    args: args.map((column, at) => ({
      ...column,
      name: node.argNames?.[at] ?? column.name,
      position: positionOf(child, column),
    })),
    columns,
    output: kept(child),
    partitioning: appends ? child.partitioning : { count: child.partitioning.count },
  };
  return project(mapped, kept(input));
}
