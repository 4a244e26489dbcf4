import type { Config } from '../common/config.js';
import type { Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';

/** Stored data as a plan sees it. Data sources implement this. */
export interface Table {
  /** The name of the data source that reads its splits. */
  readonly format: string;
  /** What EXPLAIN calls it, such as a path. */
  readonly description: string;
  readonly schema: readonly Field[];
  readonly statistics: TableStatistics;
  planScan(request: ScanRequest): ScanPlan;
  readonly partitions?: Partitions;
  /** Whether a scan may also ask for `FILE_COLUMNS`, by the positions after those of the schema. */
  readonly hasFileColumns?: boolean;
  /** The absolute files, folders or globs that it was opened on. */
  readonly paths?: readonly string[];
  /** The paths of the files that it has, if it is made of files. */
  files?(): string[];
  /** What its files were found to need besides the options given. Files written without these would not fit in. */
  readonly detectedOptions?: Readonly<Record<string, string>>;
  /** The table as it is stored now, with the same schema. Each action asks for it, with the latest settings. */
  current?(config?: Config): Promise<Table>;
}

/** The parts of a table, in each of which some columns have a single value. */
export interface Partitions {
  /** Positions in the schema, that of the outermost folders first. */
  readonly columns: readonly number[];
  /** For each partition, the values of `columns`. */
  readonly values: readonly (readonly Value[])[];
  /** The table with only the partitions at these positions. */
  select(kept: readonly number[]): Table;
}

export interface TableStatistics {
  /** An estimate. */
  readonly rowCount: number;
  /** One entry for each field of the schema. */
  readonly columns: readonly ColumnStatistics[];
}

/** Estimates, for choosing among plans. Only `neverNull` and `isUnique` are promises. */
export interface ColumnStatistics {
  readonly neverNull?: boolean;
  /** No two rows have the same value, nor are two null. */
  readonly isUnique?: boolean;
  readonly nullCount?: number;
  readonly distinctCount?: number;
  readonly min?: Value;
  readonly max?: Value;
  /** Of a string or binary, in bytes. */
  readonly averageLength?: number;
}

export interface ScanRequest {
  /** Positions in the schema, in the order wanted. With none, batches only count rows. */
  readonly columns: readonly number[];
  /** Conditions that all hold for every row that matters. A source may use them to skip data, or not. */
  readonly filters: readonly ScanFilter[];
  /** No split need give more rows than this. It is there only if the query filters nothing out. */
  readonly limit?: number;
  /** How many tasks can run at once. */
  readonly parallelism: number;
  readonly maxSplitBytes: number;
}

/** Columns are positions in the table's schema. Values have the column's type and are not null. */
export type ScanFilter =
  | {
      readonly kind: 'compare';
      readonly column: number;
      readonly operator: '=' | '<' | '<=' | '>' | '>=';
      readonly value: Value;
    }
  | { readonly kind: 'in'; readonly column: number; readonly values: readonly Value[] }
  | { readonly kind: 'isNull' | 'isNotNull'; readonly column: number }
  | { readonly kind: 'and' | 'or'; readonly filters: readonly ScanFilter[] };

/** Plain data that goes to workers: each task gets `shared` and one split. */
export interface ScanPlan {
  readonly shared: unknown;
  readonly splits: readonly unknown[];
  /** For EXPLAIN, such as `3 of 49 row groups`. */
  readonly summary: string;
}
