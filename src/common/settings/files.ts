import { byteSize, flag, limit, oneOf, setting } from '../config.js';

export const files = {
  parquetCompression: setting({
    key: 'spark.sql.parquet.compression.codec',
    format: oneOf('snappy', 'gzip', 'zstd', 'lz4', 'lz4_raw', 'brotli', 'none', 'uncompressed'),
    fallback: 'snappy',
    summary: 'How Parquet files are compressed where the `compression` option is not given.',
  }),
  maxPartitionBytes: setting({
    key: 'spark.sql.files.maxPartitionBytes',
    format: byteSize,
    fallback: '128m',
    summary: 'The most file bytes that one scan task reads, where the format can be split.',
  }),
  parquetMergeSchema: setting({
    key: 'spark.sql.parquet.mergeSchema',
    format: flag,
    fallback: 'false',
    summary: 'Whether Parquet files are read with the columns of them all, or with those of the first.',
  }),
  parquetDatetimeRebase: setting({
    key: 'spark.sql.parquet.datetimeRebaseModeInRead',
    format: oneOf('CORRECTED', 'LEGACY', 'EXCEPTION'),
    fallback: 'CORRECTED',
    summary:
      'Whether ancient dates and timestamps in Parquet files that Spark did not write are Gregorian, Julian or an error.',
  }),
  parquetInt96Rebase: setting({
    key: 'spark.sql.parquet.int96RebaseModeInRead',
    format: oneOf('CORRECTED', 'LEGACY', 'EXCEPTION'),
    fallback: 'CORRECTED',
    summary:
      'Whether ancient INT96 timestamps in files that Spark did not write are Gregorian, Julian or an error.',
  }),
  parquetTruncateNanoseconds: setting({
    key: 'spark.firesteel.parquet.truncateNanoseconds',
    format: flag,
    fallback: 'false',
    summary: 'Whether digits beyond microseconds in a Parquet timestamp are dropped, or are an error.',
  }),
  orcMergeSchema: setting({
    key: 'spark.sql.orc.mergeSchema',
    format: flag,
    fallback: 'false',
    summary: 'Whether ORC files are read with the columns of them all, or with those of the first.',
  }),
  ignoreCorruptFiles: setting({
    key: 'spark.sql.files.ignoreCorruptFiles',
    format: flag,
    fallback: 'false',
    summary: 'Whether a query skips damaged files with a warning, where it would fail.',
  }),
  ignoreMissingFiles: setting({
    key: 'spark.sql.files.ignoreMissingFiles',
    format: flag,
    fallback: 'false',
    summary:
      'Whether a query skips files that are deleted while it runs with a warning, where it would fail.',
  }),
  partitionTypeInference: setting({
    key: 'spark.sql.sources.partitionColumnTypeInference.enabled',
    format: flag,
    fallback: 'true',
    summary:
      'Whether the values in `key=value` folders may be numbers, dates and timestamps, or are all strings.',
  }),
  maxRecordsPerFile: setting({
    key: 'spark.sql.files.maxRecordsPerFile',
    format: limit,
    fallback: '0',
    summary: 'The most rows that a write puts in one file; 0 for any number.',
  }),
};
