import { Option } from 'commander';
import { markdownTable, time } from '../format.js';
import { parseScale } from './preparing.js';
import { queriesOption, queryCase } from './queries.js';
import { QUERY_COUNT, tpch } from './tpch.js';

/** It shows what recording costs a query whatever its size. */
const SMALL_QUERY = 'SELECT id % 10 AS digit, count(*) AS found FROM range(100) GROUP BY 1';

export const ui = {
  name: 'ui',
  summary: 'what the web UI costs: the same queries without it and with it',
  engines: ['firesteel'],
  runs: 5,
  options: [
    new Option('--sf <factor>', 'the scale factor of TPC-H').argParser(parseScale).default(1),
    queriesOption(QUERY_COUNT),
  ],

  prepare({ sf, queries }, dataFolder) {
    const { title, views, cases: large } = tpch.prepare({ sf, queries }, dataFolder);
    const cases = [...large, queryCase('100 rows', SMALL_QUERY)];
    return [
      { title: `${title}, without the UI`, views, cases, conf: { 'spark.ui.enabled': 'false' } },
      {
        title: `${title}, with the UI`,
        views,
        cases,
        conf: { 'spark.ui.enabled': 'true', 'spark.ui.port': '0' },
      },
    ];
  },

  summarize(reports) {
    const row = (label, pick) => {
      const [off, on] = reports.map(({ engines: [{ cases = [] }] }) =>
        pick(cases).reduce((sum, { medianMs }) => sum + medianMs, 0),
      );
      return off > 0 && on > 0 ? [label, time(off), time(on), (on / off).toFixed(2)] : [label, '-', '-', '-'];
    };
    return markdownTable([
      ['Queries', 'Without the UI', 'With the UI', 'With / without'],
      row('TPC-H', (cases) => cases.slice(0, -1)),
      row('A query of 100 rows', (cases) => cases.slice(-1)),
    ]);
  },
};
