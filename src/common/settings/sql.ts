import { anyText, flag, limit, oneOf, positiveInteger, setting } from '../config.js';

export const sql = {
  ansi: setting({
    key: 'spark.sql.ansi.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether overflow, division by zero and bad casts are errors. Off gives the rules of Spark 3.',
  }),
  pivotMaxValues: setting({
    key: 'spark.sql.pivotMaxValues',
    format: positiveInteger,
    fallback: '10000',
    summary: 'The most values that `pivot` may find in its column when none are listed.',
  }),
  transposeMaxValues: setting({
    key: 'spark.sql.transposeMaxValues',
    format: positiveInteger,
    fallback: '500',
    summary: 'The most rows that `transpose` may turn into columns.',
  }),
  caseSensitive: setting({
    key: 'spark.sql.caseSensitive',
    format: flag,
    fallback: 'false',
    summary: 'Whether names that differ only in case are different names.',
  }),
  timeZone: setting({
    key: 'spark.sql.session.timeZone',
    format: anyText,
    fallback: 'system',
    summary: "The zone in which timestamps are read and shown; `system` is the machine's.",
  }),
  mapKeyDedupPolicy: setting({
    key: 'spark.sql.mapKeyDedupPolicy',
    format: oneOf('EXCEPTION', 'LAST_WIN'),
    fallback: 'EXCEPTION',
    summary: 'Whether a key that comes twice in the making of a map is an error, or keeps its last value.',
  }),
  recursionLevels: setting({
    key: 'spark.sql.cteRecursionLevelLimit',
    format: limit,
    fallback: '100',
    summary: 'How many levels a recursive query may have without MAX RECURSION LEVEL; -1 for any number.',
  }),
  recursionRows: setting({
    key: 'spark.sql.cteRecursionRowLimit',
    format: limit,
    fallback: '1000000',
    summary: 'How many rows a recursive query may give without LIMIT; -1 for any number.',
  }),
};
