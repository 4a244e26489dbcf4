import { totalSize } from '../../common/files.js';
import { FILE_COLUMNS } from '../../plan/file-columns.js';
import { valueKey } from '../../plan/plan-key.js';
import type { ColumnStatistics, TableStatistics } from '../../plan/table.js';
import type { DataType } from '../../types/data-type.js';
import { valueComparator } from '../../types/ordering.js';
import type { FilePartition, OpenedFolder } from './opened-folder.js';
import { culpritOf, skipOrThrow } from './skipping.js';

/** Those of some partitions. It looks at no other partition's files. */
export function statisticsOf(folder: OpenedFolder, chosen: readonly FilePartition[]): TableStatistics {
  const { schema, dataPositions, partitionColumns, measured } = folder;
  let sampled: TableStatistics | undefined;
  const sample = (): TableStatistics => (sampled ??= formatStatistics(folder, chosen));
  const share = shareOf(chosen, folder.partitions);
  const rowCount = (): number => (measured ? Math.round(measured.rowCount * share) : sample().rowCount);
  const dataColumn = (column: number): ColumnStatistics => {
    const known = measured?.columns[column] ?? {};
    if (Object.keys(known).length === 0) return sample().columns[dataPositions[column]!] ?? {};
    return { ...known, nullCount: known.nullCount && known.nullCount * share };
  };
  const columns = schema.map(({ dataType }, column) =>
    dataPositions[column] === undefined
      ? partitionColumn(chosen, partitionColumns.indexOf(column), dataType, rowCount)
      : dataColumn(column),
  );
  const fileCount = chosen.reduce((sum, { files }) => sum + files.length, 0);
  return {
    // A format may work its estimates out only when they are asked for.
    get rowCount() {
      return rowCount();
    },
    columns: [...columns, ...FILE_COLUMNS.map(() => ({ distinctCount: fileCount }))],
  };
}

function formatStatistics(
  { opened, policy }: OpenedFolder,
  chosen: readonly FilePartition[],
): TableStatistics {
  for (let files = chosen.flatMap((partition) => partition.files); files.length > 0;) {
    try {
      return opened.statisticsOf(files);
    } catch (error) {
      const culprit = culpritOf(error, files);
      if (!culprit) throw error;
      skipOrThrow(culprit, error, policy);
      files = files.filter((file) => file !== culprit);
    }
  }
  return { rowCount: 0, columns: [] };
}

/** By bytes. */
function shareOf(some: readonly FilePartition[], all: readonly FilePartition[]): number {
  const bytes = (partitions: readonly FilePartition[]): number =>
    partitions.reduce((sum, { files }) => sum + totalSize(files), 0);
  return bytes(some) / (bytes(all) || 1);
}

function partitionColumn(
  partitions: readonly FilePartition[],
  depth: number,
  dataType: DataType,
  rowCount: () => number,
): ColumnStatistics {
  const nulls = partitions.filter(({ values }) => values[depth] === null);
  const byKey = new Map(partitions.map(({ values }) => [valueKey(values[depth]), values[depth]]));
  const distinct = [...byKey.values()].filter((value) => value !== null).sort(valueComparator(dataType));
  const isText = dataType.kind === 'string' && distinct.length > 0;
  return {
    neverNull: nulls.length === 0,
    nullCount: nulls.length === 0 ? 0 : rowCount() * shareOf(nulls, partitions),
    distinctCount: distinct.length,
    min: distinct[0],
    max: distinct.at(-1),
    averageLength: isText ? Buffer.byteLength(distinct.join('')) / distinct.length : undefined,
  };
}
