// FIRESTEEL_TEST_CLUSTER_SF=1 runs TPC-H at that scale factor.
import { DuckDBInstance } from '@duckdb/node-api';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { disagreement } from '../../../bench/answers.js';
import * as programs from '../../../bench/programs/firesteel.js';
import { rdd } from '../../../bench/suites/rdd.js';
import { tpch } from '../../../bench/suites/tpch.js';
import { clusterSession, useCluster } from '../../support/cluster.js';
import { faults, strike } from './faults.js';

const DATA = resolve('bench/data');
const sf = Number(process.env.FIRESTEEL_TEST_CLUSTER_SF ?? 0.01);
const cluster = useCluster({ executors: 3, proxied: true });
const settings = { 'spark.network.timeout': sf < 1 ? '2s' : '10s' };

function recordExecutors({ sparkContext }) {
  const ids = new Set();
  sparkContext.addSparkListener({ onTaskEnd: ({ executorId }) => ids.add(executorId) });
  return ids;
}

describe(`TPC-H at scale factor ${sf}`, () => {
  const { views, cases } = tpch.prepare({ sf }, DATA);
  const expected = new Map();

  beforeAll(async () => {
    const duckdb = await (await DuckDBInstance.create()).connect();
    for (const { name, path } of views)
      await duckdb.run(`CREATE VIEW ${name} AS FROM '${path.replaceAll("'", "''")}'`);
    for (const { name, workOn } of cases) {
      const result = await duckdb.runAndReadAll(workOn.duckdb.sql);
      const types = result.columnTypes().map((type) => String(type).toLowerCase());
      const columns = result.columnNames().map((column, at) => ({ name: column, type: types[at] }));
      const rows = result.getRows().map((row) => row.map((cell) => String(cell ?? 'NULL')).join('\t'));
      expected.set(name, { columns, rows });
    }
    duckdb.closeSync();
  });

  async function session(threshold) {
    const spark = await clusterSession(cluster, {
      ...settings,
      'spark.firesteel.inlineThreshold': -1,
      'spark.sql.autoBroadcastJoinThreshold': threshold,
    });
    for (const { name, path } of views) spark.read.parquet(path).createOrReplaceTempView(name);
    return spark;
  }

  async function expectRightAnswers(spark) {
    for (const { name, work, check } of cases) {
      const frame = spark.sql(work.sql);
      const { fields } = await frame.schema();
      const types = /^struct<(.*)>$/.exec(
        (await frame.toDF(...fields.map((_, at) => `c${at}`)).schema()).simpleString(),
      );
      const columns = types[1]
        .split(/,?c\d+:/)
        .slice(1)
        .map((type, at) => ({ name: fields[at].name, type }));
      const rows = (await frame.collectText()).map((row) => row.join('\t'));
      expect(disagreement(expected.get(name), { columns, rows }, check), name).toBeUndefined();
    }
  }

  describe.each([
    ['with', '10m'],
    ['without', '-1'],
  ])('%s broadcast joins', (_, threshold) => {
    it("gives DuckDB's answers on three executors", async () => {
      const spark = await session(threshold);
      const executors = recordExecutors(spark);
      await expectRightAnswers(spark);
      expect(executors.size).toBe(3);
    });

    it.each(Object.keys(faults))('gives them when %s', async (name) => {
      const spark = await session(threshold);
      await strike(cluster, spark, faults[name], () => expectRightAnswers(spark), { skipped: 10 });
    });
  });
});

describe("the RDD benchmark's programs", () => {
  // The regression's tasks need more data to last long enough to be hit.
  const cases = [
    ...rdd.prepare({ scale: 0.002, cases: ['wordCount', 'sortByKey', 'join'] }, DATA).cases,
    ...rdd.prepare({ scale: 0.02, cases: ['logisticRegression'] }, DATA).cases,
  ];
  const argsOf = (program) => cases.find(({ name }) => name === program).work.args;
  const fieldsOf = (path, separator) =>
    readFileSync(path, 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => line.split(separator));
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

  function totals(pairs) {
    const byKey = new Map();
    for (const [key, amount] of pairs) byKey.set(key, (byKey.get(key) ?? 0) + amount);
    return [...byKey];
  }

  const checksumOf = (records) => sum(records.map(([key, value]) => key.charCodeAt(0) * value.charCodeAt(0)));

  /** The answers in plain JavaScript. */
  const answers = {
    wordCount: ({ text }) =>
      totals(
        fieldsOf(text, ' ')
          .flat()
          .map((word) => [word, 1]),
      ),
    sortByKey({ records }) {
      const all = fieldsOf(records, '\t');
      return [[all.length, checksumOf(all), 0]];
    },
    join({ customers, orders }) {
      const countries = new Map(fieldsOf(customers, ','));
      return totals(fieldsOf(orders, ',').map(([id, cents]) => [countries.get(id), Number(cents)]));
    },
    logisticRegression({ points, dimensions, iterations }) {
      const all = fieldsOf(points, ' ').map((fields) => fields.map(Number));
      let weights = new Array(dimensions).fill(0);
      for (let left = iterations; left > 0; left--) {
        const errors = all.map(
          ([label, ...xs]) => 1 / (1 + Math.exp(-sum(xs.map((x, i) => x * weights[i])))) - label,
        );
        weights = weights.map(
          (w, i) => w - sum(all.map((point, at) => point[i + 1] * errors[at])) / all.length,
        );
      }
      return weights.map((weight, index) => [index, weight]);
    },
  };

  const lines = (rows) =>
    rows
      .map((row) => row.map((x) => x.toFixed?.(9) ?? x).join())
      .sort()
      .join('\n');

  async function expectRightAnswer(spark, name) {
    const rows = await programs[name](spark.sparkContext, argsOf(name));
    expect(lines(rows), name).toBe(lines(answers[name](argsOf(name))));
  }

  const session = () => clusterSession(cluster, { ...settings, 'spark.default.parallelism': 6 });

  it('give right answers on three executors', async () => {
    const spark = await session();
    const executors = recordExecutors(spark);
    for (const { name } of cases) await expectRightAnswer(spark, name);
    expect(executors.size).toBe(3);
  });

  it.each(Object.keys(faults))('give them when %s during each', async (fault) => {
    const spark = await session();
    for (const { name } of cases) {
      // The regression has no shuffle. It is hit once its points are cached.
      const when = name === 'logisticRegression' ? { kind: 'result', skipped: 6 } : {};
      await strike(cluster, spark, faults[fault], () => expectRightAnswer(spark, name), when);
    }
  });
});
