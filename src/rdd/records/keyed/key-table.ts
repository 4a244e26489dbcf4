import { estimateSize } from '../codec.js';
import { hashOf } from './hashing.js';
import { sameValue } from './ordering.js';
import { RadixSorter, SORT_ROW_BYTES } from './radix-sort.js';

const FIRST_BITS = 4;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
/** V8 makes a substring of this length or more a view, which keeps the whole parent alive. */
const SHORTEST_VIEW = 13;

/** Numbers distinct keys from 0, in order of arrival. Unlike a Map it compares by value and has no size limit. */
export class KeyTable {
  readonly keys: unknown[] = [];
  /** Open addressing, at most half full. A slot is a hash and then the key's number plus one. */
  private slots = new Int32Array(2 << FIRST_BITS);
  private shift = 32 - FIRST_BITS;

  /** With what `orderByHash` will need. */
  get bytes(): number {
    return estimateSize(this.keys) + this.slots.byteLength + this.keys.length * SORT_ROW_BYTES;
  }

  /** The key's number. A new key gets the next one. */
  add(key: unknown): number {
    const hash = hashOf(key);
    const at = this.slotOf(key, hash);
    const found = this.slots[at + 1];
    return found === 0 ? this.insert(key, hash, at) : found - 1;
  }

  /** The key's number, or -1. */
  find(key: unknown): number {
    return this.slots[this.slotOf(key, hashOf(key)) + 1] - 1;
  }

  /** The keys' numbers by rising hash, and among equal hashes by arrival. */
  orderByHash(): Int32Array {
    const { slots } = this;
    const sorter = new RadixSorter(this.keys.length);
    for (let at = 0; at < slots.length; at += 2)
      if (slots[at + 1] !== 0) sorter.words[slots[at + 1] - 1] = slots[at];
    sorter.sort(0, this.keys.length);
    return sorter.rows;
  }

  private slotOf(key: unknown, hash: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    for (let at = this.home(hash); ; at = (at + 2) & mask) {
      const entry = slots[at + 1];
      if (entry === 0) return at;
      if (slots[at] !== hash) continue;
      // A comparison of its own lets V8 specialize for strings, whatever other keys this thread has seen.
      if (typeof key === 'string' ? key === keys[entry - 1] : sameValue(key, keys[entry - 1])) return at;
    }
  }

  /** It draws on all bits, because the keys of one partition agree in the low ones. */
  private home(hash: number): number {
    return (Math.imul(hash ^ (hash >>> 16), GOLDEN_RATIO) >>> this.shift) << 1;
  }

  private insert(key: unknown, hash: number, at: number): number {
    const count = this.keys.push(detached(key));
    this.slots[at] = hash;
    this.slots[at + 1] = count;
    if (count * 4 > this.slots.length) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = this.home(old[from]);
      while (slots[at + 1] !== 0) at = (at + 2) & (slots.length - 1);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

/** An equal value whose strings, also those directly in an array or a plain object, keep no larger text alive. */
export function detached(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return detachedText(value);
  if (value.constructor === Array)
    return (value as unknown[]).some(mayBeView) ? (value as unknown[]).map(detachedText) : value;
  if (value.constructor !== Object || !Object.values(value).some(mayBeView)) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const name of Object.keys(copy)) copy[name] = detachedText(copy[name]);
  return copy;
}

function mayBeView(value: unknown): value is string {
  return typeof value === 'string' && value.length >= SHORTEST_VIEW;
}

/** Joining two parts is the cheapest way to a flat copy. */
function detachedText(value: unknown): unknown {
  return mayBeView(value) ? [value.slice(0, 1), value.slice(1)].join('') : value;
}
