import { CR, LF, LineFault } from '../../common/text-files.js';
import { byteOf, type Marks } from './marks.js';
import type { CsvSettings } from './options.js';
import { ABSENT, type Rows } from './rows.js';

/** The text so far ends inside the quotes. */
export const UNFINISHED = -1;
const GO_ON = -2;

/** A fault of quoting, which another way to read quotes may not have. */
export class QuoteFault extends LineFault {}

/** Reads cells that start with a quote. Stray quotes mean what they mean to Spark. */
export class QuotedCells {
  /** The bounds of the last cell's value. */
  valueStart = 0;
  valueEnd = 0;
  /** Set when a cell has a stray or unclosed quote, and reset by the caller. */
  wasMisquoted = false;
  private readonly escape: number;
  private readonly escapeOfEscape: number;

  constructor(
    private readonly marks: Marks,
    private readonly settings: CsvSettings,
  ) {
    this.escape = byteOf(settings.escape);
    this.escapeOfEscape = byteOf(settings.charToEscapeQuoteEscaping ?? settings.escape);
  }

  /** Reads the cell whose opening quote is at `open`, and returns the place of the separator or line end after it. */
  read(rows: Rows, open: number, to: number, isLast: boolean): number {
    const { data } = rows;
    const { escape, marks } = this;
    const { quote, lineEnd, otherLineEnd } = marks;
    let i = open + 1;
    let byte = data[i];
    while (byte !== quote && byte !== escape && byte !== lineEnd && byte !== otherLineEnd) byte = data[++i];
    if (byte !== quote || !marks.endsCell(data, i + 1)) return this.rewrite(rows, open, to, isLast);
    this.valueStart = open + 1;
    this.valueEnd = i;
    return i + 1;
  }

  /** The same for a cell with escapes, line breaks or stray quotes, whose value goes into the spare half. */
  private rewrite(rows: Rows, open: number, to: number, isLast: boolean): number {
    const { data } = rows;
    const { escape, escapeOfEscape, marks } = this;
    const { quote } = marks;
    const { multiLine, strictQuotes } = this.settings;
    let out = (this.valueStart = rows.spare + open + 1);
    for (let i = open + 1; ; i++) {
      const byte = data[i];
      const next = data[i + 1];
      if (marks.endsLine(byte)) {
        if (multiLine && i + 1 < to) {
          if (byte !== CR || next !== LF) data[out++] = byte;
          continue;
        }
        if (multiLine && !isLast) return UNFINISHED;
        if (strictQuotes) throw new QuoteFault(rows.offset + open, 'opens a quote that is never closed.');
        this.wasMisquoted = true;
        this.valueEnd = out;
        return i;
      }
      if ((byte === escape && next === quote) || (byte === escapeOfEscape && next === escape)) {
        data[out++] = data[++i];
      } else if (byte !== quote) {
        data[out++] = byte;
      } else {
        this.valueEnd = out;
        const end = marks.skipBlanks(data, i + 1);
        if (marks.endsCell(data, end)) return end;
        const stop = this.takeStrayQuote(rows, open, i);
        if (stop !== GO_ON) return stop;
        out = this.valueEnd;
      }
    }
  }

  /** Deals with a quote that text follows. It returns where the cell ends, unless it goes on. */
  private takeStrayQuote(rows: Rows, open: number, at: number): number {
    const { data } = rows;
    const { marks } = this;
    const { unescapedQuoteHandling: handling, strictQuotes } = this.settings;
    if (strictQuotes || handling === 'RAISE_ERROR') {
      const problem = 'has text after a closing quote. Write a quote inside quotes as "".';
      throw new QuoteFault(rows.offset + at, problem);
    }
    // Whoever names a handling expects such quotes.
    this.wasMisquoted ||= handling === undefined;
    if (data[at + 1] === marks.quote || handling === 'STOP_AT_CLOSING_QUOTE') {
      data[this.valueEnd++] = marks.quote;
      return GO_ON;
    }
    if (handling === 'BACK_TO_DELIMITER' && marks.skipBlanks(data, at + 1) === at + 1) {
      const end = marks.endOfCell(data, open + 1);
      if (end > at) return GO_ON;
      this.valueStart = open + 1;
      return (this.valueEnd = end);
    }
    const end = marks.endOfCell(data, at + 1);
    if (handling === 'SKIP_VALUE') {
      this.valueStart = this.valueEnd = ABSENT;
    } else {
      // The cell was no quoted one after all, and keeps its quotes.
      data[--this.valueStart] = marks.quote;
      for (let i = at; i < end; i++) data[this.valueEnd++] = data[i];
    }
    return end;
  }
}
