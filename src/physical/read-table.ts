/** The RDD of a scan, with what the joins above it have found out since it was planned. */
import { createBuilder } from '../columnar/builder.js';
import { getBit, type Batch } from '../columnar/column.js';
import type { ColumnFilter } from '../datasources/sieve/filter-tests.js';
import { keysAmong } from '../datasources/sieve/marker.js';
import type { ColumnKeys, SievePlan } from '../datasources/sieve/sieve.js';
import { FILE_COLUMNS } from '../plan/file-columns.js';
import type { ScanFilter, ScanPlan, ScanRequest, Table } from '../plan/table.js';
import type { JobScope } from '../rdd/engine.js';
import { fromPartitions, nextId, pipe, type RddNode } from '../rdd/lineage.js';
import { DriverTable } from './driver-table.js';
import { readSplits } from './operations/sources.js';
import { warningTallyOf } from './scan-warnings.js';

export type { ColumnKeys };

export interface TableScan {
  readonly table: Table;
  readonly request: ScanRequest;
  /** What the table made of `request`. */
  readonly plan: ScanPlan;
}

/**
 * The batches are only lent, and there is a partition for each of the plan's splits. Rows that fail the request's
 * filters or `keys` may be left out, or not.
 */
export function readTable(
  scan: TableScan,
  scope: JobScope,
  keys: readonly ColumnKeys[] = [],
): RddNode<Batch> {
  const { table, request, plan } = scan;
  const narrowed = {
    ...request,
    filters: [...request.filters, ...keys.flatMap((key) => boundsOf(key, request))],
  };
  const sieve = sieveOf(scan, keys);
  if (table instanceof DriverTable)
    return table.read(keys.length > 0 ? table.planScan(narrowed) : plan, scope, sieve);
  // Only files are sure to give the same rows however often they are planned.
  const isPlannedAgain = keys.length > 0 && table.files && request.limit === undefined;
  const { shared, splits } = isPlannedAgain ? pruned(scan, keys).planScan(narrowed) : plan;
  const { length } = plan.splits;
  const edge = (partition: number): number => Math.ceil((partition * splits.length) / length);
  const partitions = Array.from({ length }, (_, at) => splits.slice(edge(at), edge(at + 1)));
  const params = { format: table.format, shared, sieve, scan: nextId(), warningTally: warningTallyOf(scope) };
  return pipe(readSplits, params, [fromPartitions(partitions)]);
}

function boundsOf(
  { column: at, filter: { count, bounds } }: ColumnKeys,
  { columns }: ScanRequest,
): ScanFilter[] {
  const column = columns[at];
  if (count === 0) return [{ kind: 'in', column, values: [] }];
  if (!bounds) return [];
  return [
    { kind: 'compare', column, operator: '>=', value: bounds.min },
    { kind: 'compare', column, operator: '<=', value: bounds.max },
  ];
}

/** The table without the partitions whose values are not among the keys. */
function pruned({ table, request }: TableScan, keys: readonly ColumnKeys[]): Table {
  const { partitions } = table;
  if (!partitions) return table;
  let kept = [...partitions.values.keys()];
  for (const { column, filter } of keys) {
    const depth = partitions.columns.indexOf(request.columns[column]);
    if (depth < 0) continue;
    const values = createBuilder(filter.dataType);
    for (const partition of partitions.values) values.appendNullable(partition[depth]);
    const flags = keysAmong(values.finish(), filter);
    kept = kept.filter((partition) => getBit(flags, partition));
  }
  return partitions.select(kept);
}

function sieveOf({ table, request }: TableScan, keys: readonly ColumnKeys[]): SievePlan | undefined {
  const { columns } = request;
  const filters = request.filters.flatMap((filter) => inBatches(filter, columns));
  if (filters.length + keys.length === 0) return undefined;
  const fields = [...table.schema, ...FILE_COLUMNS];
  return { types: columns.map((column) => fields[column].dataType), filters, keys };
}

/** The parts of a filter that each test one column, with its position in the scan's batches. */
function inBatches(filter: ScanFilter, columns: readonly number[]): ColumnFilter[] {
  if (filter.kind === 'and') return filter.filters.flatMap((part) => inBatches(part, columns));
  return filter.kind === 'compare' || filter.kind === 'in'
    ? [{ ...filter, column: columns.indexOf(filter.column) }]
    : [];
}
