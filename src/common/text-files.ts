import { closeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pipeline } from 'node:stream';
import { openUnchanged, readFailure, readRange, type DataFile } from './files.js';
import { encodingAdvice, encodingOf, isGzip, readHead, textDecoder } from './text-encoding.js';

export const LF = 0x0a;
export const CR = 0x0d;

/** The lines of a file that start at or after byte `start` and before byte `end`. */
export interface FilePiece {
  readonly file: DataFile;
  readonly start: number;
  readonly end: number;
}

/** UTF-8 bytes, lent until the next chunk is asked for. */
export interface TextChunk {
  readonly bytes: Uint8Array;
  /** Where they lie in the UTF-8 form of the whole file. */
  readonly offset: number;
}

export interface TextStart {
  readonly bytes: Uint8Array;
  /** How much of the file they are, up to 1. */
  readonly share: number;
}

/** Small enough that text and cell bounds are still in the CPU's cache when the cells are converted. */
const CHUNK_BYTES = 256 * 1024;
const PROBE_BYTES = 4096;
const DAMAGED_GZIP = 'Its gzip data is damaged or cut short.';

export function wholeFile(file: DataFile): FilePiece {
  return { file, start: 0, end: file.size };
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

function isPlainUtf8(head: Uint8Array, encoding: string | undefined): boolean {
  return !isGzip(head) && encodingOf(head, encoding) === 'utf-8';
}

/** Whether `readText` can take a part of this file. */
export function isSplittable(file: DataFile, encoding: string | undefined): boolean {
  const descriptor = openUnchanged(file);
  try {
    return isPlainUtf8(readHead(descriptor, file), encoding);
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}

/**
 * A piece of a file as UTF-8, however the file is compressed and encoded. Plain UTF-8 is read without waiting.
 * Only such a file may be taken in parts.
 */
export function readText(
  piece: FilePiece,
  encoding: string | undefined,
): Generator<TextChunk, void> | AsyncGenerator<TextChunk, void> {
  const isPlain = piece.start === piece.end || isSplittable(piece.file, encoding);
  return isPlain ? readPlainText(piece) : readConvertedText(piece.file, encoding);
}

function* readPlainText({ file, ...piece }: FilePiece): Generator<TextChunk, void> {
  if (piece.start === piece.end) return;
  const descriptor = openUnchanged(file);
  try {
    let offset = lineStart(descriptor, file, piece.start);
    const end = lineStart(descriptor, file, piece.end);
    const buffer = new Uint8Array(Math.min(CHUNK_BYTES, end - offset));
    for (const bytes of readChunks(descriptor, offset, end, buffer)) {
      yield { bytes, offset };
      offset += bytes.length;
    }
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}

/** About the first `size` bytes of the text, without waiting: for samples. The last line may be cut short. */
export function readTextStart(file: DataFile, encoding: string | undefined, size: number): TextStart {
  const descriptor = openUnchanged(file);
  try {
    const stored = readRange(descriptor, 0, Math.min(size, file.size));
    const plain = isGzip(stored) ? gunzipStart(stored) : stored;
    const bytes = converter(encodingOf(plain, encoding))(plain);
    return { bytes, share: stored.length / file.size };
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}

function gunzipStart(stored: Uint8Array): Uint8Array {
  const zlib = createRequire(import.meta.url)('node:zlib') as typeof import('node:zlib');
  try {
    return zlib.gunzipSync(stored, { finishFlush: zlib.constants.Z_SYNC_FLUSH });
  } catch (cause) {
    throw new Error(DAMAGED_GZIP, { cause });
  }
}

async function* readConvertedText(
  file: DataFile,
  encoding: string | undefined,
): AsyncGenerator<TextChunk, void> {
  const descriptor = openUnchanged(file);
  try {
    const stored = readChunks(descriptor, 0, file.size);
    let offset = 0;
    for await (const bytes of transcode(
      isGzip(readHead(descriptor, file)) ? gunzip(stored) : stored,
      encoding,
    )) {
      yield { bytes, offset };
      offset += bytes.length;
    }
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}

/** The first place at or after `position` that follows a whole line end: never the middle of a CRLF. */
function lineStart(descriptor: number, { size }: DataFile, position: number): number {
  if (position === 0 || position === size) return position;
  for (let at = position - 1; at < size; at += PROBE_BYTES) {
    // One byte more, to see what follows a CR at the end of the probe.
    const bytes = readRange(descriptor, at, Math.min(PROBE_BYTES + 1, size - at));
    const found = bytes.subarray(0, PROBE_BYTES).findIndex(isLineEnd);
    if (found >= 0) return at + found + (bytes[found] === CR && bytes[found + 1] === LF ? 2 : 1);
  }
  return size;
}

function* readChunks(
  descriptor: number,
  start: number,
  end: number,
  into?: Uint8Array,
): Generator<Uint8Array> {
  for (let at = start; at < end; at += CHUNK_BYTES) {
    yield readRange(descriptor, at, Math.min(CHUNK_BYTES, end - at), into);
  }
}

async function* gunzip(chunks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import('node:zlib');
  try {
    // A failure reaches this loop through the stream, which leaves the callback nothing to do.
    yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (cause) {
    throw new Error(DAMAGED_GZIP, { cause });
  }
}

async function* transcode(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  option: string | undefined,
): AsyncGenerator<Uint8Array> {
  let convert: ((chunk?: Uint8Array) => Uint8Array) | undefined;
  for await (const chunk of chunks) yield (convert ??= converter(encodingOf(chunk, option)))(chunk);
  if (convert) yield convert();
}

/** Turns successive chunks into UTF-8; a call without a chunk ends the text. */
function converter(encoding: string): (chunk?: Uint8Array) => Uint8Array {
  if (encoding === 'utf-8') return (chunk) => chunk ?? new Uint8Array(0);
  const decode = textDecoder(encoding);
  const encoder = new TextEncoder();
  return (chunk) => {
    try {
      return encoder.encode(decode(chunk));
    } catch (cause) {
      throw new Error(`Its text ${encodingAdvice(encoding)}`, { cause });
    }
  };
}

/** The number of the line that holds an offset. It reads the file again, so that scans need not count. */
export async function lineAt(file: DataFile, encoding: string | undefined, target: number): Promise<number> {
  let line = 1;
  let previous = 0;
  for await (const { bytes, offset } of readText(wholeFile(file), encoding)) {
    const end = Math.min(bytes.length, target - offset);
    for (let i = 0; i < end; previous = bytes[i++]) {
      if (bytes[i] === CR || (bytes[i] === LF && previous !== CR)) line++;
    }
    if (end < bytes.length) break;
  }
  return line;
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
