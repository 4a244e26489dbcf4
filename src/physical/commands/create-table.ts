import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { analyze } from '../../analyzer/analyze.js';
import { checkDefault } from '../../analyzer/insertion.js';
import { ownsFolder, partitionColumnsOf, type Entry, type TableEntry } from '../../catalog/entries.js';
import { nameKey, quoted } from '../../catalog/names.js';
import type { Records, Transaction } from '../../catalog/records.js';
import { checkVacant, entriesBeside, isFile } from '../../catalog/table-files.js';
import { isWithin } from '../../common/commit/target.js';
import { SparkError } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import { settings } from '../../common/settings.js';
import type { SaveMode } from '../../datasources/data-source.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { ColumnDefinition, CommandOf } from '../../plan/statements.js';
import { alreadyExists, entryNamed, placeFor, type CommandContext } from './context.js';
import {
  checkColumns,
  checkWritable,
  columnsOf,
  inOrder,
  partitionsLast,
  resolveBuckets,
} from './file-layout.js';
import { checkChoiceOfFiles } from './insert-options.js';
import { partitionColumnsAt } from './partition-folders.js';
import { holdsFiles, refuseLayout, saveToSource } from './save-to-source.js';
import { addFiles, writeTables, type Staged } from './staged-write.js';

type CreateTable = CommandOf<'CreateTable'>;

/** `mode` is that of `saveAsTable`. With `overwrite` the new table takes the place of an old one in one commit. */
export async function createTable(
  command: CreateTable,
  context: CommandContext,
  mode: SaveMode = 'error',
): Promise<void> {
  const { metastore } = context.catalog;
  const place = placeFor(command.name, context);
  const replaces = mode === 'overwrite';
  const isWanted = (records: Records): boolean => {
    const existing = records.find(place);
    if (!existing || (replaces && existing.kind === 'table')) return true;
    if (command.ifNotExists) return false;
    throw alreadyExists(existing);
  };
  const query = command.query && (await analyze(command.query, context));
  const databaseFolder = metastore.read(
    (records) => isWanted(records) && records.databaseFolder(place.database),
  );
  if (databaseFolder === false) return;

  const { table, order } = await define(command, query, databaseFolder, context);
  const isFiles = await holdsFiles(table.format, context);
  await checkTable(table, context, query !== undefined);
  if (isFiles && query) await checkChoiceOfFiles(table, false, context);

  const checkFolder = (records: Records): void => {
    if (!isFiles) return;
    const [folder, old] = [records.folderOf(table), records.find(place)];
    if (ownsFolder(table)) {
      if (old?.kind !== 'table' || !ownsFolder(old)) checkVacant(folder);
    } else if (replaces) records.checkOverwritable(folder);
    else if (query) checkVacant(folder);
  };
  const add = (transaction: Transaction, staged?: Staged): void => {
    if (!isWanted(transaction)) return;
    transaction.database(table.database);
    checkFolder(transaction);
    const folder = transaction.folderOf(table);
    const old = transaction.find(place);
    if (old?.kind === 'table') dropReplaced(transaction, old, staged && folder);
    transaction.put(table);
    const added = staged ? addFiles(transaction, table, staged) : [];
    if (staged && replaces) for (const path of entriesBeside(folder, added)) transaction.removePath(path);
  };
  if (!command.query || !query) return metastore.change(add);
  metastore.read(checkFolder);
  const rows = { written: command.query, rows: inOrder(query, order) };
  if (isFiles) return writeTables([{ table, ...rows, commit: add }], context);
  await saveToSource(rows, table, mode, context);
  metastore.change(add);
}

/** A removal may be made again after a crash, so it must not cover the folder in which the new files lie. */
function dropReplaced(transaction: Transaction, old: TableEntry, newFolder: string | undefined): void {
  const location = transaction.folderOf(old);
  const holdsNewFiles = newFolder !== undefined && isWithin(newFolder, location);
  transaction.delete(holdsNewFiles ? { ...old, location } : old);
}

/** `order` is where the table's columns are in the query. */
async function define(
  command: CreateTable,
  query: LogicalPlan | undefined,
  databaseFolder: string,
  context: CommandContext,
): Promise<{ table: TableEntry; order: number[] }> {
  const { caseSensitive } = context;
  const model = command.like && modelOf(command.like, context);
  const pattern = model?.kind === 'table' ? model : undefined;
  const format = (
    command.format ??
    pattern?.format ??
    context.config.get(settings.defaultSource)
  ).toLowerCase();
  const isFiles = await holdsFiles(format, context);
  if (pattern?.format === format && !isFiles) {
    const reason = `A table LIKE ${quoted(pattern.database, pattern.name)} would share its rows in the ${format} source. Add USING parquet.`;
    throw new SparkError('UNSUPPORTED_FEATURE', reason);
  }
  const location =
    isFiles && command.location !== undefined
      ? resolve(databaseFolder, localPath(command.location))
      : command.location;
  const options = { ...(format === pattern?.format && pattern.options), ...command.options };
  const source = { format, options, paths: location === undefined ? [] : [location] };
  const isInferred = !model && !query && command.columns.length === 0;
  if (isInferred && isFiles && location === undefined)
    throw new SparkError(
      'UNABLE_TO_INFER_SCHEMA',
      'The table needs a list of columns, AS SELECT or a LOCATION.',
    );
  const columns =
    model?.columns ??
    (command.columns.length > 0
      ? command.columns
      : columnsOf(query ?? (await analyze({ kind: 'Read', source }, context))));

  let partitionedBy = pattern ? partitionColumnsOf(pattern).map(({ name }) => name) : command.partitionedBy;
  if (isInferred && isFiles && partitionedBy.length === 0 && location !== undefined && !isFile(location)) {
    const keys = columns.map(({ name }) => nameKey(name, caseSensitive));
    partitionedBy = partitionColumnsAt(location).filter((name) =>
      keys.includes(nameKey(name, caseSensitive)),
    );
  }
  const buckets = command.buckets ?? pattern?.buckets;
  if (!isFiles) refuseLayout(format, partitionedBy, buckets);
  const order = partitionsLast(columns, partitionedBy, caseSensitive);
  const layout = { columns: order.map((at) => columns[at]), partitionDepth: partitionedBy.length };
  const table: TableEntry = {
    kind: 'table',
    id: randomUUID(),
    ...placeFor(command.name, context),
    ...layout,
    ...(buckets && { buckets: resolveBuckets(buckets, layout, caseSensitive) }),
    format,
    options,
    location,
    comment: command.comment,
    properties: command.properties,
  };
  return { table, order };
}

function modelOf(
  name: readonly string[],
  context: CommandContext,
): Entry | { kind: 'view'; columns: ColumnDefinition[] } {
  const view = context.catalog.findView(name, context.caseSensitive);
  return view ? { kind: 'view', columns: columnsOf(view.plan) } : entryNamed(name, context);
}

/** An external table may be of a format that can only be read. */
export async function checkTable(
  table: TableEntry,
  context: CommandContext,
  getsRows = false,
): Promise<void> {
  checkColumns(table, context.caseSensitive);
  const source = await context.catalog.sources.load(table.format);
  if (source.loadWriter || (source.holdsFiles && (getsRows || table.location === undefined)))
    await checkWritable(table, context);
  for (const column of table.columns) await checkDefault(column, context);
}
