import { brotliDecompressSync, gunzipSync, type ZlibOptions } from 'node:zlib';
import type { ZSTDDecoder } from 'zstddec';
import { unsupported } from '../../../common/errors.js';
import { Codec, nameIn } from '../metadata/thrift.js';
import type { Heap } from '../../wasm/heap.js';
import { unsnappy } from '../../compression/snappy.js';

/** Expands the `length` bytes at `from` to `to`, and tells whether that gave exactly `size` bytes. */
export type Decompressor = (
  heap: Heap,
  from: number,
  length: number,
  to: number,
  size: number,
  valueWidth: number,
) => boolean;

let zstd: ZSTDDecoder | undefined;

/** Whether `loadCodec` must be awaited before this codec is used. */
export function needsLoading(codec: number): boolean {
  return codec === Codec.ZSTD && !zstd;
}

export async function loadCodec(codec: number): Promise<void> {
  if (!needsLoading(codec)) return;
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  zstd = decoder;
}

function fromLibrary(expand: (bytes: Uint8Array, size: number) => Uint8Array): Decompressor {
  return (heap, from, length, to, size) => {
    let expanded: Uint8Array;
    try {
      expanded = expand(heap.bytes.subarray(from, from + length), size);
    } catch {
      return false;
    }
    if (expanded.length === size) heap.bytes.set(expanded, to);
    return expanded.length === size;
  };
}

/** With room to spare in its first chunk, zlib need not allocate and join more. */
function zlibOptions(size: number): ZlibOptions {
  return { maxOutputLength: size, chunkSize: size + 64 };
}

const decompressors: Readonly<Record<number, Decompressor>> = {
  [Codec.UNCOMPRESSED]: (heap, from, length, to, size) => {
    if (length === size) heap.copy(from, length, to);
    return length === size;
  },
  [Codec.SNAPPY]: unsnappy,
  [Codec.GZIP]: fromLibrary((bytes, size) => gunzipSync(bytes, zlibOptions(size))),
  [Codec.BROTLI]: fromLibrary((bytes, size) => brotliDecompressSync(bytes, zlibOptions(size))),
  [Codec.ZSTD]: fromLibrary((bytes, size) => zstd!.decode(bytes, size)),
};

export function decompressorFor(codec: number): Decompressor {
  if (codec in decompressors) return decompressors[codec];
  throw unsupported(
    `Parquet files compressed with ${nameIn(Codec, codec) ?? `codec ${codec}`}`,
    'Write the file with Snappy, zstd, gzip or Brotli.',
  );
}
