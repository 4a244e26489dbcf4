import {
  getBit,
  layoutOf,
  wordsPerRow,
  type Batch,
  type Column,
  type FixedColumn,
  type FixedValues,
} from './column.js';
import { hashKeys } from './hash.js';
import { rankBits } from './join-index.js';
import { LARGE_TABLE_ROWS, type JoinKey, type JoinTable } from './join-table.js';

export interface LookaheadPlan {
  /** The key columns of the pipeline's input. */
  readonly keys: readonly JoinKey[];
  /** The table's columns: which key each is, or -1, and how many elements of its values a row of each takes; 0 for a bitmap. */
  readonly columns: readonly { readonly key: number; readonly words: number }[];
  /** Whether a probe goes on after its first match. */
  readonly walksChains: boolean;
}

/** What is fetched for one window must still be in the cache when the loop comes to it. */
const MAX_WINDOW = 256;
const MIN_WINDOW = 16;
const MAX_FETCHED_ROWS = 2048;
/** It pays only if this many rows get past the steps before the probe, and past the bitmap. */
const MIN_SHARE_USED = 1 / 4;
const BATCHES_TO_REST = 16;
/** Keys that lie this close together, for each row, are read in order, which the CPU foresees. */
const LOCAL_SPAN = 16;

/**
 * Looks the next rows of a pipeline's input up in a large table, before the loop comes to them. One row at a time, each
 * step from the bitmap to the table's columns would wait for memory. Here a step is a short loop over many rows, whose
 * waits overlap, and it leaves what the generated loop will read in the cache.
 */
export class Lookahead {
  /** The link to its chain for each row of the window. */
  private readonly firsts = new Int32Array(MAX_WINDOW);
  /** Keeps V8 from dropping reads that are made only to fill the cache. */
  checksum = 0;
  private table!: JoinTable;
  private batch!: Batch;
  private to = 0;
  /** The window. */
  private start = 0;
  private end = 0;
  /** How many rows were looked up, and how many of them reached the probe and a chain. */
  private looked = 0;
  private used = 0;
  private resting = 0;
  private window = MAX_WINDOW;
  private hashes = new Int32Array(0);
  private isHashed = false;
  private readonly found = new Int32Array(MAX_WINDOW);
  private readonly places = new Int32Array(MAX_WINDOW);

  constructor(private readonly plan: LookaheadPlan) {}

  /** Whether to look ahead in the rows from `from` up to `to`. A batch's first call is for its first row. */
  begin(table: JoinTable, batch: Batch, from: number, to: number): boolean {
    if (table.rows.length < LARGE_TABLE_ROWS) return false;
    if (from === 0) this.isHashed = false;
    this.table = table;
    this.batch = batch;
    this.to = to;
    this.end = from;
    if (this.used < this.looked * MIN_SHARE_USED) this.resting = BATCHES_TO_REST;
    this.used = this.looked = 0;
    if (this.resting > 0 && this.resting-- > 0) return false;
    const { keys } = this.plan;
    const key = table.directKey >= 0 && keys[table.directKey];
    if (key) return !isLocal(batch.columns[key.column] as FixedColumn, wordsOf(key), from, to);
    if (!this.isHashed) {
      this.isHashed = true;
      if (this.hashes.length < batch.length) this.hashes = new Int32Array(batch.length);
      hashKeys(batch, keys, this.hashes);
    }
    return true;
  }

  /** The link to an input row's chain. Rows are asked for in their order. */
  firstOf(row: number): number {
    if (row >= this.end) this.advance(row);
    const link = this.firsts[row - this.start];
    this.used += -link >>> 31;
    return link;
  }

  private advance(from: number): void {
    const { table, batch, to, firsts, found, places } = this;
    const { keys } = this.plan;
    const length = Math.min(this.window, to - from);
    if (table.directKey >= 0) {
      const key = keys[table.directKey];
      const { values } = batch.columns[key.column] as FixedColumn;
      bitsOfIntegers(table, values as Int32Array, wordsOf(key), from, length, firsts);
    } else bitsOfHashes(table, this.hashes, from, length, firsts);
    for (const { column, nullSafe } of keys) {
      const { validity } = batch.columns[column];
      if (validity !== null && !nullSafe) dropNulls(validity, from, length, firsts);
    }
    const count = keepSetBits(table.bitmap, firsts, length, found, places);
    if (table.ranks.length > 0) rankBits(table, found, count);
    linksOfChains(table.heads, found, count);
    firsts.fill(0, 0, length);
    for (let i = 0; i < count; i++) firsts[places[i]] = found[i];
    this.fetchRows(table, count);
    this.looked += length;
    this.start = from;
    this.end = from + length;
  }

