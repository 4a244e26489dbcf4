import type { DataType } from '../types/data-type.js';
import { allocateInts, privateMemory, type Allocator } from './allocate.js';
import { isNullAt, layoutOf, wordsPerRow, type Column, type FixedColumn } from './column.js';
import { hashRows, powerOfTwoAtLeast } from './hash.js';

/**
 * What one column of a join's build rows says of the keys that can match, as plain data. It passes every key that
 * the column has, and never a null.
 */
export interface KeyFilter {
  readonly dataType: DataType;
  /** Of the keys, with repeats. With none, nothing passes. */
  readonly count: number;
  /** Of keys that are stored as safe integers. */
  readonly bounds?: { readonly min: number; readonly max: number };
  /** Whether `bits` has a bit for each integer within `bounds`. Otherwise it is a Bloom filter. */
  readonly exact: boolean;
  readonly bits: Int32Array;
}

/** An exact filter may spend this many bits on each key, or this many in all. */
const EXACT_BITS_PER_KEY = 64;
const EXACT_FREE_BITS = 2 ** 23;
const MAX_BITS = 2 ** 30;
/** Lets about one in a hundred other keys through. */
const BLOOM_KEYS_PER_WORD = 2;

const WORD = 2 ** 32;

export function canFilterKeys(dataType: DataType): boolean {
  return !['bits', 'nested'].includes(layoutOf(dataType));
}

/** `parts` are the column's pieces. `allocate` supplies the bits, so that threads can share them. */
export function buildKeyFilter(
  dataType: DataType,
  parts: readonly Column[],
  allocate: Allocator = privateMemory,
): KeyFilter {
  const layout = layoutOf(dataType);
  const isInteger = ['int8', 'int16', 'int32', 'int64'].includes(layout);
  const words = wordsPerRow(layout);
  const range = { count: 0, min: Infinity, max: -Infinity };
  for (const part of parts) {
    if (isInteger) widenRange(range, part as FixedColumn, words);
    else for (let row = 0; row < part.length; row++) if (!isNullAt(part, row)) range.count++;
  }
  const { count, min, max } = range;
  const bounds = Number.isSafeInteger(min) && Number.isSafeInteger(max) ? { min, max } : undefined;
  const allowed = Math.min(MAX_BITS, Math.max(EXACT_FREE_BITS, count * EXACT_BITS_PER_KEY));
  if (min === (min | 0) && max === (max | 0) && max - min < allowed) {
    const bits = allocateInts(((max - min) >>> 5) + 1, allocate);
    for (const part of parts) setExactBits(bits, part as FixedColumn, words, min);
    return { dataType, count, bounds, exact: true, bits };
  }
  const size = Math.min(MAX_BITS / 32, powerOfTwoAtLeast(Math.ceil(count / BLOOM_KEYS_PER_WORD)));
  const bits = allocateInts(size, allocate);
  for (const part of parts) setBloomBits(bits, part, digestsOf(dataType, part), layout === 'int64');
  return { dataType, count, bounds, exact: false, bits };
}

/** Odd numbers that scatter the high word of a key, the choice of a filter's word, and that of its bits. */
export const KEY_FACTORS = { high: 0x2c1b3c6d, word: 0x9e3779b1, bits: 0x85ebca6b };

/** What a Bloom filter takes for the keys: 32- and 64-bit integers as they are, and hashes of all others. */
export function digestsOf(dataType: DataType, column: Column): Int32Array {
  const layout = layoutOf(dataType);
  if (layout === 'int32' || layout === 'int64') return (column as FixedColumn).values as Int32Array;
  return hashRows([dataType], [column], column.length);
}

function widenRange(
  range: { count: number; min: number; max: number },
  part: FixedColumn,
  words: number,
): void {
  const { values, length } = part;
  let { count, min, max } = range;
  for (let row = 0; row < length; row++) {
    if (isNullAt(part, row)) continue;
    const key = words === 1 ? values[row] : values[row * 2 + 1] * WORD + (values[row * 2] >>> 0);
    if (key < min) min = key;
    if (key > max) max = key;
    count++;
  }
  Object.assign(range, { count, min, max });
}

function setExactBits(bits: Int32Array, part: FixedColumn, words: number, min: number): void {
  const { values, length } = part;
  const lowest = min | 0;
  for (let row = 0; row < length; row++) {
    if (isNullAt(part, row)) continue;
    const bit = values[row * words] - lowest;
    bits[bit >>> 5] |= 1 << bit;
  }
}

/** All bits of a key lie in one word, so that a test reads only that. */
function setBloomBits(bits: Int32Array, part: Column, digests: Int32Array, isWide: boolean): void {
  for (let row = 0; row < part.length; row++) {
    if (isNullAt(part, row)) continue;
    const digest = isWide
      ? digests[row * 2] + Math.imul(digests[row * 2 + 1], KEY_FACTORS.high)
      : digests[row];
    const product = Math.imul(digest, KEY_FACTORS.word);
    const hash = product ^ (product >>> 15);
    const mixed = Math.imul(hash, KEY_FACTORS.bits);
    bits[hash & (bits.length - 1)] |=
      (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17)) | (1 << (mixed >>> 12));
  }
}
