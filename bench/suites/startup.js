import { programCase } from './preparing.js';

export const startup = {
  name: 'startup',
  summary:
    '`firesteel sql "SELECT 1"` as a whole process, against a script for DuckDB and one that only prints 1',
  engines: ['firesteel', 'duckdb', 'node'],
  runs: 15,
  options: [],

  prepare({ threads }) {
    const selectOne = programCase('selectOneInProcess', {
      args: { threads },
      columns: { one: 'int' },
      expectedRow: [1],
    });
    return {
      title: 'SELECT 1 as a whole process',
      timeOnly: true,
      cases: [{ ...selectOne, name: 'SELECT 1', warmUp: selectOne.work }],
    };
  },
};
