import type { Batch } from '../columnar/column.js';
import type { Config } from '../common/config.js';
import type { Table } from '../plan/table.js';
import type { SourceDescription } from '../plan/unresolved.js';
import type { Stream } from '../rdd/operation.js';
import type { Field } from '../types/data-type.js';
import type { Semantics } from '../types/value.js';
import type { SievePlan } from './sieve/sieve.js';
import type { FileWriterFactory } from './writer.js';

export interface OpenRequest extends SourceDescription {
  readonly semantics: Semantics;
  readonly caseSensitive: boolean;
  /** For `FROM 'file'`, where no options can be given: the source works out what it can from the data. */
  readonly detect: boolean;
  readonly surveyor: Surveyor;
  readonly parseSchema: SchemaParser;
  /** The session's settings, which give some options their defaults. */
  readonly config?: Config;
}

/** For options that hold a list of columns. It is handed in because a worker must not load the parser. */
export type SchemaParser = (ddl: string) => readonly Field[];

/** Lets `open` look through the data on all threads, as inferring a schema needs. */
export interface Surveyor {
  readonly parallelism: number;
  /** Calls the source's `survey` on each split and gives the results in order. A few `bytes` start no thread. */
  run(format: string, shared: unknown, splits: readonly unknown[], bytes: number): Promise<unknown[]>;
}

/** What a task offers to the source that it reads. */
export interface ReadContext {
  throwIfCancelled(): void;
  /** Counts towards a warning that the driver gives once for the query, however many tasks and attempts it has. */
  warn(warning: CountedWarning): void;
}

/** Shown as in `3 rows of /data/a.csv were dropped as malformed. <advice>`. */
export interface CountedWarning {
  readonly count: number;
  readonly unit: 'row' | 'file';
  /** A path, or the name of what is read. */
  readonly of: string;
  /** Follows "was" or "were". Warnings that agree in this add up. */
  readonly outcome: string;
  /** Whole sentences. Only those of the first such warning are shown, so they may quote an example. */
  readonly advice: string;
}

export type SaveMode = 'append' | 'overwrite' | 'error' | 'ignore';

export interface SaveRequest {
  readonly options: Readonly<Record<string, string>>;
  readonly fields: readonly Field[];
  readonly mode: SaveMode;
  readonly semantics: Semantics;
  readonly caseSensitive: boolean;
  readonly parseSchema: SchemaParser;
  /** For the source's own waits. `batches` heeds it already. */
  readonly signal?: AbortSignal;
  /** Runs the query, and may be called once. */
  batches(): AsyncIterable<Batch>;
}

/** A kind of storage. `open` and `save` run on the driver, `survey` and `read` wherever a task runs. */
export interface DataSource<Shared = unknown, Split = unknown> {
  /** Whether its paths are those of local files, so that a table of it has a folder. */
  readonly holdsFiles?: boolean;
  open(request: OpenRequest): Promise<Table>;
  /** The result is plain data. */
  survey?(shared: unknown, split: unknown): Promise<unknown>;
  /**
   * Reads one split of the table's `ScanPlan`. A batch is only lent: its buffers may be overwritten once the
   * next one is asked for.
   */
  read(shared: Shared, split: Split, context: ReadContext): Stream<Batch>;
  /** For a source that can apply a sieve better than one that gets its batches could. */
  readSifted?(shared: Shared, split: Split, context: ReadContext, sieve: SievePlan): Stream<Batch>;
  /** For a source of files, which the engine stages and commits. */
  loadWriter?(): Promise<FileWriterFactory>;
  /** For any other source that can be written to. It stores all rows or none. */
  save?(request: SaveRequest): Promise<void>;
}
