import type { Batch } from '../../columnar/column.js';
import type { DataFile } from '../../common/files.js';
import type { Stream } from '../../rdd/operation.js';
import { afterLoadingZstd } from '../compression/codecs.js';
import type { FileContext } from '../files/file-format.js';
import type { GroupPiece, GroupScan } from '../row-groups/grouped-format.js';
import { readGroups, type ColumnSource } from '../row-groups/scan.js';
import { Heap } from '../../columnar/wasm/heap.js';
import { ChunkReader, type Compression } from './decode/chunks.js';
import { columnReader } from './decode/columns.js';
import { Input } from './decode/input.js';
import type { ColumnPlan, FileRules } from './decode/plan.js';
import { allOf, Streams } from './decode/streams.js';
import type { StripeLocation } from './metadata/footer.js';
import { StripeFooter } from './metadata/stripe-footer.js';

export interface StripePart {
  /** The same for all stripes of a file. */
  readonly reading: FileReading;
  readonly location: StripeLocation;
}

export interface FileReading extends FileRules {
  readonly compression: Compression;
  /** For each of the scan's columns that the file has. */
  readonly plans: readonly (ColumnPlan | undefined)[];
}

type Pieces = readonly GroupPiece<StripePart>[];

const ROOT = 0;

export function readStripes(
  scan: GroupScan,
  file: DataFile,
  pieces: Pieces,
  context: FileContext,
): Stream<Batch> {
  const batches = read(scan, file, pieces, context);
  return pieces[0].part.reading.compression.codec === 'zstd' ? afterLoadingZstd(batches) : batches;
}

function* read(scan: GroupScan, file: DataFile, pieces: Pieces, context: FileContext): Iterable<Batch> {
  const { reading } = pieces[0].part;
  const heap = Heap.acquire();
  const chunks = new ChunkReader(heap, reading.compression);
  const [streams, footers] = [new Streams(chunks), new Input(chunks)];
  const sources = reading.plans.map((plan): ColumnSource | undefined => {
    if (!plan) return undefined;
    // A whole row can be null, like any other struct.
    const [presenceOfRows, readColumn] = [streams.presence(ROOT), columnReader(streams, plan, reading)];
    return { read: (rows) => readColumn(presenceOfRows(allOf(rows))) };
  });
  try {
    yield* readGroups(scan, file, pieces, context, (descriptor, { location }) => {
      if (sources.some(Boolean)) streams.open(new StripeFooter(descriptor, location, footers));
      return sources;
    });
  } finally {
    heap.release();
  }
}
