/** Numbers the distinct values of a column chunk. */
import { grown } from '../../../columnar/allocate.js';
import {
  codesOf,
  entriesOf,
  layoutOf,
  type Column,
  type FixedColumn,
  type FixedLayout,
  type FixedValues,
} from '../../../columnar/column.js';
import { EntryMemo } from '../../../columnar/entry-memo.js';
import { mixHash, powerOfTwoAtLeast } from '../../../columnar/hash.js';
import { Interner } from '../../../columnar/interner.js';
import type { DataType } from '../../../types/data-type.js';
import { plainSize, storedWords } from './plain.js';

export interface Dictionary {
  readonly size: number;
  /** What the entries take when plainly encoded. */
  readonly bytes: number;
  /** What all values so far would take. */
  readonly plainBytes: number;
  /** How often a value has to occur, on average, for codes to beat compressed plain values. */
  readonly leastUses: number;
  /** Fills `codes` for the rows, none of which is null. */
  encode(column: Column, rows: Int32Array, codes: Int32Array): void;
  /** The entries, in the order of their codes. */
  finish(): Column;
}

/** Booleans have none. */
export function createDictionary(type: DataType): Dictionary | undefined {
  const layout = layoutOf(type);
  if (layout === 'bytes') return new BytesDictionary();
  return layout === 'bits' ? undefined : new WordDictionary(storedWords(layout as FixedLayout));
}

class BytesDictionary implements Dictionary {
  size = 0;
  bytes = 0;
  plainBytes = 0;
  readonly leastUses = 2;
  private readonly interner = new Interner();
  private readonly memo = new EntryMemo();

  encode(column: Column, rows: Int32Array, codes: Int32Array): void {
    const entries = entriesOf(column);
    const { offsets, data } = entries;
    this.plainBytes += plainSize(column, rows);
    if (column.kind !== 'dictionary') {
      for (let i = 0; i < rows.length; i++)
        codes[i] = this.codeOf(data, offsets[rows[i]], offsets[rows[i] + 1]);
      return;
    }
    const given = codesOf(column);
    const cells = this.memo.cellsFor(entries);
    for (let i = 0; i < rows.length; i++) {
      const entry = given[rows[i]];
      codes[i] = (cells[entry + 1] ||= this.codeOf(data, offsets[entry], offsets[entry + 1]) + 1) - 1;
    }
  }

  finish(): Column {
    return this.interner.finish();
  }

  private codeOf(data: Uint8Array, start: number, end: number): number {
    const code = this.interner.intern(data, start, end);
    if (code === this.size) {
      this.size++;
      this.bytes += 4 + end - start;
    }
    return code;
  }
}

/** Values of one, two or four words are equal if their bits are, which keeps -0 apart from 0. */
class WordDictionary implements Dictionary {
  size = 0;
  plainBytes = 0;
  readonly leastUses = 5;
  private entries = new Int32Array(0);
  /** Open addressing, at most half full. A slot holds a code plus one. */
  private slots = new Int32Array(0);

  constructor(private readonly width: number) {}

  get bytes(): number {
    return this.size * this.width * 4;
  }

  encode(column: Column, rows: Int32Array, codes: Int32Array): void {
    this.reserve(rows.length);
    this.plainBytes += rows.length * this.width * 4;
    const { width, slots, entries } = this;
    const words = wordsOf((column as FixedColumn).values);
    for (let i = 0; i < rows.length; i++) {
      // Narrow values are mostly in the first slot that is tried, and a loop that does no more is much faster.
      if (width < 4) i = encodeFirstHits(words, rows, i, width, slots, entries, codes);
      if (i === rows.length) break;
      const slot = slotOf(words, rows[i] * width, width, slots, entries);
      codes[i] = (slots[slot] ||= this.append(words, rows[i] * width)) - 1;
    }
  }

  finish(): Column {
    return { kind: 'fixed', length: this.size, validity: null, values: this.entries };
  }

  private append(words: Int32Array, at: number): number {
    for (let word = 0; word < this.width; word++)
      this.entries[this.size * this.width + word] = words[at + word];
    return ++this.size;
  }

  private reserve(count: number): void {
    const { size, width } = this;
    if ((size + count) * 2 <= this.slots.length) return;
    const capacity = powerOfTwoAtLeast(size + count);
    const entries = (this.entries = grown(this.entries, capacity * width));
    const slots = (this.slots = new Int32Array(capacity * 2));
    for (let code = 0; code < size; code++)
      slots[slotOf(entries, code * width, width, slots, entries)] = code + 1;
  }
}

/** Its high bits choose a slot. They spread a range of small integers, the usual case, almost without collisions. */
function hashOf(low: number, high: number): number {
  return Math.imul(low ^ mixHash(0, high), 0x9e3779b1);
}

/** Encodes the rows from `i` on, and gives the place of the first that needs a search. */
function encodeFirstHits(
  words: Int32Array,
  rows: Int32Array,
  i: number,
  width: number,
  slots: Int32Array,
  entries: Int32Array,
  codes: Int32Array,
): number {
  const shift = Math.clz32(slots.length - 1);
  const wide = width - 1;
  for (; i < rows.length; i++) {
    const at = rows[i] << wide;
    const low = words[at];
    const high = words[at + wide];
    const code = slots[hashOf(low, high & -wide) >>> shift] - 1;
    if (code < 0 || entries[code << wide] !== low || entries[(code << wide) + wide] !== high) break;
    codes[i] = code;
  }
  return i;
}

/** The slot that holds the value at `words[at]`, or the free one where it belongs. */
function slotOf(
  words: Int32Array,
  at: number,
  width: number,
  slots: Int32Array,
  entries: Int32Array,
): number {
  const low = words[at];
  const high = words[at + width - 1];
  const middle = width === 4 ? mixHash(mixHash(0, words[at + 1]), words[at + 2]) : 0;
  const mask = slots.length - 1;
  for (
    let slot = hashOf(low ^ middle, width > 1 ? high : 0) >>> Math.clz32(mask);
    ;
    slot = (slot + 1) & mask
  ) {
    const entry = (slots[slot] - 1) * width;
    if (entry < 0) return slot;
    if (entries[entry] !== low || entries[entry + width - 1] !== high) continue;
    if (width < 4 || (entries[entry + 1] === words[at + 1] && entries[entry + 2] === words[at + 2]))
      return slot;
  }
}

function wordsOf(values: FixedValues): Int32Array {
  if (values.BYTES_PER_ELEMENT < 4) return new Int32Array(values);
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}
