import { BATCH_ROWS } from '../../../columnar/column.js';
import type { TaskMemory } from '../../../rdd/operation.js';

/** A sort that gives rows often feeds one that takes them, so neither may have the task's whole share. */
const MOST_OF_SHARE = 1 / 2;
/** What is held even if others have taken the share, since tiny spills would never end. */
const LEAST_OF_SHARE = 1 / 16;
const LEAST_BYTES = 1 << 22;
/** Keeps a column of the rows, put together, within what its offsets can address. */
const MOST_BYTES = 1 << 30;

/** The memory of the rows that one operator holds. */
export class Holding {
  private rows = 0;
  private bytes = 0;
  private reserved = 0;

  constructor(private readonly memory: TaskMemory) {}

  /** Counts more rows. False if it is time to spill. */
  add(rows: number, bytes: number): boolean {
    const { limit } = this.memory;
    this.rows += rows;
    this.bytes += bytes;
    const missing = this.bytes - this.reserved;
    if (this.bytes <= Math.min(limit * MOST_OF_SHARE, MOST_BYTES) && this.memory.tryReserve(missing)) {
      this.reserved = this.bytes;
      return true;
    }
    const isFew = this.rows < BATCH_ROWS && this.bytes < LEAST_BYTES;
    return isFew || this.bytes < Math.min(limit * LEAST_OF_SHARE, MOST_BYTES);
  }

  clear(): void {
    this.memory.release(this.reserved);
    this.rows = this.bytes = this.reserved = 0;
  }
}
