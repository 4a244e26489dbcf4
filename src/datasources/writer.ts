import type { Batch } from '../columnar/column.js';
import type { Config } from '../common/config.js';
import { unsupported } from '../common/errors.js';
import type { Field } from '../types/data-type.js';
import type { Semantics } from '../types/value.js';
import { loadDataSource } from './registry.js';

type Options = Readonly<Record<string, string>>;

export interface FileWriter {
  /** It keeps nothing of the batch. */
  write(batch: Batch): void;
  /** For a format that gathers rows in memory: how much that takes now. */
  readonly heldBytes?: number;
  /** Moves those rows to the file early. */
  flush?(): void;
  /** Completes the file. */
  close(): void;
  /** Lets go of a file that will not be completed. It does nothing after `close`. */
  abandon(): void;
}

export interface FileWriterFactory {
  /** With its dot, such as `.csv.gz`. */
  extension(options: Options): string;
  /** Throws if the format cannot store these fields, or has no such options. */
  check(fields: readonly Field[], options: Options): void;
  /** The options with those added that the session's settings stand in for. It is asked on the driver. */
  withSettings?(options: Options, config: Config): Options;
  /** Whether a table with these options works out from its files how they are spelled: see `Table.detectedOptions`. */
  isDetected?(options: Options): boolean;
  /** Loads what these options need. A task awaits it before its first `create`. */
  prepare?(options: Options): Promise<void>;
  /** The file must not exist yet. */
  create(path: string, fields: readonly Field[], options: Options, semantics: Semantics): FileWriter;
}

export async function loadFileWriter(format: string): Promise<FileWriterFactory> {
  const source = await loadDataSource(format);
  if (source.loadWriter) return source.loadWriter();
  throw unsupported(`writing ${format} files`, 'Write Parquet instead.');
}
