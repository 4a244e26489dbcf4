import { estimateSize } from '../codec.js';
import { detached } from './detached.js';
import { hashOf } from './hashing.js';
import { sameValue } from './ordering.js';
import { RadixSorter, SORT_ROW_BYTES } from './radix-sort.js';

/**
 * A slot is four words: three of a key's signature, and the key's number plus one. The signature of an integer or
 * of a short Latin-1 string is all of it, so finding such a key costs one cache miss rather than three.
 */
const SLOT = 4;
const ENTRY = 3;
/** What a signature's third word is, if the first is a hash or an integer. For a string it is above both. */
const HASHED = 0;
const INTEGER = 1;
const LONGEST_INLINE = 11;

const FIRST_BITS = 3;
const MOST_LOAD = 0.625;
const BATCH = 256;

/** The signatures of the keys being looked up, laid out like slots. */
const signatures = new Int32Array(BATCH * SLOT);

/** Numbers distinct keys from 0, in order of arrival. Unlike a Map it compares by value and has no size limit. */
export class KeyTable {
  readonly keys: unknown[] = [];
  private slots = new Int32Array(SLOT << FIRST_BITS);
  private shift = 32 - FIRST_BITS;

  /** With what `orderByHash` will need. */
  get bytes(): number {
    return estimateSize(this.keys) + this.slots.byteLength + this.keys.length * SORT_ROW_BYTES;
  }

  /** The key's number. A new key gets the next one. */
  add(key: unknown): number {
    sign(key, 0);
    return this.addSigned(key, 0);
  }

  /** `add` for each key, and faster. */
  addAll(keys: readonly unknown[]): number[] {
    const ids = new Array<number>(keys.length);
    for (let start = 0; start < keys.length; start += BATCH) {
      const count = Math.min(BATCH, keys.length - start);
      for (let index = 0; index < count; index++) sign(keys[start + index], index * SLOT);
      this.prefetch(count);
      for (let index = 0; index < count; index++)
        ids[start + index] = this.addSigned(keys[start + index], index * SLOT);
    }
    return ids;
  }

  /** The key's number, or -1. */
  find(key: unknown): number {
    sign(key, 0);
    return this.slots[this.slotOf(key, 0) + ENTRY] - 1;
  }

  /** The keys' numbers by rising hash, and among equal hashes by arrival. */
  orderByHash(): Int32Array {
    const { keys } = this;
    const sorter = new RadixSorter(keys.length);
    for (let id = 0; id < keys.length; id++) sorter.words[id] = hashOf(keys[id]);
    sorter.sort(0, keys.length);
    return sorter.rows;
  }

  /** A loop that does not branch on what it loads lets the processor wait for many cache misses at once. */
  private prefetch(count: number): void {
    const { slots, shift } = this;
    for (let at = 0; at < count * SLOT; at += SLOT)
      signatures[at + ENTRY] = slots[homeOf(signatures, at, shift) + ENTRY];
  }

  private addSigned(key: unknown, signed: number): number {
    const at = this.slotOf(key, signed);
    const entry = this.slots[at + ENTRY];
    return entry === 0 ? this.insert(key, signed, at) : entry - 1;
  }

  /** The slot that has the key, or the empty one where it belongs. */
  private slotOf(key: unknown, signed: number): number {
    const { slots } = this;
    const first = signatures[signed];
    const second = signatures[signed + 1];
    const third = signatures[signed + 2];
    for (let at = homeOf(signatures, signed, this.shift); ; at = (at + SLOT) & (slots.length - 1)) {
      const entry = slots[at + ENTRY];
      if (entry === 0) return at;
      if (slots[at] !== first || slots[at + 1] !== second || slots[at + 2] !== third) continue;
      if (third !== HASHED || sameValue(key, this.keys[entry - 1])) return at;
    }
  }

  private insert(key: unknown, signed: number, at: number): number {
    const { slots } = this;
    const count = this.keys.push(detached(key));
    for (let word = 0; word < ENTRY; word++) slots[at + word] = signatures[signed + word];
    slots[at + ENTRY] = count;
    if (count * SLOT > slots.length * MOST_LOAD) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const shift = --this.shift;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + ENTRY] === 0) continue;
      let at = homeOf(old, from, shift);
      while (slots[at + ENTRY] !== 0) at = (at + SLOT) & (slots.length - 1);
      for (let word = 0; word < SLOT; word++) slots[at + word] = old[from + word];
    }
  }
}

function homeOf(words: Int32Array, at: number, shift: number): number {
  const sum =
    (Math.imul(words[at], 0x9e3779b1) +
      Math.imul(words[at + 1], 0x85ebca6b) +
      Math.imul(words[at + 2], 0xc2b2ae35)) |
    0;
  return (Math.imul(sum ^ (sum >>> 15), 0x27d4eb2f) >>> shift) * SLOT;
}

function sign(key: unknown, at: number): void {
  if (typeof key === 'string' && key.length <= LONGEST_INLINE && signText(key, at)) return;
  signatures[at] = hashOf(key);
  signatures[at + 1] = 0;
  signatures[at + 2] = typeof key === 'number' && (key | 0) === key ? INTEGER : HASHED;
}

/** Shifts the characters in, a byte each, below the length. False if one does not fit. */
function signText(text: string, at: number): boolean {
  let first = 0;
  let second = 0;
  let third = 0;
  let all = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    all |= code;
    third = (third << 8) | (second >>> 24);
    second = (second << 8) | (first >>> 24);
    first = (first << 8) | code;
  }
  signatures[at] = first;
  signatures[at + 1] = second;
  signatures[at + 2] = third | ((text.length + 1) << 24);
  return all <= 0xff;
}
