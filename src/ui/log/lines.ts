import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { messageOf, SparkError } from '../../common/errors.js';
import { isGzip } from '../../common/text-encoding.js';

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly bytes: Buffer;
  /** Only the last line can lack its line break. */
  readonly isEnded: boolean;
}

/** Far more than the recorder's longest. It keeps a large foreign file out of memory. */
const LONGEST_LINE = 32 * 2 ** 20;
const LF = 0x0a;

const isBlank = (bytes: Buffer): boolean =>
  bytes.every((byte) => byte === 0x20 || byte === 0x0d || byte === 0x09);

export function unreadable(path: string, reason: string, cause?: unknown): SparkError {
  return new SparkError('INVALID_EVENT_LOG', `Cannot read ${path} as an event log. ${reason}`, { cause });
}

/** The file may still be growing, so a gzip member that is cut short gives what it has. */
async function* chunksOf(path: string): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    const { buffer: head } = await file.read(Buffer.alloc(2), 0, 2, 0);
    if (/^(fffe|feff)$/.test(head.toString('hex'))) throw new Error('It is UTF-16 text. Save it as UTF-8.');
    const stored = file.createReadStream({ start: 0 });
    const chunks = isGzip(head)
      ? pipeline(stored, createGunzip({ finishFlush: constants.Z_SYNC_FLUSH }), () => {})
      : stored;
    yield* chunks as AsyncIterable<Buffer>;
  } finally {
    await file.close();
  }
}

/** The lines that are not blank, at least one at a time. */
export async function* linesOf(path: string): AsyncGenerator<Line[]> {
  let number = 1;
  let begun: Buffer[] = [];
  const take = (isEnded: boolean): Line[] => {
    const bytes = begun.length === 1 ? begun[0] : Buffer.concat(begun);
    const line = { number: number++, bytes, isEnded };
    begun = [];
    return isBlank(bytes) ? [] : [line];
  };
  try {
    for await (const chunk of chunksOf(path)) {
      const lines: Line[] = [];
      let start = 0;
      for (let end; (end = chunk.indexOf(LF, start)) >= 0; start = end + 1) {
        begun.push(chunk.subarray(start, end));
        lines.push(...take(true));
      }
      begun.push(chunk.subarray(start));
      if (begun.reduce((sum, { length }) => sum + length, 0) > LONGEST_LINE)
        throw new Error(`Line ${number} is longer than any that Firesteel writes.`);
      if (lines.length > 0) yield lines;
    }
  } catch (error) {
    const isZlibs = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
    const reason = isZlibs ? `Its compressed data is damaged at or after line ${number}.` : messageOf(error);
    throw unreadable(path, reason, error);
  }
  const last = take(false);
  if (last.length > 0) yield last;
}
