/** Temporary files of plain data, as blocks that are each written and read whole. */
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, SparkError } from '../../common/errors.js';
import { isDiskFull } from '../../common/files.js';
import { paddedLength, ValueReader, ValueWriter, type Placer, type Span } from '../packing.js';
import { readFully, writeFully } from './file-io.js';
import { createSharedFile, sharedWriteFailure } from './shared-folder.js';

/** A block is the bytes of its typed arrays, and then `objectBytes` for the values around them. */
export type BlockPlace = readonly [position: number, byteLength: number, objectBytes: number];

function writeFailure(path: string, cause: unknown): SparkError {
  const folder = dirname(dirname(path));
  if (isDiskFull(cause)) {
    const reason =
      `The disk that holds temporary files in ${folder} is full. Free some space, set spark.local.dir to a ` +
      'folder on a larger disk, or raise spark.driver.memory so that less is written.';
    return new SparkError('NO_SPACE_LEFT', reason, { cause });
  }
  const reason = `Temporary files cannot be written in ${folder}: ${messageOf(cause)}. Set spark.local.dir to a writable folder.`;
  return new SparkError('CANNOT_WRITE_TEMPORARY_FILE', reason, { cause });
}

/** The scheduler answers this error by computing again what the file held. */
function lostFile(path: string, cause: unknown): SparkError {
  const reason = `The temporary file ${path} cannot be read: ${messageOf(cause)}. Check that nothing else cleans spark.local.dir or, on a cluster, spark.cluster.sharedDir.`;
  return Object.assign(new SparkError('FETCH_FAILED', reason, { cause }), { lostPath: path });
}

export function lostPathOf(error: unknown): string | undefined {
  return error instanceof SparkError ? (error as { lostPath?: string }).lostPath : undefined;
}

/** Values on their way to a file. It refers to their typed arrays, and copies nothing until it is finished. */
export class Block implements Placer {
  size = 0;
  readonly values = new ValueWriter(this);
  private readonly placed = new Map<ArrayBufferView, Span>();

  place(view: ArrayBufferView): Span {
    let span = this.placed.get(view);
    if (!span) {
      this.placed.set(view, (span = [0, this.size, view.byteLength]));
      this.size += paddedLength(view.byteLength);
    }
    return span;
  }

  finish(): { bytes: Uint8Array; objectBytes: number } {
    const [, start, objectBytes] = this.values.finish();
    const bytes = Buffer.alloc(start + objectBytes);
    for (const [{ buffer, byteOffset }, [, offset, byteLength]] of this.placed) {
      if (byteLength > 0)
        bytes.fill(new Uint8Array(buffer, byteOffset, byteLength), offset, offset + byteLength);
    }
    return { bytes, objectBytes };
  }
}

export class BlockFile {
  size = 0;
  private closed = false;

  private constructor(
    readonly path: string,
    private readonly descriptor: number,
    private readonly failure = writeFailure,
  ) {}

  static create(path: string): BlockFile {
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      return new BlockFile(path, openSync(path, 'w+', 0o600));
    } catch (error) {
      throw writeFailure(path, error);
    }
  }

  static createShared(path: string): BlockFile {
    return new BlockFile(path, createSharedFile(path), sharedWriteFailure);
  }

  static open(path: string): BlockFile {
    try {
      return new BlockFile(path, openSync(path, 'r'));
    } catch (error) {
      throw lostFile(path, error);
    }
  }

  append(block: Block): BlockPlace {
    const { bytes, objectBytes } = block.finish();
    const position = this.size;
    try {
      writeFully(this.descriptor, [bytes], position);
    } catch (error) {
      throw this.failure(this.path, error);
    }
    this.size += bytes.length;
    return [position, bytes.length, objectBytes];
  }

  read([position, byteLength, objectBytes]: BlockPlace): ValueReader {
    const bytes = Buffer.allocUnsafeSlow(byteLength);
    try {
      readFully(this.descriptor, bytes, position);
    } catch (error) {
      throw lostFile(this.path, error);
    }
    return new ValueReader([bytes], [0, byteLength - objectBytes, objectBytes]);
  }

  close(): void {
    if (!this.closed) closeSync(this.descriptor);
    this.closed = true;
  }
}
