import type { TaskMemory } from '../../operation.js';
import { CHUNK_BYTES } from '../chunks.js';

const LEAST_GRACE = 8 * 2 ** 10;
const MOST_GRACE = 4 * 2 ** 20;
const MOST_SKIPPED_CHUNKS = 16;
const ROOM_PER_SKIPPED_CHUNK = 16 * CHUNK_BYTES;

/**
 * What an operation may hold without having reserved it. Another one in the task may have taken the whole share,
 * and spilling every few records would then be all that happens.
 */
export function graceBytes(memory: TaskMemory): number {
  return Math.max(LEAST_GRACE, Math.min(MOST_GRACE, memory.limit / 8));
}

/** One operation's reservation, which follows the size of what it holds. */
export class Allowance {
  private reserved = 0;
  private chunksToSkip = 0;

  constructor(private readonly memory: TaskMemory) {}

  /** False if it is time to spill. */
  covers(bytes: number): boolean {
    const missing = Math.ceil(bytes - this.reserved);
    if (missing <= 0) return true;
    if (!this.memory.tryReserve(missing)) return bytes <= graceBytes(this.memory);
    this.reserved += missing;
    return true;
  }

  /** Like `covers`, after each chunk, for what is dear to measure. Far from the limit it looks only now and then. */
  stillCovers(held: { readonly bytes: number }): boolean {
    if (this.chunksToSkip-- > 0) return true;
    const { bytes } = held;
    this.chunksToSkip = Math.min(
      MOST_SKIPPED_CHUNKS,
      Math.floor((this.memory.limit - bytes) / ROOM_PER_SKIPPED_CHUNK),
    );
    return this.covers(bytes);
  }

  release(): void {
    this.memory.release(this.reserved);
    this.reserved = 0;
  }
}
