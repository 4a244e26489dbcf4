import { grown } from '../../columnar/allocate.js';
import { wordOf } from '../../columnar/words.js';
import type { Exact } from '../../types/exact.js';

const WORD = 2 ** 32;
const MAX_INT = 2 ** 31 - 1;

/**
 * For each group, what an exact sum has moved out of its double: four digits in base 2^32, lowest first. The last
 * has the sign and no limit. A partial sum that leaves 128 bits is handed on as 2^127 - 1, which no SQL value
 * reaches, and makes the last digit of any sum that takes it in NaN.
 */
export class Carries {
  private digits = new Float64Array(0);

  /** Groups from this one on have carried nothing. */
  get length(): number {
    return this.digits.length / 4;
  }

  get bytes(): number {
    return this.digits.byteLength;
  }

  add(group: number, value: Exact): void {
    if (typeof value !== 'number')
      return this.addWords(group, wordOf(value, 0), wordOf(value, 1), wordOf(value, 2), wordOf(value, 3));
    const high = Math.floor(value / WORD);
    this.addWords(group, value | 0, high, high >> 31, high >> 31);
  }

  /** Adds a 128-bit integer in two's complement. */
  addWords(group: number, first: number, second: number, third: number, fourth: number): void {
    const at = group * 4;
    if (at >= this.digits.length) this.digits = grown(this.digits, (at + 4) * 2);
    const { digits } = this;
    const low = digits[at] + (first >>> 0);
    const middle = digits[at + 1] + (second >>> 0) + (low >= WORD ? 1 : 0);
    const high = digits[at + 2] + (third >>> 0) + (middle >= WORD ? 1 : 0);
    digits[at] = low >>> 0;
    digits[at + 1] = middle >>> 0;
    digits[at + 2] = high >>> 0;
    digits[at + 3] +=
      fourth === MAX_INT && (first & second & third) === -1 ? NaN : fourth + (high >= WORD ? 1 : 0);
  }

  /** Writes a group's total, with `rest` added, as four words. Gives its value, roughly. */
  total(group: number, rest: number, words: Int32Array): number {
    const at = group * 4;
    const { digits } = this;
    this.add(group, rest);
    for (let word = 0; word < 4; word++) words[word] = digits[at + word];
    const value = ((digits[at + 3] * WORD + digits[at + 2]) * WORD + digits[at + 1]) * WORD + digits[at];
    const isLost = words[3] !== digits[at + 3];
    // A drain that fails is followed by more rows.
    this.add(group, -rest);
    if (!isLost) return value;
    words.fill(-1)[3] = MAX_INT;
    return Infinity;
  }
}
