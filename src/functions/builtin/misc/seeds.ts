import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { seedOf } from '../../../rdd/records/random.js';
import { BIGINT } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { expansion } from '../../define.js';
import { any, type Parameter } from '../../parameters.js';
import { constantOf, type Signature } from '../../signature.js';

function seedValue(seed: Expression, site: CallSite): Exact {
  const value = constantOf(seed, 'int', site) ?? constantOf(seed, 'bigint', site);
  if (value !== undefined && value !== null) return value as Exact;
  throw new SparkError('INVALID_PARAMETER_VALUE.LONG', 'A seed must be a constant INT or BIGINT.', {
    origin: site.origin,
  });
}

/**
 * The two ways of calling `target`, whose last argument is a seed: with one, and without. A missing seed is drawn
 * as the call is resolved, so that every attempt of a task gives the same values.
 */
export function seeded(inputs: readonly Parameter[], target: FunctionDeclaration): Signature[] {
  const expand = (args: readonly Expression[], site: CallSite): Expression => {
    const isGiven = args.length > inputs.length && args[inputs.length].dataType.kind !== 'void';
    const seed = isGiven ? seedValue(args[inputs.length], site) : seedOf(undefined);
    return target.resolve([...args.slice(0, inputs.length), literal(seed, BIGINT)], site);
  };
  return [inputs, [...inputs, { ...any, expected: 'a seed' }]].map((args) => expansion({ args, expand }));
}

const SIZE = 624;
const MIDDLE = 397;

/** MT19937, seeded and drawn from as Spark does it for `shuffle` and `uuid`, so that a seed gives Spark's values. */
class Twister {
  private readonly state = new Int32Array(SIZE);
  private at = 0;

  constructor(key: readonly number[]) {
    const { state } = this;
    const before = (at: number, factor: number): number =>
      Math.imul(state[at - 1] ^ (state[at - 1] >>> 30), factor);
    state[0] = 19650218;
    for (let at = 1; at < SIZE; at++) state[at] = before(at, 1812433253) + at;
    for (let step = 0, at = 1; step < 2 * SIZE - 1; step++) {
      const part = step % key.length;
      state[at] =
        step < SIZE
          ? (state[at] ^ before(at, 1664525)) + key[part] + part
          : (state[at] ^ before(at, 1566083941)) - at;
      if (++at === SIZE) [state[0], at] = [state[SIZE - 1], 1];
    }
    state[0] = 1 << 31;
  }

  /** 32 random bits. */
  next(): number {
    const { state, at } = this;
    this.at = (at + 1) % SIZE;
    const joined = (state[at] & (1 << 31)) | (state[this.at] & 0x7fffffff);
    let word = (state[at] = state[(at + MIDDLE) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return word ^ (word >>> 18);
  }

  /** A whole number of at least 0 and below `bound`. */
  below(bound: number): number {
    for (;;) {
      const bits = this.next() >>> 1;
      if ((bound & -bound) === bound) return Math.floor(bits / (2 ** 31 / bound));
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  }
}

export function twisterOf(seed: Exact, partition = 0): Twister {
  const own = BigInt(seed) + BigInt(partition);
  return new Twister([own >> 32n, own].map((word) => Number(BigInt.asIntN(32, word))));
}
