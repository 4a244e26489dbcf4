import { Option } from 'commander';
import { markdownTable, time } from '../format.js';
import { parseScale } from './preparing.js';
import { queriesOption } from './queries.js';
import { rdd } from './rdd.js';
import { tpcds } from './tpcds.js';
import { QUERY_COUNT, tpch } from './tpch.js';

const RDD_EXECUTORS = 3;

export const cluster = {
  name: 'cluster',
  summary: 'TPC-H on one-core executor processes, through Redis, against as many threads of one process',
  engines: ['cluster', 'firesteel'],
  runs: 3,
  threads: 2,
  options: [
    new Option('--sf <factor>', 'the scale factor of TPC-H').argParser(parseScale).default(1),
    queriesOption(QUERY_COUNT),
    new Option('--rdd <scale>', `also the RDD programs, on ${RDD_EXECUTORS} executors`).argParser(parseScale),
    new Option('--tpcds <factor>', 'also TPC-DS, run once').argParser(parseScale),
  ],

  prepare({ sf, queries, rdd: rddScale, tpcds: tpcdsFactor }, dataFolder) {
    const workloads = [tpch.prepare({ sf, queries }, dataFolder)];
    if (rddScale)
      workloads.push({ ...rdd.prepare({ scale: rddScale }, dataFolder), threads: RDD_EXECUTORS, runs: 1 });
    if (tpcdsFactor)
      workloads.push({ ...tpcds.prepare({ sf: tpcdsFactor }, dataFolder), cold: true, runs: 1 });
    return workloads;
  },

  summarize(reports) {
    const rows = reports.map(({ title, threads, engines }) => {
      const [remote, local] = cluster.engines.map((name) => engines.find((each) => each.name === name) ?? {});
      if (!remote.totalMs || !local.totalMs) return [title, String(threads), '-', '-', '-', '-'];
      const cpuMs = ({ cases }) => cases.flatMap(({ runs }) => runs).reduce((sum, run) => sum + run.cpuMs, 0);
      const ratios = [remote.totalMs / local.totalMs, cpuMs(remote) / cpuMs(local)];
      return [
        title,
        String(threads),
        time(remote.totalMs),
        time(local.totalMs),
        ...ratios.map((r) => r.toFixed(2)),
      ];
    });
    return markdownTable([['', 'Cores', 'Cluster', 'Local', 'Cluster / local', 'In CPU time'], ...rows]);
  },
};
