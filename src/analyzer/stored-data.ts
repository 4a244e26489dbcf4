import { StoredTable } from '../catalog/stored-table.js';
import type { Config } from '../common/config.js';
import { isFileSource } from '../datasources/files/file-source.js';
import { parseSchema } from '../parser/parse.js';
import { alias, attribute, literal } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { isSubquery, rewriteUp } from '../plan/expression-tree.js';
import { FILE_COLUMNS } from '../plan/file-columns.js';
import type { LogicalPlan, Relation } from '../plan/logical.js';
import { mapExpressions, transformUp } from '../plan/plan-tree.js';
import type { ColumnDefinition } from '../plan/statements.js';
import type { Table } from '../plan/table.js';
import { CharColumns, padded } from './char-columns.js';
import { tablesIn } from './opened-tables.js';

/** An analysed plan, made ready to run: each table and path is replaced by the data that it has now. */
export async function withStoredData(plan: LogicalPlan, config?: Config): Promise<LogicalPlan> {
  const tables = tablesIn(plan).filter((table) => table instanceof StoredTable || table.current);
  if (tables.length === 0) return plan;
  const opened = await Promise.all(
    tables.map((table) =>
      table instanceof StoredTable ? openStored(table, config) : table.current!(config),
    ),
  );
  const chars = new CharColumns();
  const hasChars = tables.some(
    (table) =>
      table instanceof StoredTable && table.entry.columns.some(({ limit }) => limit?.kind === 'char'),
  );
  const inSubquery = (part: Expression): Expression =>
    isSubquery(part) ? { ...part, plan: transformUp(part.plan, change) } : part;
  const change = (node: LogicalPlan): LogicalPlan => {
    if (node.kind === 'Relation' && tables.includes(node.table)) {
      const table = opened[tables.indexOf(node.table)];
      if (!(node.table instanceof StoredTable)) return table === node.table ? node : { ...node, table };
      chars.addTable(node.output, node.table.entry.columns);
      return readStored(node, node.table, table);
    }
    const bound = mapExpressions(node, (expression) => rewriteUp(expression, inSubquery));
    return hasChars ? chars.padComparisons(bound) : bound;
  };
  return transformUp(plan, change);
}

async function openStored(stored: StoredTable, config = stored.reading.config): Promise<Table> {
  const { format, schema, reading } = stored;
  const source = await stored.sources.load(format);
  const request = { ...reading, config, format, schema, detect: false, parseSchema };
  if (isFileSource(source)) {
    const { options, files } = stored.contents();
    return source.openStored({ ...request, options, paths: [] }, files);
  }
  const { options, location } = stored.latest();
  return source.open({ ...request, options, paths: location === undefined ? [] : [location] });
}

function readStored(node: Relation, { entry, schema }: StoredTable, table: Table): LogicalPlan {
  const isRead = (position: number): boolean => position < schema.length || table.hasFileColumns === true;
  const limitAt = (position: number): ColumnDefinition['limit'] => entry.columns[position]?.limit;
  if (node.columns.every((position) => isRead(position) && limitAt(position)?.kind !== 'char'))
    return { ...node, table };
  const read = node.output.map(({ name, dataType, nullable }) => attribute(name, dataType, nullable));
  const expressions = node.output.map(({ name, dataType, id }, at) => {
    const position = node.columns[at];
    if (!isRead(position))
      return alias(literal(FILE_COLUMNS[position - schema.length].absent, dataType), name, id);
    const limit = limitAt(position);
    // Another program may have written the data.
    return alias(limit?.kind === 'char' ? padded(read[at], limit.length) : read[at], name, id);
  });
  const columns = node.columns.filter(isRead);
  const output = read.filter((_, at) => isRead(node.columns[at]));
  return { kind: 'Project', child: { kind: 'Relation', table, columns, output }, expressions };
}
