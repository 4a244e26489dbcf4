/** Reads partition columns off the names of folders such as `year=2024/month=1`. */
import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { SparkError } from '../../common/errors.js';
import type { DataFile, Entry } from '../../common/files.js';
import { parsePartitionStep } from '../../common/partition-names.js';

export interface FoundFile {
  readonly path: string;
  readonly file: DataFile;
  /** The folder that was asked for; for a file that was asked for, its own. */
  readonly root: string;
}

/** The files of one partition, or of a table that has none. */
export interface FileGroup {
  /** Unescaped. */
  readonly values: readonly (string | null)[];
  /** The names of the folders that hold the values. */
  readonly steps?: readonly string[];
  readonly files: readonly DataFile[];
}

export interface Listing {
  /** Outermost first. */
  readonly columns: readonly string[];
  readonly groups: readonly FileGroup[];
  /** Files that lie beside the partitions, and so are not read. */
  readonly strays: readonly DataFile[];
}

/** A folder with files in it. */
interface Leaf {
  readonly folder: string;
  /** Where its steps start. */
  readonly base: string;
  readonly steps: readonly string[];
  readonly files: DataFile[];
}

export function isPartitionFolder({ path, stats }: Entry): boolean {
  return stats.isDirectory() && parsePartitionStep(basename(path)) !== undefined;
}

/** Undefined if no file is in a partition. Only the folders below a file's root, or below `basePath`, count. */
export function discoverPartitions(found: readonly FoundFile[], basePath?: string): Listing | undefined {
  const byFolder = new Map<string, Leaf>();
  for (const { path, file, root } of found) {
    const folder = dirname(path);
    const key = `${root}\0${folder}`;
    if (!byFolder.has(key)) {
      if (basePath !== undefined) checkWithin(basePath, root);
      byFolder.set(key, leafAt(folder, basePath ?? root));
    }
    byFolder.get(key)!.files.push(file);
  }
  const leaves = [...byFolder.values()];
  const partitions = leaves.filter(({ steps }) => steps.length > 0);
  if (partitions.length === 0) return undefined;
  const [first] = partitions;
  const columns = columnsOf(first);
  checkOneBase(first, leaves);
  for (const leaf of partitions) checkColumns(leaf, first, columns);
  return {
    columns,
    groups: partitions.map(({ steps, files }) => ({
      values: steps.map((step) => parsePartitionStep(step)!.value),
      steps,
      files,
    })),
    strays: leaves.flatMap(({ steps, files }) => (steps.length === 0 ? files : [])),
  };
}

/** Its steps are the innermost unbroken run of `key=value` names. */
function leafAt(folder: string, top: string): Leaf {
  const steps: string[] = [];
  let base = folder;
  for (let at = folder; at !== top && at !== dirname(at); at = dirname(at)) {
    if (parsePartitionStep(basename(at))) {
      steps.unshift(basename(at));
      base = dirname(at);
    } else if (steps.length > 0) break;
  }
  return { folder, base, steps, files: [] };
}

function columnsOf({ steps }: Leaf): string[] {
  return steps.map((step) => parsePartitionStep(step)!.column);
}

function checkWithin(basePath: string, root: string): void {
  const way = relative(basePath, root);
  if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return;
  const reason = `${root} is not in ${basePath}. The option \`basePath\` must name a folder that holds all that is read.`;
  throw new SparkError('INVALID_OPTIONS', reason);
}

function checkOneBase(first: Leaf, leaves: readonly Leaf[]): void {
  const other = leaves.find(({ base }) => base !== first.base);
  if (!other) return;
  const reason =
    other.steps.length === 0
      ? `${first.folder} is a partition, but ${other.folder} is none. Move that folder away, or use the option recursiveFileLookup to read all files without partition columns.`
      : `There are partitions below both ${first.base} and ${other.base}. If these are themselves partitions of one table, give its folder as the option basePath. Otherwise read them one by one and use a union.`;
  throw new SparkError('CONFLICTING_DIRECTORY_STRUCTURES', reason);
}

/** As in Spark, the case of a name may differ from folder to folder. */
function checkColumns(leaf: Leaf, first: Leaf, columns: readonly string[]): void {
  const own = columnsOf(leaf);
  const isSame = (name: string, at: number): boolean => name.toLowerCase() === columns[at].toLowerCase();
  if (own.length === columns.length && own.every(isSame)) return;
  const reason = `${first.folder} is partitioned by (${columns.join(', ')}), but ${leaf.folder} by (${own.join(', ')}). All files must lie below the same columns, in the same order.`;
  throw new SparkError('CONFLICTING_PARTITION_COLUMN_NAMES', reason);
}
