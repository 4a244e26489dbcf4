import { analyzeInsertion } from '../../analyzer/insertion.js';
import { choosePartitions, type PartitionChoice } from '../../analyzer/partition-specs.js';
import type { Partition, TableEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import type { Transaction } from '../../catalog/records.js';
import { dataFilesAt } from '../../catalog/table-files.js';
import { refuseAbsurdOverwrite } from '../../common/commit/target.js';
import { locate, SparkError, unsupported } from '../../common/errors.js';
import type { CommandOf, Insertion } from '../../plan/statements.js';
import { tableNamed, type CommandContext } from './context.js';
import { refuseDetectedOptions } from './detected-options.js';
import { checkWritable } from './file-layout.js';
import { checkChoiceOfFiles, withOptionsOf } from './insert-options.js';
import { insertIntoView } from './insert-view.js';
import { usualSpelling } from './partition-folders.js';
import { checkValuesGiven, noSuchPartition } from './partitions.js';
import { holdsFiles, saveToSource } from './save-to-source.js';
import { addFiles, refuseSingleFile, writeTables, type Staged, type Write } from './staged-write.js';
import { writeOptionsOf } from './write-options.js';

interface PlannedInsertion extends Write {
  readonly choice: PartitionChoice;
  readonly overwrite: boolean;
}

export async function insert({ targets }: CommandOf<'Insert'>, context: CommandContext): Promise<void> {
  try {
    const writes: PlannedInsertion[] = [];
    for (const target of targets) {
      const planned = await planInsertion(target, context).catch((error) =>
        Promise.reject(locate(error, target.origin)),
      );
      if (typeof planned !== 'function') writes.push(planned);
      else if (targets.length === 1) return await planned();
      else {
        const feature = `several INSERTs in one statement with ${quoted(...target.name)}, which commits on its own`;
        throw unsupported(feature, 'Give it a statement of its own.', target.origin);
      }
    }
    refuseOverlaps(writes);
    await writeTables(writes, context);
  } catch (error) {
    throw ofInsertion(error, targets);
  }
}

/** The INSERTs of a statement commit as one, so none can replace the rows of another. */
function refuseOverlaps(writes: readonly PlannedInsertion[]): void {
  writes.forEach(({ table, choice, overwrite }, at) => {
    for (const other of writes.slice(0, at)) {
      if (other.table.id !== table.id || !(overwrite || other.overwrite) || choice.excludes(other.choice))
        continue;
      const feature = `overwriting rows of ${quoted(table.database, table.name)} that the same statement inserts`;
      throw unsupported(feature, 'Name a different PARTITION in each INSERT, or use UNION ALL.');
    }
  });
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

/** What the metastore does not commit comes as a function that does the whole write. */
async function planInsertion(
  insertion: Insertion,
  context: CommandContext,
): Promise<PlannedInsertion | (() => Promise<void>)> {
  const view = context.catalog.findView(insertion.name, context.caseSensitive);
  if (view?.source) return () => insertIntoView(insertion, view, view.source!, context);
  const found = tableNamed(insertion.name, 'INSERT', context);
  const choice = await choosePartitions(insertion.partition, found, context);
  const rows = { written: insertion.query, rows: await analyzeInsertion(insertion, found, choice, context) };
  const target = await withOptionsOf(insertion, found, context);
  if (!(await holdsFiles(found.format, context)))
    return () => saveToSource(rows, target, insertion.overwrite ? 'overwrite' : 'append', context);

  await checkWritable(target, context);
  await checkChoiceOfFiles(target, insertion.overwrite, context);
  await refuseDetectedOptions(insertion, target, context);
  const onlyIfNew = insertion.ifNotExists ? choice.name : undefined;
  const isDynamic =
    writeOptionsOf(found.format, target.options, context.config).isDynamic && !choice.isComplete;
  const commit = (transaction: Transaction, staged: Staged): void => {
    const table = transaction.current(found);
    const partitions = transaction.partitionsOf(table);
    if (partitions.some(({ name }) => usualSpelling(table, name) === onlyIfNew)) return;
    const filled = new Set(
      choice.isComplete ? [choice.name] : staged.files.map(({ partition }) => partition),
    );
    // New files are hidden until the commit, which shows them before it removes the old ones.
    addFiles(transaction, table, staged);
    if (choice.isComplete && !partitions.some(({ name }) => name === choice.name)) {
      transaction.putPartition(table, { name: choice.name, location: null });
    }
    if (!insertion.overwrite) return;
    if (table.partitionDepth === 0) removeRows(transaction, table);
    for (const name of table.partitionDepth > 0 ? filled : []) {
      removeRows(transaction, table, partitions.find((old) => old.name === name) ?? { name, location: null });
    }
    for (const partition of partitions) {
      const name = usualSpelling(table, partition.name);
      if (filled.has(partition.name) || !(isDynamic ? filled.has(name) : choice.includes(name))) continue;
      transaction.deletePartition(table, partition);
      if (partition.location === null) transaction.removePath(transaction.folderOf(table, partition));
      else removeRows(transaction, table, partition);
    }
  };
  return { table: target, ...rows, commit, choice, overwrite: insertion.overwrite };
}

function removeRows(transaction: Transaction, table: TableEntry, partition?: Partition): void {
  const folder = transaction.folderOf(table, partition);
  refuseSingleFile(folder);
  refuseAbsurdOverwrite(folder, transaction.warehouse);
  for (const path of dataFilesAt(folder)) transaction.removePath(path);
}

export async function truncate(
  { name, partition }: CommandOf<'Truncate'>,
  context: CommandContext,
): Promise<void> {
  const found = tableNamed(name, 'TRUNCATE', context);
  if (!(await holdsFiles(found.format, context)))
    throw unsupported(
      `TRUNCATE of a table in the ${found.format} source`,
      'INSERT OVERWRITE a query without rows.',
    );
  if (found.location !== undefined) {
    throw new SparkError('_LEGACY_ERROR_TEMP_1266', 'TRUNCATE never deletes the files of an external table.');
  }
  checkValuesGiven(partition);
  const choice = await choosePartitions(partition, found, context);
  context.catalog.metastore.change((transaction) => {
    const table = transaction.current(found);
    const chosen = transaction
      .partitionsOf(table)
      .filter((each) => choice.includes(usualSpelling(table, each.name)));
    if (partition.length > 0 && chosen.length === 0) throw noSuchPartition(table);
    for (const each of table.partitionDepth > 0 ? chosen : [undefined]) removeRows(transaction, table, each);
  });
}
