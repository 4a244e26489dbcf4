import type { TaskMemory } from '../../operation.js';

const LEAST_GRACE = 8 * 2 ** 10;
const MOST_GRACE = 4 * 2 ** 20;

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

  constructor(private readonly memory: TaskMemory) {}

  /** False if it is time to spill. */
  covers(bytes: number): boolean {
    const missing = Math.ceil(bytes - this.reserved);
    if (missing <= 0) return true;
    if (!this.memory.tryReserve(missing)) return bytes <= graceBytes(this.memory);
    this.reserved += missing;
    return true;
  }

  release(): void {
    this.memory.release(this.reserved);
    this.reserved = 0;
  }
}
