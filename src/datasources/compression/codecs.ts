/** The decompressors of Parquet's pages and ORC's chunks. */
import { brotliDecompressSync, gunzipSync, inflateRawSync, type ZlibOptions } from 'node:zlib';
import type { ZSTDDecoder } from 'zstddec';
import type { Stream } from '../../rdd/operation.js';
import type { Heap } from '../../columnar/wasm/heap.js';
import { unlz4, unlz4Frame, unlz4Hadoop } from './lz4.js';
import { unsnappy } from './snappy.js';

export interface Decompressor {
  /** How many times larger than its input the output can be. A size that claims more gets no memory. */
  readonly greatestRatio: number;
  /**
   * Expands the `length` bytes at `from` into the `room` bytes at `to`. Gives their number, or -1 for damaged bytes.
   * `valueWidth` is that of the values in them, and only affects the speed.
   */
  expand(heap: Heap, from: number, length: number, to: number, room: number, valueWidth: number): number;
}

let zstd: ZSTDDecoder | undefined;

/** Must be awaited before `decompressors.zstd` is used. It takes too long to do it just in case. */
export async function loadZstd(): Promise<void> {
  if (zstd) return;
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  zstd = decoder;
}

/** The same items, of which the first is asked for only when zstd is there. */
export function afterLoadingZstd<T>(items: Iterable<T>): Stream<T> {
  async function* later(): AsyncIterable<T> {
    await loadZstd();
    yield* items;
  }
  return zstd ? items : later();
}

function fromLibrary(
  greatestRatio: number,
  expand: (bytes: Uint8Array, room: number) => Uint8Array,
): Decompressor {
  return {
    greatestRatio,
    expand(heap, from, length, to, room) {
      let expanded: Uint8Array;
      try {
        expanded = expand(heap.bytes.subarray(from, from + length), room);
      } catch {
        return -1;
      }
      // Nobody compresses nothing, and this is how zstddec reports damage.
      if (expanded.length === 0 || expanded.length > room) return -1;
      heap.bytes.set(expanded, to);
      return expanded.length;
    },
  };
}

/** With room to spare in its first chunk, zlib need not allocate and join more. */
function zlibOptions(room: number): ZlibOptions {
  return { maxOutputLength: room, chunkSize: room + 64 };
}

const DEFLATE_RATIO = 1032;
const LZ4_RATIO = 255;

export const decompressors = {
  none: {
    greatestRatio: 1,
    expand(heap, from, length, to, room) {
      if (length > room) return -1;
      heap.copy(from, length, to);
      return length;
    },
  },
  snappy: { greatestRatio: 22, expand: unsnappy },
  lz4: { greatestRatio: LZ4_RATIO, expand: unlz4 },
  lz4Frame: { greatestRatio: LZ4_RATIO, expand: unlz4Frame },
  lz4Hadoop: { greatestRatio: LZ4_RATIO, expand: unlz4Hadoop },
  gzip: fromLibrary(DEFLATE_RATIO, (bytes, room) => gunzipSync(bytes, zlibOptions(room))),
  deflate: fromLibrary(DEFLATE_RATIO, (bytes, room) => inflateRawSync(bytes, zlibOptions(room))),
  brotli: fromLibrary(2 ** 22, (bytes, room) => brotliDecompressSync(bytes, zlibOptions(room))),
  zstd: fromLibrary(2 ** 15, (bytes, room) => zstd!.decode(bytes, room)),
} satisfies Record<string, Decompressor>;
