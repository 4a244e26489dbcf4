import { randomInt } from 'node:crypto';
import { badArgument } from '../../common/arguments.js';

const WORD = 2 ** 32;
const WARM_UP_ROUNDS = 15;
/** Knuth's method multiplies down to e^-mean, which must stay well inside the range of a double. */
const POISSON_STEP = 256;

/** Checks a user's seed, or draws one. Call it on the driver, once, so that every attempt of a task agrees. */
export function seedOf(seed: number | undefined): number {
  if (seed === undefined) return randomInt(2 ** 47);
  if (Number.isSafeInteger(seed)) return seed;
  throw badArgument('INVALID_PARAMETER_VALUE', 'The seed', 'a whole number', seed);
}

/** Doty-Humphrey's small fast counting generator, sfc32. Node.js has no generator that takes a seed. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Generators that differ in `seed` or in `stream`, which is usually a partition, are unrelated. */
  constructor(seed: number, stream = 0) {
    this.state.set([stream, seed % WORD, Math.floor(seed / WORD), 1]);
    for (let round = 0; round < WARM_UP_ROUNDS; round++) this.next();
  }

  /** At least 0 and below 1. */
  next(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const word = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + word;
    return (word >>> 0) / WORD;
  }

  /** A whole number of at least 0 and below `bound`. */
  below(bound: number): number {
    // 53 random bits, since 32 would favour some values of a large range.
    return Math.floor((this.next() + Math.floor(this.next() * 2 ** 21) / 2 ** 53) * bound);
  }

  /** How often a record is drawn when sampling with replacement. */
  poisson(mean: number): number {
    let count = 0;
    for (let left = mean; left > 0; left -= POISSON_STEP) {
      const floor = Math.exp(-Math.min(left, POISSON_STEP));
      for (let product = this.next(); product > floor; product *= this.next()) count++;
    }
    return count;
  }

  /** Shuffles in place. */
  shuffle<T>(items: T[]): T[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}
