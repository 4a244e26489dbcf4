/**
 * Sorts keys 32 bits at a time, by radix, for as long as they are all numbers or all strings or begin with such.
 * Only rows that are still tied then meet the comparator.
 */
import { compareValues } from './ordering.js';
import { RadixSorter } from './radix-sort.js';

const SIGN = 1 << 31;
/** Strings that agree for this long are left to the comparator, which skips a common prefix faster. */
const LONGEST_PREFIX = 128;
/** So few tied rows are compared sooner than their next words are read. */
const FEW = 3;

const double = new DataView(new ArrayBuffer(8));

/** The numbers of the keys in sorted order. Equal keys keep their order, also when descending. */
export function sortedOrder(keys: readonly unknown[], ascending: boolean): Int32Array {
  return new KeySort(keys, ascending).run();
}

/** What decides first about a key's place: of two keys of one kind, the one with the lesser lead is the lesser. */
function leadsOf(keys: readonly unknown[]): readonly unknown[] {
  if (keys.every((key) => Array.isArray(key) && key.length > 0)) {
    return leadsOf(keys.map((key) => (key as unknown[])[0]));
  }
  const byNumber = keys.every((key) => key instanceof Date) || keys.every((key) => typeof key === 'bigint');
  return byNumber ? keys.map(Number) : keys;
}

class KeySort {
  private readonly sorter: RadixSorter;
  private readonly leads: readonly unknown[];
  /** Turns a word around for a descending sort. */
  private readonly flip: number;
  private readonly compareRows: (a: number, b: number) => number;

  constructor(keys: readonly unknown[], ascending: boolean) {
    this.sorter = new RadixSorter(keys.length);
    this.leads = keys.length > 0 ? leadsOf(keys) : keys;
    this.flip = ascending ? 0 : -1;
    this.compareRows = ascending
      ? (a, b) => compareValues(keys[a], keys[b])
      : (a, b) => compareValues(keys[b], keys[a]);
  }

  run(): Int32Array {
    const { leads } = this;
    if (leads.every((lead) => typeof lead === 'number')) this.sortNumbers(0, leads.length, false);
    else if (leads.every((lead) => typeof lead === 'string')) this.sortStrings(0, leads.length, 0);
    else this.sortByComparing(0, leads.length);
    return this.sorter.rows;
  }

  private sortNumbers(start: number, end: number, lowHalf: boolean): void {
    const { rows, words } = this.sorter;
    const leads = this.leads as readonly number[];
    for (let at = start; at < end; at++) words[at] = halfOf(leads[rows[at]], lowHalf) ^ this.flip;
    this.sortWords(start, end, (from, to) =>
      lowHalf ? this.sortByComparing(from, to) : this.sortNumbers(from, to, true),
    );
  }

  /** All of these strings have the same first `offset` characters, where a missing one counts as zero. */
  private sortStrings(start: number, end: number, offset: number): void {
    const taken =
      offset < LONGEST_PREFIX &&
      (this.readCharacters(start, end, offset, 4) ?? this.readCharacters(start, end, offset, 2));
    if (taken) this.sortWords(start, end, (from, to) => this.sortStrings(from, to, offset + taken));
    else this.sortByComparing(start, end);
  }

  /** Makes each word of `count` characters. Gives `count`; 0 if all strings have ended; nothing if some do not fit. */
  private readCharacters(start: number, end: number, offset: number, count: number): number | undefined {
    const { rows, words } = this.sorter;
    const bits = 32 / count;
    let anyLeft = false;
    for (let at = start; at < end; at++) {
      const text = this.leads[rows[at]] as string;
      let word = 0;
      for (let index = offset; index < offset + count; index++) {
        const code = index < text.length ? text.charCodeAt(index) : 0;
        if (code >> bits !== 0) return undefined;
        word = (word << bits) | code;
      }
      anyLeft ||= text.length > offset;
      words[at] = word ^ SIGN ^ this.flip;
    }
    return anyLeft ? count : 0;
  }

  private sortWords(start: number, end: number, sortTied: (start: number, end: number) => void): void {
    const { words } = this.sorter;
    this.sorter.sort(start, end);
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from > FEW) sortTied(from, to);
      else if (to - from > 1) this.sortFew(from, to);
    }
  }

  private sortFew(start: number, end: number): void {
    const { rows } = this.sorter;
    for (let next = start + 1; next < end; next++) {
      const row = rows[next];
      let at = next;
      for (; at > start && this.compareRows(rows[at - 1], row) > 0; at--) rows[at] = rows[at - 1];
      rows[at] = row;
    }
  }

  private sortByComparing(start: number, end: number): void {
    const { rows } = this.sorter;
    let sortedTo = start + 1;
    while (sortedTo < end && this.compareRows(rows[sortedTo - 1], rows[sortedTo]) <= 0) sortedTo++;
    if (sortedTo < end) rows.set(Array.from(rows.subarray(start, end)).sort(this.compareRows), start);
  }
}

/** The high or the low half of 64 bits that sort as the numbers do, as a signed word. */
function halfOf(value: number, low: boolean): number {
  if (value !== value) return ~SIGN;
  // Adding zero turns -0 into 0.
  double.setFloat64(0, value + 0);
  const high = double.getInt32(0);
  const negative = high >> 31;
  return low ? double.getInt32(4) ^ negative ^ SIGN : high ^ (negative >>> 1);
}
