import { constants, isAscii } from 'node:buffer';
import { CR, LF } from '../../../common/text-files.js';

const BYTE_ORDER_MARK = 0xfeff;
const ANY_LINE_END = /\r\n?|\n/;

/** Bytes that are not UTF-8 become U+FFFD, as in Spark. ASCII needs no decoding, only a copy. */
export function decodeUtf8(bytes: Buffer): string {
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

export function withoutMark(text: string): string {
  return text.charCodeAt(0) === BYTE_ORDER_MARK ? text.slice(1) : text;
}

/** Copies of bytes that will become one string. */
export class PendingText {
  private parts: Buffer[] = [];
  private length = 0;

  /** `tooLong` is the message for when no string could hold them. */
  constructor(private readonly tooLong: string) {}

  add(bytes: Uint8Array): void {
    this.length += bytes.length;
    if (this.length > constants.MAX_STRING_LENGTH) throw new Error(this.tooLong);
    this.parts.push(Buffer.from(bytes));
  }

  /** All the bytes and then `last`, which leaves none. */
  take(last?: Uint8Array): Buffer {
    const bytes = Buffer.concat(last ? [...this.parts, last] : this.parts);
    this.parts = [];
    this.length = 0;
    return bytes;
  }
}

/**
 * Turns successive blocks of UTF-8 into lines. All whole lines of a block are decoded at once and then split, which
 * is several times as fast as decoding each. No character can be cut in two, since none holds a line end's byte.
 */
export class LineDecoder {
  private readonly unfinished = new PendingText(
    'It has a line of more than 512 MiB, which no string can hold. Check that it is a text file.',
  );
  private endedWithCr = false;

  /** `atFileStart` says that the first block may begin with a byte-order mark. */
  constructor(private atFileStart: boolean) {}

  /** The lines that end in this block, which is not empty and is not kept. */
  push(block: Buffer): string[] {
    const bytes = this.endedWithCr && block[0] === LF ? block.subarray(1) : block;
    this.endedWithCr = block[block.length - 1] === CR;
    const hasCr = bytes.includes(CR);
    const end = Math.max(bytes.lastIndexOf(LF), hasCr ? bytes.lastIndexOf(CR) : -1) + 1;
    const lines = end === 0 ? [] : this.finish(bytes.subarray(0, end)).split(hasCr ? ANY_LINE_END : '\n');
    // What follows the last line end is no line.
    lines.pop();
    this.unfinished.add(bytes.subarray(end));
    return lines;
  }

  /** The last line, if no line end follows it. */
  end(): string[] {
    const line = this.finish();
    return line === '' ? [] : [line];
  }

  private finish(last?: Buffer): string {
    const text = decodeUtf8(this.unfinished.take(last));
    if (!this.atFileStart) return text;
    this.atFileStart = false;
    return withoutMark(text);
  }
}
