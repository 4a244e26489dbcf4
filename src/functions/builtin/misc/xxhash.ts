import { wordOf } from '../../../columnar/words.js';
import type { DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { hashInput, wordAt, type Hasher } from './hash-input.js';

const WORD = 2 ** 32;

/** A 64-bit register of two words, which spares a BigInt for each step. Every operation changes it in place. */
class Register {
  constructor(
    public low = 0,
    public high = 0,
  ) {}

  set(low: number, high: number): this {
    this.low = low;
    this.high = high;
    return this;
  }

  copy({ low, high }: Register): this {
    return this.set(low, high);
  }

  add({ low, high }: Register): this {
    const sum = (this.low + low) | 0;
    return this.set(sum, (this.high + high + (sum >>> 0 < low >>> 0 ? 1 : 0)) | 0);
  }

  multiply({ low, high }: Register): this {
    const product = Math.imul(this.low, low);
    // The double is off by far less than a word, so rounding gives the exact carry.
    const carry = (((this.low >>> 0) * (low >>> 0) - (product >>> 0)) / WORD + 0.5) | 0;
    return this.set(product, (carry + Math.imul(this.low, high) + Math.imul(this.high, low)) | 0);
  }

  xor({ low, high }: Register): this {
    return this.set(this.low ^ low, this.high ^ high);
  }

  /** By 1 to 31 bits. */
  rotateLeft(bits: number): this {
    const { low, high } = this;
    return this.set((low << bits) | (high >>> (32 - bits)), (high << bits) | (low >>> (32 - bits)));
  }

  /** Xors it with itself shifted to the right. */
  fold(bits: number): this {
    const { low, high } = this;
    if (bits >= 32) return this.set(low ^ (high >>> (bits - 32)), high);
    return this.set(low ^ ((low >>> bits) | (high << (32 - bits))), high ^ (high >>> bits));
  }
}

const registerOf = (value: bigint): Register => new Register(wordOf(value, 0), wordOf(value, 1));

const PRIMES = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const [PRIME_1, PRIME_2, PRIME_3, PRIME_4, PRIME_5] = PRIMES.map(registerOf);
const LANE_STARTS = [PRIMES[0] + PRIMES[1], PRIMES[1], 0n, -PRIMES[0]].map(registerOf);
const LANE_ROTATIONS = [1, 7, 12, 18];
const STRIPE_BYTES = 32;

const scratch = new Register();
const lanes = LANE_STARTS.map(() => new Register());

function scrambled(low: number, high: number): Register {
  return scratch.set(low, high).multiply(PRIME_2).rotateLeft(31).multiply(PRIME_1);
}

/** XXH64. It is written here because Spark seeds it anew for every value, where libraries would make BigInts. */
export class XxHash implements Hasher {
  readonly hash = new Register();

  addInt(value: number): void {
    this.hash.add(PRIME_5).add(scratch.set(4, 0));
    this.mixInt(value);
    this.finish();
  }

  addLong(low: number, high: number): void {
    this.hash.add(PRIME_5).add(scratch.set(8, 0));
    this.mixLong(low, high);
    this.finish();
  }

  addBytes(data: Uint8Array, length: number): void {
    const { hash } = this;
    let at = length - (length % STRIPE_BYTES);
    if (at > 0) this.mixStripes(data, at);
    else hash.add(PRIME_5);
    hash.add(scratch.set(length, 0));
    for (; at + 8 <= length; at += 8) this.mixLong(wordAt(data, at), wordAt(data, at + 4));
    for (; at + 4 <= length; at += 4) this.mixInt(wordAt(data, at));
    for (; at < length; at++)
      hash.xor(scratch.set(data[at], 0).multiply(PRIME_5)).rotateLeft(11).multiply(PRIME_1);
    this.finish();
  }

  private mixStripes(data: Uint8Array, end: number): void {
    const { hash } = this;
    lanes.forEach((lane, index) => lane.copy(hash).add(LANE_STARTS[index]));
    for (let at = 0; at < end; at += 8) {
      scratch.set(wordAt(data, at), wordAt(data, at + 4)).multiply(PRIME_2);
      lanes[(at >> 3) & 3].add(scratch).rotateLeft(31).multiply(PRIME_1);
    }
    hash.set(0, 0);
    lanes.forEach((lane, index) => hash.add(scratch.copy(lane).rotateLeft(LANE_ROTATIONS[index])));
    for (const { low, high } of lanes) hash.xor(scrambled(low, high)).multiply(PRIME_1).add(PRIME_4);
  }

  private mixLong(low: number, high: number): void {
    this.hash.xor(scrambled(low, high)).rotateLeft(27).multiply(PRIME_1).add(PRIME_4);
  }

  private mixInt(value: number): void {
    this.hash.xor(scratch.set(value, 0).multiply(PRIME_1)).rotateLeft(23).multiply(PRIME_2).add(PRIME_3);
  }

  private finish(): void {
    this.hash.fold(33).multiply(PRIME_2).fold(29).multiply(PRIME_3).fold(32);
  }
}

const scratchLong = new BigInt64Array(1);
const scratchWords = new Int32Array(scratchLong.buffer);

export function toBigint({ low, high }: Register): bigint {
  scratchWords[0] = low;
  scratchWords[1] = high;
  return scratchLong[0];
}

/** Spark's `xxhash64` of one value, as a signed 64-bit integer. */
export function valueHasher(type: DataType): (value: Value, seed: bigint) => bigint {
  const hasher = new XxHash();
  const add = hashInput(type, hasher);
  return (value, seed) => {
    scratchLong[0] = seed;
    hasher.hash.set(scratchWords[0], scratchWords[1]);
    add(value);
    return toBigint(hasher.hash);
  };
}
