/**
 * Steps over strict JSON in UTF-8 bytes. Every option reads strict JSON alike, so anything else is `DECLINED` and
 * left to the parser in functions/json.
 */
import { JsonNumber, type Json } from '../../functions/json/syntax.js';

export const DECLINED = -1;

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
export const SPACE = 0x20;
export const LETTER_F = 0x66;
export const LETTER_N = 0x6e;
export const LETTER_T = 0x74;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LETTER_E = 0x65;
const LETTER_U = 0x75;

const wordOf = (text: string): number => Buffer.from(text).readInt32LE();
const [NULL, TRUE, ALSE] = ['null', 'true', 'alse'].map(wordOf);
const SHORT_ESCAPES = new Set(Buffer.from('"\\/bfnrt'));
const FOUR_HEX_DIGITS = /^[\da-f]{4}$/i;
const DEEPEST = 100;

/** Words are read up to this far past the end of the text. */
export const PADDING = 8;

export function isBlank(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || byte === 0x0a || byte === 0x0d || byte === 0x09);
}

function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 <= 9;
}

/** Reads the object at a position, and gives the position after it. */
export interface RowReader {
  readRow(at: number): number;
}

/** A method that takes a position gives the position after what it read, or `DECLINED`. */
export class Scanner {
  data = Buffer.alloc(PADDING);
  view = new DataView(this.data.buffer);
  /** Of the last string. */
  hasEscapes = false;

  use(data: Buffer<ArrayBuffer>): void {
    if (data === this.data) return;
    this.data = data;
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  /** Whether the record is an object, or with `spreadsArrays` an array of them, and `reader` took them all. */
  readRecord(start: number, end: number, spreadsArrays: boolean, reader: RowReader): boolean {
    const { data } = this;
    const following = data[end];
    // No token holds a zero, so the loops need no other check for the end.
    data[end] = 0;
    let at = this.skipBlanks(start);
    if (data[at] === OPEN_OBJECT) at = reader.readRow(at);
    else if (data[at] === OPEN_ARRAY && spreadsArrays) at = this.readRows(at, reader);
    const isRead = at !== DECLINED && this.skipBlanks(at) === end;
    data[end] = following;
    return isRead;
  }

  private readRows(at: number, reader: RowReader): number {
    const { data } = this;
    do {
      at = this.skipBlanks(at + 1);
      if (data[at] !== OPEN_OBJECT || (at = reader.readRow(at)) === DECLINED) return DECLINED;
    } while (data[(at = this.skipBlanks(at))] === COMMA);
    return data[at] === CLOSE_ARRAY ? at + 1 : DECLINED;
  }

  skipBlanks(at: number): number {
    const { data } = this;
    while (isBlank(data[at])) at++;
    return at;
  }

  /** From the opening quote. */
  skipString(at: number): number {
    const { data, view } = this;
    this.hasEscapes = false;
    for (at++; ;) {
      // Of four bytes, this marks the first that is a quote, a backslash or a control character.
      const word = view.getInt32(at, true);
      const marks =
        (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080;
      if (marks === 0) {
        at += 4;
        continue;
      }
      at += (31 - Math.clz32(marks & -marks)) >> 3;
      if (data[at] === QUOTE) return at + 1;
      if (data[at] !== BACKSLASH || (at = this.skipEscape(at)) === DECLINED) return DECLINED;
    }
  }

  private skipEscape(at: number): number {
    const { data } = this;
    this.hasEscapes = true;
    if (SHORT_ESCAPES.has(data[at + 1])) return at + 2;
    const isCode = data[at + 1] === LETTER_U && FOUR_HEX_DIGITS.test(data.toString('latin1', at + 2, at + 6));
    return isCode ? at + 6 : DECLINED;
  }

  skipNumber(at: number): number {
    const { data } = this;
    if (data[at] === MINUS) at++;
    if (data[at] === ZERO) at++;
    else if ((at = this.skipDigits(at)) === DECLINED) return DECLINED;
    if (data[at] === POINT && (at = this.skipDigits(at + 1)) === DECLINED) return DECLINED;
    if ((data[at] | SPACE) !== LETTER_E) return at;
    return this.skipDigits(data[at + 1] === PLUS || data[at + 1] === MINUS ? at + 2 : at + 1);
  }

  /** A number without a fraction or an exponent. */
  skipInteger(at: number): number {
    const { data } = this;
    if (data[at] === MINUS) at++;
    const end = data[at] === ZERO ? at + 1 : this.skipDigits(at);
    return end === DECLINED || data[end] === POINT || (data[end] | SPACE) === LETTER_E ? DECLINED : end;
  }

  /** At least one. */
  private skipDigits(start: number): number {
    const { data } = this;
    let at = start;
    while (isDigit(data[at])) at++;
    return at === start ? DECLINED : at;
  }

  /** `null`, `true` or `false`. */
  skipWord(at: number): number {
    const word = this.view.getInt32(at, true);
    if (word === NULL || word === TRUE) return at + 4;
    return this.data[at] === LETTER_F && this.view.getInt32(at + 1, true) === ALSE ? at + 5 : DECLINED;
  }

  /** The colon after a key, with the blanks around it. */
  skipColon(at: number): number {
    at = this.skipBlanks(at);
    return this.data[at] === COLON ? this.skipBlanks(at + 1) : DECLINED;
  }

  skipAtom(at: number): number {
    const first = this.data[at];
    return first === QUOTE ? this.skipString(at) : first < COLON ? this.skipNumber(at) : this.skipWord(at);
  }

  skipValue(at: number): number {
    const first = this.data[at];
    return first === OPEN_OBJECT || first === OPEN_ARRAY ? this.skipNested(at, 0) : this.skipAtom(at);
  }

  private skipNested(at: number, depth: number): number {
    const { data } = this;
    const isObject = data[at] === OPEN_OBJECT;
    const closer = isObject ? CLOSE_OBJECT : CLOSE_ARRAY;
    if (depth > DEEPEST) return DECLINED;
    if (data[(at = this.skipBlanks(at + 1))] === closer) return at + 1;
    for (;;) {
      if (isObject) {
        if (data[at] !== QUOTE || (at = this.skipString(at)) === DECLINED) return DECLINED;
        if ((at = this.skipColon(at)) === DECLINED) return DECLINED;
      }
      const isNested = data[at] === OPEN_OBJECT || data[at] === OPEN_ARRAY;
      at = isNested ? this.skipNested(at, depth + 1) : this.skipAtom(at);
      if (at === DECLINED) return DECLINED;
      if (data[(at = this.skipBlanks(at))] !== COMMA) return data[at] === closer ? at + 1 : DECLINED;
      at = this.skipBlanks(at + 1);
    }
  }

  /** The content of the string that was skipped last. */
  stringAt(start: number, end: number): string {
    if (!this.hasEscapes) return this.data.toString('utf8', start + 1, end - 1);
    return JSON.parse(this.data.toString('utf8', start, end)) as string;
  }

  /** The atom that was skipped last, as the general parser gives it. */
  atomAt(start: number, end: number): Json {
    const first = this.data[start];
    if (first === QUOTE) return this.stringAt(start, end);
    if (first < COLON) return new JsonNumber(this.data.toString('latin1', start, end));
    return first === LETTER_N ? null : first === LETTER_T;
  }
}
