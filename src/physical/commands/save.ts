/** The commands behind `df.write` and INSERT OVERWRITE DIRECTORY. */
import { resolve } from 'node:path';
import { analyze } from '../../analyzer/analyze.js';
import { partitionColumnsOf, type TableEntry } from '../../catalog/entries.js';
import { nameKey, quoted } from '../../catalog/names.js';
import { SparkError, unsupported } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import { settings } from '../../common/settings.js';
import type { Bucketing, CommandOf } from '../../plan/statements.js';
import { placeFor, type CommandContext } from './context.js';
import { createTable } from './create-table.js';
import { columnsOf, inOrder, partitionsLast } from './file-layout.js';
import { insert } from './insert.js';
import { holdsFiles, refuseLayout, saveToSource } from './save-to-source.js';
import { refuseReadingOptions } from './write-options.js';
import { writePath } from './write-path.js';

export async function save(command: CommandOf<'Save'>, context: CommandContext): Promise<void> {
  const { path, options, mode, partitionedBy, query: written } = command;
  const format = (command.format ?? context.config.get(settings.defaultSource)).toLowerCase();
  const isFiles = await holdsFiles(format, context);
  const query = await analyze(written, context);
  if (!isFiles) {
    if (command.needsFiles)
      throw unsupported(`writing a directory with the ${format} source`, 'Use a file format.');
    refuseLayout(format, partitionedBy, undefined);
    return saveToSource({ written, rows: query }, { format, options, location: path }, mode, context);
  }
  if (!path) throw new SparkError('INVALID_OPTIONS', `Name the folder to write ${format} files to.`);
  refuseReadingOptions(options);
  const rows = inOrder(query, partitionsLast(columnsOf(query), partitionedBy, context.caseSensitive));
  const layout = { format, options, columns: columnsOf(rows), partitionDepth: partitionedBy.length };
  return writePath(
    { written, rows },
    layout,
    { path: resolve(localPath(path, 'writing to')), mode },
    context,
  );
}

export async function saveAsTable(command: CommandOf<'SaveAsTable'>, context: CommandContext): Promise<void> {
  const { name, mode, query, options, path: location } = command;
  const place = placeFor(name, context);
  const existing = context.catalog.metastore.read((records) => records.find(place));
  if (existing?.kind === 'table' && mode === 'append') {
    checkAgrees(command, existing, context);
    const insertion = { overwrite: false, partition: [], ifNotExists: false, columns: 'byName' } as const;
    // With its database, so that a temporary view of the name is not meant.
    const target = {
      ...insertion,
      name: [place.database, place.name],
      query,
      options,
      needsAllColumns: true,
    };
    return insert({ kind: 'Insert', targets: [target] }, context);
  }
  const { format, partitionedBy, buckets } = command;
  const definition = {
    name,
    query,
    format,
    options,
    location,
    partitionedBy,
    buckets,
    columns: [],
    properties: {},
  };
  return createTable({ kind: 'CreateTable', ...definition, ifNotExists: mode === 'ignore' }, context, mode);
}

/** What an append says of the table must be true of it. What it leaves out is the table's. */
function checkAgrees(
  { format, partitionedBy, buckets, path }: CommandOf<'SaveAsTable'>,
  table: TableEntry,
  { caseSensitive, catalog }: CommandContext,
): void {
  const list = (names: readonly string[]): string =>
    `(${names.map((name) => quoted(nameKey(name, caseSensitive))).join(', ')})`;
  const describe = (of?: Bucketing): string =>
    of ? `${of.count} by ${list(of.columns)} sorted by ${list(of.sortedBy)}` : 'none';
  const place = (of: string): string =>
    catalog.metastore.read((records) => resolve(records.databaseFolder(table.database), localPath(of)));
  const folder = catalog.metastore.read((records) => records.folderOf(table));
  const claims = [
    ['format', format?.toLowerCase(), table.format],
    [
      'partitioning',
      partitionedBy.length > 0 ? list(partitionedBy) : undefined,
      list(partitionColumnsOf(table).map(({ name }) => name)),
    ],
    ['bucketing', buckets && describe(buckets), describe(table.buckets)],
    ['path', path === undefined || path === table.location ? undefined : place(path), folder],
  ];
  for (const [what, given, actual] of claims) {
    if (given === undefined || given === actual) continue;
    const reason = `The ${what} of ${quoted(table.database, table.name)} is ${actual}, not ${given}. Leave it out, or overwrite the table.`;
    throw new SparkError('TABLE_DEFINITION_MISMATCH', reason);
  }
}
