import { anyText, byteSize, memorySize, setting } from '../config.js';

export const application = {
  master: setting({
    key: 'spark.master',
    format: anyText,
    fallback: 'local[*]',
    fixed: true,
    summary:
      'Where tasks run: on the worker threads of `local`, `local[N]` or `local[*]`, `inline` on the calling thread, or on the executors of `redis://host`.',
  }),
  remote: setting({
    key: 'spark.remote',
    format: anyText,
    fallback: '',
    fixed: true,
    summary:
      'The Spark Connect server that runs the queries, such as `sc://host:15002`; `SPARK_REMOTE` by default.',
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
  appName: setting({
    key: 'spark.app.name',
    format: anyText,
    fallback: 'firesteel',
    summary: "The name of the application. `firesteel submit` makes it the file's name.",
  }),
  inlineThreshold: setting({
    key: 'spark.firesteel.inlineThreshold',
    format: byteSize,
    fallback: '4m',
    summary: 'A query estimated to handle less data than this runs on the calling thread; -1 for none.',
  }),
};
