import { isUtf8 } from 'node:buffer';
import { readFailure } from '../../common/files.js';
import { encodingAdvice } from '../../common/text-encoding.js';
import type { CsvSettings } from './options.js';
import { ABSENT, LineFault, Rows } from './rows.js';
import { Scanner } from './scanner.js';
import { isLineEnd, LF, lineAt, readText, type FilePiece } from '../../common/text-files.js';

const MOST_ROW_BYTES = 256 * 1024 * 1024;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/**
 * Hands `consume` each run of rows in a piece of a file, the header included, and yields its results.
 * A `LineFault` that it throws is reported with the file and the line.
 */
export async function* readRows<Result>(
  piece: FilePiece,
  settings: CsvSettings,
  width: number,
  consume: (rows: Rows) => Result,
): AsyncGenerator<Result> {
  const block = new TextBlock(new Scanner(settings), new Rows(width));
  function* drain(isLast: boolean): Generator<Result> {
    for (const rows of block.takeRows(isLast)) {
      if (settings.detected) rows.remove((row) => hasOnlySeparators(rows, row));
      if (rows.count > 0) yield consume(rows);
    }
  }
  try {
    for await (const { bytes, offset } of readText(piece, settings.encoding)) {
      block.append(bytes, offset);
      yield* drain(false);
    }
    yield* drain(true);
  } catch (cause) {
    if (!(cause instanceof LineFault)) throw cause;
    const line = await lineAt(piece.file, settings.encoding, cause.offset);
    throw readFailure(piece.file, `Line ${line} ${cause.message}`);
  }
}

/** How a spreadsheet saves an empty row. */
function hasOnlySeparators({ bounds, width, widths }: Rows, row: number): boolean {
  if (widths[row] > width) return false;
  for (let at = row * width * 2, end = at + width * 2; at < end; at += 2) {
    if (bounds[at] !== ABSENT) return false;
  }
  return true;
}

/** The text that has been read but not yet divided into rows. It lives in `rows.data`. */
class TextBlock {
  private length = 0;
  /** What the last attempt left over: the start of an unfinished row. */
  private unfinished = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly rows: Rows,
  ) {}

  append(bytes: Uint8Array, offset: number): void {
    const { rows, length } = this;
    // One byte more for the line end that a last line may lack.
    const needed = length + bytes.length + 1;
    if (needed > rows.data.length >> 1) {
      const larger = new Uint8Array(needed * 4);
      larger.set(rows.data.subarray(0, length));
      rows.data = larger;
    }
    rows.data.set(bytes, length);
    rows.offset = offset - length;
    this.length += bytes.length;
  }

  *takeRows(isLast: boolean): Generator<Rows> {
    const { rows } = this;
    const { data } = rows;
    // Waiting until the text has doubled keeps a very long row from being scanned over and over.
    if (this.length === 0 || (!isLast && this.length < this.unfinished * 2)) return;
    if (isLast && !isLineEnd(data[this.length - 1])) data[this.length++] = LF;
    const to = data.subarray(0, this.length).findLastIndex(isLineEnd) + 1;
    this.checkUtf8(to);
    const isMarked = rows.offset === 0 && to > 0 && BYTE_ORDER_MARK.every((byte, i) => data[i] === byte);
    let from = isMarked ? BYTE_ORDER_MARK.length : 0;
    while (from < to) {
      rows.count = 0;
      const stop = this.scanner.scan(rows, from, to, isLast);
      if (stop === from) break;
      from = stop;
      yield rows;
    }
    data.copyWithin(0, from, this.length);
    rows.offset += from;
    this.unfinished = this.length -= from;
    if (this.length > MOST_ROW_BYTES) {
      throw new LineFault(rows.offset, 'starts a row of more than 256 MB. Look there for an unclosed quote.');
    }
  }

  private checkUtf8(to: number): void {
    const { data, offset } = this.rows;
    if (isUtf8(data.subarray(0, to))) return;
    for (let start = 0, end = 0; end < to; end++) {
      if (!isLineEnd(data[end])) continue;
      if (!isUtf8(data.subarray(start, end))) throw new LineFault(offset + start, encodingAdvice('utf-8'));
      start = end + 1;
    }
  }
}

/** The cells of a piece's first row, if it has one. */
export async function firstRow(
  piece: FilePiece,
  settings: CsvSettings,
  width = 1,
): Promise<(string | null)[] | undefined> {
  for await (const rows of readRows(piece, settings, width, (rows) => rows)) {
    if (rows.widths[0] > width) return firstRow(piece, settings, rows.widths[0]);
    return Array.from({ length: rows.widths[0] }, (_, column) => rows.text(0, column));
  }
  return undefined;
}
