import type { Exact } from '../types/exact.js';

const WORDS = 624;
const [TAP_1, TAP_2, TAP_3] = [70, 179, 449];
const TOP_BIT = 1 << 31;

/** The `position`-th long, from 0, that Java's linear congruential generator makes of a seed. */
function javaLong(seed: Exact, position: number): [high: number, low: number] {
  const multiplier = 0x5deece66dn;
  let state = BigInt(seed) ^ multiplier;
  const nextInt = (): bigint => {
    state = BigInt.asUintN(48, state * multiplier + 11n);
    return BigInt.asIntN(32, state >> 16n);
  };
  let long = 0n;
  for (let at = 0; at <= position; at++) long = (nextInt() << 32n) + nextInt();
  return [Number(BigInt.asIntN(32, long >> 32n)), Number(BigInt.asIntN(32, long))];
}

/** Panneton, L'Ecuyer and Matsumoto's WELL19937c, seeded as Spark seeds it to sample with replacement. */
export class Well {
  private readonly state = new Int32Array(WORDS);
  private at = 0;

  constructor(seed: Exact, partition = 0) {
    const { state } = this;
    state.set(javaLong(seed, partition));
    for (let i = 2; i < WORDS; i++) state[i] = Math.imul(1812433253, state[i - 2] ^ (state[i - 2] >> 30)) + i;
  }

  /** At least 0 and below 1, from twice 26 bits. */
  nextDouble(): number {
    return ((this.next() >>> 6) * 2 ** 26 + (this.next() >>> 6)) / 2 ** 52;
  }

  private next(): number {
    const { state, at } = this;
    const last = (at + WORDS - 1) % WORDS;
    const beforeLast = (at + WORDS - 2) % WORDS;
    const first = state[(at + TAP_1) % WORDS];
    const third = state[(at + TAP_3) % WORDS];
    const a = state[at] ^ (state[at] << 25) ^ first ^ (first >>> 27);
    const b = (state[(at + TAP_2) % WORDS] >>> 9) ^ third ^ (third >>> 1);
    const both = a ^ b;
    const oldest = (state[last] & TOP_BIT) | (state[beforeLast] & ~TOP_BIT);
    let word = oldest ^ (a << 9) ^ (b << 21) ^ (both >>> 21);
    state[at] = both;
    state[last] = word;
    this.at = last;
    word ^= (word << 7) & 0xe46e1700;
    return word ^ ((word << 15) & 0x9b868000);
  }
}
