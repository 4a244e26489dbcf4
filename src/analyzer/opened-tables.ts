/** Where the tables of paths and other sources came from, so that the cache can recognize them and follow their changes. */
import { resolve } from 'node:path';
import { StoredTable } from '../catalog/stored-table.js';
import { placeOfPath } from '../common/changes.js';
import type { DataSource, OpenRequest } from '../datasources/data-source.js';
import { isFileFormat } from '../datasources/registry.js';
import type { LogicalPlan } from '../plan/logical.js';
import { identityOf, valueKey } from '../plan/plan-key.js';
import { allNodesIn } from '../plan/subqueries.js';
import type { Table } from '../plan/table.js';
import { memoized } from '../plan/tree.js';

export interface Opening {
  /** The same for two reads of the same data in the same way. */
  readonly key: string;
  readonly format: string;
  /** As `placeOfPath` gives them. */
  readonly paths: readonly string[];
}

const openings = new WeakMap<Table, Opening>();

export async function openTable(source: Pick<DataSource, 'open'>, request: OpenRequest): Promise<Table> {
  const table = await source.open(request);
  const { format, paths, options, detect, semantics, caseSensitive } = request;
  // To any other source a path is only text. By identity, since a name can be registered again.
  const isFiles = isFileFormat(format);
  const what = [identityOf(source), isFiles ? paths.map((path) => resolve(path)) : paths, table.schema];
  const settings = Object.entries(options).map(([key, value]) => [key.toLowerCase(), value]);
  openings.set(table, {
    key: JSON.stringify([...what, settings.sort(), detect, semantics, caseSensitive]),
    format,
    paths: paths.filter((path) => isFiles || !path.includes('://')).map(placeOfPath),
  });
  return table;
}

export function openingOf(table: Table): Opening | undefined {
  return openings.get(table);
}

const selections = new WeakMap<Table, string>();

/** The table with only the partitions at these positions. */
export function selectPartitions(table: Table, kept: readonly number[]): Table {
  const partitions = table.partitions!;
  const selected = partitions.select(kept);
  selections.set(selected, tableKey(table) + valueKey(kept.map((at) => partitions.values[at])));
  return selected;
}

/** The same for two tables that read the same data in the same way, however often it was opened. */
export const tableKey: (table: Table) => string = memoized((table: Table): string => {
  if (selections.has(table)) return selections.get(table)!;
  if (!(table instanceof StoredTable)) return openingOf(table)?.key ?? `@${identityOf(table)}`;
  const source = table.sources.findRegistered(table.format);
  return JSON.stringify([
    table.entry.id,
    table.schema,
    table.reading.semantics,
    source && identityOf(source),
  ]);
});

export function tablesIn(plan: LogicalPlan): Table[] {
  return [...new Set([...allNodesIn(plan)].flatMap((node) => (node.kind === 'Relation' ? node.table : [])))];
}
