/** What DESCRIBE EXTENDED and SHOW TABLE EXTENDED say of a table, view or partition. */
import { choosePartitions } from '../../analyzer/partition-specs.js';
import {
  CATALOG_NAME,
  partitionColumnsOf,
  type Entry,
  type Partition,
  type TableEntry,
} from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import type { Records } from '../../catalog/records.js';
import { trustedMeasurements } from '../../catalog/statistics.js';
import { partitionValuesOf } from '../../common/partition-names.js';
import { maskSecrets } from '../../common/redact.js';
import { isFileFormat } from '../../datasources/registry.js';
import type { PartitionSpec, Properties } from '../../plan/statements.js';
import type { CommandContext } from './context.js';
import { checkPartitioned, checkValuesGiven, noSuchPartition } from './partitions.js';
import { shownProperties } from './results.js';

export type Detail = readonly [label: string, text: string];

export function detailsOf(records: Records, entry: Entry): Detail[] {
  const table = entry.kind === 'table' ? entry : undefined;
  const buckets = table?.buckets;
  return known({
    Catalog: CATALOG_NAME,
    Database: entry.database,
    Table: entry.name,
    Type: tableTypeOf(entry),
    Provider: table?.format,
    'Num Buckets': buckets && String(buckets.count),
    'Bucket Columns': buckets && `[${buckets.columns.map((name) => quoted(name)).join(', ')}]`,
    'Sort Columns': buckets && `[${buckets.sortedBy.map((name) => quoted(name)).join(', ')}]`,
    Comment: entry.comment,
    'View Text': entry.kind === 'view' ? entry.text : undefined,
    'Table Properties': listed(entry.properties),
    Statistics: table && sizeOf(records, table),
    Location:
      table &&
      (isFileFormat(table.format)
        ? `file:${records.folderOf(table)}`
        : table.location && maskSecrets(table.location)),
    'Storage Properties': listed(table?.options),
  });
}

export function tableTypeOf(entry: Entry): 'MANAGED' | 'EXTERNAL' | 'VIEW' {
  return entry.kind === 'view' ? 'VIEW' : entry.location === undefined ? 'MANAGED' : 'EXTERNAL';
}

export function partitionDetailsOf(records: Records, table: TableEntry, partition: Partition): Detail[] {
  const values = partitionValuesOf(partition.name);
  const pairs = partitionColumnsOf(table).map(({ name }, at) => `${name}=${values[at]}`);
  return known({
    'Partition Values': `[${pairs.join(', ')}]`,
    Location: `file:${records.folderOf(table, partition)}`,
    'Storage Properties': listed(table.options),
    'Partition Statistics': sizeOf(records, table, partition),
  });
}

export async function partitionNamed(
  spec: PartitionSpec,
  table: TableEntry,
  context: CommandContext,
): Promise<Partition> {
  checkPartitioned(table);
  checkValuesGiven(spec);
  const { name } = await choosePartitions(spec, table, context);
  const partitions = context.catalog.metastore.read((records) => records.partitionsOf(table));
  const found = partitions.find((partition) => partition.name === name);
  if (!found) throw noSuchPartition(table);
  return found;
}

function known(details: Record<string, string | undefined>): Detail[] {
  return Object.entries(details).flatMap(([label, text]): Detail[] =>
    text === undefined ? [] : [[label, text]],
  );
}

function listed(properties: Properties = {}): string | undefined {
  const pairs = shownProperties(Object.entries(properties)).map((pair) => pair.join('='));
  return pairs.length > 0 ? `[${pairs.join(', ')}]` : undefined;
}

function sizeOf(records: Records, table: TableEntry, partition?: Partition): string | undefined {
  const found = trustedMeasurements(records, table, partition);
  return found && `${found.bytes} bytes${found.rows === undefined ? '' : `, ${found.rows} rows`}`;
}
