import { dataColumnsOf } from '../catalog/entries.js';
import { StoredTable } from '../catalog/stored-table.js';
import { loadDataSource } from '../datasources/registry.js';
import { alias, attribute, literal } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { collectExpressions, isSubquery, rewriteUp } from '../plan/expression-tree.js';
import type { LogicalPlan, Relation } from '../plan/logical.js';
import { childrenOf, expressionsOf, mapExpressions, transformUp } from '../plan/plan-tree.js';
import type { Table } from '../plan/table.js';
import type { Value } from '../types/value.js';
import { CharColumns, padded } from './char-columns.js';
import { partitionValue } from './partition-specs.js';

/** The files of a partition as a table without the partition's columns, and the values of those. */
interface Part {
  readonly table: Table;
  readonly values: readonly Value[];
}

/** An analysed plan, made ready to run: each table of the catalog is replaced by the files that it has now. */
export async function withStoredData(plan: LogicalPlan): Promise<LogicalPlan> {
  const stored = storedTablesIn(plan);
  if (stored.length === 0) return plan;
  const opened = await Promise.all(stored.map(openParts));
  const chars = new CharColumns();
  const hasChars = stored.some(({ entry }) => entry.columns.some(({ limit }) => limit?.kind === 'char'));
  const inSubquery = (part: Expression): Expression =>
    isSubquery(part) ? { ...part, plan: transformUp(part.plan, change) } : part;
  const change = (node: LogicalPlan): LogicalPlan => {
    if (node.kind === 'Relation' && node.table instanceof StoredTable) {
      chars.addTable(node.output, node.table.entry.columns);
      return readParts(node, node.table, opened[stored.indexOf(node.table)]);
    }
    const bound = mapExpressions(node, (expression) => rewriteUp(expression, inSubquery));
    return hasChars ? chars.padComparisons(bound) : bound;
  };
  return transformUp(plan, change);
}

function storedTablesIn(plan: LogicalPlan): StoredTable[] {
  const found = new Set<StoredTable>();
  const pending = [plan];
  for (let node; (node = pending.pop());) {
    if (node.kind === 'Relation' && node.table instanceof StoredTable) found.add(node.table);
    const subqueries = expressionsOf(node).flatMap((expression) =>
      collectExpressions(expression, isSubquery),
    );
    pending.push(...childrenOf(node), ...subqueries.map((subquery) => subquery.plan));
  }
  return [...found];
}

async function openParts(stored: StoredTable): Promise<Part[]> {
  const { entry, format, description, reading } = stored;
  const { options, groups } = stored.contents();
  const source = await loadDataSource(format);
  const schema = stored.schema.slice(0, dataColumnsOf(entry).length);
  const parts = groups.map(async ({ paths, values }): Promise<Part> => {
    const files = await source.open({ format, paths, options, schema, detect: false, ...reading });
    return {
      table: {
        format,
        description,
        schema,
        statistics: files.statistics,
        planScan: files.planScan.bind(files),
      },
      values: values.map((text, at) =>
        partitionValue(text, entry.columns[schema.length + at], reading.semantics),
      ),
    };
  });
  return Promise.all(parts);
}

/** A partition's values are literals, so the optimizer drops the partitions that a filter rules out. */
function readParts({ output }: Relation, { entry }: StoredTable, parts: readonly Part[]): LogicalPlan {
  if (parts.length === 0) return { kind: 'LocalRelation', rows: [], output };
  const children = parts.map(({ table, values }): LogicalPlan => {
    const read = table.schema.map(({ name, dataType }) => attribute(name, dataType, true));
    const expressions = output.map(({ name, dataType, id }, at) => {
      const { limit } = entry.columns[at];
      const value = read[at] ?? literal(values[at - read.length], dataType);
      // Another program may have written the files.
      return alias(
        limit?.kind === 'char' ? padded(value, limit.length) : value,
        name,
        parts.length === 1 ? id : undefined,
      );
    });
    return {
      kind: 'Project',
      child: { kind: 'Relation', table, columns: [...read.keys()], output: read },
      expressions,
    };
  });
  return parts.length === 1 ? children[0] : { kind: 'Union', children, output };
}
