import type { DataFile } from '../../common/files.js';
import type { TableStatistics } from '../../plan/table.js';
import type { Field } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { CountedWarning } from '../data-source.js';
import type { OpenFiles } from './file-format.js';
import type { SkipPolicy } from './skipping.js';

export interface FilePartition {
  readonly values: readonly Value[];
  readonly files: readonly DataFile[];
}

/** All that is known of a table of files once they have been listed and their format has opened them. */
export interface OpenedFolder {
  readonly format: string;
  readonly schema: readonly Field[];
  /** The position in the format's schema of each column; undefined for a partition column. */
  readonly dataPositions: readonly (number | undefined)[];
  /** Positions in `schema`, in the order of a partition's values. */
  readonly partitionColumns: readonly number[];
  /** A table without partition columns has at most one. */
  readonly partitions: readonly FilePartition[];
  readonly opened: OpenFiles;
  readonly policy: SkipPolicy;
  /** For the files that were left out. */
  readonly warnings: readonly CountedWarning[];
  /** Those of all partitions, if the catalog has them. */
  readonly measured?: TableStatistics;
}
