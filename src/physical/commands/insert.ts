import { analyzeInsertion } from '../../analyzer/insertion.js';
import { choosePartitions } from '../../analyzer/partition-specs.js';
import type { Partition, TableEntry } from '../../catalog/entries.js';
import type { Transaction } from '../../catalog/records.js';
import { dataFilesAt } from '../../catalog/table-files.js';
import { locate, SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import type { CommandOf, Insertion } from '../../plan/statements.js';
import { tableNamed, type CommandContext } from './context.js';
import { checkValuesGiven, noSuchPartition } from './partitions.js';
import { addFiles, refuseSingleFile, writeTables, type Write } from './staged-write.js';
import type { StagedFile } from './write-files.js';

export async function insert({ targets }: CommandOf<'Insert'>, context: CommandContext): Promise<void> {
  const writes: Write[] = [];
  for (const target of targets) {
    writes.push(
      await planInsertion(target, context).catch((error) => Promise.reject(locate(error, target.origin))),
    );
  }
  await writeTables(writes, context).catch((error) => Promise.reject(ofInsertion(error, targets)));
}

/** The casts to the table's types are told from the query's own by their place in the text. */
function ofInsertion(error: unknown, targets: readonly Insertion[]): unknown {
  if (
    !(error instanceof SparkError) ||
    !/^(CAST_OVERFLOW|NUMERIC_VALUE_OUT_OF_RANGE)\b/.test(error.errorClass)
  )
    return error;
  const { origin, reason } = error;
  if (!targets.some((target) => target.origin?.start === origin?.start && target.origin?.end === origin?.end))
    return error;
  const [fault] = reason.split(/(?<=\.) /);
  return new SparkError(
    'CAST_OVERFLOW_IN_TABLE_INSERT',
    `${fault} Use try_cast on the value to store NULL for it.`,
    { origin },
  );
}

async function planInsertion(insertion: Insertion, context: CommandContext): Promise<Write> {
  const found = tableNamed(insertion.name, 'INSERT', context);
  const choice = await choosePartitions(insertion.partition, found, context);
  const onlyIfNew = insertion.ifNotExists ? choice.name : undefined;
  const rows = await analyzeInsertion(insertion, found, choice, context);
  const isDynamic = context.config.get(settings.partitionOverwrite) === 'DYNAMIC' && !choice.isComplete;
  const commit = (transaction: Transaction, files: readonly StagedFile[]): void => {
    const table = transaction.current(found);
    const partitions = transaction.partitionsOf(table);
    if (partitions.some(({ name }) => name === onlyIfNew)) return;
    const filled = new Set(choice.isComplete ? [choice.name] : files.map(({ partition }) => partition));
    // New files are hidden until the commit, which shows them before it removes the old ones.
    addFiles(transaction, table, files);
    if (choice.isComplete && !partitions.some(({ name }) => name === choice.name)) {
      transaction.putPartition(table, { name: choice.name, location: null });
    }
    if (!insertion.overwrite) return;
    if (table.partitionDepth === 0) removeRows(transaction, table);
    for (const name of table.partitionDepth > 0 ? filled : []) {
      removeRows(transaction, table, partitions.find((old) => old.name === name) ?? { name, location: null });
    }
    for (const partition of isDynamic ? [] : partitions) {
      if (filled.has(partition.name) || !choice.includes(partition.name)) continue;
      transaction.deletePartition(table, partition);
      if (partition.location === null) transaction.removePath(transaction.folderOf(table, partition));
      else removeRows(transaction, table, partition);
    }
  };
  return { table: found, written: insertion.query, rows, commit };
}

export function removeRows(transaction: Transaction, table: TableEntry, partition?: Partition): void {
  const folder = transaction.folderOf(table, partition);
  refuseSingleFile(folder);
  for (const path of dataFilesAt(folder)) transaction.removePath(path);
}

export async function truncate(
  { name, partition }: CommandOf<'Truncate'>,
  context: CommandContext,
): Promise<void> {
  const found = tableNamed(name, 'TRUNCATE', context);
  if (found.location !== undefined) {
    throw new SparkError('_LEGACY_ERROR_TEMP_1266', 'TRUNCATE never deletes the files of an external table.');
  }
  checkValuesGiven(partition);
  const choice = await choosePartitions(partition, found, context);
  context.catalog.metastore.change((transaction) => {
    const table = transaction.current(found);
    const chosen = transaction.partitionsOf(table).filter((each) => choice.includes(each.name));
    if (partition.length > 0 && chosen.length === 0) throw noSuchPartition(table);
    for (const each of table.partitionDepth > 0 ? chosen : [undefined]) removeRows(transaction, table, each);
  });
}
