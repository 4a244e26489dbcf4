import { isUtf8 } from 'node:buffer';
import { encodeUtf8 } from '../../columnar/bytes.js';
import { encodingAdvice } from '../../common/text-encoding.js';
import { isLineEnd, LineFault } from '../../common/text-files.js';
import type { CsvSettings } from './options.js';
import { QuoteFault } from './quoted.js';
import { Rows } from './rows.js';
import { Scanner } from './scanner.js';

const MEGABYTE = 1024 * 1024;
/** Bounds what an unclosed quote in a huge file can cost. */
const MOST_ROW_BYTES = 256 * MEGABYTE;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** The text that has been read but not yet divided into rows. */
export class TextBlock {
  private readonly scanner: Scanner;
  private readonly rows: Rows;
  private length = 0;
  /** What the last attempt left over: the start of an unfinished row. */
  private unfinished = 0;

  /** Whatever lies before `tableStart` is passed over. */
  constructor(
    private readonly settings: CsvSettings,
    width: number,
    private readonly tableStart: number,
  ) {
    this.scanner = new Scanner(settings);
    this.rows = new Rows(width, encodeUtf8(settings.emptyValue ?? ''));
  }

  append(chunk: Uint8Array, offset: number): void {
    const { rows, length } = this;
    const skipped = Math.min(Math.max(this.tableStart - offset, 0), chunk.length);
    const bytes = chunk.subarray(skipped);
    // One byte more for the line end that a last line may lack.
    rows.reserve(length + bytes.length + 1, length);
    rows.data.set(bytes, length);
    rows.offset = offset + skipped - length;
    this.length += bytes.length;
  }

  /** Runs of rows, none of them empty. */
  *takeRows(isLast: boolean): Generator<Rows> {
    const { rows, scanner } = this;
    const { data } = rows;
    const { marks } = scanner;
    // Waiting until the text has doubled keeps a very long row from being scanned over and over.
    const awaited = Math.min(this.unfinished * 2, MOST_ROW_BYTES);
    if (this.length === 0 || (!isLast && this.length < awaited)) return;
    if (isLast && !marks.endsLine(data[this.length - 1])) data[this.length++] = marks.lineEnd;
    let to = this.length;
    while (to > 0 && !marks.endsLine(data[to - 1])) to--;
    this.checkUtf8(to);
    const isMarked = rows.offset === 0 && to > 0 && BYTE_ORDER_MARK.every((byte, i) => data[i] === byte);
    let from = isMarked ? BYTE_ORDER_MARK.length : 0;
    while (from < to) {
      rows.count = 0;
      const stop = scanner.scan(rows, from, to, isLast);
      if (stop === from) break;
      from = stop;
      if (this.settings.detected) rows.remove((row) => rows.hasOnlySeparators(row));
      if (rows.count > 0) yield rows;
    }
    data.copyWithin(0, from, this.length);
    rows.offset += from;
    this.unfinished = this.length -= from;
    if (this.length > MOST_ROW_BYTES) throw this.tooLong();
  }

  private tooLong(): LineFault {
    const problem = `starts a row of more than ${MOST_ROW_BYTES / MEGABYTE} MB. Look there for an unclosed quote.`;
    return new QuoteFault(this.rows.offset, problem);
  }

  private checkUtf8(to: number): void {
    const { data, offset } = this.rows;
    if (isUtf8(data.subarray(0, to))) return;
    for (let start = 0, end = 0; end < to; end++) {
      if (!isLineEnd(data[end]) && end < to - 1) continue;
      if (!isUtf8(data.subarray(start, end))) throw new LineFault(offset + start, encodingAdvice('utf-8'));
      start = end + 1;
    }
  }
}
