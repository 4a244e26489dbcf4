import { settings } from '../../../common/settings.js';
import { checkStorable, OutputFile } from '../../output-file.js';
import type { FileWriterFactory } from '../../writer.js';
import { readParquetOptions } from '../options.js';
import { compressors, type Compressor } from './compression.js';
import { DEFAULT_LIMITS, ParquetWriter } from './file-writer.js';

function compressorOf(options: Readonly<Record<string, string>>): Compressor {
  return compressors[readParquetOptions(options).compression ?? 'snappy'];
}

export const parquetWriter: FileWriterFactory = {
  extension: (options) => `${compressorOf(options).suffix}.parquet`,
  check(fields, options) {
    readParquetOptions(options);
    checkStorable(
      'parquet',
      fields,
      (type) => type.kind !== 'void' && !(type.kind === 'struct' && type.fields.length === 0),
    );
  },
  withSettings: (options, config) =>
    readParquetOptions(options).compression
      ? options
      : { ...options, compression: config.get(settings.parquetCompression) },
  prepare: async (options) => compressorOf(options).load?.(),
  create(path, fields, options) {
    this.check(fields, options);
    const rowGroupBytes = readParquetOptions(options)['parquet.block.size'] ?? DEFAULT_LIMITS.rowGroupBytes;
    return new ParquetWriter(new OutputFile(path), fields, compressorOf(options), {
      ...DEFAULT_LIMITS,
      rowGroupBytes,
    });
  },
};
