import type {
  AggregateCall,
  Attribute,
  Expression,
  NamedExpression,
  WindowCall,
} from '../../plan/expression.js';
import type { Aggregate, Filter, LogicalPlan, Window } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { memoized } from '../../plan/tree.js';
import { isEmpty } from '../guarantees.js';
import { sumOf } from '../lists.js';
import {
  type ColumnEstimate,
  columnOf,
  type Columns,
  combinations,
  merged,
  thinned,
  unknownColumn,
} from './column-estimate.js';
import { estimateJoin } from './estimate-join.js';
import { estimateLeaf } from './leaves.js';
import { restrict } from './selectivity.js';

/** The likely size of what a plan gives. It guides choices, and no result depends on it. */
export interface Estimate {
  /** At least 1, unless the plan is certain to be empty. */
  readonly rows: number;
  readonly bytes: number;
  readonly columns: Columns;
}

type Rows = Omit<Estimate, 'bytes'>;

/** Keeps a cross product of hundreds of tables finite. */
const MAX_ROWS = 1e100;

// Guesses for what no statistics tell.
const SOME_ELEMENTS = 4;
const SOME_ROUNDS = 10;
const ROWS_OF_A_ROUND = 100;

export const estimate: (plan: LogicalPlan) => Estimate = memoized((plan: LogicalPlan): Estimate => {
  const { rows: unbounded, columns } = estimateRows(plan);
  const rows = isEmpty(plan) ? 0 : Math.min(MAX_ROWS, Math.max(1, unbounded));
  return { rows, bytes: rows * sumOf(outputOf(plan), ({ id }) => columns.get(id)!.width), columns };
});

function estimateRows(plan: LogicalPlan): Rows {
  switch (plan.kind) {
    case 'Relation':
    case 'LocalRelation':
    case 'Range':
      return estimateLeaf(plan);
    case 'Project': {
      const { rows, columns } = estimate(plan.child);
      return {
        rows,
        columns: new Map(plan.expressions.map((item) => [item.id, atMost(rows, columnOf(item, columns))])),
      };
    }
    case 'Filter':
      return estimateFilter(plan, estimate(plan.child));
    case 'Aggregate':
      return estimateAggregate(plan, estimate(plan.child));
    case 'Join':
      return estimateJoin(plan, estimate(plan.left), estimate(plan.right));
    case 'Sort':
    case 'Repartition':
    case 'Hint':
      return estimate(plan.child);
    case 'Window':
      return estimateWindow(plan, estimate(plan.child));
    case 'Generate': {
      const { rows, columns } = estimate(plan.child);
      return withUnknownColumns(rows * elementsOf(plan.generator.array), columns, plan.columns);
    }
    case 'MapBatches': {
      const { rows, columns } = estimate(plan.child);
      return withUnknownColumns(rows, plan.appends ? columns : new Map(), plan.columns);
    }
    case 'Recursion':
      return withUnknownColumns(
        estimate(plan.anchor).rows + estimate(plan.step).rows * SOME_ROUNDS,
        new Map(),
        plan.output,
      );
    case 'Shared': {
      const { rows, columns } = estimate(plan.source);
      const sourceIds = plan.columns.map((position) => outputOf(plan.source)[position].id);
      return { rows, columns: new Map(plan.output.map(({ id }, at) => [id, columns.get(sourceIds[at])!])) };
    }
    case 'RecursionInput':
      return withUnknownColumns(ROWS_OF_A_ROUND, new Map(), plan.output);
    case 'Limit': {
      const input = estimate(plan.child);
      return sample(
        input,
        Math.max(0, Math.min(plan.count, input.rows - plan.offset)) / Math.max(1, input.rows),
      );
    }
    case 'Expand': {
      const { rows, columns } = estimate(plan.child);
      return stacked(
        plan.output,
        plan.projections.map((row) => ({ rows, columns: row.map((value) => columnOf(value, columns)) })),
      );
    }
    case 'Union':
      return stacked(
        plan.output,
        plan.children.map((child) => {
          const { rows, columns } = estimate(child);
          return { rows, columns: outputOf(child).map(({ id }) => columns.get(id)!) };
        }),
      );
  }
}

function withUnknownColumns(rows: number, known: Columns, added: readonly NamedExpression[]): Rows {
  const columns = new Map(known);
  for (const { id, dataType } of added) columns.set(id, unknownColumn(dataType, rows));
  return { rows, columns };
}

