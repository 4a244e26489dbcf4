/**
 * Each loop keeps those of the first `count` of `rows` that pass a test, writes them to `kept`, which may be the
 * same array, and gives their number. None branches on the outcome, which a CPU could not predict.
 */
import { digestWord, finishHash, mixHash } from '../../columnar/hash.js';
import { bloomMask } from '../../columnar/key-filter.js';

const WORD = 2 ** 32;
export const MIN_INT = -(2 ** 31);
export const MAX_INT = 2 ** 31 - 1;

export function keepBits(
  bits: Uint8Array,
  wanted: 0 | 1,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const flip = wanted ^ 1;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    kept[found] = row;
    found = (found + (((bits[row >> 3] >> (row & 7)) & 1) ^ flip)) | 0;
  }
  return found;
}

export function keepFlagged(
  flags: Uint8Array,
  codes: Int32Array,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    kept[found] = row;
    found = (found + flags[codes[row]]) | 0;
  }
  return found;
}

export function keepIntsBetween(
  values: Int32Array,
  min: number,
  max: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const lowest = min | 0;
  const span = (max - min) | 0;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    kept[found] = row;
    found = (found + +((values[row] - lowest) >>> 0 <= span >>> 0)) | 0;
  }
  return found;
}

/** A 64-bit value that does not fit in 32 bits counts as the nearest one that does. */
export function keepClampedBetween(
  words: Int32Array,
  min: number,
  max: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const lowest = min | 0;
  const span = (max - min) | 0;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    let value = words[row << 1];
    const high = words[(row << 1) | 1];
    if (high !== value >> 31) value = (high >> 31) ^ 0x7fffffff;
    kept[found] = row;
    found = (found + +((value - lowest) >>> 0 <= span >>> 0)) | 0;
  }
  return found;
}

/** Rounding keeps the order, so no value within the bounds is lost. */
export function keepLongsBetween(
  words: Int32Array,
  min: number,
  max: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const value = words[(row << 1) | 1] * WORD + (words[row << 1] >>> 0);
    kept[found] = row;
    found = (found + (+(value >= min) & +(value <= max))) | 0;
  }
  return found;
}

/** NaN is the greatest value, and passes unless there is a `max`. */
export function keepNumbersBetween(
  values: ArrayLike<number>,
  min: number,
  max: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const isOpen = +(max === Infinity);
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const value = values[row];
    kept[found] = row;
    found = (found + (+!(value < min) & (isOpen | +(value <= max)))) | 0;
  }
  return found;
}

/** `bits` has one for each integer from `min`. */
export function keepIntsIn(
  values: Int32Array,
  bits: Int32Array,
  min: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const lowest = min | 0;
  const size = bits.length;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const bit = (values[row] - lowest) | 0;
    const within = ((bit >>> 5) - size) >> 31;
    kept[found] = row;
    found = (found + ((bits[(bit >>> 5) & within] >>> bit) & within & 1)) | 0;
  }
  return found;
}

export function keepLongsIn(
  words: Int32Array,
  bits: Int32Array,
  min: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const lowest = min | 0;
  const size = bits.length;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const low = words[row << 1];
    if (words[(row << 1) | 1] !== low >> 31) continue;
    const bit = (low - lowest) | 0;
    const within = ((bit >>> 5) - size) >> 31;
    kept[found] = row;
    found = (found + ((bits[(bit >>> 5) & within] >>> bit) & within & 1)) | 0;
  }
  return found;
}

/** For integers of `width` words each. The hash is that of `hashRows`. */
export function keepWordsInBloom(
  words: Int32Array,
  width: number,
  bits: Int32Array,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const last = bits.length - 1;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    let digest = words[row * width];
    for (let word = 1; word < width; word++) digest = digestWord(digest, words[row * width + word]);
    const hash = finishHash(mixHash(0, digest));
    kept[found] = row;
    found = (found + +((bloomMask(hash) & ~bits[hash & last]) === 0)) | 0;
  }
  return found;
}

export function keepHashesInBloom(
  hashes: Int32Array,
  bits: Int32Array,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const last = bits.length - 1;
  let found = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i];
    const hash = hashes[row];
    kept[found] = row;
    found = (found + +((bloomMask(hash) & ~bits[hash & last]) === 0)) | 0;
  }
  return found;
}
