import { CHUNK_BYTES, CHUNK_RECORDS } from './chunks.js';
import { estimateSize } from './codec.js';

const GROWTH = 1 / 4;

/**
 * Says how long the next chunk may be. Chunks start at one record and grow with the number made so far, so a
 * reader that stops early has caused little needless work. They stay short while records are large.
 */
export class Pacer {
  limit = 1;
  private made = 0;

  /** Takes note of a finished chunk, and gives it back. */
  pass<T>(chunk: T[]): T[] {
    if (chunk.length === 0) return chunk;
    this.made += chunk.length;
    const fitting = CHUNK_BYTES / estimateSize([chunk[chunk.length - 1]]);
    this.limit = Math.max(1, Math.floor(Math.min(CHUNK_RECORDS, this.made * GROWTH, fitting)));
    return chunk;
  }
}
