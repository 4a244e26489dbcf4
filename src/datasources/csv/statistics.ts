import { encodeUtf8 } from '../../columnar/bytes.js';
import { SparkError } from '../../common/errors.js';
import { largestFile, totalSize, type DataFile } from '../../common/files.js';
import { readTextStart, LineFault } from '../../common/text-files.js';
import type { ColumnStatistics, TableStatistics } from '../../plan/table.js';
import type { CsvSettings } from './options.js';
import { isNullCell, type Rows } from './rows.js';
import { TextBlock } from './text-block.js';

const SAMPLE_BYTES = 128 * 1024;
const SAMPLE_ROWS = 1000;
/** For want of a sample. */
const USUAL_ROW_BYTES = 100;

/** Estimates from the first rows of the largest file. They say nothing of extremes, since files are often sorted. */
export function estimateStatistics(
  files: readonly DataFile[],
  tableStartOf: (file: DataFile) => number,
  settings: CsvSettings,
  width: number,
  knownRowCount?: number,
): TableStatistics {
  const rough = { rowCount: knownRowCount ?? Math.ceil(totalSize(files) / USUAL_ROW_BYTES), columns: [] };
  if (totalSize(files) === 0 || width === 0) return rough;
  const largest = largestFile(files);
  try {
    const { bytes, share } = readTextStart(largest, settings.encoding, SAMPLE_BYTES);
    const block = new TextBlock(settings, width, tableStartOf(largest));
    block.append(bytes, 0);
    const [rows] = block.takeRows(share === 1);
    const first = settings.header ? 1 : 0;
    if (!rows || rows.count <= first) return rough;
    const textBytes = (bytes.length / share) * (totalSize(files) / largest.size);
    const rowBytes = (rows.ends[rows.count - 1] + 1 - rows.starts[first]) / (rows.count - first);
    const rowCount = knownRowCount ?? Math.ceil(textBytes / rowBytes);
    const nullValue = encodeUtf8(settings.nullValue);
    const estimate = (_: unknown, column: number): ColumnStatistics =>
      estimateColumn(rows, column, first, nullValue, rowCount);
    return { rowCount, columns: Array.from({ length: width }, estimate) };
  } catch (cause) {
    // What is wrong with a file is for the scan to say.
    if (cause instanceof LineFault || cause instanceof SparkError) return rough;
    throw cause;
  }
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
