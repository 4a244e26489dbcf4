/** Bytes that are appended to, in memory that is kept from page to page. */
export class PageBuffer {
  length = 0;
  bytes = new Uint8Array(0);
  view = new DataView(this.bytes.buffer);

  /** Makes room for `count` more bytes. It may replace `bytes` and `view`. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.length + count, this.bytes.length * 2));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Appends `count` words for the caller to fill. The buffer must hold nothing but words. */
  appendWords(count: number): Int32Array {
    this.reserve(count * 4);
    this.length += count * 4;
    return new Int32Array(this.bytes.buffer, this.length - count * 4, count);
  }

  /** Empties the buffer. The result is good until the next append. */
  take(): Uint8Array {
    const { length } = this;
    this.length = 0;
    return this.bytes.subarray(0, length);
  }

  takeWords(): Int32Array {
    return new Int32Array(this.bytes.buffer, 0, this.take().length / 4);
  }
}
