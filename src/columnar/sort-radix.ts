const INSERTION_SORT_ROWS = 24;
/** Wider digits take fewer passes, but their counters must be cleared and added up, and must stay in the cache. */
const MAX_DIGIT_BITS = 11;

const positions = new Int32Array(1 << MAX_DIGIT_BITS);

/** Sorts stretches of `rows`, stably, by the unsigned word that `words` has for each. */
export class WordSorter {
  readonly rows: Int32Array;
  readonly words: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly spareWords: Int32Array;

  constructor(length: number) {
    this.rows = new Int32Array(length);
    this.words = new Int32Array(length);
    this.spareRows = new Int32Array(length);
    this.spareWords = new Int32Array(length);
    for (let row = 0; row < length; row++) this.rows[row] = row;
  }

  sort(start: number, end: number): void {
    if (end - start <= INSERTION_SORT_ROWS) return this.insertionSort(start, end);
    let { rows, words, spareRows, spareWords } = this;
    let differing = differingBits(words, start, end);
    const widest = Math.min(MAX_DIGIT_BITS, 33 - Math.clz32(end - start));
    while (differing !== 0) {
      const shift = 31 - Math.clz32(differing & -differing);
      const span = 32 - Math.clz32(differing) - shift;
      const mask = (1 << Math.ceil(span / Math.ceil(span / widest))) - 1;
      countDigits(words, start, end, shift, mask);
      distribute(rows, words, spareRows, spareWords, start, end, shift, mask);
      [rows, words, spareRows, spareWords] = [spareRows, spareWords, rows, words];
      differing &= ~(mask << shift);
    }
    if (rows === this.rows) return;
    for (let i = start; i < end; i++) {
      spareRows[i] = rows[i];
      spareWords[i] = words[i];
    }
  }

  private insertionSort(start: number, end: number): void {
    const { rows, words } = this;
    for (let i = start + 1; i < end; i++) {
      const row = rows[i];
      const word = words[i];
      let to = i;
      for (; to > start && words[to - 1] >>> 0 > word >>> 0; to--) {
        rows[to] = rows[to - 1];
        words[to] = words[to - 1];
      }
      rows[to] = row;
      words[to] = word;
    }
  }
}

/** The bits that are not the same in all words; none if the words are in order already. */
function differingBits(words: Int32Array, start: number, end: number): number {
  let i = start + 1;
  while (i < end && words[i - 1] >>> 0 <= words[i] >>> 0) i++;
  if (i === end) return 0;
  const first = words[start];
  let differing = 0;
  for (i = start + 1; i < end; i++) differing |= words[i] ^ first;
  return differing;
}

/** Sets `positions` to where the words of each digit start. */
function countDigits(words: Int32Array, start: number, end: number, shift: number, mask: number): void {
  for (let digit = 0; digit <= mask; digit++) positions[digit] = 0;
  for (let i = start; i < end; i++) positions[(words[i] >> shift) & mask]++;
  for (let digit = 0, position = start; digit <= mask; digit++) {
    const count = positions[digit];
    positions[digit] = position;
    position += count;
  }
}

function distribute(
  rows: Int32Array,
  words: Int32Array,
  toRows: Int32Array,
  toWords: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  for (let i = start; i < end; i++) {
    const word = words[i];
    const to = positions[(word >> shift) & mask]++;
    toRows[to] = rows[i];
    toWords[to] = word;
  }
}
