import type { Exact } from '../types/exact.js';

const FIRST_HASH_SEED = 0x3c074a61;

const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** MurmurHash3 of eight bytes. */
function hashOf(bytes: DataView, seed: number): number {
  let hash = seed;
  for (const at of [0, 4]) {
    hash ^= Math.imul(rotated(Math.imul(bytes.getInt32(at, true), 0xcc9e2d51), 15), 0x1b873593);
    hash = Math.imul(rotated(hash, 13), 5) + 0xe6546b64;
  }
  hash ^= bytes.byteLength;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Marsaglia's 64-bit generator, seeded as Spark seeds it, so that a seed gives Spark's values. */
export class XorShift {
  private low: number;
  private high: number;

  constructor(seed: Exact, partition = 0) {
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setBigInt64(0, BigInt(seed) + BigInt(partition));
    this.low = hashOf(bytes, FIRST_HASH_SEED);
    this.high = hashOf(bytes, this.low);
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
