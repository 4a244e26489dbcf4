import type { Exact } from '../types/exact.js';
import { Murmur } from './builtin/misc/murmur.js';

const FIRST_HASH_SEED = 0x3c074a61;

/** Marsaglia's 64-bit generator, seeded as Spark seeds it, so that a seed gives Spark's values. */
export class XorShift {
  private low: number;
  private high: number;
  private spareGaussian: number | undefined;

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

  /** At least 0 and below 1, from 26 and then 27 bits. */
  nextDouble(): number {
    return ((this.next() & 0x3ffffff) * 2 ** 27 + (this.next() & 0x7ffffff)) / 2 ** 53;
  }

  /** Standard normal. The polar method makes two values at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }
}
