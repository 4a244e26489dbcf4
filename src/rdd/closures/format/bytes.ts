/** Numbers and strings to bytes and back. Strings are joined into pages, since each native call has a price. */
import { SparkError } from '../../../common/errors.js';
import { HEADER_BYTES, MAGIC, VERSION } from './tags.js';

const PAGE_CHARACTERS = 16_384;
const PAGE_HEADER_BYTES = 5;
/** From this length on, V8 makes a substring a view, which keeps its page alive and is slow to compare. */
const SHORTEST_VIEW = 13;
const SPARE_BYTES = 2 ** 20;
const WIDE = /[\u0100-\uffff]/;

/** The last writer's buffer, for the next. */
let spare: Uint8Array | undefined;

export class ByteWriter {
  at = HEADER_BYTES;
  bytes: Uint8Array = spare ?? new Uint8Array(65_536);
  view = new DataView(this.bytes.buffer);
  private readonly pages: string[] = [];
  private text = '';

  constructor() {
    spare = undefined;
  }

  reserve(count: number): void {
    if (this.at + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(this.at + count, Math.floor(this.bytes.length * 1.5)));
    larger.set(this.bytes.subarray(0, this.at));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.at++] = value;
  }

  count(value: number): void {
    this.reserve(5);
    for (; value >= 0x80; value >>>= 7) this.bytes[this.at++] = value | 0x80;
    this.bytes[this.at++] = value;
  }

  int32(value: number): void {
    this.reserve(4);
    this.view.setInt32(this.at, value, true);
    this.at += 4;
  }

  float64(value: number): void {
    this.reserve(8);
    this.view.setFloat64(this.at, value, true);
    this.at += 8;
  }

  string(value: string): void {
    this.count(value.length);
    this.text += value;
    if (this.text.length < PAGE_CHARACTERS) return;
    this.pages.push(this.text);
    this.text = '';
  }

  raw(bytes: Uint8Array): void {
    this.count(bytes.length);
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }

  protected finishBytes(): Uint8Array {
    const pages = this.text ? [...this.pages, this.text] : this.pages;
    const widths = pages.map((page) => (WIDE.test(page) ? 2 : 1));
    const size = pages.reduce(
      (sum, page, index) => sum + PAGE_HEADER_BYTES + page.length * widths[index],
      this.at,
    );
    const result = Buffer.allocUnsafeSlow(size);
    result.set(this.bytes.subarray(0, this.at));
    result.set([...MAGIC, VERSION]);
    result.writeUInt32LE(this.at, MAGIC.length + 1);
    let at = this.at;
    for (const [index, page] of pages.entries()) {
      at = result.writeUInt32LE(page.length, result.writeUInt8(widths[index], at));
      at += result.write(page, at, widths[index] === 1 ? 'latin1' : 'utf16le');
    }
    if (this.bytes.length <= SPARE_BYTES) spare = this.bytes;
    return new Uint8Array(result.buffer, 0, size);
  }
}

export function damaged(why: string, cause?: unknown): SparkError {
  return new SparkError('CANNOT_DECODE_RECORDS', `The stored records cannot be read: ${why}.`, { cause });
}

export class ByteReader {
  at = HEADER_BYTES;
  readonly view: DataView;
  readonly buffer: Buffer;
  private readonly textStart: number;
  private pageStart = 0;
  private pageEnd: number;
  private pageLength = 0;
  private pageAt = 0;
  private isWide = false;
  /** Decoded only once a short string is cut from it. */
  private page = '';

  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.view = new DataView(buffer, byteOffset, length);
    this.buffer = Buffer.from(buffer, byteOffset, length);
    if (length < HEADER_BYTES || MAGIC.some((byte, at) => this.buffer[at] !== byte)) {
      throw damaged('Firesteel did not write them');
    }
    const version = this.buffer[MAGIC.length];
    if (version !== VERSION) throw damaged(`they are in format ${version}, which needs a newer Firesteel`);
    this.pageEnd = this.textStart = this.view.getUint32(MAGIC.length + 1, true);
  }

  byte(): number {
    return this.view.getUint8(this.at++);
  }

  count(): number {
    let byte = this.byte();
    if (byte < 0x80) return byte;
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) value |= ((byte = this.byte()) & 0x7f) << shift;
    return value >>> 0;
  }

  /** The count of things that take a byte or more each, so damage cannot ask for a huge allocation. */
  length(): number {
    const count = this.count();
    if (count > this.textStart - this.at) throw damaged('they are cut short');
    return count;
  }

  int32(): number {
    this.at += 4;
    return this.view.getInt32(this.at - 4, true);
  }

  float64(): number {
    this.at += 8;
    return this.view.getFloat64(this.at - 8, true);
  }

  string(): string {
    const length = this.count();
    if (length === 0) return '';
    if (this.pageAt === this.pageLength) this.turnPage();
    const start = this.pageAt;
    this.pageAt += length;
    if (length >= SHORTEST_VIEW) return this.decode(start, start + length);
    if (this.page === '') this.page = this.decode(0, this.pageLength);
    return this.page.substring(start, start + length);
  }

  /** A view of the data, not a copy. */
  raw(): Uint8Array {
    const length = this.length();
    this.at += length;
    return new Uint8Array(this.buffer.buffer, this.buffer.byteOffset + this.at - length, length);
  }

  protected checkEnd(): void {
    const isAtEnd =
      this.at === this.textStart && this.pageEnd === this.buffer.length && this.pageAt === this.pageLength;
    if (!isAtEnd) throw damaged('their length is wrong');
  }

  private turnPage(): void {
    this.isWide = this.view.getUint8(this.pageEnd) === 2;
    this.pageLength = this.view.getUint32(this.pageEnd + 1, true);
    this.pageStart = this.pageEnd + PAGE_HEADER_BYTES;
    this.pageEnd = this.pageStart + this.pageLength * (this.isWide ? 2 : 1);
    this.pageAt = 0;
    this.page = '';
  }

  private decode(start: number, end: number): string {
    const { buffer, pageStart } = this;
    if (this.isWide) return buffer.toString('utf16le', pageStart + start * 2, pageStart + end * 2);
    return buffer.toString('latin1', pageStart + start, pageStart + end);
  }
}
