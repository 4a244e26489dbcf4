import { closeSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { writing } from '../../../common/commit/disk.js';
import type { Operation, Stream, TaskContext } from '../../operation.js';
import { fullChunks } from '../chunks.js';
import { encodeRecords } from '../codec.js';
import { framed } from './object-format.js';
import { linesOf } from './record-text.js';

export type PartFormat = 'text' | 'gzip' | 'objects';

export interface PartRequest {
  readonly format: PartFormat;
  /** Where each attempt at a task writes a file of its own. */
  readonly attemptsFolder: string;
  /** The folder that the parts are meant for, which errors name. */
  readonly target: string;
}

async function* counted(chunks: Stream<unknown[]>, task: TaskContext): AsyncGenerator<unknown[], void> {
  for await (const chunk of chunks) {
    task.metrics.recordsWritten += chunk.length;
    yield chunk;
  }
}

async function* gzipped(blocks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const { createGzip } = await import('node:zlib');
  // A failure reaches this loop through the stream, which leaves the callback nothing to do.
  yield* pipeline(blocks, createGzip({ chunkSize: 64 * 1024 }), () => {});
}

async function* encoded(chunks: Stream<unknown[]>): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of fullChunks(chunks)) yield encodeRecords(chunk).data;
}

const bytesOf: Record<PartFormat, (chunks: Stream<unknown[]>) => AsyncIterable<Uint8Array>> = {
  text: (chunks) => linesOf(chunks),
  gzip: (chunks) => gzipped(linesOf(chunks)),
  objects: (chunks) => framed(encoded(chunks)),
};

/** Writes a partition to a new file, and gives the file's path. Only the driver makes that a part of the output. */
export const writePart: Operation<PartRequest, unknown[], string> = {
  name: 'files.write',
  async *run({ format, attemptsFolder, target }, [input], task) {
    const path = join(attemptsFolder, String(task.id));
    const descriptor = writing(target, () => openSync(path, 'wx'));
    // The next attempt may need the room.
    task.onCompletion(({ failed }) => failed && rmSync(path, { force: true }));
    try {
      for await (const bytes of bytesOf[format](counted(input, task))) {
        for (let at = 0; at < bytes.length;) at += writing(target, () => writeSync(descriptor, bytes, at));
        task.metrics.bytesWritten += bytes.length;
      }
    } finally {
      writing(target, () => closeSync(descriptor));
    }
    yield path;
  },
};
