import { closeSync } from 'node:fs';
import { nullColumn } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch, type Column } from '../../columnar/column.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { openUnchanged, readFailure, type DataFile } from '../../common/files.js';
import { decoded, type EncodedColumn } from '../sieve/encoded.js';
import type { FileContext } from '../files/file-format.js';
import { damaged } from './damage.js';
import type { GroupPiece, GroupScan } from './grouped-format.js';

export interface ColumnSource {
  /** The next rows, at most BATCH_ROWS, in buffers that the next call overwrites. */
  read(rows: number): EncodedColumn;
  /** For a source that can pass over rows sooner than it reads them. */
  skip?(rows: number): void;
}

/** Starts on a group, and gives a source for each of the scan's columns that the file has. */
export type GroupOpener<Part> = (descriptor: number, part: Part) => readonly (ColumnSource | undefined)[];

/**
 * Every error names the file, and the column if it has one. A column is decoded only for the batches in which the
 * sieve has rows left when it comes to that column.
 */
export function* readGroups<Part>(
  { columns }: GroupScan,
  file: DataFile,
  pieces: readonly GroupPiece<Part>[],
  context: FileContext,
  openGroup: GroupOpener<Part>,
): Iterable<Batch> {
  const { sieve } = context;
  const absent: Column[] = [];
  const descriptor = openUnchanged(file);
  try {
    for (const { rows, neverNull, part } of pieces) {
      const sources = openGroup(descriptor, part);
      /** For each column, the rows that its source has passed. */
      const done = columns.map(() => 0);
      const readColumn = (index: number, start: number, length: number): EncodedColumn => {
        const { name, dataType } = columns[index];
        try {
          const source = sources[index];
          if (source && done[index] < start) skip(source, start - done[index]);
          done[index] = start + length;
          const column = source?.read(length);
          if (!column) return { ...(absent[index] ??= nullColumn(dataType, BATCH_ROWS)), length };
          if (column.validity && neverNull[index]) throw damaged('it has a null that its footer denies');
          return column;
        } catch (cause) {
          const reason = `Column \`${name}\`: ${messageOf(cause)}`;
          throw cause instanceof SparkError
            ? new SparkError(cause.errorClass, reason)
            : new Error(reason, { cause });
        }
      };
      for (let start = 0; start < rows; start += BATCH_ROWS) {
        const length = Math.min(rows - start, BATCH_ROWS);
        const known = new Array<EncodedColumn | undefined>(columns.length);
        const columnAt = (index: number): EncodedColumn =>
          (known[index] ??= readColumn(index, start, length));
        const batch = sieve
          ? sieve.siftLazily(length, columnAt)
          : { length, columns: columns.map((_, index) => decoded(columnAt(index))) };
        if (batch) yield batch;
        else context.throwIfCancelled();
      }
    }
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}

function skip(source: ColumnSource, rows: number): void {
  if (source.skip) source.skip(rows);
  else for (let left = rows; left > 0; left -= BATCH_ROWS) source.read(Math.min(left, BATCH_ROWS));
}
