import type { Expression } from '../../plan/expression.js';
import { isIntegral } from '../../types/data-type.js';
import { type ColumnEstimate, columnOf, type Columns, combinations } from '../estimates/column-estimate.js';
import { sumOf } from '../lists.js';

// Rough nanoseconds, on the scale of ROW_COST.
const PER_ROW = 4;
const PER_FIXED_KEY = 2;
const PER_TEXT_KEY = 10;
const PER_AGGREGATE = 2;
/** For each row, once the table has outgrown the processor's caches. */
const CACHE_MISS = 20;
/** One integer key mostly finds its group in a plain array. */
const CACHE_MISS_OF_INTEGER = 4;
const CACHED_GROUPS = 100_000;
/** A group is put out, shuffled and merged, which costs several times as much as finding it. */
const GROUP_FACTOR = 6;
/** What one more stage costs, however few its rows. */
export const STAGE_COST = 500_000;

export interface GroupingEstimate {
  readonly groups: number;
  readonly cost: number;
}

/** How many groups these keys make of so many rows, and what that costs. */
export function estimateGrouping(
  rows: number,
  keys: readonly Expression[],
  aggregates: number,
  columns: Columns,
): GroupingEstimate {
  const estimates = keys.map((key) => columnOf(key, columns));
  const groups = Math.max(1, drawn(combinations(estimates), rows, estimates));
  const keyCost = sumOf(keys, ({ dataType: { kind } }, index) =>
    kind === 'string' || kind === 'binary' ? PER_TEXT_KEY + estimates[index].width / 2 : PER_FIXED_KEY,
  );
  const miss = keys.length === 1 && isIntegral(keys[0].dataType) ? CACHE_MISS_OF_INTEGER : CACHE_MISS;
  const rowCost = PER_ROW + keyCost + aggregates * PER_AGGREGATE + miss * Math.min(1, groups / CACHED_GROUPS);
  return { groups, cost: rowCost * (rows + groups * GROUP_FACTOR) };
}

/** How many of `possible` combinations so many rows have. With about as many rows as values, a key may be unique. */
function drawn(possible: number, rows: number, keys: readonly ColumnEstimate[]): number {
  return keys.some(({ distinct }) => distinct >= rows) ? rows : -possible * Math.expm1(-rows / possible);
}
