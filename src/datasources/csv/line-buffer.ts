import { grown } from '../../columnar/allocate.js';
import { writeUtf8 } from '../../columnar/bytes.js';

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
/** Room for a safe integer or a small decimal, with its sign and point. */
const NUMBER_BYTES = 48;

/** Text that is being put together as UTF-8. */
export class LineBuffer {
  bytes = new Uint8Array(4096);
  length = 0;

  reserve(size: number): void {
    if (this.length + size > this.bytes.length) this.bytes = grown(this.bytes, (this.length + size) * 2);
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    this.length = writeUtf8(text, this.bytes, this.length);
  }

  /** Copies bytes, unless one of them is marked in `refused`. */
  copy(data: Uint8Array, start: number, end: number, refused: Uint8Array): boolean {
    this.reserve(end - start);
    const { bytes } = this;
    let at = this.length;
    let found = 0;
    for (let i = start; i < end; i++) found |= refused[(bytes[at++] = data[i])];
    if (found === 0) this.length = at;
    return found === 0;
  }

  /** A safe integer, with a point before its last `scale` digits. */
  number(value: number, scale: number): void {
    this.reserve(NUMBER_BYTES);
    const { bytes } = this;
    if (value < 0) bytes[this.length++] = MINUS;
    let rest = Math.abs(value);
    let count = 1;
    for (let power = 10; power <= rest; power *= 10) count++;
    count = Math.max(count, scale + 1);
    let at = (this.length += scale > 0 ? count + 1 : count);
    for (let place = 0; place < count; place++) {
      if (place === scale && scale > 0) bytes[--at] = POINT;
      const tenth = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : (rest - (rest % 10)) / 10;
      bytes[--at] = ZERO + (rest - tenth * 10);
      rest = tenth;
    }
  }
}
