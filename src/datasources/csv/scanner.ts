import { bytesEqual, encodeUtf8 } from '../../columnar/bytes.js';
import type { CsvSettings } from './options.js';
import { ABSENT, LineFault, type Rows } from './rows.js';
import { CR, isLineEnd, LF } from '../../common/text-files.js';

const SPACE = 0x20;
const NO_BYTE = -1;
const UNFINISHED = -1;

function byteOf(mark: string): number {
  return mark === '' ? NO_BYTE : mark.charCodeAt(0);
}

/** Finds cells in the bytes, with no string or object for any. Stray quotes mean what they mean to Spark. */
export class Scanner {
  private readonly separator: Uint8Array;
  private readonly quote: number;
  private readonly escape: number;
  private readonly multiLine: boolean;
  private readonly strict: boolean;
  /** The bounds of the last quoted cell's value. */
  private valueStart = 0;
  private valueEnd = 0;

  constructor(settings: CsvSettings) {
    this.separator = encodeUtf8(settings.separator);
    this.quote = byteOf(settings.quote);
    this.escape = byteOf(settings.escape);
    this.multiLine = settings.multiLine;
    this.strict = settings.detected;
  }

  /**
   * Adds the rows in `rows.data` from `from` on, but no blank lines, until `rows` is full, and returns where it
   * stopped. The byte before `to` is a line end. A row whose quotes are open there is left, unless `isLast`.
   */
  scan(rows: Rows, from: number, to: number, isLast: boolean): number {
    const { data, bounds, width, capacity } = rows;
    const { quote } = this;
    const separator = this.separator[0];
    const separatorLength = this.separator.length;
    let i = from;
    while (i < to && rows.count < capacity) {
      const rowStart = i;
      let byte = data[i];
      if (byte <= SPACE) {
        while (byte <= SPACE && !isLineEnd(byte)) byte = data[++i];
        if (isLineEnd(byte)) {
          i++;
          continue;
        }
        i = rowStart;
      }
      let at = rows.count * width * 2;
      let cells = 0;
      do {
        let start = i;
        let end: number;
        byte = data[i];
        if (byte === quote) {
          i = this.readQuoted(rows, i, to, isLast);
          if (i === UNFINISHED) return rowStart;
          byte = data[i];
          start = this.valueStart;
          end = this.valueEnd;
        } else {
          // The line end before `to` stops this loop, so it needs no bounds check.
          while (byte !== separator && (byte > CR || (byte !== LF && byte !== CR))) byte = data[++i];
          if (separatorLength > 1) while (!this.endsCell(data, i)) byte = data[++i];
          end = i;
          if (start === end) start = end = ABSENT;
        }
        if (cells++ < width) {
          bounds[at++] = start;
          bounds[at++] = end;
        }
        i += byte === separator ? separatorLength : 1;
      } while (byte === separator);
      rows.add(rowStart, cells);
    }
    return i;
  }

  /** Reads the cell whose opening quote is at `open`, and returns the place of the separator or line end after it. */
  private readQuoted(rows: Rows, open: number, to: number, isLast: boolean): number {
    const { data } = rows;
    const { quote, escape } = this;
    let i = open + 1;
    let byte = data[i];
    while (byte !== quote && byte !== escape && byte !== LF && byte !== CR) byte = data[++i];
    if (byte !== quote || !this.endsCell(data, i + 1)) return this.rewriteQuoted(rows, open, to, isLast);
    this.valueStart = open + 1;
    this.valueEnd = i;
    return i + 1;
  }

  /** The same for a cell with escapes, line breaks or stray quotes, whose value goes into the spare half. */
  private rewriteQuoted(rows: Rows, open: number, to: number, isLast: boolean): number {
    const { data } = rows;
    const { quote, escape } = this;
    const first = (data.length >> 1) + open + 1;
    let out = first;
    this.valueStart = first;
    for (let i = open + 1; ; i++) {
      const byte = data[i];
      if (isLineEnd(byte)) {
        if (this.multiLine && i + 1 < to) {
          if (byte !== CR || data[i + 1] !== LF) data[out++] = byte;
          continue;
        }
        if (this.multiLine && !isLast) return UNFINISHED;
        if (this.strict) throw new LineFault(rows.offset + open, 'opens a quote that is never closed.');
        this.valueEnd = out;
        return i;
      }
      if (byte === escape && (data[i + 1] === quote || data[i + 1] === escape)) data[out++] = data[++i];
      else if (byte !== quote || (data[i + 1] === quote && !this.strict)) data[out++] = byte;
      else return this.afterQuote(rows, i, out);
    }
  }

  /** A quote closes its cell if only spaces follow. If not, Spark keeps the cell with its quotes. */
  private afterQuote(rows: Rows, close: number, valueEnd: number): number {
    const { data } = rows;
    let i = close + 1;
    while (data[i] <= SPACE && !this.endsCell(data, i)) i++;
    if (!this.endsCell(data, i)) {
      if (this.strict) {
        throw new LineFault(
          rows.offset + close,
          'has text after a closing quote. Write a quote inside quotes as "".',
        );
      }
      data[--this.valueStart] = this.quote;
      for (i = close; !this.endsCell(data, i); i++) data[valueEnd++] = data[i];
    }
    this.valueEnd = valueEnd;
    return i;
  }

  private endsCell(data: Uint8Array, at: number): boolean {
    const { separator } = this;
    if (data[at] !== separator[0]) return isLineEnd(data[at]);
    return (
      separator.length === 1 || bytesEqual(data, at, at + separator.length, separator, 0, separator.length)
    );
  }
}
