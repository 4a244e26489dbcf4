import type { Allowance } from '../task.js';

/** Fixed shares keep a full cache from starving shuffles, and both from starving the running tasks. */
const CACHE_SHARE = 1 / 2;
const SHUFFLE_SHARE = 1 / 4;

/** The session's memory. Running tasks divide among them whatever the cache, shuffles and broadcasts do not hold. */
export class Budget {
  cacheBytes = 0;
  shuffleBytes = 0;
  broadcastBytes = 0;
  readonly cacheLimit: number;

  constructor(readonly total: number) {
    this.cacheLimit = total * CACHE_SHARE;
  }

  /** For one of `threads` tasks that run at once, out of `planned` that may end before the driver hears of any. */
  allowance(threads: number, planned: number): Allowance {
    const held = this.cacheBytes + this.shuffleBytes + this.broadcastBytes;
    const working = Math.max(0, this.total - held) / threads;
    return {
      working,
      shuffle: Math.max(0, this.total * SHUFFLE_SHARE - this.shuffleBytes) / planned,
      cache: Math.min(working, this.cacheLimit),
    };
  }
}
