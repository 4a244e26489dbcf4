import { alias, compare, literal, toAttribute } from '../../plan/build.js';
import type { SortOrder, WindowCall } from '../../plan/expression.js';
import type { Limit, LogicalPlan } from '../../plan/logical.js';
import { outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { BIGINT } from '../../types/data-type.js';
import { referencesOfAll } from '../columns.js';
import { filter, project } from '../nodes.js';

/** A limit as a filter on the rows' numbers. A window can number the rows of each outer row apart. */
export function asNumberedRows({ child, count, offset }: Limit): LogicalPlan {
  const { rows, order } = apartFromOrder(child);
  const runningCount: WindowCall = {
    kind: 'WindowCall',
    computes: { accumulator: 'count', ansi: false },
    args: [],
    partitionBy: [],
    order,
    frame: { unit: 'rows', start: -Infinity, end: 0 },
    dataType: BIGINT,
    nullable: false,
  };
  const number = alias(runningCount, 'row_number');
  const bounds = [
    ...(offset > 0 ? [compare(toAttribute(number), '>', literal(offset, BIGINT))] : []),
    ...(count < Infinity ? [compare(toAttribute(number), '<=', literal(offset + count, BIGINT))] : []),
  ];
  return project(filter({ kind: 'Window', child: rows, functions: [number] }, bounds), outputOf(child));
}

/** The plan's rows, unsorted but with the columns that their order depends on, and that order. */
export function apartFromOrder(plan: LogicalPlan): { rows: LogicalPlan; order: readonly SortOrder[] } {
  if (plan.kind === 'Sort' && !plan.withinPartitions) return { rows: plan.child, order: plan.order };
  const keepsOrder =
    plan.kind === 'Project' || plan.kind === 'Filter' || plan.kind === 'Limit' || plan.kind === 'Hint';
  if (!keepsOrder) return { rows: plan, order: [] };
  const { rows, order } = apartFromOrder(plan.child);
  if (order.length === 0) return { rows: plan, order };
  if (plan.kind === 'Limit') return { rows: { ...plan, child: { kind: 'Sort', child: rows, order } }, order };
  if (plan.kind !== 'Project') return { rows: { ...plan, child: rows }, order };
  const read = referencesOfAll(order);
  const dropped = outputOf(rows).filter(({ id }) => read.has(id) && !outputIdsOf(plan).has(id));
  return { rows: project(rows, [...plan.expressions, ...dropped]), order };
}
