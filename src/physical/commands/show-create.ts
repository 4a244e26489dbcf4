import { fullNameOf, partitionColumnsOf, type TableEntry, type ViewEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { maskSecrets } from '../../common/redact.js';
import { isFileFormat } from '../../datasources/registry.js';
import type { LocalRelation } from '../../plan/logical.js';
import type { ColumnDefinition, CommandOf, Properties } from '../../plan/statements.js';
import { typeName, type DataType } from '../../types/data-type.js';
import { entryNamed, type CommandContext } from './context.js';
import { resultOf, shownProperties } from './results.js';

/** A clause that is not a string is left out. */
type Clauses = (string | false | undefined)[];

export function showCreateTable(
  { name }: CommandOf<'ShowCreateTable'>,
  context: CommandContext,
): LocalRelation {
  if (context.catalog.findView(name, context.caseSensitive)) {
    const reason = `${quoted(...name)} is a temporary view, whose text is not kept. DESCRIBE shows its columns.`;
    throw new SparkError('EXPECT_PERMANENT_VIEW_NOT_TEMP', reason);
  }
  const entry = entryNamed(name, context);
  const clauses = entry.kind === 'table' ? tableClauses(entry) : viewClauses(entry);
  return resultOf(['createtab_stmt'], [[clauses.map((clause) => (clause ? `${clause}\n` : '')).join('')]]);
}

function tableClauses(table: TableEntry): Clauses {
  const { format, options, buckets, location, properties } = table;
  const names = (list: readonly string[]): string => `(${list.map(identifier).join(', ')})`;
  return [
    `CREATE TABLE ${fullNameOf(table).map(identifier).join('.')} ${block(table.columns.map(columnText))}`,
    `USING ${identifier(format)}`,
    propertiesClause('OPTIONS', options),
    table.partitionDepth > 0 && `PARTITIONED BY ${names(partitionColumnsOf(table).map(({ name }) => name))}`,
    buckets && `CLUSTERED BY ${names(buckets.columns)}`,
    buckets && buckets.sortedBy.length > 0 && `SORTED BY ${names(buckets.sortedBy)}`,
    buckets && `INTO ${buckets.count} BUCKETS`,
    commentClause(table),
    location !== undefined &&
      `LOCATION ${text(isFileFormat(format) ? asUrl(location) : maskSecrets(location))}`,
    propertiesClause('TBLPROPERTIES', properties),
  ];
}

/** A path stays as it is if a URL would have to escape some of its characters. */
function asUrl(path: string): string {
  return /^\/[^%\\]*$/.test(path) ? `file:${path}` : path;
}

function viewClauses(view: ViewEntry): Clauses {
  const columns = view.columns.map((column) => words([identifier(column.name), commentClause(column)]));
  return [
    `CREATE VIEW ${identifier(view.database)}.${identifier(view.name)} ${block(columns)}`,
    commentClause(view),
    propertiesClause('TBLPROPERTIES', view.properties),
    `AS ${view.text}`,
  ];
}

function columnText(column: ColumnDefinition): string {
  const { name, dataType, limit, nullable } = column;
  return words([
    identifier(name),
    limit ? `${limit.kind.toUpperCase()}(${limit.length})` : typeText(dataType),
    !nullable && 'NOT NULL',
    column.default !== undefined && `DEFAULT ${column.default}`,
    commentClause(column),
  ]);
}

function typeText(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${typeText(type.element)}>`;
  if (type.kind === 'map') return `MAP<${typeText(type.key)}, ${typeText(type.value)}>`;
  if (type.kind !== 'struct') return typeName(type).toUpperCase();
  return `STRUCT<${type.fields.map(({ name, dataType }) => `${identifier(name)}: ${typeText(dataType)}`).join(', ')}>`;
}

function commentClause({ comment }: { readonly comment?: string }): string | false {
  return comment !== undefined && `COMMENT ${text(comment)}`;
}

function propertiesClause(keyword: string, properties: Properties): string | false {
  const pairs = shownProperties(Object.entries(properties)).map((pair) => pair.map(text).join(' = '));
  return pairs.length > 0 && `${keyword} ${block(pairs)}`;
}

function block(items: readonly string[]): string {
  return `(\n  ${items.join(',\n  ')})`;
}

function words(clauses: Clauses): string {
  return clauses.filter(Boolean).join(' ');
}

function identifier(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : quoted(name);
}

function text(value: string): string {
  return `'${value.replace(/['\\]/g, '\\$&')}'`;
}
