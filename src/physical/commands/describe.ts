import { analyze } from '../../analyzer/analyze.js';
import { CATALOG_NAME, partitionColumnsOf, type Entry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { findFunction } from '../../functions/registry.js';
import type { LocalRelation } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { ColumnDefinition, CommandOf, Properties } from '../../plan/statements.js';
import { typeName } from '../../types/data-type.js';
import { entryNamed, type CommandContext } from './context.js';
import { resultOf, shownProperties } from './results.js';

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

export function describeTable(
  { name, extended }: CommandOf<'DescribeTable'>,
  context: CommandContext,
): LocalRelation {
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
  if (extended)
    rows.push(['', '', ''], ['# Detailed Table Information', '', ''], ...detailRows(entry, context));
  return resultOf(HEADINGS, rows);
}

function detailRows(entry: Entry, { catalog }: CommandContext): Row[] {
  const listed = (properties: Properties = {}): string | undefined => {
    const pairs = shownProperties(Object.entries(properties)).map((pair) => pair.join('='));
    return pairs.length > 0 ? `[${pairs.join(', ')}]` : undefined;
  };
  const table = entry.kind === 'table' ? entry : undefined;
  const details = {
    Catalog: CATALOG_NAME,
    Database: entry.database,
    Table: entry.name,
    Type: !table ? 'VIEW' : table.location === undefined ? 'MANAGED' : 'EXTERNAL',
    Provider: table?.format,
    Comment: entry.comment,
    'View Text': entry.kind === 'view' ? entry.text : undefined,
    'Table Properties': listed(entry.properties),
    Location: table && `file:${catalog.metastore.read((records) => records.folderOf(table))}`,
    'Storage Properties': listed(table?.options),
  };
  return Object.entries(details).flatMap(([label, text]): Row[] =>
    text === undefined ? [] : [[label, text, '']],
  );
}

export function describeFunction({ name, extended }: CommandOf<'DescribeFunction'>): LocalRelation {
  const found = findFunction(name);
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
