import { damaged } from '../../row-groups/damage.js';
import type { ChunkReader } from './chunks.js';

/** Bytes of a file. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** No run of any encoding takes more. Decoders may read this far past the end, and then call `check`. */
export const LONGEST_RUN = 4608;

const MOST_BYTES = 2 ** 31 - 1 - 2 * LONGEST_RUN;

/**
 * A window on the expanded bytes of a stream. It grows only as real bytes arrive, so a damaged length cannot claim
 * memory.
 */
export class Input {
  bytes = new Uint8Array(LONGEST_RUN);
  view = new DataView(this.bytes.buffer);
  position = 0;
  end = 0;
  private descriptor = -1;
  private unread = { start: 0, end: 0 };

  constructor(private readonly chunks: ChunkReader) {}

  open(descriptor: number, range: ByteRange): this {
    this.descriptor = descriptor;
    this.unread = { ...range };
    this.position = this.end = 0;
    return this;
  }

  /** Brings the next `length` bytes into the window, or all that the stream has left. */
  want(length: number): void {
    while (this.end - this.position < length && this.unread.start < this.unread.end)
      this.append(this.chunks.next(this.descriptor, this.unread));
  }

  /** Fails if a decoder has gone past the end. */
  check(): void {
    if (this.position > this.end) throw damaged('a stream ends before its values do');
  }

  /** The bytes stay until the next are asked for. */
  take(length: number): Uint8Array {
    this.want(length);
    this.position += length;
    this.check();
    return this.bytes.subarray(this.position - length, this.position);
  }

  /** A copy of all that is left. */
  takeAll(): Uint8Array {
    this.want(Infinity);
    return this.take(this.end - this.position).slice();
  }

  private append(chunk: Uint8Array): void {
    const kept = this.end - this.position;
    const size = kept + chunk.length;
    if (size > MOST_BYTES) throw new Error('A batch of its values takes more than 2 GB.');
    if (size + LONGEST_RUN > this.bytes.length) {
      const larger = new Uint8Array(Math.min(size + Math.max(kept, LONGEST_RUN), MOST_BYTES) + LONGEST_RUN);
      larger.set(this.bytes.subarray(this.position, this.end));
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    } else if (this.position > 0) this.bytes.copyWithin(0, this.position, this.end);
    this.bytes.set(chunk, kept);
    this.position = 0;
    this.end = size;
  }
}
