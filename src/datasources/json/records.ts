/** The records of a piece of a file, as ranges of UTF-8 bytes. */
import { isUtf8 } from 'node:buffer';
import { readFailure } from '../../common/files.js';
import { encodingAdvice } from '../../common/text-encoding.js';
import { isLineEnd, lineAt, readText, type FilePiece, LineFault } from '../../common/text-files.js';
import { DocumentFramer, lineFramer, type Framer } from './framing.js';
import type { Layout } from './layout.js';
import type { JsonSettings } from './options.js';
import { PADDING } from './scanner.js';

/** The general parser needs a record as one string, and V8 has none much longer. */
export const MOST_RECORD_BYTES = 500 * 1024 * 1024;
const MOST_SHOWN = 100;
const BYTE_ORDER_MARK = 0xefbbbf;

/** Lent until the next block is asked for. */
export interface Block {
  /** It has `PADDING` after the last record. */
  readonly data: Buffer<ArrayBuffer>;
  /** Where `data` starts in the file's text. */
  readonly offset: number;
  /** The start and end of each record. */
  readonly bounds: readonly number[];
}

/** Something that is not a row. */
export class Malformed extends LineFault {
  constructor(
    offset: number,
    message: string,
    readonly isSyntax = true,
  ) {
    super(offset, message);
  }
}

/** The start of a record on one line, for messages. */
export function excerptOf(text: string): string {
  const shown = text
    .slice(0, MOST_SHOWN)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return text.length > MOST_SHOWN ? `${shown}...` : shown;
}

/** `offset` is where the record starts, and `stop` is the parser's. */
export function syntaxFault(offset: number, text: string, stop: number): Malformed {
  const before = text.slice(0, stop);
  const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
  const shown = excerptOf(text.slice(Math.max(lineStart, stop - MOST_SHOWN / 2)));
  const advice = /^\/[/*]/.test(text.slice(stop)) ? ' (for comments, set the option `allowComments`)' : '';
  return new Malformed(offset + Buffer.byteLength(before), `is not valid JSON${advice}: ${shown}`);
}

export class RecordSource {
  /** Whether text followed the document. It is known once all blocks are read. */
  hasRest = false;

  constructor(
    readonly piece: FilePiece,
    readonly settings: JsonSettings,
    readonly layout: Layout,
  ) {}

  /** Throws `Malformed` where a document's brackets, quotes or commas go wrong. */
  async *blocks(): AsyncGenerator<Block> {
    const { piece, settings, layout } = this;
    const framer: Framer =
      layout === 'lines'
        ? lineFramer(settings.lineSep)
        : new DocumentFramer(settings, layout === 'documents');
    let data = Buffer.alloc(PADDING);
    let [length, offset, unfinished] = [0, 0, 0];
    const take = async (isLast: boolean): Promise<[Block, number]> => {
      const bounds: number[] = [];
      const text = data.subarray(0, length);
      const from = offset === 0 && length >= 3 ? afterMark(data, 0) : 0;
      const stop = framer.frame(text, from, isLast, bounds);
      await this.checkUtf8(text.subarray(0, bounds.at(-1) ?? 0), offset);
      // Files that were joined end to end have a mark at the start of each.
      for (let at = 0; at < bounds.length; at += 2)
        if (bounds[at + 1] - bounds[at] >= 3) bounds[at] = afterMark(data, bounds[at]);
      return [{ data, offset, bounds }, stop];
    };
    for await (const chunk of andEnd(readText(piece, settings.encoding))) {
      if (chunk) {
        const needed = length + chunk.bytes.length + PADDING;
        if (needed > data.length) data = Buffer.concat([data.subarray(0, length)], needed * 2);
        data.set(chunk.bytes, length);
        offset = chunk.offset - length;
        length += chunk.bytes.length;
        // Waiting until the text has doubled keeps a very long record from being searched over and over.
        if (length < Math.max(3, unfinished * 2) && length <= MOST_RECORD_BYTES) continue;
      }
      const [block, stop] = await take(!chunk);
      if (block.bounds.length > 0) yield block;
      if (framer.fault) throw new Malformed(offset + framer.fault.at, framer.fault.what);
      if ((this.hasRest = framer instanceof DocumentFramer && framer.hasRest)) return;
      data.copyWithin(0, stop, length);
      offset += stop;
      unfinished = length -= stop;
      if (length > MOST_RECORD_BYTES) {
        const advice = layout === 'lines' ? ' If the file is one array, set the option `multiLine`.' : '';
        throw await this.failure(offset, `starts a record of more than 500 MB.${advice}`);
      }
    }
  }

  private async checkUtf8(text: Buffer, offset: number): Promise<void> {
    if (isUtf8(text)) return;
    let start = 0;
    for (let end = 0; end < text.length; end++) {
      if (!isLineEnd(text[end])) continue;
      if (!isUtf8(text.subarray(start, end))) break;
      start = end + 1;
    }
    throw await this.failure(offset + start, encodingAdvice('utf-8'));
  }

  /** Such as `Line 3 lacks a comma`. It reads the file again, so that scans need not count lines. */
  async describe(offset: number, what: string): Promise<string> {
    return `Line ${await lineAt(this.piece.file, this.settings.encoding, offset)} ${what}`;
  }

  async failure(offset: number, what: string): Promise<Error> {
    return readFailure(this.piece.file, await this.describe(offset, what));
  }
}

function afterMark(data: Buffer, at: number): number {
  return data[at] === 0xef && data.readUIntBE(at, 3) === BYTE_ORDER_MARK ? at + 3 : at;
}

async function* andEnd<T>(items: Iterable<T> | AsyncIterable<T>): AsyncGenerator<T | undefined> {
  yield* items;
  yield undefined;
}
