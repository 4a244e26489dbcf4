import { grown } from './allocate.js';
import { slotsFor } from './interner.js';

const FIRST_CAPACITY = 256;

/**
 * The groups of an aggregation, numbered from zero in order of arrival. Generated code searches `slots` and
 * reads and writes `keys` and `state` itself, and must fetch all three again after `add`.
 */
export class GroupTable {
  size = 0;
  /** Open addressing with linear probing, at most half full. A slot holds a group's number plus one. */
  slots = new Int32Array(FIRST_CAPACITY * 2);
  /** `keyWords` words for each group. */
  keys: Int32Array;
  /** `stateCells` numbers for each group, zero at first. */
  state: Float64Array;
  private hashes = new Int32Array(FIRST_CAPACITY);

  constructor(
    readonly keyWords: number,
    readonly stateCells: number,
  ) {
    this.keys = new Int32Array(FIRST_CAPACITY * keyWords);
    this.state = new Float64Array(FIRST_CAPACITY * stateCells);
  }

  /** Puts a new group in a free slot. The caller writes its key. */
  add(slot: number, hash: number): number {
    const group = this.size++;
    this.slots[slot] = group + 1;
    this.hashes[group] = hash;
    if (this.size === this.hashes.length) this.grow();
    return group;
  }

  clear(): void {
    this.slots.fill(0);
    this.state.fill(0, 0, this.size * this.stateCells);
    this.size = 0;
  }

  private grow(): void {
    // Small tables grow faster, since memory is no concern there and every growth rehashes.
    const capacity = this.size * (this.size < 1 << 16 ? 4 : 2);
    this.slots = slotsFor(this.hashes, capacity * 2);
    this.hashes = grown(this.hashes, capacity);
    this.keys = grown(this.keys, capacity * this.keyWords);
    this.state = grown(this.state, capacity * this.stateCells);
  }
}
