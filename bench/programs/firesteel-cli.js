import { numberPrintedBy } from './process.js';

export const selectOneInProcess = (_, { threads }) =>
  numberPrintedBy('../../dist/cli.js', 'sql', 'SELECT 1', '--master', `local[${threads}]`);
