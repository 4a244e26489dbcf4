const FEW = 32;
/** From here on, fewer passes are worth more counters. */
const MANY = 4096;

/** Sorts row numbers by a 32-bit word that each has, stably. */
export class RadixSorter {
  readonly rows: Int32Array;
  /** `words[i]` belongs to `rows[i]` and moves with it. They compare as signed integers. */
  readonly words: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly spareWords: Int32Array;

  constructor(count: number) {
    this.rows = new Int32Array(count);
    for (let row = 0; row < count; row++) this.rows[row] = row;
    this.words = new Int32Array(count);
    this.spareRows = new Int32Array(count);
    this.spareWords = new Int32Array(count);
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW) return this.sortFew(start, end);
    const bits = end - start < MANY ? 8 : 11;
    let { rows, words, spareRows, spareWords } = this;
    for (let shift = 0; shift < 32; shift += bits) {
      if (!distribute(rows, words, spareRows, spareWords, start, end, shift, bits)) continue;
      [rows, words, spareRows, spareWords] = [spareRows, spareWords, rows, words];
    }
    if (rows === this.rows) return;
    this.rows.set(rows.subarray(start, end), start);
    this.words.set(words.subarray(start, end), start);
  }

  private sortFew(start: number, end: number): void {
    const { rows, words } = this;
    for (let next = start + 1; next < end; next++) {
      const row = rows[next];
      const word = words[next];
      let at = next;
      for (; at > start && words[at - 1] > word; at--) {
        rows[at] = rows[at - 1];
        words[at] = words[at - 1];
      }
      rows[at] = row;
      words[at] = word;
    }
  }
}

/** The bytes that a RadixSorter takes for each row. */
export const SORT_ROW_BYTES = 16;

const SIGN = 1 << 31;
const counters = new Int32Array(1 << 11);

/** One pass of a counting sort. It moves nothing and gives false if all words have the same digit. */
function distribute(
  rows: Int32Array,
  words: Int32Array,
  toRows: Int32Array,
  toWords: Int32Array,
  start: number,
  end: number,
  shift: number,
  bits: number,
): boolean {
  const mask = (1 << bits) - 1;
  counters.fill(0, 0, mask + 1);
  for (let at = start; at < end; at++) counters[((words[at] ^ SIGN) >>> shift) & mask]++;
  if (counters[((words[start] ^ SIGN) >>> shift) & mask] === end - start) return false;
  for (let digit = 0, next = start; digit <= mask; digit++) {
    const count = counters[digit];
    counters[digit] = next;
    next += count;
  }
  for (let at = start; at < end; at++) {
    const word = words[at];
    const to = counters[((word ^ SIGN) >>> shift) & mask]++;
    toRows[to] = rows[at];
    toWords[to] = word;
  }
  return true;
}
