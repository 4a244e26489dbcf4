import type { Batch } from '../../columnar/column.js';
import { unsupported } from '../../common/errors.js';
import type { DataFile } from '../../common/files.js';
import type { Stream } from '../../rdd/operation.js';
import type { GroupPiece, GroupScan } from '../row-groups/grouped-format.js';
import { readGroups } from '../row-groups/scan.js';
import { loadCodec, needsLoading } from './decode/codecs.js';
import type { ColumnFormat } from './decode/conversion.js';
import { ColumnCursor } from './decode/cursor.js';
import { NestedCursor, type NestedFormat } from './decode/nested.js';
import type { ChunkLocation } from './metadata/footer.js';
import { Heap } from '../wasm/heap.js';

/** The lists have an entry for each of the scan's columns. One that the file lacks has neither format nor chunks. */
export interface RowGroupPart {
  readonly encrypted: boolean;
  /** The same for all row groups of a file. */
  readonly formats: readonly (ColumnFormat | NestedFormat | undefined)[];
  readonly rows: number;
  readonly chunks: readonly (readonly ChunkLocation[])[];
}

type Pieces = readonly GroupPiece<RowGroupPart>[];

export function readRowGroups(scan: GroupScan, file: DataFile, pieces: Pieces): Stream<Batch> {
  const codec = pieces
    .flatMap(({ part }) => part.chunks.flat())
    .find((chunk) => needsLoading(chunk.codec))?.codec;
  return codec === undefined ? read(scan, file, pieces) : loadAndRead(codec, scan, file, pieces);
}

async function* loadAndRead(codec: number, ...what: Parameters<typeof read>): AsyncIterable<Batch> {
  await loadCodec(codec);
  yield* read(...what);
}

function* read(scan: GroupScan, file: DataFile, pieces: Pieces): Iterable<Batch> {
  const heap = Heap.acquire();
  const cursors = pieces[0].part.formats.map((format, index) => {
    const { dataType } = scan.columns[index];
    if (!format) return undefined;
    return 'root' in format
      ? new NestedCursor(heap, format, dataType)
      : new ColumnCursor(heap, format, dataType);
  });
  yield* readGroups(scan, file, pieces, (descriptor, { chunks, rows, encrypted }) =>
    cursors.map((cursor, index) => {
      if (!cursor) return undefined;
      cursor.open(descriptor, chunks[index], rows);
      return (length) => {
        try {
          return cursor.read(length);
        } catch (cause) {
          // Encrypted pages look like damaged ones.
          throw encrypted ? unsupported('encrypted Parquet columns') : cause;
        }
      };
    }),
  );
  // Not in a `finally`: a reader that stops early may still be using the last batch.
  heap.release();
}
