import { constants } from 'node:buffer';

const groupKey = Symbol('ballast');

/** Allocators map a block this large afresh. A smaller one would tie up pages that are already resident. */
const BALLAST_BYTES = 32 * 1024 * 1024;
/** Several threads see each buffer, and a collection costs as much as copying some hundred megabytes. */
const SHARED_BYTES_PER_BALLAST_BYTE = 3;

let group: { bytes: number; ballast?: Uint8Array } = { bytes: 0 };

/**
 * V8 leaves shared buffers out when it decides whether to collect garbage, so a thread that allocates little
 * else would keep every one that it has seen. This ties each group of them to a private buffer in proportion,
 * which V8 does count. That ballast is never touched, so it takes address space but no memory.
 */
export function countAsMemoryPressure(buffer: ArrayBufferLike): void {
  Object.defineProperty(buffer, groupKey, { value: group, configurable: true });
  group.bytes += Math.ceil(buffer.byteLength / SHARED_BYTES_PER_BALLAST_BYTE);
  if (group.bytes < BALLAST_BYTES) return;
  group.ballast = Buffer.allocUnsafeSlow(Math.min(group.bytes, constants.MAX_LENGTH));
  group = { bytes: 0 };
}

/** Zeroed memory that goes to other threads without a copy. */
export function sharedMemory(bytes: number): SharedArrayBuffer {
  const buffer = new SharedArrayBuffer(bytes);
  countAsMemoryPressure(buffer);
  return buffer;
}