function elementsOf(array: Expression): number {
  return array.kind === 'Literal' && Array.isArray(array.value) ? array.value.length : SOME_ELEMENTS;
}

function atMost(rows: number, column: ColumnEstimate): ColumnEstimate {
  return column.distinct > rows ? { ...column, distinct: Math.max(1, rows) } : column;
}

function sample({ rows, columns }: Rows, fraction: number): Rows {
  const remaining = new Map<number, ColumnEstimate>();
  for (const [id, column] of columns) remaining.set(id, thinned(column, rows, fraction));
  return { rows: rows * fraction, columns: remaining };
}

function estimateFilter({ condition }: Filter, input: Rows): Rows {
  const { fraction, narrowed } = restrict(condition, input.columns);
  const { rows, columns } = sample(input, fraction);
  const remaining = new Map(columns);
  for (const [id, column] of narrowed) remaining.set(id, atMost(rows, column));
  return { rows, columns: remaining };
}

const RANKS = new Set(['rank', 'dense_rank', 'row_number']);

function estimateWindow({ functions }: Window, { rows, columns: input }: Rows): Rows {
  const keys = (functions[0].child as WindowCall).partitionBy.map((key) => columnOf(key, input));
  const partitionSize = Math.max(1, rows / combinations(keys));
  const columns = new Map(input);
  for (const { id, dataType, child } of functions) {
    const { computes } = child as WindowCall;
    const isRank = 'name' in computes && RANKS.has(computes.name);
    columns.set(id, {
      ...unknownColumn(dataType, isRank ? partitionSize : rows),
      bounds: isRank ? { min: 1, max: Math.ceil(partitionSize) } : undefined,
      sources: keys[0]?.sources.slice(-1) ?? [],
    });
  }
  return { rows, columns };
}

function estimateAggregate({ keys, aggregates }: Aggregate, input: Rows): Rows {
  const keyColumns = keys.map((key) => columnOf(key, input.columns));
  const rows = Math.max(1, Math.min(input.rows, combinations(keyColumns)));
  const groups = { rows };
  const columns = new Map<number, ColumnEstimate>();
  keyColumns.forEach((column, index) => {
    const sources = keys.length > 1 ? [...column.sources, groups] : column.sources;
    columns.set(keys[index].id, { ...atMost(rows, column), sources });
  });
  for (const { id, child } of aggregates) {
    columns.set(id, estimateResult(child as AggregateCall, input, rows));
  }
  return { rows, columns };
}

function estimateResult(
  { accumulator, args, dataType }: AggregateCall,
  input: Rows,
  groups: number,
): ColumnEstimate {
  const groupSize = input.rows / groups;
  if (accumulator === 'count') {
    // The counts add up to the number of rows, so few of them can be different.
    const counts = unknownColumn(dataType, Math.min(groups, Math.sqrt(2 * input.rows)));
    return { ...counts, bounds: { min: 1, max: 2 * groupSize }, hasOutliers: true };
  }
  if (accumulator === 'fold') return unknownColumn(dataType, groups);
  const argument = columnOf(args[0], input.columns);
  if (accumulator !== 'sum') return atMost(groups, argument);
  const bounds = argument.bounds && {
    min: argument.bounds.min * groupSize,
    max: argument.bounds.max * groupSize,
  };
  return {
    ...unknownColumn(dataType, Math.min(groups, argument.distinct ** groupSize)),
    bounds,
    hasOutliers: true,
  };
}

/** Rows from several places, one after the other. The parts give their columns by position. */
function stacked(
  output: readonly Attribute[],
  parts: readonly { rows: number; columns: readonly ColumnEstimate[] }[],
): Rows {
  const rows = sumOf(parts, (part) => part.rows);
  const columns = output.map(({ id, dataType }, index) => {
    const mean = (measure: 'width' | 'nullFraction'): number =>
      sumOf(parts, (part) => part.rows * part.columns[index][measure]) / Math.max(1, rows);
    const column = merged(dataType, [...new Set(parts.map((part) => part.columns[index]))]);
    return [id, { ...column, width: mean('width'), nullFraction: mean('nullFraction') }] as const;
  });
  return { rows, columns: new Map(columns) };
}
