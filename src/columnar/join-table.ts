import type { DataType } from '../types/data-type.js';
import { allocateInts, privateMemory, type Allocator } from './allocate.js';
import { isNullAt, layoutOf, wordsPerRow, type Batch, type Column, type FixedColumn } from './column.js';
import { hashRows, powerOfTwoAtLeast } from './hash.js';

export interface JoinKey {
  /** The key's position among the build side's columns. */
  readonly column: number;
  readonly dataType: DataType;
  /** Whether null matches null. */
  readonly nullSafe: boolean;
}

/**
 * The build side of a join, as plain data. Rows that may match a key form a chain, in their own order, from
 * `heads` through `next` to -1. A probe first tests a bitmap, which is small enough to stay in the cache.
 *
 * A `direct` table has one integer key in a narrow range. It has a bit for each value from `lowest`, and the
 * number of set bits before a key's own is its chain, which holds only that key. Otherwise bit and chain both
 * come from the hash, and the caller compares keys.
 */
export interface JoinTable {
  readonly rows: Batch;
  readonly direct: boolean;
  readonly lowest: number;
  readonly bitCount: number;
  readonly bitmap: Int32Array;
  /** In a direct table, the number of set bits before each word of the bitmap. */
  readonly ranks: Int32Array;
  readonly heads: Int32Array;
  readonly next: Int32Array;
  /** Whether some row was left out of the chains for its null key. */
  readonly hasNullKey: boolean;
}

const HASHED_BITS_PER_CHAIN = 16;
const MAX_BITS = 2 ** 30;
/** A direct table may spend this many bits on each row, or this many in all. */
const DIRECT_BITS_PER_ROW = 256;
const DIRECT_FREE_BITS = 2 ** 23;

/** Whether generated code may probe with `JoinProbe.findInteger`. */
export function hasIntegerKey(keys: readonly Omit<JoinKey, 'column'>[]): boolean {
  return keys.length === 1 && !keys[0].nullSafe && ['int32', 'int64'].includes(layoutOf(keys[0].dataType));
}

export function buildJoinTable(rows: Batch, keys: readonly JoinKey[], allocate = privateMemory): JoinTable {
  const usable = rowsWithKeys(rows, keys);
  const base = { rows, next: allocateInts(rows.length, allocate), hasNullKey: usable.length < rows.length };
  if (hasIntegerKey(keys)) {
    const { values } = rows.columns[keys[0].column] as FixedColumn;
    const words = wordsPerRow(layoutOf(keys[0].dataType));
    const range = narrowRange(values as Int32Array, words, usable);
    if (range)
      return { ...base, ...indexDirectly(values as Int32Array, words, usable, range, base.next, allocate) };
  }
  const hashes = hashRows(
    keys.map(({ dataType }) => dataType),
    keys.map(({ column }) => rows.columns[column]),
    rows.length,
  );
  return { ...base, ...indexByHash(hashes, usable, base.next, allocate) };
}

function rowsWithKeys({ columns, length }: Batch, keys: readonly JoinKey[]): Int32Array {
  const usable = new Int32Array(length);
  for (let row = 0; row < length; row++) usable[row] = row;
  const nullable = keys.filter(({ column, nullSafe }) => !nullSafe && columns[column].validity);
  return nullable.reduce((rows, { column }) => withoutNulls(rows, columns[column]), usable as Int32Array);
}

function withoutNulls(rows: Int32Array, column: Column): Int32Array {
  let kept = 0;
  for (let i = 0; i < rows.length; i++) if (!isNullAt(column, rows[i])) rows[kept++] = rows[i];
  return rows.subarray(0, kept);
}

type Range = Pick<JoinTable, 'lowest' | 'bitCount'>;
type Index = Omit<JoinTable, 'rows' | 'next' | 'hasNullKey'>;

function narrowRange(values: Int32Array, words: number, rows: Int32Array): Range | undefined {
  if (rows.length === 0) return { lowest: 0, bitCount: 0 };
  let lowest = values[rows[0] * words];
  let highest = lowest;
  for (let i = 0; i < rows.length; i++) {
    const key = values[rows[i] * words];
    if (words === 2 && values[rows[i] * 2 + 1] !== key >> 31) return undefined;
    if (key < lowest) lowest = key;
    if (key > highest) highest = key;
  }
  const bitCount = highest - lowest + 1;
  const allowed = Math.min(MAX_BITS, Math.max(DIRECT_FREE_BITS, rows.length * DIRECT_BITS_PER_ROW));
  return bitCount <= allowed ? { lowest, bitCount } : undefined;
}

function indexDirectly(
  values: Int32Array,
  words: number,
  rows: Int32Array,
  { lowest, bitCount }: Range,
  next: Int32Array,
  allocate: Allocator,
): Index {
  const bitmap = allocateInts((bitCount + 31) >>> 5, allocate);
  for (let i = 0; i < rows.length; i++) {
    const bit = values[rows[i] * words] - lowest;
    bitmap[bit >>> 5] |= 1 << bit;
  }
  const ranks = allocateInts(bitmap.length, allocate);
  let distinct = 0;
  for (let word = 0; word < bitmap.length; word++) {
    ranks[word] = distinct;
    distinct += countBits(bitmap[word]);
  }
  const heads = allocateInts(distinct, allocate).fill(-1);
  for (let i = rows.length - 1; i >= 0; i--) {
    const bit = values[rows[i] * words] - lowest;
    const chain = ranks[bit >>> 5] + countBits(bitmap[bit >>> 5] & ~(-1 << bit));
    next[rows[i]] = heads[chain];
    heads[chain] = rows[i];
  }
  return { direct: true, lowest, bitCount, bitmap, ranks, heads };
}

function indexByHash(hashes: Int32Array, rows: Int32Array, next: Int32Array, allocate: Allocator): Index {
  const heads = allocateInts(powerOfTwoAtLeast(Math.max(2, rows.length)), allocate).fill(-1);
  const bitCount = Math.min(MAX_BITS, heads.length * HASHED_BITS_PER_CHAIN);
  const bitmap = allocateInts(bitCount >>> 5, allocate);
  for (let i = rows.length - 1; i >= 0; i--) {
    const hash = hashes[rows[i]];
    const bit = hash & (bitCount - 1);
    const chain = hash & (heads.length - 1);
    bitmap[bit >>> 5] |= 1 << bit;
    next[rows[i]] = heads[chain];
    heads[chain] = rows[i];
  }
  return { direct: false, lowest: 0, bitCount, bitmap, ranks: allocateInts(0), heads };
}

export function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
