import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { TableEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import type { Transaction } from '../../catalog/records.js';
import { isFile, removeUncommittedFiles } from '../../catalog/table-files.js';
import { flushFiles, flushFolders, writeFailure, writing } from '../../common/commit/disk.js';
import { settleFolder } from '../../common/commit/publish.js';
import { SUCCESS_MARKER } from '../../common/commit/settle.js';
import { withStaging } from '../../common/commit/staging.js';
import { SparkError, unsupported } from '../../common/errors.js';
import type { CommandContext } from './context.js';
import { finalNames, stageRows, type Rows } from './stage-rows.js';
import type { StagedFile } from './write-files.js';

export interface Staged {
  readonly files: readonly StagedFile[];
  /** An empty file, to become `_SUCCESS`. */
  readonly marker: string;
}

export interface Write extends Rows {
  readonly table: TableEntry;
  /** Makes the files a part of the table. */
  commit(transaction: Transaction, staged: Staged): void;
}

/**
 * Runs all queries to their end before any table changes, so a query may read the table that it overwrites, and
 * one that fails changes nothing.
 */
export function writeTables(writes: readonly Write[], context: CommandContext): Promise<void> {
  const { metastore } = context.catalog;
  const stageRest = async (done: readonly Staged[]): Promise<void> => {
    context.signal?.throwIfAborted();
    if (done.length === writes.length)
      return metastore.change((transaction) =>
        writes.forEach((write, at) => write.commit(transaction, done[at])),
      );
    const write = writes[done.length];
    const folder = metastore.read((records) => records.folderOf(write.table));
    refuseSingleFile(folder);
    return withStaging(folder, async (staging) =>
      stageRest([...done, await stage(write, folder, staging, context)]),
    );
  };
  return stageRest([]);
}

async function stage(
  write: Write,
  folder: string,
  staging: string,
  context: CommandContext,
): Promise<Staged> {
  const label = quoted(write.table.database, write.table.name);
  const files = await stageRows(write, write.table, { staging, label }, context);
  const marker = join(staging, SUCCESS_MARKER);
  try {
    writeFileSync(marker, '');
    await flushFiles(files.map(({ path }) => path));
  } catch (cause) {
    throw writeFailure(label, cause);
  }
  await settleFolder(folder, staging, context.signal);
  return { files, marker };
}

export function refuseSingleFile(location: string): void {
  if (isFile(location))
    throw unsupported('changing the rows of a table whose location is one file', 'Give it a folder.');
}

/** Registers the partitions that are new, and gives the paths that the files will have. */
export function addFiles(transaction: Transaction, table: TableEntry, { files, marker }: Staged): string[] {
  const root = transaction.folderOf(table);
  const partitions = new Map(transaction.partitionsOf(table).map((partition) => [partition.name, partition]));
  const tenants = new Map([...partitions.values()].map(({ name, location }) => [location, name]));
  const folders = new Map([['', root]]);
  for (const { partition: name } of files) {
    if (folders.has(name)) continue;
    const partition = partitions.get(name) ?? { name, location: null };
    const folder = transaction.folderOf(table, partition);
    if (!partitions.has(name)) {
      refuseTakenFolder(name, folder, tenants.get(folder));
      transaction.putPartition(table, partition);
    }
    folders.set(name, folder);
  }
  const paths = finalNames(files).map((name, at) => join(folders.get(files[at].partition)!, basename(name)));
  writing(quoted(table.database, table.name), () => {
    for (const folder of folders.values()) removeUncommittedFiles(folder, transaction.hiddenFiles);
    files.forEach(({ path }, at) => transaction.addFile(path, paths[at]));
    transaction.addFile(marker, join(root, SUCCESS_MARKER));
    flushFolders([...folders.values()].flatMap((folder) => withParents(folder, table.partitionDepth + 1)));
  });
  return [...paths, join(root, SUCCESS_MARKER)];
}

/** A renamed partition of an external table keeps its folder. Sharing that would show each row in both. */
function refuseTakenFolder(name: string, folder: string, tenant: string | undefined): void {
  if (tenant === undefined) return;
  const reason = `The new partition ${name} would lie in ${folder}, which holds the partition ${tenant}. Add it first, with ALTER TABLE ... ADD PARTITION and another LOCATION.`;
  throw new SparkError('LOCATION_ALREADY_EXISTS', reason);
}

function withParents(folder: string, count: number): string[] {
  return Array.from({ length: count + 1 }, (_, up) => join(folder, '../'.repeat(up), '.'));
}
