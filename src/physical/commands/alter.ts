import { resolve, sep } from 'node:path';
import { checkDistinctNames } from '../../analyzer/view-commands.js';
import type { TemporaryView } from '../../catalog/catalog.js';
import {
  dataColumnsOf,
  GLOBAL_DATABASE,
  ownsFolder,
  partitionColumnsOf,
  type Entry,
  type TableEntry,
} from '../../catalog/entries.js';
import { nameKey, quoted } from '../../catalog/names.js';
import type { Transaction } from '../../catalog/records.js';
import { messageOf, SparkError, unsupported } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import { warn } from '../../common/warn.js';
import { isFileFormat } from '../../datasources/registry.js';
import { loadFileWriter } from '../../datasources/writer.js';
import type {
  Alteration,
  ColumnDefinition,
  CommandOf,
  Name,
  Properties,
  SharedAlteration,
} from '../../plan/statements.js';
import {
  alreadyExists,
  entryNamed,
  placeFor,
  tableNamed,
  type CommandContext,
  type Outcome,
} from './context.js';
import { checkTable } from './create-table.js';
import { declaredTypeName } from './describe.js';
import { withNotes } from './notes.js';
import { notAView } from './views.js';

type TableAlteration = Exclude<Alteration, SharedAlteration | { readonly kind: 'rename' }>;

const ONLY_FOR_FILES: Partial<Record<Alteration['kind'], string>> = {
  addColumns: 'ADD COLUMNS',
  setLocation: 'SET LOCATION',
  setOptions: 'SET SERDEPROPERTIES',
};

export async function alter(
  { of, name, change }: CommandOf<'Alter'>,
  context: CommandContext,
): Promise<Outcome> {
  const { catalog, caseSensitive } = context;
  const temporary = catalog.findView(name, caseSensitive);
  if (temporary && change.kind === 'rename') return renameTemporary(temporary, change.to, context);
  if (temporary && of === 'view') {
    throw new SparkError(
      'EXPECT_PERMANENT_VIEW_NOT_TEMP',
      `${quoted(...name)} is temporary, so it has no properties.`,
    );
  }
  const entry =
    of === 'view' || change.kind === 'rename'
      ? entryNamed(name, context)
      : tableNamed(name, 'ALTER TABLE', context);
  if (of === 'view' && entry.kind === 'table') throw notAView(name);
  const clause = ONLY_FOR_FILES[change.kind];
  if (clause && entry.kind === 'table' && !isFileFormat(entry.format)) {
    const advice = 'Drop the table, which leaves its rows in the source, and create it again.';
    throw unsupported(`${clause} of a table in the ${entry.format} source`, advice);
  }

  const update = <Found extends Entry>(
    found: Found,
    edit: (current: Found, transaction: Transaction) => Found,
  ): void =>
    catalog.metastore.change((transaction) => transaction.put(edit(transaction.current(found), transaction)));
  if (change.kind === 'rename') {
    update(entry, (current, transaction) => renamed(current, change.to, transaction, context));
  } else if (
    change.kind === 'setProperties' ||
    change.kind === 'unsetProperties' ||
    change.kind === 'setComment'
  ) {
    update(entry, (current) => withNotes(current, change));
  } else if (change.kind === 'setLocation') {
    const table = entry as TableEntry;
    update(table, (current, transaction) => relocated(current, change.location, transaction));
  } else {
    const table = entry as TableEntry;
    const usable = change.kind === 'setOptions' ? await usableOptions(table, change.properties) : change;
    await checkTable(altered(table, usable, caseSensitive), context);
    update(table, (current) => altered(current, usable, caseSensitive));
  }
  return {};
}

/** Spark takes any SERDEPROPERTIES. Kept as an option, one that the format refuses would leave the table unreadable. */
async function usableOptions(table: TableEntry, given: Properties): Promise<TableAlteration> {
  const writer = await loadFileWriter(table.format);
  const usable = Object.entries(given).filter(([key, value]) => {
    try {
      writer.check([], { [key]: value });
      return true;
    } catch (error) {
      warn(`${quoted(table.name)} does not keep the property ${key}. ${messageOf(error)}`);
      return false;
    }
  });
  return { kind: 'setOptions', properties: Object.fromEntries(usable) };
}

