/** What a user implements to add a data source. */
import type { RecordBatch, Table as ArrowTable } from 'apache-arrow';

/** Columns go by name. Values are those that `collect()` would give, and are never null. */
export type SourceFilter =
  | {
      readonly kind: 'compare';
      readonly column: string;
      readonly operator: '=' | '<' | '<=' | '>' | '>=';
      readonly value: unknown;
    }
  | { readonly kind: 'in'; readonly column: string; readonly values: readonly unknown[] }
  | { readonly kind: 'isNull' | 'isNotNull'; readonly column: string }
  | { readonly kind: 'and' | 'or'; readonly filters: readonly SourceFilter[] };

/** What a query needs of a source. A source may give more: the query still drops what it does not want. */
export interface SourceScan {
  readonly columns: readonly string[];
  /** They all hold for every row that the query keeps. */
  readonly filters: readonly SourceFilter[];
  /** No partition need give more rows than this. */
  readonly limit?: number;
  /** How many tasks can run at once. */
  readonly parallelism: number;
}

/** One row, several rows, or Arrow data. Columns are found by name. */
export type SourceRows = object | readonly object[] | RecordBatch | ArrowTable;

/** Data that can be read. The whole object is sent to the tasks, with the variables that its functions use. */
export interface SourceReader<Partition = undefined> {
  /** The columns, such as `'id INT, name STRING'`. */
  readonly schema: string;
  /** An estimate, for planning joins. */
  readonly rowCount?: number;
  /** Runs on the driver. Each partition is read by a task of its own. Without this there is one. */
  partitions?(scan: SourceScan): readonly Partition[];
  /** Runs in a task, and again if that is retried. */
  read(partition: Partition, scan: SourceScan): Iterable<SourceRows> | AsyncIterable<SourceRows>;
}
