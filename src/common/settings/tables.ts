import { anyText, oneOf, setting } from '../config.js';

export const tables = {
  warehouse: setting({
    key: 'spark.sql.warehouse.dir',
    format: anyText,
    fallback: 'spark-warehouse',
    fixed: true,
    summary: 'The folder for the metastore and for managed tables. Temporary views store nothing there.',
  }),
  defaultSource: setting({
    key: 'spark.sql.sources.default',
    format: anyText,
    fallback: 'parquet',
    summary: 'The format of a table that is created without USING, and of `load` and `save` without one.',
  }),
  storeAssignment: setting({
    key: 'spark.sql.storeAssignmentPolicy',
    format: oneOf('ANSI', 'LEGACY', 'STRICT'),
    fallback: 'ANSI',
    summary:
      "The casts that INSERT makes: the reasonable ones, any of Spark 3's, or only those that lose nothing.",
  }),
  partitionOverwrite: setting({
    key: 'spark.sql.sources.partitionOverwriteMode',
    format: oneOf('STATIC', 'DYNAMIC'),
    fallback: 'STATIC',
    summary:
      'Whether INSERT OVERWRITE replaces all partitions that its PARTITION clause covers, or only those that get rows.',
  }),
};
