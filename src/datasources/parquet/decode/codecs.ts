import { unsupported } from '../../../common/errors.js';
import { decompressors, type Decompressor } from '../../compression/codecs.js';
import { Codec, nameIn } from '../metadata/thrift.js';

const BY_CODEC: Readonly<Record<number, Decompressor>> = {
  [Codec.UNCOMPRESSED]: decompressors.none,
  [Codec.SNAPPY]: decompressors.snappy,
  [Codec.GZIP]: decompressors.gzip,
  [Codec.BROTLI]: decompressors.brotli,
  [Codec.LZ4]: decompressors.lz4Hadoop,
  [Codec.ZSTD]: decompressors.zstd,
  [Codec.LZ4_RAW]: decompressors.lz4,
};

export function decompressorFor(codec: number): Decompressor {
  if (codec in BY_CODEC) return BY_CODEC[codec];
  throw unsupported(
    `Parquet files compressed with ${nameIn(Codec, codec) ?? `codec ${codec}`}`,
    'Write the file with Snappy, zstd, gzip, LZ4 or Brotli.',
  );
}
