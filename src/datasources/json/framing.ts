/** Finds where records start and end, in text that comes a block at a time. */
import { CR, isLineEnd, LF } from '../../common/text-files.js';
import type { Leniency } from '../../functions/json/syntax.js';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COMMA,
  isBlank,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from './scanner.js';

const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const STAR = 0x2a;
const UNFINISHED = -1;

export interface Framer {
  /**
   * Adds the start and end of each whole record from `from` on to `bounds`, and gives the position from which the
   * text must be offered again, with more after it.
   */
  frame(text: Buffer, from: number, isLast: boolean, bounds: number[]): number;
  /** Where in the last text a document turned out malformed, and how. Nothing is framed after it. */
  readonly fault?: { readonly at: number; readonly what: string };
}

/** Without a separator, a line ends at any CR or LF. Empty lines are left out. */
export function lineFramer(lineSep: string | undefined): Framer {
  const separator = lineSep === undefined || lineSep === '\n' ? LF : Buffer.from(lineSep);
  const width = separator === LF ? 1 : separator.length;
  return {
    frame(text, from, isLast, bounds) {
      const find = (sought: number | Buffer): number => {
        const at = text.indexOf(sought, from);
        return at < 0 ? text.length : at;
      };
      let nextReturn = lineSep === undefined ? -1 : text.length;
      for (let nextSeparator = -1; from < text.length;) {
        if (nextSeparator < from) nextSeparator = find(separator);
        if (nextReturn < from) nextReturn = find(CR);
        const end = Math.min(nextSeparator, nextReturn);
        if (end === text.length && !isLast) break;
        if (end > from) bounds.push(from, end);
        from = Math.min(text.length, end + width);
      }
      return from;
    },
  };
}

/** Frames the elements of an array one by one, so that it is never held whole. It only matches brackets and quotes. */
export class DocumentFramer implements Framer {
  fault: Framer['fault'];
  /** Whether text followed the only document that is read. */
  hasRest = false;
  private expects: 'document' | 'first element' | 'element' | 'comma' | 'nothing' = 'document';

  constructor(
    private readonly allows: Leniency,
    private readonly takesMany: boolean,
  ) {}

  frame(text: Buffer, from: number, isLast: boolean, bounds: number[]): number {
    while (!this.fault && !this.hasRest) {
      const start = this.skipBlanks(text, from, isLast);
      if (start === UNFINISHED) break;
      if (start === text.length) {
        from = start;
        break;
      }
      const end = this.step(text, start, isLast, bounds);
      if (end === UNFINISHED) {
        from = start;
        break;
      }
      from = end;
    }
    if (this.hasRest) return text.length;
    const isOpen = this.expects !== 'nothing' && (this.expects !== 'document' || from < text.length);
    if (isLast && isOpen) this.fault ??= { at: from, what: 'is where the JSON is cut short' };
    return from;
  }

  private step(text: Buffer, at: number, isLast: boolean, bounds: number[]): number {
    const { expects } = this;
    const first = text[at];
    const afterDocument = this.takesMany ? 'document' : 'nothing';
    if (expects === 'nothing') this.hasRest = true;
    else if (expects === 'document' && first === OPEN_ARRAY) this.expects = 'first element';
    else if (first === CLOSE_ARRAY && (expects === 'first element' || expects === 'comma'))
      this.expects = afterDocument;
    else if (first === COMMA && expects === 'comma') this.expects = 'element';
    else if (first === COMMA && expects === 'document' && this.takesMany) return at + 1;
    else {
      const end = expects === 'comma' ? at : this.skipValue(text, at, isLast);
      if (end === at) this.fault = { at, what: `lacks a ${expects === 'comma' ? 'comma' : 'value'}` };
      if (end === at || end === UNFINISHED) return UNFINISHED;
      bounds.push(at, end);
      this.expects = expects === 'document' ? afterDocument : 'comma';
      return end;
    }
    return at + 1;
  }

  private skipValue(text: Buffer, at: number, isLast: boolean): number {
    const { length } = text;
    let depth = 0;
    while (at < length) {
      const byte = text[at];
      if (byte === QUOTE || byte === APOSTROPHE) {
        at = this.skipString(text, at);
        if (at === UNFINISHED || depth === 0) return at;
      } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        depth++;
        at++;
      } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        if (depth <= 1) return at + depth;
        depth--;
        at++;
      } else if (depth === 0 && (byte === COMMA || isBlank(byte))) {
        return at;
      } else if (byte === SLASH) {
        const end = this.skipBlanks(text, at, isLast);
        if (end === UNFINISHED) return UNFINISHED;
        at = Math.max(end, at + 1);
      } else {
        at++;
      }
    }
    return isLast && depth === 0 ? at : UNFINISHED;
  }

  private skipString(text: Buffer, start: number): number {
    const quote = text[start];
    for (let at = start + 1, { length } = text; at < length; at++) {
      const byte = text[at];
      if (byte > BACKSLASH) continue;
      if (byte === quote) return at + 1;
      if (byte === BACKSLASH) at++;
      else if (byte <= CR && isLineEnd(byte) && !this.allows.allowUnquotedControlChars) {
        this.fault = { at: start, what: 'has a string that is not closed' };
        break;
      }
    }
    return UNFINISHED;
  }

  /** Comments too, where they are allowed. */
  private skipBlanks(text: Buffer, at: number, isLast: boolean): number {
    const { length } = text;
    for (;;) {
      while (at < length && isBlank(text[at])) at++;
      if (at === length || text[at] !== SLASH || !this.allows.allowComments) return at;
      if (at + 1 === length) return UNFINISHED;
      if (text[at + 1] === STAR) {
        const end = text.indexOf('*/', at + 2);
        if (end < 0) return UNFINISHED;
        at = end + 2;
      } else if (text[at + 1] === SLASH) {
        while (at < length && !isLineEnd(text[at])) at++;
        if (at === length && !isLast) return UNFINISHED;
      } else {
        return at;
      }
    }
  }
}
