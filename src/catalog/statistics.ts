/** What ANALYZE TABLE has measured. It counts only while the table's files are those that were measured. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { ColumnStatistics, TableStatistics } from '../plan/table.js';
import { toExact } from '../types/exact.js';
import type { Value } from '../types/value.js';
import type { Measurements, MeasuredColumn, Partition, StoredBound, TableEntry } from './entries.js';
import type { Records } from './records.js';
import { dataFilesAt } from './table-files.js';

export type DataState = Pick<Measurements, 'fingerprint' | 'bytes'>;

/** Of the whole table, or of one partition. Renaming the table keeps the fingerprint. */
export function dataStateOf(records: Records, table: TableEntry, partition?: Partition): DataState {
  const parts = partition || table.partitionDepth === 0 ? [partition] : records.partitionsOf(table);
  const hash = createHash('sha256').update(JSON.stringify([table.format, table.options]));
  let bytes = 0;
  for (const part of parts) {
    for (const path of dataFilesAt(records.folderOf(table, part)).sort()) {
      const { size = 0, mtimeMs } = statSync(path, { throwIfNoEntry: false }) ?? {};
      hash.update(JSON.stringify([part?.name, basename(path), size, mtimeMs]));
      bytes += size;
    }
  }
  return { fingerprint: hash.digest('base64'), bytes };
}

export function trustedMeasurements(
  records: Records,
  table: TableEntry,
  partition?: Partition,
): Measurements | undefined {
  const stored = records.measurementsOf(table, partition);
  return stored && stored.fingerprint === dataStateOf(records, table, partition).fingerprint
    ? stored
    : undefined;
}

/** They never promise `neverNull`, since a file can change in ways that the fingerprint does not see. */
export function plannerStatistics(records: Records, table: TableEntry): TableStatistics | undefined {
  const { rows, columns = [] } = trustedMeasurements(records, table) ?? {};
  if (rows === undefined) return undefined;
  const byName = new Map(columns.map((column) => [column.name, column]));
  return { rowCount: rows, columns: table.columns.map(({ name }) => forPlanner(byName.get(name))) };
}

function forPlanner(column: MeasuredColumn | undefined): ColumnStatistics {
  if (!column) return {};
  const { nullCount, distinctCount, averageLength, min, max } = column;
  return { nullCount, distinctCount, averageLength, min: boundValue(min), max: boundValue(max) };
}

/** As in Spark, strings and binaries have none. */
export function storedBound(value: Value | undefined): StoredBound | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'number' ? String(value) : undefined;
}

export function boundValue(bound: StoredBound | undefined): Value | undefined {
  if (typeof bound !== 'string') return bound;
  return bound.endsWith('n') ? toExact(BigInt(bound.slice(0, -1))) : Number(bound);
}
