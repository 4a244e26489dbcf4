import { closeSync } from 'node:fs';
import { nullColumn } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch, type Column } from '../../columnar/column.js';
import { messageOf, SparkError } from '../../common/errors.js';
import { openUnchanged, readFailure, type DataFile } from '../../common/files.js';
import { damaged } from './damage.js';
import type { GroupPiece, GroupScan } from './grouped-format.js';

/** Gives a column's next rows, at most BATCH_ROWS, in buffers that the next call overwrites. */
export type ColumnSource = (rows: number) => Column;

/** Starts on a group, and gives a source for each of the scan's columns that the file has. */
export type GroupOpener<Part> = (descriptor: number, part: Part) => readonly (ColumnSource | undefined)[];

/** Every error names the file, and the column if it has one. */
export function* readGroups<Part>(
  { columns }: GroupScan,
  file: DataFile,
  pieces: readonly GroupPiece<Part>[],
  openGroup: GroupOpener<Part>,
): Iterable<Batch> {
  const absent: Column[] = [];
  const descriptor = openUnchanged(file);
  try {
    for (const { rows, neverNull, part } of pieces) {
      const sources = openGroup(descriptor, part);
      const readColumn = (index: number, length: number): Column => {
        const { name, dataType } = columns[index];
        try {
          const column = sources[index]?.(length);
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
      for (let left = rows; left > 0; left -= BATCH_ROWS) {
        const length = Math.min(left, BATCH_ROWS);
        yield { length, columns: columns.map((_, index) => readColumn(index, length)) };
      }
    }
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}
