import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { clusterSession, until, useCluster } from '../../support/cluster.js';
import { newGate } from './gate.js';

const ROWS = 5000;
const NUMBERS = Array.from({ length: ROWS }, (_, n) => n);
const cluster = useCluster();

const ids = async (frame) => (await frame.select('id').collectArrays()).flat();

/** Each writes `numbers` below `folder`, and gives a function that reads them back. */
const writers = {
  async 'df.write'({ spark, frame, folder }) {
    await frame.selectExpr('id', 'id % 3 AS part').write.partitionBy('part').parquet(join(folder, 'out'));
    return () => ids(spark.read.parquet(join(folder, 'out')));
  },
  async 'a table'({ spark, frame }) {
    await spark.sql('CREATE TABLE numbers (id INT) USING csv');
    await frame.write.insertInto('numbers');
    return () => ids(spark.table('numbers'));
  },
  async saveAsTextFile({ spark, numbers, folder }) {
    await numbers.saveAsTextFile(join(folder, 'out'));
    return () => spark.sparkContext.textFile(join(folder, 'out')).map(Number).collect();
  },
  async saveAsObjectFile({ spark, numbers, folder }) {
    await numbers.saveAsObjectFile(join(folder, 'out'));
    return () => spark.sparkContext.objectFile(join(folder, 'out')).collect();
  },
  async 'a checkpoint'({ spark, frame, folder }) {
    spark.sparkContext.setCheckpointDir(folder);
    const kept = await frame.checkpoint();
    return () => ids(kept);
  },
  async JDBC({ spark, frame, folder }) {
    const options = { url: `jdbc:sqlite:${join(folder, 'out.db')}`, dbtable: 'numbers' };
    await frame.write.format('jdbc').options(options).mode('append').save();
    return () => ids(spark.read.format('jdbc').options(options).load());
  },
};

/** A write of one task, which waits at a gate when it has made half of its rows. */
async function startWrite([name, write]) {
  const folder = mkdtempSync(join(cluster.folder, 'output-'));
  const spark = await clusterSession(cluster, {
    'spark.network.timeout': '3s',
    'spark.sql.warehouse.dir': folder,
  });
  const gate = newGate(cluster);
  const { pass } = gate;
  const counted = spark.sparkContext.longAccumulator();
  const lost = [];
  spark.sparkContext.addSparkListener({ onTaskEnd: ({ error }) => error && lost.push(error.errorClass) });
  const numbers = spark.sparkContext.parallelize(NUMBERS, 1).map((n) => {
    if (n === ROWS / 2) pass();
    counted.add(1);
    return n;
  });
  const frame = spark.createDataFrame(
    numbers.map((id) => ({ id })),
    'id INT',
  );
  return { name, spark, folder, gate, counted, lost, done: write({ spark, numbers, frame, folder }) };
}

/** Freezes an executor in the middle of every write, and waits until another has got as far with each. */
async function runTwice() {
  const cores = Object.keys(writers).length;
  const first = await cluster.addExecutor({ cores });
  const writes = await Promise.all(Object.entries(writers).map(startWrite));
  for (const { gate } of writes) await gate.reached();
  first.freeze();
  const second = await cluster.addExecutor({ cores });
  for (const { gate } of writes) await gate.reached(2);
  return { first, second, writes };
}

/** Lets the first run go on, and waits until its executor has finished all that it holds and left. */
async function finishLate(executor, writes) {
  for (const { gate } of writes) gate.open();
  executor.resume();
  await until(() => writes.every(({ gate }) => gate.passed().includes(executor.pid)));
  await executor.kill('SIGTERM');
}

const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

async function expectOnce({ name, folder, done, counted, lost }) {
  const read = await done;
  expect(lost, name).toContain('EXECUTOR_LOST');
  expect(
    (await read()).sort((a, b) => a - b),
    name,
  ).toEqual(NUMBERS);
  expect(counted.value, name).toBe(ROWS);
  expect(
    listing(folder).filter((path) => path.includes('.firesteel-')),
    name,
  ).toEqual([]);
}

it('commits and counts once when a task runs twice at the same time', async () => {
  const { first, second, writes } = await runTwice();
  await finishLate(first, writes);
  for (const write of writes) await expectOnce(write);
  await second.kill();
});

it('changes nothing when the first run goes on after the commit', async () => {
  const { first, second, writes } = await runTwice();
  for (const { gate } of writes) gate.open(second);
  await Promise.all(writes.map(({ done }) => done));
  const committed = writes.map(({ folder }) => listing(folder));
  await finishLate(first, writes);
  expect(writes.map(({ folder }) => listing(folder))).toEqual(committed);
  for (const write of writes) await expectOnce(write);
  await second.kill();
});

it('brings back no folder when the first run goes on after its application and its output are gone', async () => {
  const { first, second, writes } = await runTwice();
  for (const { gate, done, spark, folder } of writes) {
    gate.open(second);
    await done;
    await spark.stop();
    rmSync(folder, { recursive: true });
  }
  await finishLate(first, writes);
  expect(writes.filter(({ folder }) => existsSync(folder)).map(({ name }) => name)).toEqual([]);
  expect(listing(cluster.sharedDir)).toEqual([]);
  await second.kill();
});
