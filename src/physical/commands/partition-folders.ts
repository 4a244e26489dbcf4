/** The `key=value` folders that a write finds in its target. */
import { join, posix } from 'node:path';
import { partitionColumnsOf } from '../../catalog/entries.js';
import { nameKey, quoted } from '../../catalog/names.js';
import { contentsOf } from '../../catalog/table-files.js';
import { SparkError } from '../../common/errors.js';
import { isHidden } from '../../common/files.js';
import { parsePartitionStep, partitionStep } from '../../common/partition-names.js';
import { isIntegral } from '../../types/data-type.js';
import type { FileLayout } from './file-layout.js';

/** The columns that the folders in `folder` name, outermost first. */
export function partitionColumnsAt(folder: string): string[] {
  let deepest: string[] = [];
  for (const entry of contentsOf(folder)) {
    const step = entry.isFile() ? undefined : parsePartitionStep(entry.name);
    if (!step) continue;
    const inner = join(folder, entry.name);
    deepest = [step.column, ...partitionColumnsAt(inner)];
    if (contentsOf(inner).length > 0) break;
  }
  return deepest;
}

/** The paths in `root` of the partitions that lie `depth` folders down. */
export function partitionsAt(root: string, depth: number): string[] {
  if (depth === 0) return ['.'];
  return partitionsAt(root, depth - 1).flatMap((above) =>
    contentsOf(join(root, above))
      .filter((entry) => entry.isDirectory() && parsePartitionStep(entry.name))
      .map(({ name }) => posix.join(above, name)),
  );
}

/** The name that a write gives a partition. Other programs may write `month=01`, or escape more characters. */
export function usualSpelling(layout: FileLayout, partition: string): string {
  const columns = partitionColumnsOf(layout);
  const steps = partition.split('/').map((step, at) => {
    const { name, dataType } = columns[at];
    const { value } = parsePartitionStep(step)!;
    const isWhole = isIntegral(dataType) && value !== null && /^[+-]?\d+$/.test(value);
    return partitionStep(name, isWhole ? String(BigInt(value)) : value);
  });
  return steps.join('/');
}

/** Only a table knows its partitions without looking for them. */
export function refuseHiddenPartitions(layout: FileLayout): void {
  const hidden = partitionColumnsOf(layout).find(({ name }) => isHidden(partitionStep(name, null)));
  if (!hidden) return;
  const reason = `Rows cannot be partitioned by ${quoted(hidden.name)}, since its folders would be hidden from readers. Rename the column.`;
  throw new SparkError('INVALID_PARTITION_COLUMN_NAME', reason);
}

/** A folder whose files are partitioned in two ways cannot be read, or only without some of its rows. */
export function checkSamePartitioning(folder: string, layout: FileLayout, caseSensitive: boolean): void {
  const found = partitionColumnsAt(folder);
  const wanted = partitionColumnsOf(layout).map(({ name }) => name);
  const isData = (name: string): boolean => name.startsWith('part-') || name.includes(`.${layout.format}`);
  if (found.length === 0 && !contentsOf(folder).some(({ name }) => isData(name))) return;
  const describe = (names: readonly string[]): string =>
    names.length === 0
      ? 'not partitioned'
      : `partitioned by (${names.map((name) => quoted(nameKey(name, caseSensitive))).join(', ')})`;
  if (describe(found) === describe(wanted)) return;
  const reason = `${folder} is ${describe(found)}, and the new rows are ${describe(wanted)}. Partition them as the folder is, or overwrite all of it.`;
  throw new SparkError('CONFLICTING_PARTITION_COLUMN_NAMES', reason);
}