  /** Reads the rows of the chains that `found` links to, a link of every chain at a time. */
  private fetchRows({ rows, directKey, next }: JoinTable, count: number): void {
    const { columns, walksChains } = this.plan;
    for (let fetched = 0; count > 0; count = followLinks(next, this.found, count)) {
      if ((fetched += count) > MAX_FETCHED_ROWS)
        return void (this.window = Math.max(MIN_WINDOW, this.window >> 1));
      for (let at = 0; at < columns.length; at++) {
        const { key, words } = columns[at];
        if (key < 0 || key !== directKey)
          this.checksum ^= fetchColumn(rows.columns[at], words, key >= 0, this.found, count);
      }
      if (!walksChains) return;
    }
  }
}

function wordsOf({ dataType }: JoinKey): number {
  return wordsPerRow(layoutOf(dataType));
}

function isLocal({ values }: FixedColumn, words: number, from: number, to: number): boolean {
  const at = (quarter: number): number => values[(from + (((to - 1 - from) * quarter) >> 2)) * words];
  const isNear = (quarter: number): boolean =>
    at(quarter) <= at(quarter + 1) && at(quarter + 1) - at(quarter) <= ((to - from) >> 2) * LOCAL_SPAN;
  return [0, 1, 2, 3].every(isNear);
}

function bitsOfIntegers(
  table: JoinTable,
  values: Int32Array,
  words: number,
  from: number,
  length: number,
  bits: Int32Array,
): void {
  const lowest = table.lowest | 0;
  const bitCount = table.bitCount | 0;
  for (let i = 0, at = from * words; i < length; i++, at += words) {
    const bit = (values[at] - lowest) | 0;
    const isNarrow = words === 1 || values[at + 1] === values[at] >> 31;
    bits[i] = bit | (isNarrow ? ((bitCount - 1 - bit) | 0) >> 31 : -1);
  }
}

function bitsOfHashes(
  table: JoinTable,
  hashes: Int32Array,
  from: number,
  length: number,
  bits: Int32Array,
): void {
  const lastBit = (table.bitCount - 1) | 0;
  for (let i = 0; i < length; i++) bits[i] = hashes[from + i] & lastBit;
}

function dropNulls(validity: Uint8Array, from: number, length: number, bits: Int32Array): void {
  for (let i = 0; i < length; i++) bits[i] |= +getBit(validity, from + i) - 1;
}

/** Lists the bits that are set in the bitmap, with their places. A negative bit is not. */
function keepSetBits(
  bitmap: Int32Array,
  bits: Int32Array,
  length: number,
  found: Int32Array,
  places: Int32Array,
): number {
  if (bitmap.length === 0) return 0;
  let count = 0;
  for (let i = 0; i < length; i++) {
    const isValid = ~(bits[i] >> 31);
    const bit = bits[i] & isValid;
    bits[i] = bit | (((bitmap[bit >>> 5] >>> bit) & isValid & 1) - 1);
  }
  for (let i = 0; i < length; i++) {
    found[count] = bits[i];
    places[count] = i;
    count += ~bits[i] >>> 31;
  }
  return count;
}

function linksOfChains(heads: Int32Array, chains: Int32Array, count: number): void {
  if (heads.length > 0) for (let i = 0; i < count; i++) chains[i] = heads[chains[i]];
  else for (let i = 0; i < count; i++) chains[i] = (chains[i] + 1) << 1;
}

/** Moves on along the chains, drops those that end, and gives how many are left. */
function followLinks(next: Int32Array, links: Int32Array, count: number): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const link = links[i];
    links[kept] = link;
    kept += link & 1;
  }
  for (let i = 0; i < kept; i++) links[i] = next[(links[i] >> 1) - 1];
  return kept;
}

function fetchColumn(
  column: Column,
  words: number,
  isKey: boolean,
  links: Int32Array,
  count: number,
): number {
  if (column.kind === 'dictionary') return fetch(column.codes, 1, links, count);
  if (column.kind === 'fixed') return words > 0 ? fetch(column.values, words, links, count) : 0;
  if (column.kind !== 'bytes') return 0;
  const { offsets, data } = column;
  let sum = fetch(offsets, 1, links, count);
  if (!isKey || data.length === 0) return sum;
  for (let i = 0; i < count; i++) {
    const row = (links[i] >> 1) - 1;
    // A string often lies across two cache lines.
    sum ^= data[Math.min(offsets[row], data.length - 1)] ^ data[Math.max(offsets[row + 1] - 1, 0)];
  }
  return sum;
}

function fetch(values: FixedValues, words: number, links: Int32Array, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum ^= values[((links[i] >> 1) - 1) * words];
  return sum;
}
