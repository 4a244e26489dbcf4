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
  for (const part of parts) setBloomBits(bits, part, hashRows([dataType], [part], part.length));
  return { dataType, count, bounds, exact: false, bits };
}

/** The bits that stand for a hash. All lie in the word that its lowest bits choose, so a test reads only one. */
export function bloomMask(hash: number): number {
  const mixed = Math.imul(hash, 0x2c1b3c6d);
  return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17)) | (1 << (mixed >>> 12));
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

function setBloomBits(bits: Int32Array, part: Column, hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) {
    if (!isNullAt(part, row)) bits[hashes[row] & (bits.length - 1)] |= bloomMask(hashes[row]);
  }
}
