import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { semanticsOf } from '../../analyzer/environment.js';
import { withStoredData } from '../../analyzer/stored-data.js';
import { dataColumnsOf, partitionColumnsOf, type TableEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import type { Transaction } from '../../catalog/records.js';
import { isFile, STAGING_PREFIX } from '../../catalog/table-files.js';
import { unsupported } from '../../common/errors.js';
import type { SortOrder } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { ColumnDefinition } from '../../plan/statements.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { pipe } from '../../rdd/lineage.js';
import { writing } from '../../rdd/records/files/writing.js';
import type { Field } from '../../types/data-type.js';
import { QueryExecution } from '../query-execution.js';
import type { CommandContext } from './context.js';
import { writeFiles, type StagedFile } from './write-files.js';

export interface Write {
  readonly table: TableEntry;
  readonly written: UnresolvedPlan;
  /** It has the columns of the table. */
  readonly rows: LogicalPlan;
  /** Makes the files a part of the table. */
  commit(transaction: Transaction, files: readonly StagedFile[]): void;
}

/**
 * Runs all queries to their end before any table changes, so a query may read the table that it overwrites, and
 * one that fails changes nothing.
 */
export async function writeTables(writes: readonly Write[], context: CommandContext): Promise<void> {
  const stagings: string[] = [];
  try {
    const staged: StagedFile[][] = [];
    for (const write of writes) {
      stagings.push(makeStaging(write.table, context));
      staged.push(await stage(write, stagings[stagings.length - 1], context));
    }
    context.catalog.metastore.change((transaction) =>
      writes.forEach((write, at) => write.commit(transaction, staged[at])),
    );
  } finally {
    // A task that has not yet heard of the job's end may add a file. What cannot be removed is no reason to fail.
    await Promise.allSettled(
      stagings.map((folder) => rm(folder, { recursive: true, force: true, maxRetries: 3 })),
    );
  }
}

/** On the table's own disk, so that files are renamed and not copied. */
function makeStaging(table: TableEntry, { catalog }: CommandContext): string {
  const folder = catalog.metastore.read((records) => records.folderOf(table));
  refuseSingleFile(folder);
  return writing(folder, () => {
    const parent = existsSync(folder) ? folder : dirname(folder);
    mkdirSync(parent, { recursive: true });
    return mkdtempSync(join(parent, STAGING_PREFIX));
  });
}

export function refuseSingleFile(location: string): void {
  if (isFile(location))
    throw unsupported('changing the rows of a table whose location is one file', 'Give it a folder.');
}

export function fieldsOf(columns: readonly ColumnDefinition[]): Field[] {
  return columns.map(({ name, dataType }) => ({ name, dataType, nullable: true }));
}

async function stage(
  { table, written, rows }: Write,
  staging: string,
  { config, engine }: CommandContext,
): Promise<StagedFile[]> {
  const analyzed = groupedByPartition(await withStoredData(rows), table);
  const request = {
    format: table.format,
    options: table.options,
    semantics: semanticsOf(config),
    dataFields: fieldsOf(dataColumnsOf(table)),
    partitionFields: fieldsOf(partitionColumnsOf(table)),
    staging,
    label: quoted(table.database, table.name),
  };
  return new QueryExecution({ written, analyzed, config, engine }).run((batches) =>
    pipe(writeFiles, request, [batches]),
  );
}

/** Lets a task keep one file open at a time. */
function groupedByPartition(child: LogicalPlan, { partitionDepth }: TableEntry): LogicalPlan {
  if (partitionDepth === 0) return child;
  const order = outputOf(child)
    .slice(-partitionDepth)
    .map((key): SortOrder => ({
      kind: 'SortOrder',
      child: key,
      dataType: key.dataType,
      ascending: true,
      nullsFirst: true,
    }));
  return { kind: 'Sort', child, order, withinPartitions: true };
}

let lastWriteTime = 0;

/** Registers the partitions that are new. Files are named so that a table is read in the order it was written. */
export function addFiles(transaction: Transaction, table: TableEntry, files: readonly StagedFile[]): void {
  const partitions = new Map(transaction.partitionsOf(table).map((partition) => [partition.name, partition]));
  lastWriteTime = Math.max(Date.now(), lastWriteTime + 1);
  const unique = randomUUID();
  files.forEach(({ path, partition: name }, at) => {
    if (name !== '' && !partitions.has(name)) {
      partitions.set(name, { name, location: null });
      transaction.putPartition(table, { name, location: null });
    }
    const extension = basename(path).replace(/^[^.]*/, '');
    const fileName = `part-${lastWriteTime}-${String(at).padStart(5, '0')}-${unique}${extension}`;
    transaction.addFile(path, join(transaction.folderOf(table, partitions.get(name)), fileName));
  });
}
