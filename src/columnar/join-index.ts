import { BATCH_ROWS, getBit, layoutOf, wordsPerRow, type Batch, type FixedColumn } from './column.js';
import type { JoinIndex, JoinKey } from './join-table.js';
import { countBits } from './words.js';

export interface KeyRange {
  readonly lowest: number;
  /** How many integers lie from the lowest key to the highest. */
  readonly count: number;
  /** If the keys are sorted, how many differ; otherwise 0. */
  readonly runs: number;
}

/** Undefined if some key needs more than 32 bits. With a finite `longestRun`, also unless the keys are sorted in such runs. */
export function keyRangeOf(
  batches: readonly Batch[],
  { column, dataType }: JoinKey,
  longestRun: number,
): KeyRange | undefined {
  const survey = new KeySurvey();
  for (const { columns } of batches) {
    if (!survey.add(columns[column] as FixedColumn, wordsPerRow(layoutOf(dataType)))) return undefined;
    if (longestRun !== Infinity && (!survey.isSorted || survey.longestRun > longestRun)) return undefined;
  }
  const { lowest, highest, runs, isSorted } = survey;
  return { lowest, count: runs === 0 ? 0 : highest - lowest + 1, runs: isSorted ? runs : 0 };
}

class KeySurvey {
  lowest = 0;
  highest = 0;
  isSorted = true;
  runs = 0;
  longestRun = 0;
  private run = 0;

  /** False at a key that needs more than 32 bits. */
  add({ length, validity, values }: FixedColumn, words: number): boolean {
    let { lowest, highest, runs, run, longestRun } = this;
    let falls = 0;
    for (let row = 0; row < length; row++) {
      if (validity !== null && !getBit(validity, row)) continue;
      const key = values[row * words];
      if (words === 2 && values[row * 2 + 1] !== key >> 31) return false;
      if (runs === 0) lowest = key;
      if (key > highest || runs === 0) {
        highest = key;
        runs++;
        run = 1;
      } else if (key < highest) {
        falls = 1;
        if (key < lowest) lowest = key;
      } else if (++run > longestRun) longestRun = run;
    }
    Object.assign(this, { lowest, highest, runs, run, longestRun, isSorted: this.isSorted && falls === 0 });
    return true;
  }
}

/** What shows only when an index is filled. */
export interface IndexFacts {
  /** Whether no chain has a second row. */
  readonly isUnique: boolean;
  readonly hasNullKey: boolean;
}

/**
 * Fills in one of `parts` equal ranges of an index's bits. No two parts write the same word, so threads may fill
 * a shared index at once, and filling a part again does no harm. Unless the index is direct, `hashes` has
 * the `hashKeys` of each batch.
 */
export function fillIndex(
  index: JoinIndex,
  batches: readonly Batch[],
  hashes: readonly Int32Array[],
  keys: readonly JoinKey[],
  part: number,
  parts: number,
): IndexFacts {
  if (keys.length === 0) return { isUnique: false, hasNullKey: false };
  const { bitmap, ranks, heads } = index;
  const [fromWord, toWord] = [part, part + 1].map((at) => Math.floor((bitmap.length * at) / parts));
  const picker = new RowPicker(index, keys, fromWord * 32, toWord * 32);
  const isRanked = ranks.length > 0;
  let picked = 0;
  if (isRanked || heads.length === 0) {
    for (const [at, batch] of batches.entries()) {
      const count = picker.pick(batch, hashes[at]);
      setBits(bitmap, picker.bits, count);
      picked += count;
    }
  }
  // The parts before this one have no more chains than rows.
  const firstChain = isRanked ? picker.rowsBelow : picker.from;
  if (isRanked) fillRanks(index, fromWord, toWord, firstChain);
  let followers = 0;
  if (heads.length > 0) {
    heads.fill(0, firstChain, isRanked ? firstChain + picked : picker.to);
    let firstRow = batches.reduce((rows, { length }) => rows + length, 0);
    for (const [at, batch] of [...batches.entries()].reverse()) {
      const count = picker.pick(batch, hashes[at]);
      if (isRanked) rankBits(index, picker.bits, count);
      else setBits(bitmap, picker.bits, count);
      followers |= link(index, picker.bits, picker.rows, count, (firstRow -= batch.length));
    }
  }
  return { isUnique: followers === 0, hasNullKey: picker.hasNullKey };
}

