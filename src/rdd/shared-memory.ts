const ballast = Symbol('ballast');

/**
 * V8 leaves shared buffers out when it decides whether to collect garbage, so a thread that allocates little
 * else would keep every one that it has seen. This ties the buffer to a private one of the same size, which V8
 * does count. The private one is never touched, so it takes address space but no memory.
 */
export function countAsMemoryPressure(buffer: ArrayBufferLike): void {
  if (ballast in buffer) return;
  Object.defineProperty(buffer, ballast, { value: Buffer.allocUnsafeSlow(buffer.byteLength).buffer });
}

/** Zeroed memory that goes to other threads without a copy. */
export function sharedMemory(bytes: number): SharedArrayBuffer {
  const buffer = new SharedArrayBuffer(bytes);
  countAsMemoryPressure(buffer);
  return buffer;
}
