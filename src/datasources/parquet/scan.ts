import type { Batch } from '../../columnar/column.js';
import { unsupported } from '../../common/errors.js';
import type { DataFile } from '../../common/files.js';
import type { Stream } from '../../rdd/operation.js';
import { afterLoadingZstd } from '../compression/codecs.js';
import type { FileContext } from '../files/file-format.js';
import type { GroupPiece, GroupScan } from '../row-groups/grouped-format.js';
import { readGroups } from '../row-groups/scan.js';
import { Heap } from '../../columnar/wasm/heap.js';
import type { ColumnFormat } from './decode/conversion.js';
import { ColumnCursor } from './decode/cursor.js';
import { NestedCursor, type NestedFormat } from './decode/nested.js';
import type { ChunkLocation } from './metadata/footer.js';
import { Codec } from './metadata/thrift.js';

/** The lists have an entry for each of the scan's columns. One that the file lacks has neither format nor chunks. */
export interface RowGroupPart {
  readonly encrypted: boolean;
  /** The same for all row groups of a file. */
  readonly formats: readonly (ColumnFormat | NestedFormat | undefined)[];
  readonly rows: number;
  readonly chunks: readonly (readonly ChunkLocation[])[];
}

type Pieces = readonly GroupPiece<RowGroupPart>[];

export function readRowGroups(
  scan: GroupScan,
  file: DataFile,
  pieces: Pieces,
  context: FileContext,
): Stream<Batch> {
  const usesZstd = pieces.some(({ part }) => part.chunks.flat().some(({ codec }) => codec === Codec.ZSTD));
  const batches = read(scan, file, pieces, context);
  return usesZstd ? afterLoadingZstd(batches) : batches;
}

function* read(scan: GroupScan, file: DataFile, pieces: Pieces, context: FileContext): Iterable<Batch> {
  const heap = Heap.acquire();
  const cursors = pieces[0].part.formats.map((format, index) => {
    const { dataType } = scan.columns[index];
    if (!format) return undefined;
    return 'root' in format ? new NestedCursor(heap, format) : new ColumnCursor(heap, format, dataType);
  });
  yield* readGroups(scan, file, pieces, context, (descriptor, { chunks, rows, encrypted }) =>
    cursors.map((cursor, index) => {
      if (!cursor) return undefined;
      cursor.open(descriptor, chunks[index], rows);
      const explained =
        <T>(step: (rows: number) => T) =>
        (length: number): T => {
          try {
            return step(length);
          } catch (cause) {
            // Encrypted pages look like damaged ones.
            throw encrypted ? unsupported('encrypted Parquet columns') : cause;
          }
        };
      if (cursor instanceof NestedCursor) return { read: explained((length) => cursor.read(length)) };
      return {
        read: explained((length) => cursor.readEncoded(length)),
        skip: explained((length) => cursor.skip(length)),
      };
    }),
  );
  // Not in a `finally`: a reader that stops early may still be using the last batch.
  heap.release();
}
