import { decodeUtf8 } from '../../columnar/bytes.js';
import { LineFault } from '../../common/text-files.js';
import { byteOf, Marks, SPACE } from './marks.js';
import type { CsvSettings } from './options.js';
import { QuotedCells, UNFINISHED } from './quoted.js';
import { RegularRows } from './regular-rows.js';
import { ABSENT, type Rows } from './rows.js';

/** More than any table has. It keeps one long line of something else from becoming a schema that fills the memory. */
const MOST_COLUMNS = 1_000_000;
/** Starting the kernel takes as long as scanning a few rows, so where irregular rows are dense it rests for these. */
const ROWS_OF_REST = 16;

/** Finds cells in the bytes, with no string or object for any. */
export class Scanner {
  readonly marks: Marks;
  private readonly quoted: QuotedCells;
  private readonly regular: RegularRows | undefined;
  private readonly comment: number;
  private readonly maxColumns: number;
  private readonly maxChars: number;
  /** Whether no option asks for more than finding where cells end. */
  private readonly isSimple: boolean;
  /** The bounds of the cell that `readCell` read last. */
  private cellStart = 0;
  private cellEnd = 0;

  constructor(private readonly settings: CsvSettings) {
    const { ignoreLeadingWhiteSpace, ignoreTrailingWhiteSpace, maxCharsPerColumn = -1 } = settings;
    this.marks = new Marks(settings);
    this.quoted = new QuotedCells(this.marks, settings);
    this.comment = byteOf(settings.comment);
    this.maxColumns = settings.maxColumns ?? MOST_COLUMNS;
    this.maxChars = maxCharsPerColumn < 0 ? Infinity : maxCharsPerColumn;
    const trims = ignoreLeadingWhiteSpace || ignoreTrailingWhiteSpace;
    this.isSimple = this.marks.separator.length === 1 && !trims && maxCharsPerColumn < 0;
    this.regular = this.isSimple ? RegularRows.of(settings) : undefined;
  }

  /**
   * Adds the rows in `rows.data` from `from` on, but no blank lines or comments, until `rows` is full, and returns
   * where it stopped. The byte before `to` is a line end. A row whose quotes are open there is left, unless `isLast`.
   */
  scan(rows: Rows, from: number, to: number, isLast: boolean): number {
    const { regular } = this;
    const { capacity } = rows;
    if (rows.width > this.maxColumns || !regular?.load(rows, from, to))
      return this.scanAny(rows, from, to, isLast, capacity);
    while (from < to && rows.count < capacity) {
      const before = rows.count;
      from = regular.scan(rows, from, to);
      const wanted = Math.min(capacity, rows.count + (rows.count - before < 2 ? ROWS_OF_REST : 1));
      from = this.scanAny(rows, from, to, isLast, wanted);
      if (rows.count < wanted) break;
    }
    return from;
  }

  /** The same for rows of any kind, until there are as many as `wanted`. */
  private scanAny(rows: Rows, from: number, to: number, isLast: boolean, wanted: number): number {
    const { data, bounds, width } = rows;
    const { marks, quoted, comment, isSimple } = this;
    const { quote, lineEnd, otherLineEnd } = marks;
    const separator = marks.separator[0];
    const separatorLength = marks.separator.length;
    let i = from;
    while (i < to && rows.count < wanted) {
      const rowStart = i;
      let byte = data[i];
      if (byte <= SPACE || byte === comment || byte === lineEnd) {
        i = this.skipEmptyLine(data, i);
        if (i > rowStart) continue;
      }
      let at = rows.count * width * 2;
      let cells = 0;
      quoted.wasMisquoted = false;
      do {
        let start = i;
        let end: number;
        byte = data[i];
        if (isSimple && byte !== quote) {
          // The line end before `to` stops this loop, so it needs no bounds check.
          while (byte !== separator && byte !== lineEnd && byte !== otherLineEnd) byte = data[++i];
          end = i;
          if (start === end) start = end = ABSENT;
        } else {
          i = this.readCell(rows, i, to, isLast);
          if (i === UNFINISHED) return rowStart;
          byte = data[i];
          start = this.cellStart;
          end = this.cellEnd;
        }
        if (cells++ < width) {
          bounds[at++] = start;
          bounds[at++] = end;
        }
        i += byte === separator ? separatorLength : 1;
      } while (byte === separator && byte !== lineEnd);
      if (cells > this.maxColumns) throw this.tooWide(rows.offset + rowStart, cells);
      rows.add(rowStart, i - 1, cells, quoted.wasMisquoted);
    }
    return i;
  }

  /** Where the next line starts, if this one is blank or a comment. If not, `start`. */
  private skipEmptyLine(data: Uint8Array, start: number): number {
    const { marks } = this;
    const isComment = data[start] === this.comment;
    let i = start;
    while (!marks.endsLine(data[i]) && (isComment || data[i] <= SPACE)) i++;
    return marks.endsLine(data[i]) ? i + 1 : start;
  }

  /** Reads any cell, and returns the place of the separator or line end after it. */
  private readCell(rows: Rows, from: number, to: number, isLast: boolean): number {
    const { data } = rows;
    const { marks, quoted, settings } = this;
    let start = settings.ignoreLeadingWhiteSpace ? marks.skipBlanks(data, from) : from;
    let end: number;
    let stop: number;
    if (data[start] === marks.quote) {
      stop = quoted.read(rows, start, to, isLast);
      if (stop === UNFINISHED) return stop;
      start = quoted.valueStart;
      end = quoted.valueEnd;
      if (start === end && start !== ABSENT) {
        start = rows.emptyStart;
        end = rows.emptyEnd;
      }
    } else {
      end = stop = marks.endOfCell(data, start);
      while (settings.ignoreTrailingWhiteSpace && end > start && data[end - 1] <= SPACE) end--;
      if (start === end) start = end = ABSENT;
    }
    if (end - start > this.maxChars && decodeUtf8(data, start, end).length > this.maxChars) {
      const problem = `has a cell of more than ${this.maxChars} characters. Raise the option \`maxCharsPerColumn\`.`;
      throw new LineFault(rows.offset + from, problem);
    }
    this.cellStart = start;
    this.cellEnd = end;
    return stop;
  }

  private tooWide(offset: number, cells: number): LineFault {
    return new LineFault(
      offset,
      `has ${cells} cells, more than ${this.maxColumns}. Raise the option \`maxColumns\`.`,
    );
  }
}
