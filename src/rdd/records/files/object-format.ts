/** The layout of object files, which docs/rdd-files.md describes. */
import { createHash } from 'node:crypto';
import { closeSync } from 'node:fs';
import { openUnchanged, readRange } from '../../../common/files.js';
import type { FilePiece } from '../../../common/text-files.js';
import type { Stream } from '../../operation.js';

const MAGIC = Buffer.from('\x89FSOBJ\r\n', 'latin1');
const VERSION = 1;
const FILE_HEADER_BYTES = MAGIC.length + 4;
const CHECKSUM_BYTES = 8;
/** A length and a checksum. The end marker is as long: a length of zero, and the number of frames. */
const FRAME_HEADER_BYTES = 4 + CHECKSUM_BYTES;

/** The CRC-32 of node:zlib is missing from the first releases of Node.js 20. */
function checksumOf(data: Uint8Array): Buffer {
  return createHash('sha256').update(data).digest().subarray(0, CHECKSUM_BYTES);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

function endMarker(frameCount: number): Buffer {
  const marker = Buffer.alloc(FRAME_HEADER_BYTES);
  marker.writeBigUInt64LE(BigInt(frameCount), 4);
  return marker;
}

/** The bytes of a file that holds these frames, none of which is empty. */
export async function* framed(frames: Stream<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  yield Buffer.concat([MAGIC, uint32(VERSION)]);
  let count = 0;
  for await (const data of frames) {
    yield Buffer.concat([uint32(data.length), checksumOf(data), data]);
    count++;
  }
  yield endMarker(count);
}

function damaged(fault: string): Error {
  return new Error(`The object file is damaged: ${fault}. Restore it, or save the RDD again.`);
}

function checkHeader(header: Buffer): void {
  if (header.toString('latin1', 0, 3) === 'SEQ') {
    throw new Error(
      "It is a Hadoop SequenceFile, such as Spark's object files. Save the data as text there.",
    );
  }
  if (!header.subarray(0, MAGIC.length).equals(MAGIC.subarray(0, header.length))) {
    throw new Error('It was not written by saveAsObjectFile(). For text, use textFile().');
  }
  if (header.length < FILE_HEADER_BYTES) throw damaged('it is cut short in its header');
  const version = header.readUInt32LE(MAGIC.length);
  if (version === VERSION) return;
  throw new Error(
    `Its format has version ${version}, and this Firesteel reads ${VERSION}. Upgrade Firesteel.`,
  );
}

/** The frames that start in the piece. The headers of earlier ones lead there; the last piece checks the end. */
export function* readFrames(
  { file, start, end }: FilePiece,
  metrics: { bytesRead: number },
): Generator<Uint8Array, void> {
  const descriptor = openUnchanged(file);
  const read = (position: number, length: number): Buffer => {
    if (position + length > file.size) throw damaged(`it is cut short after byte ${position}`);
    if (position >= start) metrics.bytesRead += length;
    return Buffer.from(readRange(descriptor, position, length).buffer);
  };
  try {
    checkHeader(read(0, Math.min(FILE_HEADER_BYTES, file.size)));
    for (let at = FILE_HEADER_BYTES, count = 0; at < end || end === file.size; count++) {
      const header = read(at, FRAME_HEADER_BYTES);
      const length = header.readUInt32LE();
      const dataStart = at + FRAME_HEADER_BYTES;
      if (length === 0) {
        if (!header.equals(endMarker(count))) throw damaged(`the end marker at byte ${at} is wrong`);
        if (dataStart < file.size) throw damaged(`it goes on after its end at byte ${dataStart}`);
        return;
      }
      if (at >= start) {
        const data = read(dataStart, length);
        if (!checksumOf(data).equals(header.subarray(4))) {
          throw damaged(`the frame at byte ${at} does not match its checksum`);
        }
        yield data;
      }
      at = dataStart + length;
    }
  } finally {
    closeSync(descriptor);
  }
}
