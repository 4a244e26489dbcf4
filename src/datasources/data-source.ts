import type { Batch } from '../columnar/column.js';
import type { Table } from '../plan/table.js';
import type { SourceDescription } from '../plan/unresolved.js';
import type { Semantics } from '../types/value.js';
import type { FileWriterFactory } from './writer.js';

export interface OpenRequest extends SourceDescription {
  readonly semantics: Semantics;
  readonly caseSensitive: boolean;
  /** For `FROM 'file'`, where no options can be given: the source works out what it can from the data. */
  readonly detect: boolean;
}

/** A storage format. `open` runs on the driver and `read` wherever a task runs. */
export interface DataSource<Shared = unknown, Split = unknown> {
  open(request: OpenRequest): Promise<Table>;
  /**
   * Reads one split of the table's `ScanPlan`. A batch is only lent: its buffers may be overwritten once the
   * next one is asked for.
   */
  read(shared: Shared, split: Split): Iterable<Batch> | AsyncIterable<Batch>;
  loadWriter(): Promise<FileWriterFactory>;
}
