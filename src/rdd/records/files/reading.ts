import { readFailure } from '../../../common/files.js';
import { readText, type FilePiece } from '../../../common/text-files.js';
import type { RecordOperation } from '../chunks.js';
import { decodeRecords } from '../codec.js';
import { step, type Flow, type StepContext } from '../flow.js';
import { Pacer } from '../pacer.js';
import { decodeUtf8, LineDecoder, PendingText, withoutMark } from './line-decoder.js';
import { readFrames } from './object-format.js';

/** A WHATWG name. Without one, text is UTF-8 unless its first bytes show otherwise. */
type Encoding = string | undefined;
type FileContext = StepContext<FilePiece>;

/** V8 gives larger strings pages of their own: with blocks of 256 KiB, lines come a third as fast. */
const BLOCK_BYTES = 64 * 1024;

/** A source whose input records are pieces of files. What goes wrong in `read` is said of the file. */
function fileStep<Params, Out>(
  name: string,
  read: (piece: FilePiece, params: Params, context: FileContext) => Flow<Out>,
): RecordOperation<Params, FilePiece, Out> {
  function* readPiece(piece: FilePiece, params: Params, context: FileContext): Flow<Out> {
    try {
      for (const item of read(piece, params, context)) {
        if (Array.isArray(item)) context.task.metrics.recordsRead += item.length;
        yield item;
      }
    } catch (cause) {
      throw readFailure(piece.file, cause);
    }
  }
  return step(name, function* (params, context) {
    for (const item of context.reading.flowOf(context.inputs[0])) {
      if (!Array.isArray(item)) yield item;
      else for (const piece of item) yield* readPiece(piece, params, context);
    }
  });
}

/** The piece's text as UTF-8, in blocks that are lent, and the promises to wait for between them. */
function* textBlocks(
  piece: FilePiece,
  encoding: Encoding,
  { reading, task }: FileContext,
): Generator<Buffer | Promise<unknown>, void, void> {
  const chunks = readText(piece, encoding);
  const isStoredAsIs = Symbol.iterator in chunks;
  try {
    for (;;) {
      const next = isStoredAsIs ? chunks.next() : yield* reading.wait(chunks.next());
      if (next.done) break;
      const { buffer, byteOffset, length } = next.value.bytes;
      if (isStoredAsIs) task.metrics.bytesRead += length;
      for (let at = 0; at < length; at += BLOCK_BYTES) {
        yield Buffer.from(buffer, byteOffset + at, Math.min(BLOCK_BYTES, length - at));
      }
    }
    if (!isStoredAsIs) task.metrics.bytesRead += piece.file.size;
  } finally {
    if (isStoredAsIs) chunks.return();
    else reading.finishLater(chunks.return());
  }
}

/** Always at least one chunk, so that a cancellation is seen in the middle of a long line too. */
function* paced<T>(records: T[], pacer: Pacer): Flow<T> {
  if (records.length <= pacer.limit) return yield pacer.pass(records);
  for (let start = 0; start < records.length;) {
    const chunk = records.slice(start, start + pacer.limit);
    start += chunk.length;
    yield pacer.pass(chunk);
  }
}

export const readLines = fileStep(
  'files.lines',
  function* (piece, encoding: Encoding, context): Flow<string> {
    const lines = new LineDecoder(piece.start === 0);
    const pacer = new Pacer();
    for (const block of textBlocks(piece, encoding, context)) {
      if (block instanceof Promise) yield block;
      else yield* paced(lines.push(block), pacer);
    }
    yield lines.end();
  },
);

export const readWholeTexts = fileStep(
  'files.wholeTexts',
  function* (piece, encoding: Encoding, context): Flow<[string, string]> {
    const text = new PendingText('It has more than 512 MiB, which no string can hold. Use textFile().');
    for (const block of textBlocks(piece, encoding, context)) {
      if (block instanceof Promise) yield block;
      else text.add(block);
    }
    yield [[piece.file.path, withoutMark(decodeUtf8(text.take()))]];
  },
);

export const readObjects = fileStep(
  'files.objects',
  function* (piece, _: undefined, { task }): Flow<unknown> {
    const pacer = new Pacer();
    for (const data of readFrames(piece, task.metrics)) yield* paced(decodeRecords({ data }), pacer);
  },
);
