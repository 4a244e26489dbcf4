import { duration, flag, setting } from '../config.js';

export const progress = {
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
};
