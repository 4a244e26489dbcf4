import { analyze } from '../../analyzer/analyze.js';
import { partitionColumnsOf } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import type { LocalRelation } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { ColumnDefinition, CommandOf } from '../../plan/statements.js';
import { typeName } from '../../types/data-type.js';
import { entryNamed, tableNamed, type CommandContext } from './context.js';
import { detailsOf, partitionDetailsOf, partitionNamed, type Detail } from './details.js';
import { resultOf } from './results.js';

type Row = [name: string, type: string, comment: string | null];

const HEADINGS = ['col_name', 'data_type', 'comment'];

export function declaredTypeName({ dataType, limit }: Pick<ColumnDefinition, 'dataType' | 'limit'>): string {
  return limit ? `${limit.kind}(${limit.length})` : typeName(dataType);
}

function columnRows(columns: readonly ColumnDefinition[]): Row[] {
  return columns.map((column) => [column.name, declaredTypeName(column), column.comment ?? null]);
}

export async function describeQuery(
  { plan }: CommandOf<'DescribeQuery'>,
  context: CommandContext,
): Promise<LocalRelation> {
  return resultOf(HEADINGS, columnRows(outputOf(await analyze(plan, context))));
}

export async function describeTable(
  { name, extended, partition: spec }: CommandOf<'DescribeTable'>,
  context: CommandContext,
): Promise<LocalRelation> {
  const table = spec && tableNamed(name, 'DESCRIBE with PARTITION', context);
  const partition = table && (await partitionNamed(spec, table, context));
  const view = context.catalog.findView(name, context.caseSensitive);
  if (view) return resultOf(HEADINGS, columnRows(outputOf(view.plan)));
  const entry = entryNamed(name, context);
  const rows = columnRows(entry.columns);
  if (entry.kind === 'table' && entry.partitionDepth > 0) {
    rows.push(
      ['# Partition Information', '', ''],
      ['# col_name', 'data_type', 'comment'],
      ...columnRows(partitionColumnsOf(entry)),
    );
  }
  const defaults = entry.columns.filter((column) => column.default !== undefined);
  if (defaults.length > 0)
    rows.push(
      ['', '', ''],
      ['# Column Default Values', '', ''],
      ...defaults.map((column): Row => [column.name, declaredTypeName(column), column.default!]),
    );
  if (!extended) return resultOf(HEADINGS, rows);
  const details = context.catalog.metastore.read((records) =>
    partition
      ? section('Detailed Partition Information', [
          ['Database', table.database],
          ['Table', table.name],
          ...partitionDetailsOf(records, table, partition),
        ])
      : section('Detailed Table Information', detailsOf(records, entry)),
  );
  return resultOf(HEADINGS, [...rows, ...details]);
}

function section(title: string, details: readonly Detail[]): Row[] {
  return [['', '', ''], [`# ${title}`, '', ''], ...details.map(([label, text]): Row => [label, text, ''])];
}

export function describeFunction(
  { name, extended }: CommandOf<'DescribeFunction'>,
  { catalog }: CommandContext,
): LocalRelation {
  const found = catalog.functions.findAny(name);
  if (!found)
    throw new SparkError(
      'UNRESOLVED_ROUTINE',
      `There is no function named ${quoted(name)}. SHOW FUNCTIONS lists them.`,
    );
  const called = name.toLowerCase();
  const lines = [
    `Function: ${called}`,
    `Usage: ${found.usages.map((usage) => `${called}(${usage})`).join(', ')} - ${found.summary}`,
  ];
  const examples = Object.entries(found.examples).map(
    ([call, result]) => `\n      > SELECT ${call};\n       ${result}`,
  );
  if (extended) lines.push(`Extended Usage:\n    Examples:${examples.join('')}`);
  return resultOf(
    ['function_desc'],
    lines.map((line) => [line]),
  );
}
