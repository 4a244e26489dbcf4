import { constants, deflateRawSync } from 'node:zlib';
import CRC32 from 'crc-32';
import { textEncoder } from '../common/text-encoding.js';
import { OutputFile } from './output-file.js';

export interface TextStyle {
  readonly compression?: 'gzip' | 'none';
  readonly encoding?: string;
}

const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/** A new text file, encoded and compressed as it is written. */
export class TextOutput {
  private readonly file: OutputFile;
  private readonly encode: ((text: string) => Uint8Array) | undefined;
  /** What the end of a gzip file says about its content. */
  private gzip: { checksum: number; size: number } | undefined;

  constructor(path: string, { compression, encoding = 'utf-8' }: TextStyle) {
    this.encode = encoding === 'utf-8' ? undefined : textEncoder(encoding);
    this.file = new OutputFile(path);
    if (compression !== 'gzip') return;
    this.gzip = { checksum: 0, size: 0 };
    this.file.append(GZIP_HEADER);
  }

  /** Bytes are whole characters of UTF-8. */
  append(text: string | Uint8Array): void {
    const { encode, gzip } = this;
    const utf8 = (): Buffer =>
      typeof text === 'string' ? Buffer.from(text) : Buffer.from(text.buffer, text.byteOffset, text.length);
    const bytes = encode ? encode(typeof text === 'string' ? text : utf8().toString()) : utf8();
    if (!gzip) return this.file.append(bytes);
    gzip.checksum = CRC32.buf(bytes, gzip.checksum);
    gzip.size += bytes.length;
    // zlib has no synchronous stream. Blocks that are flushed but not finished add up to one all the same.
    this.file.append(deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }));
  }

  close(): void {
    if (this.gzip) {
      const trailer = Buffer.alloc(8);
      trailer.writeInt32LE(this.gzip.checksum, 0);
      trailer.writeUInt32LE(this.gzip.size % 2 ** 32, 4);
      this.gzip = undefined;
      this.file.append(Buffer.concat([deflateRawSync(''), trailer]));
    }
    this.file.close();
  }

  abandon(): void {
    this.file.close();
  }
}
