import { anyText, duration, optional, positiveInteger, setting } from '../config.js';

export const cluster = {
  sharedDir: setting({
    key: 'spark.cluster.sharedDir',
    format: anyText,
    fallback: '',
    fixed: true,
    summary:
      'A directory that the driver and all executors have under the same path, for tasks, shuffles and results.',
  }),
  authenticateSecret: setting({
    key: 'spark.authenticate.secret',
    format: anyText,
    fallback: '',
    fixed: true,
    summary:
      'The secret that signs tasks and results; by default the variable `FIRESTEEL_AUTHENTICATE_SECRET`.',
  }),
  networkTimeout: setting({
    key: 'spark.network.timeout',
    format: duration('s'),
    fallback: '30s',
    fixed: true,
    summary:
      'How long an executor or the driver may be silent before it counts as lost. Jobs wait three times as long for Redis.',
  }),
  executorCores: setting({
    key: 'spark.executor.cores',
    format: optional(positiveInteger),
    fallback: '',
    fixed: true,
    summary: 'How many tasks `firesteel executor` runs at once; by default as many as its machine has cores.',
  }),
};
