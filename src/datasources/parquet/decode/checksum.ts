import * as zlib from 'node:zlib';
import CRC32 from 'crc-32';

/** Several times as fast as the package, and there from Node.js 20.15 on. */
const native = zlib.crc32 as typeof zlib.crc32 | undefined;

/** Signed, as a page header has it. */
export function checksumOf(bytes: Uint8Array): number {
  return native ? native(bytes) | 0 : CRC32.buf(bytes);
}
