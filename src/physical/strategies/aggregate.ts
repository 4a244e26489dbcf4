import type { AggregateMode } from '../../codegen/pipeline.js';
import { isNeverNull, partialType } from '../../codegen/runtime/group-plan.js';
import { overflowsToNull } from '../../optimizer/grouping/subtotals.js';
import { alias, attribute, toAttribute } from '../../plan/build.js';
import type { AggregateCall, Alias, NamedExpression } from '../../plan/expression.js';
import type { Aggregate } from '../../plan/logical.js';
import type { HashAggregate, Operator } from '../operator.js';
import type { PlanningContext } from './context.js';
import { hashPartitioned, inOnePartition, partitionCount } from './exchange.js';
import { partitioningThrough } from './project.js';

/** Aggregates in place when each group lies in one partition; otherwise partly, before a shuffle by the keys. */
export function planAggregate(node: Aggregate, context: PlanningContext): Operator {
  const { keys, aggregates } = node;
  const child = context.plan(node.child);
  const size = context.sizeOf(node);
  if (child.partitioning.count <= 1)
    return hashAggregate('complete', inOnePartition(child), keys, aggregates, size.rows);
  if (partitioningThrough(child.partitioning, keys).hashedBy) {
    return hashAggregate('complete', child, keys, aggregates, size.rows / child.partitioning.count);
  }
  const states = aggregates.map(({ child: call, name }) => alias(call, name));
  const taskRows = context.sizeOf(node.child).rows / child.partitioning.count;
  const partial = hashAggregate('partial', child, keys, states, Math.min(size.rows, taskRows));
  const keyColumns = partial.output.slice(0, keys.length);
  const merges = aggregates.map((aggregate, index): Alias => {
    const args = [partial.output[keys.length + index]];
    return { ...aggregate, child: { ...(aggregate.child as AggregateCall), args, filter: undefined } };
  });
  const shuffleKeys = node.shuffleKeys?.map((position) => keyColumns[position]) ?? keyColumns;
  const shuffled = hashPartitioned(partial, shuffleKeys, partitionCount(size, context));
  return hashAggregate('final', shuffled, keyColumns, merges, size.rows / shuffled.partitioning.count);
}

function hashAggregate(
  mode: AggregateMode,
  child: Operator,
  keys: readonly NamedExpression[],
  aggregates: readonly Alias[],
  expectedGroups: number,
): HashAggregate {
  const results = aggregates.map(({ name, id, child: expression }) => {
    const call = expression as AggregateCall;
    const dataType = mode === 'partial' ? partialType(call) : call.dataType;
    const isNullable = !isNeverNull(call, keys.length > 0) || (mode !== 'partial' && overflowsToNull(call));
    return attribute(name, dataType, isNullable, id);
  });
  const output = [...keys.map(toAttribute), ...results];
  const partitioning = partitioningThrough(child.partitioning, keys);
  return { kind: 'HashAggregate', mode, child, keys, aggregates, expectedGroups, output, partitioning };
}
