import { bytesEqual, encodeUtf8 } from '../../columnar/bytes.js';
import { CR, LF } from '../../common/text-files.js';
import { hasUsualLineEnds, type CsvSettings } from './options.js';

export const SPACE = 0x20;
const NO_BYTE = -1;

export function byteOf(mark: string | undefined): number {
  return mark ? mark.charCodeAt(0) : NO_BYTE;
}

/** The bytes that divide text into rows and cells. */
export class Marks {
  readonly separator: Uint8Array;
  readonly quote: number;
  /** Either ends a line. They are the same if `lineSep` names one character. */
  readonly lineEnd: number;
  readonly otherLineEnd: number;

  constructor(settings: CsvSettings) {
    this.separator = encodeUtf8(settings.separator);
    this.quote = byteOf(settings.quote);
    this.lineEnd = hasUsualLineEnds(settings) ? LF : byteOf(settings.lineSep);
    this.otherLineEnd = hasUsualLineEnds(settings) ? CR : this.lineEnd;
  }

  endsLine(byte: number): boolean {
    return byte === this.lineEnd || byte === this.otherLineEnd;
  }

  endsCell(data: Uint8Array, at: number): boolean {
    const { separator } = this;
    if (data[at] !== separator[0]) return this.endsLine(data[at]);
    return (
      separator.length === 1 || bytesEqual(data, at, at + separator.length, separator, 0, separator.length)
    );
  }

  /** The first place from `at` on that is no blank, or that ends the cell. */
  skipBlanks(data: Uint8Array, at: number): number {
    while (data[at] <= SPACE && !this.endsCell(data, at)) at++;
    return at;
  }

  endOfCell(data: Uint8Array, at: number): number {
    while (!this.endsCell(data, at)) at++;
    return at;
  }
}
