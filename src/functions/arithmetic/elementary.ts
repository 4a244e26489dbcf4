// The functions of doubles for which JavaScript's `Math` does not give Spark's digits. They follow the methods of
// fdlibm, which Java prescribes: the order of the operations decides the last digit.

import { SMALLEST_NORMAL, fromHighWord, headOf, highWordOf } from './double-words.js';

const LARGE_SIDE = 2 ** 500;
const SCALE = 2 ** 600;
/** Restores the exponent's bias, and centres the error of the first guess. */
const CUBE_ROOT_BIAS = 715094163;

/** JavaScript engines make an exception so that `exp(1)` is `Math.E`. Java's method gives the next double. */
export function exponential(x: number): number {
  return x === 1 ? Math.E + 2 * Number.EPSILON : Math.exp(x);
}

export function hyperbolicCosine(x: number): number {
  return Math.abs(x) === 1 ? exponential(1) / 2 + 0.5 / exponential(1) : Math.cosh(x);
}

/** Adds the squares in pieces that multiply exactly, after scaling the sides to where no square leaves the range. */
export function hypotenuse(x: number, y: number): number {
  const long = Math.max(Math.abs(x), Math.abs(y));
  const short = Math.min(Math.abs(x), Math.abs(y));
  if (!Number.isFinite(long) || short === 0 || long / short > 2 ** 61) return Math.hypot(x, y);
  if (long > LARGE_SIDE) return hypotenuse(long / SCALE, short / SCALE) * SCALE;
  if (short < 1 / LARGE_SIDE) return hypotenuse(long * SCALE, short * SCALE) / SCALE;
  const gap = long - short;
  if (gap > short) {
    const head = headOf(long);
    return Math.sqrt(head * head + (short * short + (long - head) * (long + head)));
  }
  const twiceHead = headOf(2 * long);
  const shortHead = headOf(short);
  const rest = twiceHead * (short - shortHead) + (2 * long - twiceHead) * short;
  return Math.sqrt(twiceHead * shortHead + (gap * gap + rest));
}

/** A third of the exponent, refined by a rational function to 20 bits and by one step of Newton's method. */
export function cubeRoot(x: number): number {
  const size = Math.abs(x);
  if (size === 0 || !Number.isFinite(size)) return x;
  if (size < SMALLEST_NORMAL) return cubeRoot(x * 2 ** 54) / 2 ** 18;
  const guess = fromHighWord(Math.trunc(highWordOf(size) / 3) + CUBE_ROOT_BIAS);
  const near = 19 / 35 + ((guess * guess) / size) * guess;
  const refined = guess * (5 / 14 + 45 / 28 / (near + 99 / 70 - 864 / 1225 / near));
  const above = fromHighWord(highWordOf(refined) + 1);
  const below = size / (above * above);
  return Math.sign(x) * (above + above * ((below - above) / (2 * above + below)));
}

/** From here on, the square of a number overflows. */
const HUGE = Math.sqrt(Number.MAX_VALUE);

export function areaSine(x: number): number {
  const size = Math.abs(x);
  return size >= HUGE ? Math.sign(x) * (Math.log(size) + Math.LN2) : Math.log(x + Math.sqrt(x * x + 1));
}

export function areaCosine(x: number): number {
  if (x < 1) return NaN;
  return x >= HUGE ? Math.log(x) + Math.LN2 : Math.log(x + Math.sqrt(x * x - 1));
}

export function areaTangent(x: number): number {
  return 0.5 * (Math.log1p(x) - Math.log1p(-x));
}
