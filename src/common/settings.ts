import {
  anyText,
  byteSize,
  duration,
  flag,
  limit,
  memorySize,
  oneOf,
  optional,
  orAuto,
  portNumber,
  positiveInteger,
  positiveNumber,
  regularExpression,
  wholeNumber,
  type Setting,
} from './config.js';

function setting<T>(declaration: Setting<T>): Setting<T> {
  return declaration;
}

/** Every setting that Firesteel reads. Keys under `spark.firesteel` have no counterpart in Spark. */
export const settings = {
  master: setting({
    key: 'spark.master',
    format: anyText,
    fallback: 'local[*]',
    fixed: true,
    summary:
      'Where tasks run: on the worker threads of `local`, `local[N]` or `local[*]`, or `inline` on the calling thread.',
  }),
  driverMemory: setting({
    key: 'spark.driver.memory',
    format: memorySize,
    fallback: 'auto',
    fixed: true,
    summary:
      "The budget for the cache, shuffles and RDD tasks of all threads; `auto` is a quarter of the machine's memory.",
  }),
  executorMemory: setting({
    key: 'spark.executor.memory',
    format: memorySize,
    fallback: 'auto',
    fixed: true,
    summary: "The heap limit of each worker thread; `auto` is Node.js's own, or more if the budget needs it.",
  }),
  localDir: setting({
    key: 'spark.local.dir',
    format: anyText,
    fallback: '',
    fixed: true,
    summary:
      "Where the session makes its folder for temporary files; the system's place for them by default.",
  }),
  maxFailures: setting({
    key: 'spark.task.maxFailures',
    format: positiveInteger,
    fallback: '4',
    fixed: true,
    summary: 'How many times a task may fail before its job does.',
  }),
  schedulerMode: setting({
    key: 'spark.scheduler.mode',
    format: oneOf('FIFO', 'FAIR'),
    fallback: 'FIFO',
    fixed: true,
    summary: 'Whether the oldest job gets the threads first, or pools of jobs share them.',
  }),
  allocationFile: setting({
    key: 'spark.scheduler.allocation.file',
    format: anyText,
    fallback: '',
    fixed: true,
    summary: 'An XML file that gives FAIR pools their `schedulingMode`, `weight` and `minShare`.',
  }),
  showConsoleProgress: setting({
    key: 'spark.ui.showConsoleProgress',
    format: flag,
    fallback: 'false',
    fixed: true,
    summary: 'Whether long jobs get a progress bar on a terminal. The shells and `submit` turn it on.',
  }),
  consoleProgressInterval: setting({
    key: 'spark.ui.consoleProgress.update.interval',
    format: duration('ms'),
    fallback: '200ms',
    fixed: true,
    summary: 'How often the progress bar is drawn.',
  }),
  ui: setting({
    key: 'spark.ui.enabled',
    format: flag,
    fallback: 'false',
    fixed: true,
    summary: 'Whether the session serves the web UI and its REST API. The shells turn it on.',
  }),
  uiPort: setting({
    key: 'spark.ui.port',
    format: portNumber,
    fallback: '4040',
    fixed: true,
    summary: 'The first port that the web UI tries; 0 for any free one.',
  }),
  portRetries: setting({
    key: 'spark.port.maxRetries',
    format: wholeNumber,
    fallback: '16',
    fixed: true,
    summary: 'How many higher ports the web UI and the history server try when their own is taken.',
  }),
  uiKill: setting({
    key: 'spark.ui.killEnabled',
    format: flag,
    fallback: 'true',
    fixed: true,
    summary: 'Whether jobs can be cancelled from the web UI.',
  }),
  uiHost: setting({
    key: 'spark.firesteel.ui.host',
    format: anyText,
    fallback: '127.0.0.1',
    fixed: true,
    summary:
      'The address that the web UI and the history server listen on. Any but a loopback address needs a token.',
  }),
  uiToken: setting({
    key: 'spark.firesteel.ui.token',
    format: anyText,
    fallback: '',
    fixed: true,
    summary:
      'A secret that every request to the web UI or the history server must carry; `FIRESTEEL_UI_TOKEN` by default.',
  }),
  historyPort: setting({
    key: 'spark.history.ui.port',
    format: portNumber,
    fallback: '18080',
    fixed: true,
    summary: 'The first port that `firesteel history` tries; 0 for any free one.',
  }),
  historyDir: setting({
    key: 'spark.history.fs.logDirectory',
    format: anyText,
    fallback: '',
    fixed: true,
    summary:
      'The folder that `firesteel history` shows if it is given none; `spark.eventLog.dir` by default.',
  }),
  historyRetained: setting({
    key: 'spark.history.retainedApplications',
    format: positiveInteger,
    fallback: '10',
    fixed: true,
    summary:
      'How many applications `firesteel history` keeps in memory. Others are read again when asked for.',
  }),
  eventLog: setting({
    key: 'spark.eventLog.enabled',
    format: flag,
    fallback: 'false',
    fixed: true,
    summary: 'Whether the session writes an event log, which `firesteel history` can show later.',
  }),
  eventLogDir: setting({
    key: 'spark.eventLog.dir',
    format: anyText,
    fallback: '',
    fixed: true,
    summary:
      "The folder for event logs, which is made if need be; `spark-events` among the system's temporary files by default.",
  }),
  eventLogCompress: setting({
    key: 'spark.eventLog.compress',
    format: flag,
    fallback: 'false',
    fixed: true,
    summary: 'Whether the event log is gzipped.',
  }),
  retainedJobs: setting({
    key: 'spark.ui.retainedJobs',
    format: positiveInteger,
    fallback: '1000',
    fixed: true,
    summary: 'The most jobs that the web UI keeps.',
  }),
  retainedStages: setting({
    key: 'spark.ui.retainedStages',
    format: positiveInteger,
    fallback: '1000',
    fixed: true,
    summary: 'The most stages that the web UI keeps.',
  }),
  retainedTasks: setting({
    key: 'spark.ui.retainedTasks',
    format: positiveInteger,
    fallback: '100000',
    fixed: true,
    summary: 'The most tasks that the web UI keeps, of all stages together.',
  }),
  retainedExecutions: setting({
    key: 'spark.sql.ui.retainedExecutions',
    format: positiveInteger,
    fallback: '1000',
    fixed: true,
    summary: 'The most queries that the web UI keeps.',
  }),
  redactionRegex: setting({
    key: 'spark.redaction.regex',
    format: optional(regularExpression),
    fallback: '',
    fixed: true,
    summary:
      'What else marks a secret for the web UI and the event log, besides the words secret, password, token and access key.',
  }),
  parquetCompression: setting({
    key: 'spark.sql.parquet.compression.codec',
    format: oneOf('snappy', 'gzip', 'zstd', 'lz4', 'lz4_raw', 'brotli', 'none', 'uncompressed'),
    fallback: 'snappy',
    summary: 'How Parquet files are compressed where the `compression` option is not given.',
  }),
  defaultParallelism: setting({
    key: 'spark.default.parallelism',
    format: optional(positiveInteger),
    fallback: '',
    summary:
      "The partitions of a new RDD and of an RDD's shuffle; by default the number of threads, and that of the largest input.",
  }),
  appName: setting({
    key: 'spark.app.name',
    format: anyText,
    fallback: 'firesteel',
    summary: "The name of the application. `firesteel submit` makes it the file's name.",
  }),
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
  broadcastThreshold: setting({
    key: 'spark.sql.autoBroadcastJoinThreshold',
    format: orAuto(byteSize),
    fallback: 'auto',
    summary:
      'The largest join side that may be broadcast; -1 for none, and `auto` for an eighth of the memory budget.',
  }),
  runtimeFilters: setting({
    key: 'spark.sql.optimizer.runtime.bloomFilter.enabled',
    format: flag,
    fallback: 'true',
    summary:
      "Whether a join's keys, or a scalar subquery's value, filter the scans that they are compared with.",
  }),
  dynamicPartitionPruning: setting({
    key: 'spark.sql.optimizer.dynamicPartitionPruning.enabled',
    format: flag,
    fallback: 'true',
    summary:
      "Whether a join's keys, or a scalar subquery's value, filter a table's partition columns, which skips whole folders.",
  }),
  reuseExchanges: setting({
    key: 'spark.sql.exchange.reuse',
    format: flag,
    fallback: 'true',
    summary: 'Whether the repeated parts of a query may share their rows, shuffles and broadcast tables.',
  }),
  windowGroupLimitThreshold: setting({
    key: 'spark.sql.optimizer.windowGroupLimitThreshold',
    format: limit,
    fallback: '1000',
    summary:
      'The largest bound on a rank, as in `rank() <= 10`, for which rows are dropped before the window; -1 for none.',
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
  shufflePartitions: setting({
    key: 'spark.sql.shuffle.partitions',
    format: positiveInteger,
    fallback: '200',
    summary: 'The most partitions that a join, aggregation or sort shuffles into.',
  }),
  adaptive: setting({
    key: 'spark.sql.adaptive.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether a running query is planned again by the measured size of its finished stages.',
  }),
  adaptiveBroadcastThreshold: setting({
    key: 'spark.sql.adaptive.autoBroadcastJoinThreshold',
    format: optional(byteSize),
    fallback: '',
    summary:
      'The largest join side that may be broadcast once it has been measured; `spark.sql.autoBroadcastJoinThreshold` by default.',
  }),
  skewJoin: setting({
    key: 'spark.sql.adaptive.skewJoin.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether the skewed partitions of a shuffled join are split among several tasks.',
  }),
  skewFactor: setting({
    key: 'spark.sql.adaptive.skewJoin.skewedPartitionFactor',
    format: positiveNumber,
    fallback: '5',
    summary: "How many times the median size a join's partition must exceed to count as skewed.",
  }),
  skewThreshold: setting({
    key: 'spark.sql.adaptive.skewJoin.skewedPartitionThresholdInBytes',
    format: byteSize,
    fallback: '256m',
    summary: "The size that a join's partition must exceed to count as skewed, whatever the median.",
  }),
  coalescePartitions: setting({
    key: 'spark.sql.adaptive.coalescePartitions.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether a small shuffle uses fewer partitions than `spark.sql.shuffle.partitions`.',
  }),
  advisoryPartitionBytes: setting({
    key: 'spark.sql.adaptive.advisoryPartitionSizeInBytes',
    format: byteSize,
    fallback: '64m',
    summary: 'The size that a shuffle partition should not exceed.',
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
  optimizer: setting({
    key: 'spark.firesteel.optimizer.enabled',
    format: flag,
    fallback: 'true',
    summary: 'Whether queries are optimized. Off leaves only the rules without which a plan cannot run.',
  }),
  shareSubplans: setting({
    key: 'spark.firesteel.optimizer.shareSubplans',
    format: oneOf('cost', 'always'),
    fallback: 'cost',
    summary:
      'When the repeated parts of a query are computed once: where that is cheaper, or wherever it can be done.',
  }),
  optionalRewrites: setting({
    key: 'spark.firesteel.optimizer.rewrites',
    format: oneOf('cost', 'always'),
    fallback: 'cost',
    summary:
      'When rows are grouped or limited early, and grouping sets computed from finer ones: where that is cheaper, or wherever it can be done.',
  }),
  checkPlans: setting({
    key: 'spark.sql.planChangeValidation',
    format: flag,
    fallback: 'false',
    summary: 'Whether a rule that breaks a plan, or a batch of rules that does not settle, is an error.',
  }),
  inlineThreshold: setting({
    key: 'spark.firesteel.inlineThreshold',
    format: byteSize,
    fallback: '4m',
    summary: 'A query estimated to handle less data than this runs on the calling thread; -1 for none.',
  }),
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
    summary: 'The format of a table that is created without USING.',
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
  maxRecordsPerFile: setting({
    key: 'spark.sql.files.maxRecordsPerFile',
    format: limit,
    fallback: '0',
    summary: 'The most rows that a write puts in one file; 0 for any number.',
  }),
  bigintValues: setting({
    key: 'spark.firesteel.values.bigint',
    format: flag,
    fallback: 'false',
    summary: 'Whether actions give a BIGINT as a `bigint` and not as a `number`.',
  }),
  decimalValues: setting({
    key: 'spark.firesteel.values.decimal',
    format: oneOf('string', 'number'),
    fallback: 'string',
    summary: 'Whether actions give a DECIMAL as an exact `string` or as the nearest `number`.',
  }),
  temporalValues: setting({
    key: 'spark.firesteel.values.temporal',
    format: oneOf('date', 'string'),
    fallback: 'date',
    summary:
      'Whether actions give a DATE or TIMESTAMP as a `date` or as a `string`, which keeps microseconds.',
  }),
} as const;
