/** What the metastore keeps, as JSON. A change to these shapes, or to DataType, needs a new format version. */
import { isFileFormat } from '../datasources/registry.js';
import type { Bucketing, ColumnDefinition, Notes, Properties } from '../plan/statements.js';

export const CATALOG_NAME = 'spark_catalog';
export const DEFAULT_DATABASE = 'default';
export const GLOBAL_DATABASE = 'global_temp';

export interface DatabaseEntry extends Notes {
  readonly name: string;
  /** Without one, its folder is in the warehouse. */
  readonly location?: string;
}

export interface QualifiedName {
  readonly database: string;
  readonly name: string;
}

interface Described extends QualifiedName, Notes {
  /** Stays when it is renamed or altered. */
  readonly id: string;
  readonly columns: readonly ColumnDefinition[];
}

export interface TableEntry extends Described {
  readonly kind: 'table';
  /** How many of the last columns are held in the names of folders. */
  readonly partitionDepth: number;
  readonly buckets?: Bucketing;
  readonly format: string;
  readonly options: Properties;
  /** The folder that its database had when the table was made, if ALTER DATABASE has given that another since. */
  readonly home?: string;
  /** That of an external table. A managed one lies in the folder of its database. */
  readonly location?: string;
}

export interface ViewEntry extends Described {
  readonly kind: 'view';
  readonly text: string;
  /** The names that the query gave `columns`, which a star in it may no longer give in that order. */
  readonly queryColumns: readonly string[];
  /** These two are what the text is read with. */
  readonly settings: Properties;
  readonly currentDatabase: string;
}

export type Entry = TableEntry | ViewEntry;

export interface Partition {
  /** Such as `year=2020/month=1`. */
  readonly name: string;
  /** Without one, it lies under its name in the folder of its table. */
  readonly location: string | null;
}

type Partitioned = Pick<TableEntry, 'columns' | 'partitionDepth'>;

/** The statistics of a table or a partition. */
export interface Measurements {
  /** Of the files that were measured. */
  readonly fingerprint: string;
  readonly bytes: number;
  readonly rows?: number;
  readonly columns?: readonly MeasuredColumn[];
}

export interface MeasuredColumn {
  readonly name: string;
  readonly nullCount: number;
  readonly distinctCount?: number;
  readonly min?: StoredBound;
  readonly max?: StoredBound;
  readonly averageLength?: number;
  readonly maxLength?: number;
}

/** Numbers are text, since JSON has neither infinities nor integers of 64 bits. A bigint ends in `n`. */
export type StoredBound = boolean | string;

export function dataColumnsOf({ columns, partitionDepth }: Partitioned): readonly ColumnDefinition[] {
  return columns.slice(0, columns.length - partitionDepth);
}

export function partitionColumnsOf({ columns, partitionDepth }: Partitioned): readonly ColumnDefinition[] {
  return columns.slice(columns.length - partitionDepth);
}

/** Whether the folder that bears its name is its own, to be moved and deleted with it. */
export function ownsFolder(table: TableEntry): boolean {
  return table.location === undefined && isFileFormat(table.format);
}

export function fullNameOf({ database, name }: QualifiedName): string[] {
  return [CATALOG_NAME, database, name];
}
