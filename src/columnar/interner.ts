import { isNullAt, type BytesColumn } from './column.js';
import { finishHash, mixHash, powerOfTwoAtLeast } from './hash.js';
import { giveUp, movedTo, workingInts } from './spare-arrays.js';
import { nextCapacity, StringStore } from './string-store.js';

const FIRST_CAPACITY = 32;
/** A hash and two slots. */
const INDEX_BYTES = 12;
/** The slots of this many rows are fetched together, and stay in the CPU's nearest cache until they are needed. */
const ROWS_AHEAD = 256;

const hashesAhead = new Int32Array(ROWS_AHEAD + 1);

/** Numbers distinct byte strings from zero, so that a string can be grouped as one word. */
export class Interner extends StringStore {
  /**
   * Whether `intern` looks for a string among all that it has, or only compares it with the last. It may change
   * only while there are none.
   */
  searches = true;
  /** Laid out as `insertSlot` says. */
  private slots = new Int32Array(FIRST_CAPACITY * 2);
  private hashes = new Int32Array(FIRST_CAPACITY);

  override get bytes(): number {
    return super.bytes + this.length * INDEX_BYTES;
  }

  has(data: Uint8Array, start: number, end: number): boolean {
    const source = this.open(data, start, end);
    return this.slots[this.slotOf(hashOf(source, start, end), source, start, end)] !== 0;
  }

  intern(data: Uint8Array, start: number, end: number): number {
    const source = this.open(data, start, end);
    if (this.searches) return this.findOrAdd(hashOf(source, start, end), source, start, end);
    return this.addUnlessLast(source, start, end);
  }

  /** Sets `cells[row + 1]` to the number of each row's string plus one, but for null rows. */
  internRows(column: BytesColumn, from: number, to: number, cells: Int32Array): void {
    const { data, offsets } = column;
    const source = this.open(data, 0, data.length);
    for (let first = from; first < to; first += ROWS_AHEAD) {
      const count = Math.min(ROWS_AHEAD, to - first);
      if (this.searches) this.lookAhead(source, offsets, first, count);
      for (let index = 0, row = first; index < count; index++, row++) {
        if (isNullAt(column, row)) continue;
        const entry = this.searches
          ? this.findOrAdd(hashesAhead[index], source, offsets[row], offsets[row + 1])
          : this.addUnlessLast(source, offsets[row], offsets[row + 1]);
        cells[row + 1] = entry + 1;
      }
    }
  }

  override finish(): BytesColumn {
    giveUp(this.slots, this.hashes);
    this.slots = new Int32Array(FIRST_CAPACITY * 2);
    this.hashes = new Int32Array(FIRST_CAPACITY);
    return super.finish();
  }

  /** Hashes rows, and then reads their slots in a loop without branches, whose cache misses overlap. */
  private lookAhead(source: DataView, offsets: Int32Array, first: number, count: number): void {
    for (let index = 0; index < count; index++)
      hashesAhead[index] = hashOf(source, offsets[first + index], offsets[first + index + 1]);
    const { slots } = this;
    const mask = slots.length - 1;
    let read = 0;
    for (let index = 0; index < count; index++) read |= slots[hashesAhead[index] & mask];
    // Stored only so that the compiler keeps the reads.
    hashesAhead[ROWS_AHEAD] = read;
  }

  private addUnlessLast(source: DataView, start: number, end: number): number {
    const last = this.length - 1;
    return last >= 0 && this.equals(last, source, start, end) ? last : this.append(source, start, end);
  }

  private findOrAdd(hash: number, source: DataView, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const slot = this.slotOf(hash, source, start, end);
    if (slots[slot] !== 0) return (slots[slot] & mask) - 1;
    const entry = this.append(source, start, end);
    this.hashes[entry] = hash;
    slots[slot] = (hash & ~mask) | (entry + 1);
    if (entry + 1 === this.hashes.length) this.grow();
    return entry;
  }

  /** The slot that holds this string, or the free one where it belongs. */
  private slotOf(hash: number, source: DataView, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const held = slots[slot];
      if (held === 0) return slot;
      if (((held ^ hash) & ~mask) === 0 && this.equals((held & mask) - 1, source, start, end)) return slot;
    }
  }

  private grow(): void {
    const { length, hashes } = this;
    const capacity = powerOfTwoAtLeast(nextCapacity(length, this.expected));
    giveUp(this.slots);
    const slots = (this.slots = workingInts(capacity * 2));
    for (let entry = 0; entry < length; entry++) insertSlot(slots, hashes[entry], entry);
    this.hashes = movedTo(workingInts(capacity), hashes);
  }
}

function hashOf(source: DataView, start: number, end: number): number {
  let hash = end - start;
  if (hash < 4) {
    for (; start < end; start++) hash = (hash << 8) | source.getUint8(start);
    return finishHash(mixHash(0, hash));
  }
  hash = mixHash(0, hash);
  for (const last = end - 4; start < last; start += 4) hash = mixHash(hash, source.getInt32(start, true));
  return finishHash(mixHash(hash, source.getInt32(end - 4, true)));
}

/**
 * Adds to a table with linear probing, whose length is a power of two and at least twice any entry's number. A
 * free slot is zero. Any other has the number plus one in the bits that choose a slot, and the rest of the hash
 * above them, so that a search seldom has to look at a key that differs.
 */
export function insertSlot(slots: Int32Array, hash: number, entry: number): void {
  const mask = slots.length - 1;
  let slot = hash & mask;
  while (slots[slot] !== 0) slot = (slot + 1) & mask;
  slots[slot] = (hash & ~mask) | (entry + 1);
}
