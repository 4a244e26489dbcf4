import { grown } from './allocate.js';
import { BytesBuilder } from './builder.js';
import { bytesEqual } from './bytes.js';
import type { BytesColumn } from './column.js';
import { digestBytes, finishHash } from './hash.js';

const FIRST_SLOTS = 64;

/** Numbers distinct byte strings from zero, so that a string can be grouped as one word. */
export class Interner {
  private readonly entries = new BytesBuilder();
  /** Open addressing, at most half full. A slot holds an entry's number plus one. */
  private slots = new Int32Array(FIRST_SLOTS);
  private hashes = new Int32Array(FIRST_SLOTS / 2);

  has(data: Uint8Array, start: number, end: number): boolean {
    return this.slots[this.slotOf(finishHash(digestBytes(data, start, end)), data, start, end)] !== 0;
  }

  intern(data: Uint8Array, start: number, end: number): number {
    const hash = finishHash(digestBytes(data, start, end));
    const slot = this.slotOf(hash, data, start, end);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const entry = this.entries.length;
    this.entries.appendBytes(data, start, end);
    this.hashes[entry] = hash;
    this.slots[slot] = entry + 1;
    if (entry + 1 === this.hashes.length) this.grow();
    return entry;
  }

  /** A copy of the strings so far, in the order of their numbers. */
  snapshot(): BytesColumn {
    const { length, offsets, data } = this.entries;
    const copy = { offsets: offsets.slice(0, length + 1), data: data.slice(0, offsets[length]) };
    return { kind: 'bytes', length, validity: null, ...copy };
  }

  /** Hands over the strings, in the order of their numbers, and starts again. */
  finish(): BytesColumn {
    this.slots.fill(0);
    return this.entries.finish();
  }

  /** The slot that holds this string, or the free one where it belongs. */
  private slotOf(hash: number, data: Uint8Array, start: number, end: number): number {
    const { slots, hashes } = this;
    const { offsets, data: stored } = this.entries;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] - 1;
      if (entry < 0) return slot;
      if (
        hashes[entry] === hash &&
        bytesEqual(data, start, end, stored, offsets[entry], offsets[entry + 1])
      ) {
        return slot;
      }
    }
  }

  private grow(): void {
    this.slots = slotsFor(this.hashes, this.slots.length * 2);
    this.hashes = grown(this.hashes, this.hashes.length * 2);
  }
}

/** An open-addressing table of `size` slots that holds every index of `hashes`, plus one. */
export function slotsFor(hashes: Int32Array, size: number): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(size);
  const mask = size - 1;
  for (let index = 0; index < hashes.length; index++) {
    let slot = hashes[index] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = index + 1;
  }
  return slots;
}
