import type { DataType } from '../types/data-type.js';
import { allocateInts, privateMemory, type Allocator } from './allocate.js';
import { batchBytes } from './batch-size.js';
import { layoutOf, type Batch } from './column.js';
import { concatColumn } from './concat.js';
import { powerOfTwoAtLeast } from './hash.js';
import { fillIndex, keyRangeOf } from './join-index.js';

export interface JoinKey {
  /** The key's position among the build side's columns. */
  readonly column: number;
  readonly dataType: DataType;
  /** Whether null matches null. */
  readonly nullSafe: boolean;
}

/**
 * Leads from a key to the chain of rows that may have it. Each key has a bit in a bitmap, which is small enough to
 * stay in the cache and is all that a probe without a match reads. A `direct` index has one integer key in a narrow
 * range, whose bit is its distance from `lowest`. Otherwise the bit comes from the hash, and the caller compares keys.
 *
 * Two steps lead on from a set bit, and either is left out, with an empty array, where the keys allow it.
 */
export interface JoinIndex {
  readonly direct: boolean;
  readonly lowest: number;
  readonly bitCount: number;
  readonly bitmap: Int32Array;
  /** The chain of the first set bit in each word; the word's other set bits have the next ones. Else, chain = bit. */
  readonly ranks: Int32Array;
  /** The first row of each chain, plus one. Else, row = chain: the keys ascend. */
  readonly heads: Int32Array;
  /** The row after each in its chain, plus one; 0 ends it. A chain keeps the order of its rows. */
  readonly next: Int32Array;
}

/** What shows only when an index is filled. */
export interface IndexFacts {
  /** Whether no chain has a second row. */
  readonly unique: boolean;
  /** Whether some row was left out of the chains for its null key. */
  readonly hasNullKey: boolean;
}

/** The build side of a join, as plain data. Without keys its index is empty, and every row is a candidate. */
export interface JoinTable extends JoinIndex, IndexFacts {
  readonly rows: Batch;
}

const HASHED_BITS_PER_ROW = 16;
const MAX_BITS = 2 ** 30;
/** A direct index may spend this many bits on each row, or this many in all. */
const DIRECT_BITS_PER_ROW = 256;
const DIRECT_FREE_BITS = 2 ** 23;
/** It needs no ranks if it can spend a chain on each bit: this many on each row, or this many in all. */
const CHAINS_PER_ROW = 3;
const FREE_CHAINS = 2 ** 16;

/** About the most that an index takes. */
export const INDEX_BYTES_PER_ROW = 16;

/** Whether the table can be direct. */
export function hasIntegerKey(keys: readonly Omit<JoinKey, 'column'>[]): boolean {
  return keys.length === 1 && !keys[0].nullSafe && ['int32', 'int64'].includes(layoutOf(keys[0].dataType));
}

export function countRows(batches: readonly Batch[]): number {
  return batches.reduce((rows, { length }) => rows + length, 0);
}

export function buildJoinTable(
  types: readonly DataType[],
  batches: readonly Batch[],
  keys: readonly JoinKey[],
  allocate = privateMemory,
): JoinTable {
  const columns = types.map((type, at) =>
    concatColumn(
      type,
      batches.map((batch) => batch.columns[at]),
      allocate,
    ),
  );
  const index = allocateIndex(batches, keys, allocate);
  return {
    rows: { length: countRows(batches), columns },
    ...index,
    ...fillIndex(index, batches, keys, 0, 1),
  };
}

/** The empty index of the form that suits these keys. */
export function allocateIndex(
  batches: readonly Batch[],
  keys: readonly JoinKey[],
  allocate: Allocator,
): JoinIndex {
  const rows = keys.length === 0 ? 0 : countRows(batches);
  const range = hasIntegerKey(keys) ? keyRangeOf(batches, keys[0]) : undefined;
  const allowedBits = Math.min(MAX_BITS, Math.max(DIRECT_FREE_BITS, rows * DIRECT_BITS_PER_ROW));
  const direct = range !== undefined && range.count <= allowedBits;
  const bitCount = direct ? range.count : Math.min(MAX_BITS, powerOfTwoAtLeast(rows) * HASHED_BITS_PER_ROW);
  const words = (bitCount + 31) >>> 5;
  const ascends = direct && range.ascends;
  const isFull = ascends && bitCount === rows;
  const ranked = !isFull && bitCount > Math.max(FREE_CHAINS, ascends ? 0 : rows * CHAINS_PER_ROW);
  const chains = isFull || (ascends && ranked) ? 0 : ranked ? rows : bitCount;
  return {
    direct,
    lowest: direct ? range.lowest : 0,
    bitCount,
    bitmap: allocateInts(words, allocate),
    ranks: allocateInts(ranked ? words : 0, allocate),
    heads: allocateInts(chains, allocate),
    next: allocateInts(ascends ? 0 : rows, allocate),
  };
}

export function tableBytes({ rows, bitmap, ranks, heads, next, unique }: JoinTable): number {
  // Memory that is never written takes no room.
  const chainBytes = heads.byteLength + (unique ? 0 : next.byteLength);
  return batchBytes(rows) + bitmap.byteLength + ranks.byteLength + chainBytes;
}
