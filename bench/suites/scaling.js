import { Option } from 'commander';
import { markdownTable, size, time } from '../format.js';
import { engines } from '../engines.js';
import { memoryOption, parseScale } from './preparing.js';
import { queriesOption } from './queries.js';
import { QUERY_COUNT, tpch } from './tpch.js';

export const scaling = {
  name: 'scaling',
  summary: 'how the time of TPC-H changes with fewer threads, more data and a memory budget',
  engines: ['firesteel', 'duckdb'],
  runs: 3,
  options: [
    new Option('--sf <factor>', 'the smaller scale factor').argParser(parseScale).default(1),
    new Option('--large <factor>', 'the larger one, which is timed once').argParser(parseScale).default(10),
    memoryOption(2048),
    queriesOption(QUERY_COUNT),
  ],

  prepare({ sf, large, memory, queries }, dataFolder) {
    const [small, big] = [sf, large].map((factor) => tpch.prepare({ sf: factor, queries }, dataFolder));
    return [
      small,
      { ...small, threads: 1 },
      { ...big, runs: 1 },
      {
        ...big,
        title: `${big.title}, with a budget of ${memory} MiB`,
        conf: { 'spark.driver.memory': `${memory}m` },
        only: 'firesteel',
        cold: true,
        runs: 1,
      },
      { ...big, threads: 1, only: 'firesteel', runs: 1 },
    ];
  },

  summarize(reports, { sf, large, memory, threads, engines: names }) {
    const row = (label, figureOf, spell) => [
      label,
      ...names.map((name) => {
        const figure = figureOf(
          reports.map((report) => report.engines.find((each) => each.name === name) ?? {}),
        );
        return figure >= 0 ? spell(figure) : '-';
      }),
    ];
    const ratio = (figure) => figure.toFixed(2);
    return markdownTable([
      ['TPC-H from Parquet', ...names.map((name) => engines[name].title)],
      row(`Scale factor ${sf}, ${threads} threads`, ([small]) => small.totalMs, time),
      row(`Scale factor ${sf}, 1 thread`, ([, single]) => single.totalMs, time),
      row(
        `Scale factor ${sf}: 1 thread / ${threads} threads`,
        ([small, single]) => single.totalMs / small.totalMs,
        ratio,
      ),
      row(`Scale factor ${large}`, ([, , big]) => big.totalMs, time),
      row(`Scale factor ${large}, 1 thread`, ([, , , , single]) => single.totalMs, time),
      row(
        `Scale factor ${large}: 1 thread / ${threads} threads`,
        ([, , big, , single]) => single.totalMs / big.totalMs,
        ratio,
      ),
      row(`Scale factor ${large} / ${sf}`, ([small, , big]) => big.totalMs / small.totalMs, ratio),
      row(`Scale factor ${large}: peak memory`, ([, , big]) => big.peakBytes, size),
      row(`With a budget of ${memory} MiB`, ([, , , tight]) => tight.totalMs, time),
      row('With the budget: peak memory', ([, , , tight]) => tight.peakBytes, size),
      row('With the budget: spilled', ([, , , tight]) => tight.spilledBytes, size),
    ]);
  },
};
