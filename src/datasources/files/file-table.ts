/** Files as a table: the format's columns, those of partitions, and the hidden ones. */
import { FILE_COLUMNS } from '../../plan/file-columns.js';
import type {
  Partitions,
  ScanFilter,
  ScanPlan,
  ScanRequest,
  Table,
  TableStatistics,
} from '../../plan/table.js';
import { factsOf } from './file-facts.js';
import type { Cutter } from './file-format.js';
import type { FilePartition, OpenedFolder } from './opened-folder.js';
import { packPieces } from './packing.js';
import type { ScanSplit, SharedScan } from './reading.js';
import { skipOrThrow } from './skipping.js';
import { statisticsOf } from './statistics.js';

/** `chosen` are the partitions that pruning has left. */
export function fileTable(folder: OpenedFolder, chosen = folder.partitions): Table {
  const { format, schema, partitionColumns, policy } = folder;
  const partitions: Partitions = {
    columns: partitionColumns,
    values: chosen.map(({ values }) => values),
    select: (kept) =>
      fileTable(
        folder,
        kept.map((at) => chosen[at]),
      ),
  };
  let statistics: TableStatistics | undefined;
  return {
    format,
    description: policy.description,
    schema,
    hasFileColumns: true,
    files: () => chosen.flatMap(({ files }) => files.map(({ path }) => path)),
    detectedOptions: folder.opened.detectedOptions,
    partitions: partitionColumns.length > 0 ? partitions : undefined,
    // They may open files, which must wait until partitions have been pruned.
    get statistics() {
      return (statistics ??= statisticsOf(folder, chosen));
    },
    planScan: (request) => planScan(folder, chosen, request),
  };
}

function planScan(folder: OpenedFolder, chosen: readonly FilePartition[], request: ScanRequest): ScanPlan {
  const { schema, dataPositions, partitionColumns, policy } = folder;
  const valuesOf = new Map(
    chosen.flatMap(({ files, values }) => files.map((file) => [file, values] as const)),
  );
  const files = [...valuesOf.keys()];
  const columns = request.columns.flatMap((column) => dataPositions[column] ?? []);
  const filters = request.filters.flatMap((filter) => onData(filter, dataPositions) ?? []);
  // A format may plan only as many files as the limit needs, which would be too few if a task skipped one.
  const limit = policy.corrupt || policy.missing ? undefined : request.limit;
  const scan = folder.opened.planScan({ ...request, columns, filters, limit }, files);

  const warnings = [...folder.warnings];
  const cut: Cutter<unknown> = (file, cost) => {
    try {
      return scan.piecesOf(file, cost);
    } catch (cause) {
      warnings.push(skipOrThrow(file, cause, policy));
      return [];
    }
  };
  const wantsFacts = request.columns.some((column) => column >= schema.length);
  const splits = packPieces(files, cut, request).map((split) =>
    split.map((part) => {
      const [values, facts] = [valuesOf.get(part.file)!, wantsFacts ? factsOf(part) : []];
      const constants = request.columns.map(
        (column) => values[partitionColumns.indexOf(column)] ?? facts[column - schema.length] ?? null,
      );
      return { ...part, constants };
    }),
  );
  if (splits.length === 0 && warnings.length > 0) splits.push([]);

  const fields = [...schema, ...FILE_COLUMNS];
  let read = 0;
  const sources = request.columns.map((column) =>
    dataPositions[column] === undefined ? fields[column].dataType : read++,
  );
  return {
    shared: { own: scan.shared, policy, columns: sources } satisfies SharedScan,
    splits: splits.map((parts, at): ScanSplit => ({ parts, warnings: at === 0 ? warnings : [] })),
    summary: summaryOf(folder, chosen, scan.summary?.()),
  };
}

/** What a filter says of the format's columns, at their positions there. */
function onData(filter: ScanFilter, positions: OpenedFolder['dataPositions']): ScanFilter | undefined {
  if ('column' in filter) {
    const column = positions[filter.column];
    return column === undefined ? undefined : { ...filter, column };
  }
  const filters = filter.filters.flatMap((part) => onData(part, positions) ?? []);
  const isKnown = filter.kind === 'and' ? filters.length > 0 : filters.length === filter.filters.length;
  return isKnown ? { ...filter, filters } : undefined;
}

function summaryOf(folder: OpenedFolder, chosen: readonly FilePartition[], own: string | undefined): string {
  const count = (partitions: readonly FilePartition[]): number =>
    partitions.reduce((sum, { files }) => sum + files.length, 0);
  if (folder.partitionColumns.length === 0) return own ?? `files: ${count(chosen)}`;
  const all = folder.partitions;
  const pruning = `${chosen.length} of ${all.length} partitions, ${count(chosen)} of ${count(all)} files`;
  return own === undefined ? pruning : `${pruning}, ${own}`;
}
