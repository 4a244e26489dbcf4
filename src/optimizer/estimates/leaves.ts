import type { Attribute } from '../../plan/expression.js';
import type { LocalRelation, Range, Relation } from '../../plan/logical.js';
import type { ColumnStatistics, TableStatistics } from '../../plan/table.js';
import {
  type ColumnEstimate,
  type Columns,
  type Source,
  stepOf,
  toNumber,
  unknownColumn,
  widthOf,
} from './column-estimate.js';

export function estimateLeaf(leaf: Relation | LocalRelation | Range): { rows: number; columns: Columns } {
  const { rowCount, columns } = statisticsOf(leaf);
  const source = { rows: Math.max(1, rowCount) };
  const estimates = leaf.output.map(
    (column, index) => [column.id, estimateColumn(column, columns[index], source)] as const,
  );
  return { rows: rowCount, columns: new Map(estimates) };
}

/** With an entry for each column of the output. */
function statisticsOf(leaf: Relation | LocalRelation | Range): TableStatistics {
  switch (leaf.kind) {
    case 'Relation': {
      const { rowCount, columns } = leaf.table.statistics;
      return { rowCount, columns: leaf.columns.map((position) => columns[position]) };
    }
    case 'Range': {
      const [start, end] = [Number(leaf.start), Number(leaf.end)];
      const step = Number(leaf.step);
      const rowCount = Math.max(0, Math.ceil((end - start) / step));
      const last = start + step * Math.max(0, rowCount - 1);
      const column = { distinctCount: rowCount, min: Math.min(start, last), max: Math.max(start, last) };
      return { rowCount, columns: leaf.output.map(() => column) };
    }
    case 'LocalRelation':
      return { rowCount: leaf.rows.length, columns: leaf.output.map(() => ({})) };
  }
}

/** For a column that may be null, without a count. */
const SOME_NULLS = 0.05;

function estimateColumn(
  { dataType, nullable }: Attribute,
  statistics: ColumnStatistics,
  source: Source,
): ColumnEstimate {
  const { distinctCount, nullCount, averageLength } = statistics;
  const [min, max] = [toNumber(statistics.min, dataType), toNumber(statistics.max, dataType)];
  const bounds = min !== undefined && max !== undefined ? { min, max } : undefined;
  const step = stepOf(dataType);
  const possible = bounds && step > 0 ? Math.round((bounds.max - bounds.min) / step) + 1 : Infinity;
  // As many rows as there are numbers between the extremes is the mark of a key that counts its rows.
  const isCounted = distinctCount !== undefined || possible === source.rows;
  return {
    ...unknownColumn(dataType, Math.min(distinctCount ?? Infinity, possible, source.rows)),
    basis: isCounted ? 'counted' : 'limit',
    nullFraction: !nullable ? 0 : nullCount === undefined ? SOME_NULLS : Math.min(1, nullCount / source.rows),
    bounds,
    width: widthOf(dataType, averageLength),
    sources: [source],
  };
}