/** Picks the rows of a batch whose bits lie in a range. Each step after it is then a short loop, whose cache misses overlap. */
class RowPicker {
  bits = new Int32Array(0);
  rows = new Int32Array(0);
  /** In all batches so far. */
  rowsBelow = 0;
  hasNullKey = false;

  constructor(
    private readonly index: JoinIndex,
    private readonly keys: readonly JoinKey[],
    readonly from: number,
    readonly to: number,
  ) {}

  /** Gives how many of `bits` and `rows` it has set. */
  pick(batch: Batch, hashes: Int32Array | undefined): number {
    const { length, columns } = batch;
    if (this.bits.length < length) {
      this.bits = new Int32Array(length < BATCH_ROWS ? length : length * 2);
      this.rows = new Int32Array(this.bits.length);
    }
    const { index, keys, bits } = this;
    if (index.directKey >= 0) {
      const key = keys[index.directKey];
      const { values } = columns[key.column] as FixedColumn;
      subtract(values as Int32Array, wordsPerRow(layoutOf(key.dataType)), index.lowest, bits, length);
    } else mask(hashes!, index.bitCount - 1, bits);
    for (const { column, nullSafe } of keys) {
      const { validity } = columns[column];
      if (validity !== null && !nullSafe && dropNulls(validity, bits, length)) this.hasNullKey = true;
    }
    return this.keepRange(length);
  }

  /** Without branches, since the bits of a hash fall either way. */
  private keepRange(length: number): number {
    const { bits, rows } = this;
    const from = this.from | 0;
    const to = this.to | 0;
    let count = 0;
    let below = 0;
    for (let row = 0; row < length; row++) {
      const bit = bits[row];
      const isBelow = (bit - from) >>> 31;
      bits[count] = bit;
      rows[count] = row;
      count += ((bit - to) >>> 31) - isBelow;
      below += isBelow;
    }
    this.rowsBelow += below;
    return count;
  }
}

/** Lies above every range. */
const NO_BIT = 2 ** 30;

function subtract(values: Int32Array, words: number, lowest: number, bits: Int32Array, length: number): void {
  for (let row = 0, at = 0; row < length; row++, at += words) bits[row] = values[at] - lowest;
}

function mask(hashes: Int32Array, lastBit: number, bits: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) bits[row] = hashes[row] & lastBit;
}

function dropNulls(validity: Uint8Array, bits: Int32Array, length: number): boolean {
  let found = false;
  for (let row = 0; row < length; row++) {
    if (getBit(validity, row)) continue;
    bits[row] = NO_BIT;
    found = true;
  }
  return found;
}

function setBits(bitmap: Int32Array, bits: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) bitmap[bits[i] >>> 5] |= 1 << bits[i];
}

function fillRanks({ bitmap, ranks }: JoinIndex, fromWord: number, toWord: number, chain: number): void {
  for (let word = fromWord; word < toWord; word++) {
    ranks[word] = chain;
    chain += countBits(bitmap[word]);
  }
}

/** Turns bits into chains. */
export function rankBits({ bitmap, ranks }: JoinIndex, bits: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) {
    const bit = bits[i];
    bits[i] = ranks[bit >>> 5] + countBits(bitmap[bit >>> 5] & ~(-1 << bit));
  }
}

/** Puts rows at the front of their chains. Gives 0 if all of those were empty. */
function link(
  { heads, next }: JoinIndex,
  chains: Int32Array,
  rows: Int32Array,
  count: number,
  firstRow: number,
): number {
  let followers = 0;
  for (let i = count - 1; i >= 0; i--) {
    const row = firstRow + rows[i];
    const follower = heads[chains[i]];
    // Memory that is never written takes no room, so unique keys leave `next` alone.
    if (follower !== 0) followers = next[row] = follower;
    heads[chains[i]] = (row + 1) * 2 + (follower === 0 ? 0 : 1);
  }
  return followers;
}
