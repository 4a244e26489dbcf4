import { closeSync } from 'node:fs';
import { nullColumn } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch, type Column } from '../../columnar/column.js';
import { messageOf, SparkError, unsupported } from '../../common/errors.js';
import type { DataType } from '../../types/data-type.js';
import { openUnchanged, readFailure, type DataFile } from '../../common/files.js';
import { damaged } from './damage.js';
import { loadCodec, needsLoading } from './decode/codecs.js';
import type { ColumnFormat } from './decode/conversion.js';
import { ColumnCursor } from './decode/cursor.js';
import { NestedCursor, type NestedFormat } from './decode/nested.js';
import type { ChunkLocation } from './metadata/footer.js';
import { Heap } from './wasm/heap.js';

/** What all tasks of a scan share. The other lists in this file have one entry for each of its columns. */
export interface ParquetScan {
  readonly columns: readonly ScanColumn[];
}

export interface ScanColumn {
  readonly name: string;
  readonly dataType: DataType;
  /** The table's statistics promised this, and generated code relies on it. */
  readonly neverNull: boolean;
}

/** Consecutive row groups, of one file or several. */
export type ParquetSplit = readonly FilePart[];

/** A column that the file lacks has neither format nor chunks. */
export interface FilePart {
  readonly file: DataFile;
  readonly encrypted: boolean;
  readonly formats: readonly (ColumnFormat | NestedFormat | undefined)[];
  readonly rowGroups: readonly RowGroupPart[];
}

export interface RowGroupPart {
  readonly rows: number;
  readonly chunks: readonly (readonly ChunkLocation[])[];
}

export function readSplit(scan: ParquetScan, split: ParquetSplit): Iterable<Batch> | AsyncIterable<Batch> {
  const chunks = split.flatMap(({ rowGroups }) => rowGroups.flatMap((group) => group.chunks.flat()));
  const codec = chunks.find((chunk) => needsLoading(chunk.codec))?.codec;
  return codec === undefined ? readParts(scan, split) : loadAndReadParts(codec, scan, split);
}

async function* loadAndReadParts(
  codec: number,
  scan: ParquetScan,
  split: ParquetSplit,
): AsyncIterable<Batch> {
  await loadCodec(codec);
  yield* readParts(scan, split);
}

function* readParts(scan: ParquetScan, split: ParquetSplit): Iterable<Batch> {
  for (const part of split) {
    const descriptor = openUnchanged(part.file);
    try {
      yield* readPart(scan, part, descriptor);
    } finally {
      closeSync(descriptor);
    }
  }
}

function* readPart({ columns }: ParquetScan, part: FilePart, descriptor: number): Iterable<Batch> {
  const heap = Heap.acquire();
  const cursors = part.formats.map(
    (format, index) => format && cursorFor(heap, format, columns[index].dataType),
  );
  const absent = columns.map(({ dataType }, index) =>
    cursors[index] ? undefined : nullColumn(dataType, BATCH_ROWS),
  );

  function readColumn(index: number, length: number): Column {
    try {
      const column = cursors[index]?.read(length) ?? { ...absent[index]!, length };
      if (column.validity && columns[index].neverNull) throw damaged('it has a null that its footer denies');
      return column;
    } catch (cause) {
      throw columnFailure(part, columns[index].name, cause);
    }
  }

  for (const { rows, chunks } of part.rowGroups) {
    cursors.forEach((cursor, index) => cursor?.open(descriptor, chunks[index], rows));
    for (let left = rows; left > 0; left -= BATCH_ROWS) {
      const length = Math.min(left, BATCH_ROWS);
      yield { length, columns: columns.map((_, index) => readColumn(index, length)) };
    }
  }
  // Not in a `finally`: a reader that stops early may still be using the last batch.
  heap.release();
}

function cursorFor(
  heap: Heap,
  format: ColumnFormat | NestedFormat,
  dataType: DataType,
): ColumnCursor | NestedCursor {
  return 'root' in format
    ? new NestedCursor(heap, format, dataType)
    : new ColumnCursor(heap, format, dataType);
}

function columnFailure({ file, encrypted }: FilePart, name: string, cause: unknown): SparkError {
  // Encrypted pages look like damaged ones.
  const error = encrypted ? unsupported('encrypted Parquet columns') : cause;
  const reason = `Column \`${name}\`: ${messageOf(error)}`;
  return readFailure(
    file,
    error instanceof SparkError ? new SparkError(error.errorClass, reason) : new Error(reason, { cause }),
  );
}
