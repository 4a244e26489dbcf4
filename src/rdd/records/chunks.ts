/**
 * Records travel between operations in chunks, which are plain arrays, so that awaiting happens once per chunk.
 * A chunk may be empty and may have any length. An operation changes no chunk that it has read or yielded.
 */
import type { Operation, Stream } from '../operation.js';
import { estimateSize } from './codec.js';

/** Enough to make the cost of a chunk vanish, and few enough that its records die young. */
export const CHUNK_RECORDS = 1024;
/** Chunks of large records are kept to about this size. */
export const CHUNK_BYTES = 2 ** 20;

/** An operation from chunks of records to chunks of records. */
export type RecordOperation<Params, In = unknown, Out = unknown> = Operation<Params, In[], Out[]>;

/** Gathers small chunks into ones of full length or size, for where each chunk has a price. */
export async function* fullChunks<T>(chunks: Stream<T[]>): AsyncGenerator<T[], void> {
  let held: T[] = [];
  let bytes = 0;
  for await (const chunk of chunks) {
    if (held.length === 0 && chunk.length >= CHUNK_RECORDS) {
      yield chunk;
      continue;
    }
    for (const record of chunk) held.push(record);
    bytes += estimateSize(chunk);
    if (held.length < CHUNK_RECORDS && bytes < CHUNK_BYTES) continue;
    yield held;
    held = [];
    bytes = 0;
  }
  if (held.length > 0) yield held;
}
