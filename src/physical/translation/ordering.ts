import type { SortKey } from '../../columnar/sort.js';
import { shipCode } from '../../plan/user-code.js';
import { fromPartitions, pipe } from '../../rdd/lineage.js';
import { firstBatches, firstPartitions } from '../first-rows.js';
import { limitPartition, sortPartition } from '../operations/ordering.js';
import { limitGroups } from '../operations/window/group-limit.js';
import { computeWindows, windowParams } from '../operations/window/windows.js';
import {
  positionOf,
  type Limit,
  type Operator,
  type OrderKey,
  type Sort,
  type Window,
  type WindowGroupLimit,
} from '../operator.js';
import { ascending } from '../strategies/ordering.js';
import { typesOf, type Batches, type Builder } from './builder.js';

const MAX_FETCHED_ROWS = 10_000;

export async function translateSort(builder: Builder, sort: Sort): Promise<Batches> {
  const params = { types: typesOf(sort), order: sortKeys(sort, sort.order), limit: sort.limit };
  const input = sort.limit < Infinity ? builder.buildLent(sort.child) : builder.build(sort.child);
  return pipe(sortPartition, params, [await input]);
}

export async function translateWindow(builder: Builder, window: Window): Promise<Batches> {
  const params = { ...windowParams(window), code: shipCode(window.functions) };
  return pipe(computeWindows, params, [await builder.build(window.child)]);
}

export async function translateGroupLimit(builder: Builder, operator: WindowGroupLimit): Promise<Batches> {
  const { child, partitionBy, order, ranking, limit } = operator;
  const keys = { partitionBy: sortKeys(child, partitionBy.map(ascending)), order: sortKeys(child, order) };
  return pipe(limitGroups, { types: typesOf(child), ...keys, ranking, limit }, [await builder.build(child)]);
}

export async function translateLimit(builder: Builder, limit: Limit): Promise<Batches> {
  const { child, count, offset } = limit;
  const input = await limitInput(builder, child, count + offset);
  return pipe(limitPartition, { types: typesOf(limit), count, offset }, [input]);
}

/** The partitions after those that have enough rows are never started. A few rows are fetched by the driver. */
async function limitInput(builder: Builder, input: Operator, needed: number): Promise<Batches> {
  const isGathered = input.kind === 'Exchange' && input.route.by === 'single' && !input.stage;
  if (!isGathered || needed === Infinity) return builder.build(input, needed);
  const rows = await builder.build(input.child);
  if (needed > MAX_FETCHED_ROWS) return firstPartitions(builder.scope, rows, needed);
  return fromPartitions([await firstBatches(builder.scope, rows, needed)]);
}

export function sortKeys(operator: Operator, order: readonly OrderKey[]): SortKey[] {
  return order.map((key) => ({
    ...key,
    column: positionOf(operator, key.column),
    dataType: key.column.dataType,
  }));
}
