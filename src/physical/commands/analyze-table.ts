import { analyze } from '../../analyzer/analyze.js';
import { semanticsOf } from '../../analyzer/environment.js';
import { choosePartitions } from '../../analyzer/partition-specs.js';
import { databaseNamed } from '../../catalog/catalog.js';
import {
  fullNameOf,
  partitionColumnsOf,
  type Measurements,
  type Partition,
  type TableEntry,
} from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { dataStateOf, storedBound, type DataState } from '../../catalog/statistics.js';
import { batchToRows } from '../../columnar/reader.js';
import { messageOf, SparkError, unsupported } from '../../common/errors.js';
import { partitionStep } from '../../common/partition-names.js';
import { warn } from '../../common/warn.js';
import type { ColumnDefinition, CommandOf } from '../../plan/statements.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../../plan/unresolved.js';
import { pipe } from '../../rdd/lineage.js';
import { isNested, typeName } from '../../types/data-type.js';
import { plainText } from '../../types/text.js';
import { summarize } from '../caching/operations.js';
import { measured } from '../caching/summary.js';
import { uncachedExecutionOf } from '../execution.js';
import type { QueryExecution } from '../query-execution.js';
import { planNamed, storageLevelOf } from './caching.js';
import { columnNamed, entryNamed, type CommandContext } from './context.js';
import { checkPartitioned, noSuchPartition } from './partitions.js';
import { holdsFiles } from './save-to-source.js';

type Findings = Pick<Measurements, 'rows' | 'columns'>;

export async function analyzeTable(
  command: CommandOf<'AnalyzeTable'>,
  context: CommandContext,
): Promise<void> {
  const { name, partition, scan } = command;
  const { catalog, caseSensitive } = context;
  const table = catalog.findView(name, caseSensitive) ? undefined : entryNamed(name, context);
  if (table?.kind !== 'table') {
    // Cached rows are measured whenever they are computed.
    if (storageLevelOf(await planNamed(name, context), context) !== 'NONE') return;
    const reason = `${quoted(...name)} is a view. Analyze its tables, or cache it.`;
    throw new SparkError('UNSUPPORTED_FEATURE.ANALYZE_VIEW', reason);
  }
  if (partition.length > 0 && !command.columns) return analyzePartitions(table, command, context);
  if (partition.length > 0) warn('Columns are analyzed for the whole table, whatever PARTITION says.');
  const columns =
    command.columns === 'all'
      ? table.columns.filter(isMeasurable)
      : (command.columns ?? []).map((column) => columnNamed(column, table.columns, context));
  const refused = columns.find((column) => !isMeasurable(column));
  if (refused) {
    const reason = `${quoted(refused.name)} is ${typeName(refused.dataType).toUpperCase()}, which has no statistics. Leave it out.`;
    throw new SparkError('UNSUPPORTED_FEATURE.ANALYZE_UNSUPPORTED_COLUMN_TYPE', reason);
  }
  await analyzeWhole(table, scan ? [...new Set(columns)] : undefined, context);
}

/** As in Spark, a table that cannot be read does not stop the others. */
export async function analyzeTables(
  { database, scan }: CommandOf<'AnalyzeTables'>,
  context: CommandContext,
): Promise<void> {
  const { catalog, caseSensitive } = context;
  const name = database ? databaseNamed(database, caseSensitive) : catalog.currentDatabase;
  for (const entry of catalog.metastore.read((records) => records.entriesIn(records.database(name).name))) {
    if (entry.kind !== 'table') continue;
    await analyzeWhole(entry, scan ? [] : undefined, context).catch((error: unknown) =>
      warn(`${quoted(entry.database, entry.name)} was not analyzed. ${messageOf(error)}`),
    );
  }
}

function isMeasurable({ dataType }: ColumnDefinition): boolean {
  return !isNested(dataType) && dataType.kind !== 'calendarInterval' && dataType.kind !== 'void';
}

/** The files are looked at before they are read, so a write in between leaves statistics that are not trusted. */
async function analyzeWhole(
  table: TableEntry,
  columns: readonly ColumnDefinition[] | undefined,
  context: CommandContext,
): Promise<void> {
  if (!(await holdsFiles(table.format, context)))
    throw unsupported(
      `ANALYZE of a table in the ${table.format} source`,
      'Nothing would tell when its rows change.',
    );
  const state = context.catalog.metastore.read((records) => dataStateOf(records, table));
  store(table, [{ state, findings: columns ? await measure(table, columns, context) : {} }], context);
}