function renameTemporary(view: TemporaryView, to: Name, { catalog, caseSensitive }: CommandContext): Outcome {
  const name = to[to.length - 1];
  const fullName = view.global ? [GLOBAL_DATABASE, name] : [name];
  if (to.length > fullName.length || nameKey(to[0], false) !== nameKey(fullName.at(-to.length)!, false)) {
    throw new SparkError('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', 'A temporary view cannot move to a database.');
  }
  if (catalog.findView(fullName, caseSensitive)) {
    throw new SparkError(
      'TABLE_OR_VIEW_ALREADY_EXISTS',
      `There is already a temporary view ${quoted(name)}.`,
    );
  }
  return { catalog: catalog.withoutView(view).withView({ ...view, name }, caseSensitive) };
}

function renamed(entry: Entry, to: Name, transaction: Transaction, context: CommandContext): Entry {
  const place = placeFor(to.length === 1 ? [entry.database, ...to] : to, context);
  if (place.database !== entry.database) {
    throw new SparkError(
      '_LEGACY_ERROR_TEMP_1073',
      `RENAME cannot move ${quoted(entry.name)} to another database.`,
    );
  }
  const existing = transaction.find(place);
  if (existing) throw alreadyExists(existing);
  if (entry.kind === 'table' && ownsFolder(entry)) {
    const [from, folder] = [entry, { ...entry, ...place }].map((table) => transaction.folderOf(table));
    transaction.movePath(from, folder);
    for (const { name, location } of transaction.partitionsOf(entry)) {
      if (location?.startsWith(from + sep))
        transaction.putPartition(entry, { name, location: folder + location.slice(from.length) });
    }
  }
  return { ...entry, ...place };
}

/** The files there are not the table's own, so it becomes external. As in Spark, its partitions stay where they are. */
function relocated(table: TableEntry, location: string, transaction: Transaction): TableEntry {
  for (const partition of transaction.partitionsOf(table))
    transaction.putPartition(table, { ...partition, location: transaction.folderOf(table, partition) });
  return { ...table, location: resolve(transaction.databaseFolder(table.database), localPath(location)) };
}

function altered(table: TableEntry, change: TableAlteration, caseSensitive: boolean): TableEntry {
  if (change.kind === 'changeColumn') {
    const column = table.columns.find(
      ({ name }) => nameKey(name, caseSensitive) === nameKey(change.column, caseSensitive),
    );
    if (!column) {
      throw new SparkError(
        'UNRESOLVED_COLUMN.WITH_SUGGESTION',
        `${quoted(table.name)} has no column ${quoted(change.column)}.`,
      );
    }
    return {
      ...table,
      columns: table.columns.map((each) => (each === column ? changedColumn(column, change) : each)),
    };
  }
  if (change.kind !== 'addColumns') return { ...table, options: { ...table.options, ...change.properties } };
  if (change.columns.some((column) => column.default !== undefined || !column.nullable)) {
    throw unsupported(
      'adding a column with DEFAULT or NOT NULL',
      'The rows that are there get NULL in a new column.',
    );
  }
  const columns = [...dataColumnsOf(table), ...change.columns, ...partitionColumnsOf(table)];
  checkDistinctNames(
    columns.map(({ name }) => name),
    caseSensitive,
  );
  return { ...table, columns };
}

function changedColumn(
  column: ColumnDefinition,
  change: Alteration & { kind: 'changeColumn' },
): ColumnDefinition {
  if (change.type && declaredTypeName(change.type) !== declaredTypeName(column)) {
    const reason = `${quoted(column.name)} is stored as ${declaredTypeName(column).toUpperCase()}. For another type, make a new table.`;
    throw new SparkError('NOT_SUPPORTED_CHANGE_COLUMN', reason);
  }
  const text = change.default === undefined ? column.default : (change.default ?? undefined);
  return { ...column, comment: change.comment ?? column.comment, default: text };
}
