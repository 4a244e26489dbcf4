/** Finds the lines of a piece of a file, without making strings of them. */
import { isUtf8 } from 'node:buffer';
import { readFailure } from '../../common/files.js';
import { encodingAdvice } from '../../common/text-encoding.js';
import { CR, LF, lineAt, readText, type FilePiece } from '../../common/text-files.js';

export interface LineFormat {
  readonly encoding?: string;
  /** Without one, LF, CRLF and CR all end a line. A file with one cannot be read in parts. */
  readonly lineSep?: string;
  /** The whole file is one line. */
  readonly wholetext?: boolean;
}

/** Whole lines of valid UTF-8, lent until the next block is asked for. */
export interface LineBlock {
  readonly bytes: Buffer;
  /** Where `bytes` lie in the UTF-8 form of the file. */
  readonly offset: number;
  /** The start and the end of each line. */
  readonly bounds: readonly number[];
}

/** Notes the lines that end at `from` or later, the first of which begins at `start`. Gives where the next begins. */
type Splitter = (bytes: Buffer, start: number, from: number, bounds: number[]) => number;

const BYTE_ORDER_MARK = Buffer.from('\ufeff');
const LONGEST_LINE = 2 ** 30;

const splitAtAnyLineEnd: Splitter = (bytes, start, from, bounds) => {
  let lf = bytes.indexOf(LF, from);
  let cr = bytes.indexOf(CR, from);
  // A CR at the very end may be half of a CRLF.
  while (lf >= 0 || (cr >= 0 && cr < bytes.length - 1)) {
    const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
    bounds.push(start, end);
    start = end + (lf === end + 1 ? 2 : 1);
    if (lf >= 0 && lf < start) lf = bytes.indexOf(LF, start);
    if (cr >= 0 && cr < start) cr = bytes.indexOf(CR, start);
  }
  return start;
};

function splitAt(separator: Buffer): Splitter {
  return (bytes, start, from, bounds) => {
    for (let end = bytes.indexOf(separator, from); end >= 0; end = bytes.indexOf(separator, start)) {
      bounds.push(start, end);
      start = end + separator.length;
    }
    return start;
  };
}

export async function* readLines(
  piece: FilePiece,
  { encoding, lineSep, wholetext }: LineFormat,
): AsyncGenerator<LineBlock> {
  const separator = lineSep === undefined ? undefined : Buffer.from(lineSep);
  const split: Splitter = wholetext
    ? (_, start) => start
    : separator
      ? splitAt(separator)
      : splitAtAnyLineEnd;
  const checked = async (block: LineBlock): Promise<LineBlock> => {
    const invalid = firstInvalidByte(block.bytes);
    if (invalid < 0) return block;
    throw await lineFailure(piece, encoding, block.offset + invalid, encodingAdvice('utf-8'));
  };
  let buffer = Buffer.alloc(0);
  /** The bytes of a line that has not ended yet, which are at the start of `buffer` and at `offset` in the file. */
  let [held, offset] = [0, 0];
  for await (const chunk of readText(piece, encoding)) {
    const size = held + chunk.bytes.length;
    if (size > LONGEST_LINE)
      throw await lineFailure(piece, encoding, offset, 'starts a value of more than 1 GiB.');
    if (size > buffer.length) buffer = Buffer.concat([buffer.subarray(0, held)], size + held);
    buffer.set(chunk.bytes, held);
    offset = chunk.offset - held;
    const bytes = buffer.subarray(0, size);
    const start = offset === 0 && BYTE_ORDER_MARK.equals(bytes.subarray(0, 3)) ? BYTE_ORDER_MARK.length : 0;
    const bounds: number[] = [];
    const rest = split(bytes, start, Math.max(start, held - (separator?.length ?? 1)), bounds);
    if (bounds.length > 0) yield await checked({ bytes: bytes.subarray(0, rest), offset, bounds });
    if (rest > 0) buffer.copyWithin(0, rest, size);
    held = size - rest;
    offset += rest;
  }
  if (held === 0) return;
  const end = !wholetext && !separator && buffer[held - 1] === CR ? held - 1 : held;
  yield await checked({ bytes: buffer.subarray(0, held), offset, bounds: [0, end] });
}

/** A place on the first line that is not UTF-8, or -1. */
function firstInvalidByte(bytes: Buffer): number {
  if (isUtf8(bytes)) return -1;
  const repaired = Buffer.from(bytes.toString());
  const differing = bytes.findIndex((byte, at) => byte !== repaired[at]);
  return differing < 0 ? bytes.length - 1 : differing;
}

/** An error that names the file and the line at `offset`. `fault` follows "Line 12". */
export async function lineFailure(
  { file }: FilePiece,
  encoding: string | undefined,
  offset: number,
  fault: string,
): Promise<Error> {
  return readFailure(file, new Error(`Line ${await lineAt(file, encoding, offset)} ${fault}`));
}