async function measure(
  table: TableEntry,
  columns: readonly ColumnDefinition[],
  context: CommandContext,
): Promise<Findings> {
  const types = columns.map(({ dataType }) => dataType);
  const execution = await queryOf(
    { kind: 'Project', child: rowsOf(table), expressions: columns.map(named) },
    context,
  );
  const parts = await execution.run((batches) => pipe(summarize, types, [batches]));
  return {
    rows: parts.reduce((sum, { rows }) => sum + rows, 0),
    columns: columns.map(({ name, dataType }, at) => {
      const summaries = parts.map((part) => part.columns[at]);
      const { min, max, ...counts } = measured(dataType, summaries);
      return { name, ...counts, min: storedBound(min), max: storedBound(max) };
    }),
  };
}

async function analyzePartitions(
  table: TableEntry,
  { partition: spec, scan }: CommandOf<'AnalyzeTable'>,
  context: CommandContext,
): Promise<void> {
  checkPartitioned(table);
  const choice = await choosePartitions(spec, table, context);
  const chosen = context.catalog.metastore.read((records) =>
    records
      .partitionsOf(table)
      .filter(({ name }) => choice.includes(name))
      .map((partition) => ({ partition, state: dataStateOf(records, table, partition) })),
  );
  if (chosen.length === 0 && spec.some(({ value }) => value)) throw noSuchPartition(table);
  const keys = partitionColumnsOf(table);
  const child = choice.values.reduce(
    (rows: UnresolvedPlan, right, at): UnresolvedPlan =>
      right
        ? {
            kind: 'Filter',
            child: rows,
            condition: {
              kind: 'Function',
              name: 'equal_null',
              isSyntax: true,
              args: [named(keys[at]), right],
            },
          }
        : rows,
    rowsOf(table),
  );
  const counts = scan ? await countByPartition(child, keys, context) : undefined;
  store(
    table,
    chosen.map((each) => ({
      ...each,
      findings: counts ? { rows: counts.get(each.partition.name) ?? 0 } : {},
    })),
    context,
  );
}

async function countByPartition(
  child: UnresolvedPlan,
  keys: readonly ColumnDefinition[],
  context: CommandContext,
): Promise<Map<string, number>> {
  const groupings = keys.map(named);
  const count: UnresolvedExpression = {
    kind: 'Function',
    name: 'count',
    isSyntax: true,
    args: [{ kind: 'Star', qualifier: [] }],
  };
  const execution = await queryOf(
    { kind: 'Aggregate', child, groupings, expressions: [...groupings, count] },
    context,
  );
  const types = execution.output.map(({ dataType }) => dataType);
  const { timeZone } = semanticsOf(context.config);
  const rows = (await execution.collect()).flatMap((batch) => batchToRows(types, batch));
  return new Map(
    rows.map((row) => {
      const steps = keys.map(({ name, dataType }, at) =>
        partitionStep(name, row[at] === null ? null : plainText(dataType, timeZone)(row[at])),
      );
      return [steps.join('/'), Number(row[keys.length])];
    }),
  );
}

function rowsOf(table: TableEntry): UnresolvedPlan {
  return { kind: 'Table', name: fullNameOf(table) };
}

function named({ name }: ColumnDefinition): UnresolvedExpression {
  return { kind: 'Column', name: [name] };
}

/** It reads the files, which cached rows may be older than. */
async function queryOf(written: UnresolvedPlan, context: CommandContext): Promise<QueryExecution> {
  const { config, engine, caller } = context;
  return uncachedExecutionOf({ written, resolved: await analyze(written, context), config, engine, caller });
}

/** What is known of the same files stays, unless it has been measured again. */
function store(
  table: TableEntry,
  results: readonly { partition?: Partition; state: DataState; findings: Findings }[],
  { catalog }: CommandContext,
): void {
  catalog.metastore.change((transaction) => {
    transaction.current(table);
    for (const { partition, state, findings } of results) {
      const stored = transaction.measurementsOf(table, partition);
      const known = stored?.fingerprint === state.fingerprint ? stored : undefined;
      const all = [...(known?.columns ?? []), ...(findings.columns ?? [])];
      const columns = [...new Map(all.map((column) => [column.name, column])).values()];
      transaction.putMeasurements(table, partition, {
        ...state,
        rows: findings.rows ?? known?.rows,
        columns,
      });
    }
  });
}
