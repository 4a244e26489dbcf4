import { anyText, flag, portNumber, positiveInteger, setting } from '../config.js';

export const history = {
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
};
