import { bytesEqual, decodeUtf8 } from '../../columnar/bytes.js';
import { BATCH_ROWS } from '../../columnar/column.js';
import { LineFault } from '../../common/text-files.js';

/** An empty cell is null. */
export type Cells = readonly (string | null)[];

/** The start and end of a cell that is empty without quotes, or that its row is too short to have. */
export const ABSENT = -1;

/** Copying by words may read this far past a cell. */
export const SLACK = 16;

/** Keeps the bounds of a very wide file small. */
export const MOST_CELLS = 2 ** 18;

/** A run of rows, as positions in a block of text. One object is filled again and again. */
export class Rows {
  count = 0;
  readonly capacity: number;
  /**
   * The text lies before `spare`. A cell that differs from its spelling, because of escapes, is written as far
   * behind `spare`, so the text stays as it was.
   */
  data: Uint8Array = new Uint8Array(0);
  spare = 0;
  /** Where `data` holds what a cell of two quotes stands for. */
  emptyStart = 0;
  emptyEnd = 0;
  /** Where `data[0]` lies in the text of the file. */
  offset = 0;
  /** The start and end in `data` of each cell, row after row, with `width` cells to a row. */
  readonly bounds: Int32Array;
  /** Where each row starts and ends in `data`. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** How many cells each row really has. */
  readonly widths: Int32Array;
  /** 1 for each row with a stray or unclosed quote. */
  readonly misquoted: Uint8Array;

  constructor(
    readonly width: number,
    private readonly emptyValue: Uint8Array,
  ) {
    this.capacity = Math.max(1, Math.min(BATCH_ROWS, Math.floor(MOST_CELLS / width)));
    this.bounds = new Int32Array(this.capacity * width * 2);
    this.starts = new Int32Array(this.capacity);
    this.ends = new Int32Array(this.capacity);
    this.widths = new Int32Array(this.capacity);
    this.misquoted = new Uint8Array(this.capacity);
  }

  /** Makes room for `size` bytes of text, of which the first `kept` are as before. */
  reserve(size: number, kept: number): void {
    if (size <= this.spare) return;
    this.spare = size * 2;
    this.emptyStart = this.spare * 2;
    this.emptyEnd = this.emptyStart + this.emptyValue.length;
    const larger = new Uint8Array(this.emptyEnd + SLACK);
    larger.set(this.data.subarray(0, kept));
    larger.set(this.emptyValue, this.emptyStart);
    this.data = larger;
  }

  /** Ends the next row, whose first `cells` bounds are in place. */
  add(start: number, end: number, cells: number, isMisquoted: boolean): void {
    const { count, width } = this;
    if (cells < width) this.bounds.fill(ABSENT, (count * width + cells) * 2, (count + 1) * width * 2);
    this.starts[count] = start;
    this.ends[count] = end;
    this.widths[count] = cells;
    this.misquoted[count] = isMisquoted ? 1 : 0;
    this.count++;
  }

  /** Null for an absent cell. */
  text(row: number, column: number): string | null {
    const at = (row * this.width + column) * 2;
    return this.bounds[at] === ABSENT ? null : decodeUtf8(this.data, this.bounds[at], this.bounds[at + 1]);
  }

  cells(row: number): Cells {
    return Array.from({ length: Math.min(this.widths[row], this.width) }, (_, column) =>
      this.text(row, column),
    );
  }

  /** How a spreadsheet saves an empty row. */
  hasOnlySeparators(row: number): boolean {
    const { bounds, width } = this;
    for (let at = row * width * 2, end = at + width * 2; at < end; at += 2) {
      if (bounds[at] !== ABSENT) return false;
    }
    return this.widths[row] <= width;
  }

  remove(isUnwanted: (row: number) => boolean): void {
    const stride = this.width * 2;
    let kept = 0;
    for (let row = 0; row < this.count; row++) {
      if (isUnwanted(row)) continue;
      if (kept < row) this.bounds.copyWithin(kept * stride, row * stride, (row + 1) * stride);
      this.starts[kept] = this.starts[row];
      this.ends[kept] = this.ends[row];
      this.misquoted[kept] = this.misquoted[row];
      this.widths[kept++] = this.widths[row];
    }
    this.count = kept;
  }

  /** The fault of a row that has too few or too many cells. */
  widthFault(row: number, advice: string): LineFault {
    const cells = this.widths[row] === 1 ? '1 cell' : `${this.widths[row]} cells`;
    return this.fault(row, `has ${cells}, but the table has ${this.width}. ${advice}`);
  }

  fault(row: number, problem: string): LineFault {
    return new LineFault(this.offset + this.starts[row], problem);
  }
}

export function isNullCell(data: Uint8Array, start: number, end: number, nullValue: Uint8Array): boolean {
  const { length } = nullValue;
  return start === ABSENT || (end - start === length && bytesEqual(data, start, end, nullValue, 0, length));
}

export function rowsText(count: number): string {
  return count === 1 ? '1 row' : `${count} rows`;
}

const MOST_SHOWN = 80;

/** Some text of the file, for a message. */
export function shown(text: string): string {
  return JSON.stringify(text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}...` : text);
}
