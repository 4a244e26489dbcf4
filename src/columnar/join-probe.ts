import type { Batch } from './column.js';
import { countBits, type JoinTable } from './join-table.js';

/** One task's view of a join table. Both searches give the first row of a chain, or -1. */
export class JoinProbe {
  readonly rows: Batch;
  readonly direct: boolean;
  readonly next: Int32Array;
  readonly hasNullKey: boolean;
  /** For joins that keep build rows: 1 for each that has met a match. */
  readonly matched: Uint8Array;
  private readonly lowest: number;
  private readonly bitCount: number;
  private readonly bitmap: Int32Array;
  private readonly ranks: Int32Array;
  private readonly heads: Int32Array;

  constructor(table: JoinTable, tracksMatches: boolean) {
    this.rows = table.rows;
    this.direct = table.direct;
    this.next = table.next;
    this.hasNullKey = table.hasNullKey;
    this.matched = new Uint8Array(tracksMatches ? table.rows.length : 0);
    this.lowest = table.lowest | 0;
    this.bitCount = table.bitCount | 0;
    this.bitmap = table.bitmap;
    this.ranks = table.ranks;
    this.heads = table.heads;
  }

  /** For a direct table; takes the two words of a 64-bit key. */
  findInteger(low: number, high: number): number {
    // A difference that wraps around lands outside the range, because the range itself does not wrap.
    const bit = (low - this.lowest) | 0;
    if (bit >>> 0 >= this.bitCount || high !== low >> 31) return -1;
    const word = this.bitmap[bit >>> 5];
    if (((word >>> bit) & 1) === 0) return -1;
    return this.heads[this.ranks[bit >>> 5] + countBits(word & ~(-1 << bit))];
  }

  findHash(hash: number): number {
    const bit = hash & (this.bitCount - 1);
    if (((this.bitmap[bit >>> 5] >>> bit) & 1) === 0) return -1;
    return this.heads[hash & (this.heads.length - 1)];
  }
}
