import { bytesEqual, decodeUtf8 } from '../../columnar/bytes.js';
import { BATCH_ROWS } from '../../columnar/column.js';

/** The start and end of a cell that is empty without quotes, or that its row is too short to have. */
export const ABSENT = -1;

/** Keeps the bounds of a very wide file small. */
const MOST_CELLS = 2 ** 18;

/** A run of rows, as positions in a block of text. One object is filled again and again. */
export class Rows {
  count = 0;
  readonly capacity: number;
  /**
   * The text lies in the first half. A cell that differs from its spelling, because of escapes, is written
   * into the second half, so the text stays as it was.
   */
  data: Uint8Array = new Uint8Array(0);
  /** Where `data[0]` lies in the text of the file. */
  offset = 0;
  /** The start and end in `data` of each cell, row after row, with `width` cells to a row. */
  readonly bounds: Int32Array;
  /** Where each row starts in `data`. */
  readonly starts: Int32Array;
  /** How many cells each row really has. */
  readonly widths: Int32Array;

  constructor(readonly width: number) {
    this.capacity = Math.max(1, Math.min(BATCH_ROWS, Math.floor(MOST_CELLS / width)));
    this.bounds = new Int32Array(this.capacity * width * 2);
    this.starts = new Int32Array(this.capacity);
    this.widths = new Int32Array(this.capacity);
  }

  /** Ends the next row, whose first `cells` bounds are in place. */
  add(start: number, cells: number): void {
    const { count, width } = this;
    if (cells < width) this.bounds.fill(ABSENT, (count * width + cells) * 2, (count + 1) * width * 2);
    this.starts[count] = start;
    this.widths[count] = cells;
    this.count++;
  }

  /** Null for an absent cell. */
  text(row: number, column: number): string | null {
    const at = (row * this.width + column) * 2;
    return this.bounds[at] === ABSENT ? null : decodeUtf8(this.data, this.bounds[at], this.bounds[at + 1]);
  }

  remove(isUnwanted: (row: number) => boolean): void {
    const stride = this.width * 2;
    let kept = 0;
    for (let row = 0; row < this.count; row++) {
      if (isUnwanted(row)) continue;
      if (kept < row) this.bounds.copyWithin(kept * stride, row * stride, (row + 1) * stride);
      this.starts[kept] = this.starts[row];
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

/** Something wrong at an offset of the text. `message` completes a sentence that starts "Line 7". */
export class LineFault extends Error {
  constructor(
    readonly offset: number,
    problem: string,
  ) {
    super(problem);
  }
}
