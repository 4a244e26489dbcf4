/** The values of the `compression` option. */
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { internalError } from '../../../common/errors.js';
import { lz4Block, snappyBlock } from '../../compression/block-compressors.js';
import { Codec } from '../metadata/thrift.js';
import type { readParquetOptions } from '../options.js';

type CompressionName = NonNullable<ReturnType<typeof readParquetOptions>['compression']>;

export interface Compressor {
  readonly codec: number;
  /** What stands before `.parquet` in the name of a file. */
  readonly suffix: string;
  /** Must have finished before the first `compress`. */
  load?(): Promise<void>;
  /** The result shares no memory with `bytes`. */
  compress(bytes: Uint8Array): Uint8Array;
}

const ZSTD_LEVEL = 3;
/** Node.js would take 11, which is about a hundred times as slow. */
const BROTLI_QUALITY = 4;

let zstd: typeof import('@bokuweb/zstd-wasm') | undefined;
let loadingZstd: Promise<void> | undefined;

async function loadZstd(): Promise<void> {
  const library = await import('@bokuweb/zstd-wasm');
  await library.init();
  zstd = library;
}

const none: Compressor = {
  codec: Codec.UNCOMPRESSED,
  suffix: '',
  compress: (bytes) => new Uint8Array(bytes),
};
/** The format has deprecated its other LZ4 codec, which DuckDB cannot read. */
const lz4: Compressor = { codec: Codec.LZ4_RAW, suffix: '.lz4raw', compress: lz4Block };

export const compressors: Readonly<Record<CompressionName, Compressor>> = {
  none,
  uncompressed: none,
  snappy: { codec: Codec.SNAPPY, suffix: '.snappy', compress: snappyBlock },
  gzip: { codec: Codec.GZIP, suffix: '.gz', compress: (bytes) => gzipSync(bytes) },
  lz4,
  lz4_raw: lz4,
  brotli: {
    codec: Codec.BROTLI,
    suffix: '.br',
    compress: (bytes) =>
      brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } }),
  },
  zstd: {
    codec: Codec.ZSTD,
    suffix: '.zstd',
    load: () => (loadingZstd ??= loadZstd()),
    compress(bytes) {
      if (!zstd) throw internalError('The zstd compressor was used before it was loaded.');
      return zstd.compress(bytes, ZSTD_LEVEL);
    },
  },
};
