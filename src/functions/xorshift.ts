import type { Exact } from '../types/exact.js';
import { Murmur } from './builtin/misc/murmur.js';

const FIRST_HASH_SEED = 0x3c074a61;

/** Marsaglia's 64-bit generator, seeded as Spark seeds it, so that a seed gives Spark's values. */
export class XorShift {
  private low: number;
  private high: number;

  constructor(seed: Exact, partition = 0) {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, BigInt(seed) + BigInt(partition));
    const hasher = new Murmur();
    hasher.hash = FIRST_HASH_SEED;
    hasher.addBytes(bytes, bytes.length);
    this.low = hasher.hash;
    hasher.addBytes(bytes, bytes.length);
    this.high = hasher.hash;
  }

  /** 32 random bits, as a signed integer. Java's `next(n)` is the lowest `n` of them. */
  next(): number {
    let { low, high } = this;
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    this.high = high ^ ((high << 4) | (low >>> 28));
    return (this.low = low ^ (low << 4));
  }
}
