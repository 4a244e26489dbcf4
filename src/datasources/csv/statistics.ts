import { encodeUtf8 } from '../../columnar/bytes.js';
import type { ColumnStatistics, TableStatistics } from '../../plan/table.js';
import { largestFile, totalSize, type DataFile } from '../../common/files.js';
import type { CsvSettings } from './options.js';
import { readRows } from './read-rows.js';
import { isNullCell, type Rows } from './rows.js';
import { wholeFile } from '../../common/text-files.js';

const SAMPLE_ROWS = 1000;
/** A guess at how much gzip shrinks CSV. */
const COMPRESSION_RATIO = 4;

/** Estimates from the first rows of the largest file. They say nothing of extremes, since files are often sorted. */
export async function estimateStatistics(
  files: readonly DataFile[],
  settings: CsvSettings,
  width: number,
  knownRowCount?: number,
): Promise<TableStatistics> {
  const nothing = { rowCount: knownRowCount ?? 0, columns: Array.from({ length: width }, () => ({})) };
  if (files.length === 0) return nothing;
  const largest = largestFile(files);
  const isCompressed = /\.gz$/i.test(largest.path);
  const bytes = totalSize(files) * (isCompressed ? COMPRESSION_RATIO : 1);
  const first = settings.header ? 1 : 0;
  for await (const rows of readRows(wholeFile(largest), settings, width, (rows) => rows)) {
    const last = rows.count - 1;
    const rowBytes = last > first ? (rows.starts[last] - rows.starts[first]) / (last - first) : largest.size;
    const rowCount = knownRowCount ?? Math.ceil(bytes / rowBytes);
    if (last < first) return { ...nothing, rowCount };
    const nullValue = encodeUtf8(settings.nullValue);
    const columns = nothing.columns.map((_, column) =>
      estimateColumn(rows, column, first, nullValue, rowCount),
    );
    return { rowCount, columns };
  }
  return nothing;
}

function estimateColumn(
  rows: Rows,
  column: number,
  first: number,
  nullValue: Uint8Array,
  rowCount: number,
): ColumnStatistics {
  const { data, bounds, width } = rows;
  const sampled = Math.min(rows.count - first, SAMPLE_ROWS);
  const occurrences = new Map<string | null, number>();
  let present = 0;
  let bytes = 0;
  for (let row = first; row < first + sampled; row++) {
    const at = (row * width + column) * 2;
    if (isNullCell(data, bounds[at], bounds[at + 1], nullValue)) continue;
    const text = rows.text(row, column);
    occurrences.set(text, (occurrences.get(text) ?? 0) + 1);
    present++;
    bytes += bounds[at + 1] - bounds[at];
  }
  // Good and Turing: the share of values seen just once is the chance that another row brings a new one.
  const novelty = [...occurrences.values()].filter((count) => count === 1).length / sampled;
  return {
    nullCount: Math.round((1 - present / sampled) * rowCount),
    distinctCount: Math.round(occurrences.size + novelty * Math.max(rowCount - sampled, 0)),
    averageLength: present === 0 ? 0 : bytes / present,
  };
}
