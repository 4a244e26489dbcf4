import { toExact, type Exact } from '../types/exact.js';

const WORD = 2 ** 32;

/** With a high word of smaller magnitude than this, a 64-bit integer is a safe one. */
export const SAFE_HIGH_WORD = 2 ** 21 - 1;

/** The integer in the `count` (2 or 4) little-endian words from `words[at]`. */
export function readWords(words: Int32Array, at: number, count: number): Exact {
  const high = words[at + 1];
  const fits64 = count === 2 || (words[at + 2] === high >> 31 && words[at + 3] === high >> 31);
  if (fits64 && Math.abs(high) < SAFE_HIGH_WORD) return high * WORD + (words[at] >>> 0);
  let value = BigInt(words[at + count - 1]);
  for (let i = count - 2; i >= 0; i--) value = (value << 32n) | BigInt(words[at + i] >>> 0);
  return toExact(value);
}

/** Stores `value` as `count` (2 or 4) little-endian words from `words[at]`. */
export function writeWords(words: Int32Array, at: number, count: number, value: Exact): void {
  if (typeof value === 'number') {
    const low = value | 0;
    const high = low === value ? low >> 31 : Math.floor(value / WORD) | 0;
    words[at] = low;
    words[at + 1] = high;
    if (count === 4) words[at + 2] = words[at + 3] = high >> 31;
  } else {
    for (let i = 0; i < count; i++) words[at + i] = wordOf(value, i);
  }
}

/** The `index`th 32-bit word of a two's complement integer, lowest first. */
export function wordOf(value: Exact, index: number): number {
  if (typeof value === 'bigint') return Number(BigInt.asIntN(32, value >> BigInt(32 * index)));
  if (index === 0) return value | 0;
  return index === 1 ? Math.floor(value / WORD) | 0 : value < 0 ? -1 : 0;
}

const scratchDouble = new Float64Array(1);
const scratchWords = new Int32Array(scratchDouble.buffer);
const NAN_HIGH_WORD = 0x7ff80000;

/** A word of a double's bits, with one spelling for NaN and one for zero, since SQL groups them so. */
export function doubleWord(value: number, index: number): number {
  if (value !== value) return index === 0 ? 0 : NAN_HIGH_WORD;
  scratchDouble[0] = value + 0;
  return scratchWords[index];
}

export function doubleFromWords(low: number, high: number): number {
  scratchWords[0] = low;
  scratchWords[1] = high;
  return scratchDouble[0];
}

export function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
