import type { Batch, Column } from '../columnar/column.js';
import { copyBatchTo } from '../columnar/share.js';
import type { SievePlan } from '../datasources/sieve/sieve.js';
import type { ColumnStatistics, ScanPlan, ScanRequest, Table, TableStatistics } from '../plan/table.js';
import type { JobScope } from '../rdd/engine.js';
import { fromPartitions, type RddNode } from '../rdd/lineage.js';
import { sharedMemory } from '../rdd/shared-memory.js';
import type { Field } from '../types/data-type.js';

/** A table that no data source reads: the driver gives the RDD of its batches. */
export abstract class DriverTable implements Table {
  abstract readonly format: string;
  abstract readonly description: string;
  abstract readonly schema: readonly Field[];
  abstract readonly statistics: TableStatistics;
  abstract planScan(request: ScanRequest): ScanPlan;
  /** It has a partition for each of the plan's splits. The batches are only lent. */
  abstract read(scan: ScanPlan, scope: JobScope, sieve?: SievePlan): RddNode<Batch>;
}

/** Fewer rows than this are not worth a task of their own. */
const MIN_PARTITION_ROWS = 20_000;

/** Rows that the user's program has handed over. */
export class LocalTable extends DriverTable {
  readonly format = 'LocalTable';
  readonly description = 'local data';
  readonly statistics: TableStatistics;
  readonly batches: readonly Batch[];

  /** The batches are copied, to where tasks can read them in place. */
  constructor(
    readonly schema: readonly Field[],
    batches: readonly Batch[],
  ) {
    super();
    const rowCount = batches.reduce((rows, { length }) => rows + length, 0);
    const allocate = rowCount < MIN_PARTITION_ROWS ? (bytes: number) => new ArrayBuffer(bytes) : sharedMemory;
    this.batches = batches.map((batch) => copyBatchTo(batch, allocate));
    this.statistics = { rowCount, columns: schema.map((_, at) => measure(batches, at, rowCount)) };
  }

  planScan({ columns, parallelism }: ScanRequest): ScanPlan {
    const { batches, statistics } = this;
    const count = Math.max(1, Math.min(parallelism, Math.floor(statistics.rowCount / MIN_PARTITION_ROWS)));
    const edge = (split: number): number => Math.floor((split * batches.length) / count);
    const splits = Array.from({ length: count }, (_, split) =>
      batches
        .slice(edge(split), edge(split + 1))
        .map((batch): Batch => ({ length: batch.length, columns: columns.map((at) => batch.columns[at]) })),
    );
    return { shared: undefined, splits, summary: `${statistics.rowCount} rows` };
  }

  read({ splits }: ScanPlan): RddNode<Batch> {
    return fromPartitions(splits as Batch[][]);
  }
}

function measure(batches: readonly Batch[], at: number, rowCount: number): ColumnStatistics {
  const columns = batches.map((batch) => batch.columns[at]);
  const bytes = columns.reduce((sum, column) => sum + textBytes(column), 0);
  return {
    neverNull: columns.every(({ validity }) => validity === null),
    ...(bytes > 0 && { averageLength: bytes / rowCount }),
  };
}

function textBytes(column: Column): number {
  if (column.kind === 'bytes') return column.offsets[column.length];
  if (column.kind !== 'dictionary' || column.dictionary.length === 0) return 0;
  const { offsets, length } = column.dictionary;
  return (column.length * offsets[length]) / length;
}
