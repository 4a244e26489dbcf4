import {
  anyText,
  flag,
  optional,
  portNumber,
  positiveInteger,
  regularExpression,
  setting,
  wholeNumber,
} from '../config.js';

export const ui = {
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
};
