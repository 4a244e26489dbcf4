import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { analyze } from '../../analyzer/analyze.js';
import { checkDefault } from '../../analyzer/insertion.js';
import { checkDistinctNames } from '../../analyzer/view-commands.js';
import { dataColumnsOf, partitionColumnsOf, type Entry, type TableEntry } from '../../catalog/entries.js';
import { nameKey, quoted } from '../../catalog/names.js';
import type { Records, Transaction } from '../../catalog/records.js';
import { checkVacant } from '../../catalog/table-files.js';
import { SparkError, unsupported } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import { settings } from '../../common/settings.js';
import { loadFileWriter } from '../../datasources/writer.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { ColumnDefinition, CommandOf } from '../../plan/statements.js';
import { arrayType, isNested, mapType, structType, typeName, type DataType } from '../../types/data-type.js';
import { alreadyExists, entryNamed, placeFor, type CommandContext } from './context.js';
import { addFiles, fieldsOf, writeTables } from './staged-write.js';

type CreateTable = CommandOf<'CreateTable'>;

export async function createTable(command: CreateTable, context: CommandContext): Promise<void> {
  const { metastore } = context.catalog;
  const place = placeFor(command.name, context);
  const isWanted = (records: Records): boolean => {
    const existing = records.find(place);
    if (existing && !command.ifNotExists) throw alreadyExists(existing);
    return !existing;
  };
  const query = command.query && (await analyze(command.query, context));
  const databaseFolder = metastore.read(
    (records) => isWanted(records) && records.databaseFolder(place.database),
  );
  if (databaseFolder === false) return;

  const model = command.like && modelOf(command.like, context);
  const pattern = model?.kind === 'table' ? model : undefined;
  const location =
    command.location === undefined ? undefined : resolve(databaseFolder, localPath(command.location));
  const format = (
    command.format ??
    pattern?.format ??
    context.config.get(settings.defaultSource)
  ).toLowerCase();
  const options = { ...(format === pattern?.format && pattern.options), ...command.options };
  const source = { format, options, paths: location === undefined ? [] : [location] };
  const columns =
    model?.columns ??
    (command.columns.length > 0
      ? command.columns
      : columnsOf(query ?? (await analyze({ kind: 'Read', source }, context))));
  const partitionedBy = pattern ? partitionColumnsOf(pattern).map(({ name }) => name) : command.partitionedBy;
  const order = partitionsLast(columns, partitionedBy, context.caseSensitive);
  const table: TableEntry = {
    kind: 'table',
    id: randomUUID(),
    ...place,
    columns: order.map((at) => columns[at]),
    partitionDepth: partitionedBy.length,
    format,
    options,
    location,
    comment: command.comment,
    properties: command.properties,
  };
  await checkTable(table, context);

  const checkFolder = (records: Records): void => {
    if (query || location === undefined) checkVacant(records.folderOf(table));
  };
  const add = (transaction: Transaction): boolean => {
    if (!isWanted(transaction)) return false;
    transaction.database(table.database);
    checkFolder(transaction);
    transaction.put(table);
    return true;
  };
  if (!command.query || !query) return void metastore.change(add);
  metastore.read(checkFolder);
  const rows: LogicalPlan = {
    kind: 'Project',
    child: query,
    expressions: order.map((at) => outputOf(query)[at]),
  };
  await writeTables(
    [
      {
        table,
        written: command.query,
        rows,
        commit: (transaction, files) => add(transaction) && addFiles(transaction, table, files),
      },
    ],
    context,
  );
}

function modelOf(
  name: readonly string[],
  context: CommandContext,
): Entry | { kind: 'view'; columns: ColumnDefinition[] } {
  const view = context.catalog.findView(name, context.caseSensitive);
  return view ? { kind: 'view', columns: columnsOf(view.plan) } : entryNamed(name, context);
}

/** Later rows may have nulls where the plan has none. */
export function columnsOf(plan: LogicalPlan): ColumnDefinition[] {
  return outputOf(plan).map(({ name, dataType }) => ({
    name,
    dataType: withNulls(dataType),
    nullable: true,
  }));
}

function withNulls(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(withNulls(type.element));
  if (type.kind === 'map') return mapType(withNulls(type.key), withNulls(type.value));
  return type.kind === 'struct'
    ? structType(type.fields.map(({ name, dataType }) => [name, withNulls(dataType)]))
    : type;
}

/** The positions of the columns in the order that the table has them. */
function partitionsLast(
  columns: readonly ColumnDefinition[],
  partitionedBy: readonly string[],
  caseSensitive: boolean,
): number[] {
  checkDistinctNames(partitionedBy, caseSensitive);
  const keys = columns.map(({ name }) => nameKey(name, caseSensitive));
  const last = partitionedBy.map((name) => {
    const at = keys.indexOf(nameKey(name, caseSensitive));
    if (at >= 0) return at;
    throw new SparkError(
      'COLUMN_NOT_DEFINED_IN_TABLE',
      `PARTITIONED BY names ${quoted(name)}, which is no column of the table.`,
    );
  });
  return [...[...keys.keys()].filter((at) => !last.includes(at)), ...last];
}

export async function checkTable(table: TableEntry, context: CommandContext): Promise<void> {
  checkDistinctNames(
    table.columns.map(({ name }) => name),
    context.caseSensitive,
  );
  if (table.partitionDepth > 0 && table.partitionDepth === table.columns.length) {
    throw new SparkError(
      'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
      'A table needs a column that it is not partitioned by.',
    );
  }
  for (const { name, dataType } of partitionColumnsOf(table)) {
    // The name of a folder would not keep bytes that are no UTF-8.
    if (dataType.kind === 'binary')
      throw unsupported('partitioning by a BINARY column', 'Partition by its hex().');
    if (!isNested(dataType) && dataType.kind !== 'void' && dataType.kind !== 'calendarInterval') continue;
    const reason = `A table cannot be partitioned by ${quoted(name)}, which is ${typeName(dataType).toUpperCase()}.`;
    throw new SparkError('INVALID_PARTITION_COLUMN_DATA_TYPE', reason);
  }
  (await loadFileWriter(table.format)).check(fieldsOf(dataColumnsOf(table)), table.options);
  for (const column of table.columns) await checkDefault(column, context);
}
