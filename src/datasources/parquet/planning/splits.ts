import type { ScanRequest } from '../../../plan/table.js';
import type { FilePart, ParquetSplit, RowGroupPart } from '../scan.js';

export interface PlannedGroup extends RowGroupPart {
  /** The same object for all row groups of a file. */
  readonly source: Omit<FilePart, 'rowGroups'>;
}

/** Fewer rows than this do not pay for a task. */
const FEWEST_ROWS = 32_768;
/** Threads get further splits of at least this many rows, so that one that is ahead can take over work. */
const ROWS_FOR_ANOTHER_ROUND = 400_000;
const MOST_ROUNDS = 3;

/** Cuts row groups into runs with about the same number of rows. */
export function planSplits(groups: readonly PlannedGroup[], request: ScanRequest): ParquetSplit[] {
  const totalRows = sum(groups.map(({ rows }) => rows));
  const sizes = groups.map(({ chunks }) => sum(chunks.flat().map(({ length }) => length)));
  const count = Math.min(groups.length, splitCount(totalRows, sum(sizes), request));
  const splits: PlannedGroup[][] = [];
  let [rowsBefore, share, size] = [0, -1, 0];
  groups.forEach((group, index) => {
    // A row group belongs to the share of the rows in which its middle lies.
    const ownShare = Math.floor(((rowsBefore + group.rows / 2) * count) / totalRows);
    if (ownShare > share || size + sizes[index] > request.maxSplitBytes) {
      splits.push([]);
      size = 0;
    }
    splits[splits.length - 1].push(group);
    share = ownShare;
    size += sizes[index];
    rowsBefore += group.rows;
  });
  return splits.map(byFile);
}

function splitCount(rows: number, bytes: number, { parallelism, maxSplitBytes }: ScanRequest): number {
  const threads = Math.max(1, Math.min(parallelism, Math.floor(rows / FEWEST_ROWS)));
  const rounds =
    threads === 1 ? 1 : Math.min(MOST_ROUNDS, Math.floor(rows / threads / ROWS_FOR_ANOTHER_ROUND));
  return threads * Math.max(1, rounds, Math.ceil(bytes / threads / Math.max(1, maxSplitBytes)));
}

function byFile(groups: readonly PlannedGroup[]): ParquetSplit {
  const parts = new Map<PlannedGroup['source'], RowGroupPart[]>();
  for (const { source, ...group } of groups) {
    if (!parts.has(source)) parts.set(source, []);
    parts.get(source)!.push(group);
  }
  return [...parts].map(([source, rowGroups]) => ({ ...source, rowGroups }));
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
