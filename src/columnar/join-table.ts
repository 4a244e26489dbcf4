import type { DataType } from '../types/data-type.js';
import { allocateInts, privateMemory, type Allocator } from './allocate.js';
import { batchBytes } from './batch-size.js';
import { layoutOf, type Batch } from './column.js';
import { concatColumn } from './concat.js';
import { hashKeys, powerOfTwoAtLeast } from './hash.js';
import { fillIndex, keyRangeOf, type IndexFacts, type KeyRange } from './join-index.js';

export interface JoinKey {
  /** The key's position among the build side's columns. */
  readonly column: number;
  readonly dataType: DataType;
  /** Whether null matches null. */
  readonly nullSafe: boolean;
}

/**
 * Leads from a key to the chain of rows that may have it. Each key has a bit in a bitmap, which is small enough to
 * stay in the cache and is all that a probe without a match reads. A direct index goes by one integer key in a narrow
 * range, whose bit is its distance from `lowest`. Otherwise the bit comes from the hash of all keys.
 *
 * Two steps lead on from a set bit, and either is left out, with an empty array, where the keys allow it.
 * A link is a row plus one, doubled, plus 1 if its chain goes on; so 0 leads nowhere.
 */
export interface JoinIndex {
  /** Which key a direct index goes by, or else -1. The caller compares all other keys. */
  readonly directKey: number;
  readonly lowest: number;
  readonly bitCount: number;
  readonly bitmap: Int32Array;
  /** The chain of the first set bit in each word; the word's other set bits have the next ones. Else, chain = bit. */
  readonly ranks: Int32Array;
  /** The link to the first row of each chain. Else, row = chain: the keys ascend. */
  readonly heads: Int32Array;
  /** The link from each row whose chain goes on; empty if none does. A chain keeps the order of its rows. */
  readonly next: Int32Array;
}

/** The build side of a join, as plain data. Without keys its index is empty, and every row is a candidate. */
export interface JoinTable extends JoinIndex {
  readonly rows: Batch;
  /** Whether some row was left out of the chains for its null key. */
  readonly hasNullKey: boolean;
}

/** What generated code can be specialised for. */
export interface TableForm {
  readonly directKey: number;
  readonly hasRanks: boolean;
  readonly hasHeads: boolean;
  /** Whether every bit is set. */
  readonly isFull: boolean;
  /** Whether no chain has a second row. */
  readonly isUnique: boolean;
  readonly isLarge: boolean;
}

/** A smaller table mostly stays in the cache. */
export const LARGE_TABLE_ROWS = 256 * 1024;

const HASHED_BITS_PER_ROW = 16;
const MAX_BITS = 2 ** 30;
/** A direct index may spend this many bits on each row, or this many in all. */
const DIRECT_BITS_PER_ROW = 256;
const DIRECT_FREE_BITS = 2 ** 23;
/** It needs no ranks if it can spend a chain on each bit: this many on each row, or this many in all. */
const CHAINS_PER_ROW = 3;
const FREE_CHAINS = 2 ** 16;

/** One of several keys can stand for all if rows are sorted by it, in runs no longer than this on average and at most. */
const MEAN_RUN = 8;
const LONGEST_RUN = 64;

/** About the most that an index takes. */
export const INDEX_BYTES_PER_ROW = 16;

/** Whether a direct index can go by this key. */
export function isIntegerKey({ dataType, nullSafe }: Omit<JoinKey, 'column'>): boolean {
  return !nullSafe && ['int32', 'int64'].includes(layoutOf(dataType));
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
  const hashes = index.directKey < 0 && keys.length > 0 ? batches.map((batch) => hashKeys(batch, keys)) : [];
  return finishTable({ length: countRows(batches), columns }, index, [
    fillIndex(index, batches, hashes, keys, 0, 1),
  ]);
}

/** `facts` are those of all parts of the index. */
export function finishTable(rows: Batch, index: JoinIndex, facts: readonly IndexFacts[]): JoinTable {
  const next = facts.every(({ isUnique }) => isUnique) ? allocateInts(0) : index.next;
  return { ...index, next, rows, hasNullKey: facts.some(({ hasNullKey }) => hasNullKey) };
}

export function formOf(
  { rows, directKey, bitCount, ranks, heads, next }: JoinTable,
  hasKeys: boolean,
): TableForm {
  const [hasRanks, hasHeads] = [ranks.length > 0, heads.length > 0];
  const isUnique = hasKeys ? next.length === 0 : rows.length <= 1;
  const isFull = directKey >= 0 && bitCount === rows.length && !hasRanks && !hasHeads;
  return { directKey, hasRanks, hasHeads, isFull, isUnique, isLarge: rows.length >= LARGE_TABLE_ROWS };
}

/** The empty index of the form that suits these keys. */
export function allocateIndex(
  batches: readonly Batch[],
  keys: readonly JoinKey[],
  allocate: Allocator,
): JoinIndex {
  const rows = keys.length === 0 ? 0 : countRows(batches);
  const direct = directRange(batches, keys, rows);
  const bitCount = direct ? direct.count : Math.min(MAX_BITS, powerOfTwoAtLeast(rows) * HASHED_BITS_PER_ROW);
  const words = (bitCount + 31) >>> 5;
  const ascends = direct !== undefined && direct.runs === rows && !hasNulls(batches, keys);
  const isFull = ascends && bitCount === rows;
  const ranked = !isFull && bitCount > Math.max(FREE_CHAINS, ascends ? 0 : rows * CHAINS_PER_ROW);
  const chains = isFull || (ascends && ranked) ? 0 : ranked ? rows : bitCount;
  return {
    directKey: direct?.key ?? -1,
    lowest: direct?.lowest ?? 0,
    bitCount,
    bitmap: allocateInts(words, allocate),
    ranks: allocateInts(ranked ? words : 0, allocate),
    heads: allocateInts(chains, allocate),
    next: allocateInts(ascends ? 0 : rows, allocate),
  };
}

function directRange(
  batches: readonly Batch[],
  keys: readonly JoinKey[],
  rows: number,
): (KeyRange & { readonly key: number }) | undefined {
  const allowedBits = Math.min(MAX_BITS, Math.max(DIRECT_FREE_BITS, rows * DIRECT_BITS_PER_ROW));
  const isOnly = keys.length === 1;
  for (const [key, joinKey] of keys.entries()) {
    const range = isIntegerKey(joinKey)
      ? keyRangeOf(batches, joinKey, isOnly ? Infinity : LONGEST_RUN)
      : undefined;
    if (range && range.count <= allowedBits && (isOnly || range.runs * MEAN_RUN >= rows))
      return { ...range, key };
  }
  return undefined;
}

function hasNulls(batches: readonly Batch[], keys: readonly JoinKey[]): boolean {
  // A single key's nulls show in its count of runs.
  return (
    keys.length > 1 && batches.some(({ columns }) => keys.some(({ column }) => columns[column].validity))
  );
}

export function tableBytes({ rows, bitmap, ranks, heads, next }: JoinTable): number {
  return [bitmap, ranks, heads, next].reduce((bytes, { byteLength }) => bytes + byteLength, batchBytes(rows));
}
