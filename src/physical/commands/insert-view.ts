import { resolve } from 'node:path';
import { analyzeInsertion } from '../../analyzer/insertion.js';
import { choosePartitions } from '../../analyzer/partition-specs.js';
import type { TemporaryView } from '../../catalog/catalog.js';
import { GLOBAL_DATABASE, type TableEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { isFile } from '../../catalog/table-files.js';
import { entryAt } from '../../common/commit/record.js';
import { SparkError, unsupported } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import type { Insertion } from '../../plan/statements.js';
import type { SourceDescription } from '../../plan/unresolved.js';
import type { CommandContext } from './context.js';
import { refuseDetectedOptions } from './detected-options.js';
import { columnsOf, partitionsLast } from './file-layout.js';
import { checkChoiceOfFiles, withOptionsOf } from './insert-options.js';
import { partitionColumnsAt } from './partition-folders.js';
import { holdsFiles, saveToSource } from './save-to-source.js';
import { writeOptionsOf } from './write-options.js';
import { writePath } from './write-path.js';

/** Writes to what a temporary view reads. */
export async function insertIntoView(
  insertion: Insertion,
  view: TemporaryView,
  source: SourceDescription,
  context: CommandContext,
): Promise<void> {
  const format = source.format.toLowerCase();
  const folder = (await holdsFiles(format, context)) ? folderOf(view, source) : undefined;
  const columns = columnsOf(view.plan);
  const partitionedBy = folder === undefined || isFile(folder) ? [] : partitionColumnsAt(folder);
  const viewed: TableEntry = {
    kind: 'table',
    id: '',
    database: view.global ? GLOBAL_DATABASE : context.catalog.currentDatabase,
    name: view.name,
    columns: partitionsLast(columns, partitionedBy, context.caseSensitive).map((at) => columns[at]),
    partitionDepth: partitionedBy.length,
    format,
    options: source.options,
    location: source.paths[0],
    properties: {},
  };
  const table = await withOptionsOf(insertion, viewed, context);
  const choice = await choosePartitions(insertion.partition, table, context);
  const rows = { written: insertion.query, rows: await analyzeInsertion(insertion, table, choice, context) };
  const mode = insertion.overwrite ? 'overwrite' : 'append';
  if (folder === undefined) return saveToSource(rows, table, mode, context);
  await checkChoiceOfFiles(table, insertion.overwrite, context);
  await refuseDetectedOptions(insertion, table, context);
  const isDynamic = writeOptionsOf(format, table.options, context.config).isDynamic && !choice.isComplete;
  const isChoosy = choice.values.some((value) => value !== undefined);
  const within =
    insertion.overwrite && isChoosy && !isDynamic ? (name: string) => choice.includes(name) : undefined;
  if (!(insertion.ifNotExists && entryAt(resolve(folder, choice.name))))
    await writePath(rows, table, { path: folder, mode, within }, context);
}

function folderOf({ name }: TemporaryView, { paths }: SourceDescription): string {
  if (paths.length !== 1) {
    const reason = `${quoted(name)} reads several paths, so there is no one place for new rows.`;
    throw new SparkError('UNSUPPORTED_INSERT.MULTI_PATH', reason);
  }
  const path = resolve(localPath(paths[0], 'writing to'));
  if (entryAt(path) || !/[*?[{]/.test(paths[0])) return path;
  throw unsupported(`INSERT into ${quoted(name)}, which reads a glob`, 'Make a view of a folder.');
}
