import { readRange } from '../../../common/files.js';
import { decompressors } from '../../compression/codecs.js';
import { damaged } from '../../row-groups/damage.js';
import { Region, type Heap } from '../../../columnar/wasm/heap.js';

export interface Compression {
  readonly codec: keyof typeof decompressors;
  /** The most bytes that a chunk expands to. */
  readonly blockSize: number;
}

const HEADER_LENGTH = 3;

/** Reads and expands the chunks of a file's streams, one at a time and in the same memory. */
export class ChunkReader {
  private readonly header = new Uint8Array(HEADER_LENGTH);
  private readonly stored: Region;
  private readonly expanded: Region;

  constructor(
    private readonly heap: Heap,
    private readonly compression: Compression,
  ) {
    this.stored = new Region(heap);
    this.expanded = new Region(heap);
  }

  /** Takes the first chunk off `rest`. The next call overwrites its bytes. */
  next(descriptor: number, rest: { start: number; readonly end: number }): Uint8Array {
    const { heap, header } = this;
    const { codec, blockSize } = this.compression;
    const read = (length: number, into?: Uint8Array): Uint8Array => {
      if (length > rest.end - rest.start) throw damaged('a chunk is longer than its stream');
      const target = into ?? this.storedBytes(length);
      rest.start += length;
      return readRange(descriptor, rest.start - length, length, target);
    };
    if (codec === 'none') return read(Math.min(blockSize, rest.end - rest.start));
    read(HEADER_LENGTH, header);
    const stored = read((header[0] >> 1) | (header[1] << 7) | (header[2] << 15));
    const isVerbatim = (header[0] & 1) === 1;
    if (isVerbatim) return stored;
    const { greatestRatio, expand } = decompressors[codec];
    const room = Math.min(blockSize, stored.length * greatestRatio);
    const to = this.expanded.reserve(room);
    const size = room > 0 ? expand(heap, this.stored.address, stored.length, to, room, 0) : -1;
    if (size < 0) throw damaged('a chunk cannot be decompressed');
    return heap.bytes.subarray(to, to + size);
  }

  private storedBytes(length: number): Uint8Array {
    const address = this.stored.reserve(length);
    return this.heap.bytes.subarray(address, address + length);
  }
}
