// The driver and the executor have different packages, files, variables and time zones.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { clusterSession, useCluster } from '../../support/cluster.js';
import { newGate } from './gate.js';

const cluster = useCluster();
const everyTask = { 'spark.firesteel.inlineThreshold': -1 };
const inTask = async ({ sparkContext }, f) => (await sparkContext.parallelize([1], 1).map(f).collect())[0];
let executor;

beforeAll(async () => {
  executor = await cluster.addExecutor({ cores: 2, env: { TZ: 'Pacific/Chatham', SITE: 'executor' } });
});

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

it("takes the executor's packages where it lacks the driver's, and names one that is missing", async () => {
  const home = mkdtempSync(join(cluster.folder, 'driver-'));
  const install = (root, name, place) =>
    write(join(root, 'node_modules', name, 'index.js'), `exports.place = () => '${place}';`);
  install(home, 'both', 'driver');
  install(home, 'lonely', 'driver');
  install(executor.cwd, 'both', 'executor');
  const require = createRequire(join(home, 'main.js'));
  const [both, lonely] = [require('both'), require('lonely')];
  rmSync(home, { recursive: true });
  const spark = await clusterSession(cluster);
  expect(await inTask(spark, () => [both.place(), require('both').place()])).toEqual([
    'executor',
    'executor',
  ]);
  for (const f of [() => lonely.place(), () => require('lonely')])
    await expect(inTask(spark, f)).rejects.toThrow(/CANNOT_LOAD_MODULE.*npm install lonely/s);
});

it('keeps apart the variables and broadcasts of two applications that run at once', async () => {
  const [one, two] = [newGate(cluster), newGate(cluster)];
  const results = [one, two].map(async ({ pass }, at) => {
    const spark = await clusterSession(cluster, { 'spark.executorEnv.WHO': `application ${at}` });
    const shared = spark.sparkContext.broadcast(at);
    return inTask(spark, () => (pass(), [process.env.WHO, process.env.SITE, shared.value]));
  });
  await Promise.all([one.reached(), two.reached()]);
  for (const gate of [one, two]) gate.open();
  expect(await Promise.all(results)).toEqual([0, 1].map((at) => [`application ${at}`, 'executor', at]));
});

it('gives local threads those variables too', async () => {
  const spark = await clusterSession(cluster, { 'spark.master': 'local[1]', 'spark.executorEnv.WHO': 'me' });
  expect(await inTask(spark, () => process.env.WHO)).toBe('me');
  expect(() => spark.conf.set('spark.executorEnv.WHO', 'you')).toThrow('CANNOT_MODIFY');
});

it("reads relative paths and the system's time zone as the driver does", async () => {
  const spark = await clusterSession(cluster, everyTask);
  const path = relative('.', write(join(cluster.folder, 'times.json'), '{"t":"2024-06-01T12:00:00"}'));
  const rows = await spark.read.schema('t TIMESTAMP').json(path).collect();
  expect(rows).toEqual([{ t: new Date('2024-06-01T12:00:00') }]);
  expect(await spark.sparkContext.textFile(path).count()).toBe(1);
  expect(await inTask(spark, () => process.cwd())).toBe(executor.cwd);
});

it('runs UDFs, classes, pipes, custom sources, local checkpoints and copies of shared memory', async () => {
  const spark = await clusterSession(cluster, everyTask);
  const sc = spark.sparkContext;
  spark.udf.register('site', (n) => `${process.env.SITE} ${n}`, 'string');
  spark.dataSource.register({ name: 'two', open: () => ({ schema: 'n INT', read: () => [{ n: 2 }] }) });
  expect(await spark.read.format('two').load().selectExpr('site(n)').collectArrays()).toEqual([
    ['executor 2'],
  ]);
  class Point {}
  expect(await inTask(spark, () => new Point())).toBeInstanceOf(Point);
  const piped = sc.parallelize([1], 1).pipe(['sh', '-c', 'echo $SITE']);
  piped.localCheckpoint();
  expect([await piped.collect(), await piped.collect()]).toEqual([['executor'], ['executor']]);
  expect(await spark.read.json(sc.parallelize(['{"a":1}'])).collect()).toEqual([{ a: 1 }]);
  const buffer = new SharedArrayBuffer(8);
  new Int32Array(buffer).set([3, 4]);
  expect(await inTask(spark, () => [...new Int32Array(buffer)])).toEqual([3, 4]);
});

it('says which host misses a file', async () => {
  const path = write(join(cluster.folder, 'only-here.txt'), 'a');
  const lines = (await clusterSession(cluster)).sparkContext.textFile(path);
  await lines.count();
  rmSync(path);
  await expect(lines.count()).rejects.toThrow(/only-here.txt is gone.*ran on the host.*same paths/);
});

it("gives the line of the user's source that threw", async () => {
  const failing = inTask(await clusterSession(cluster), () => {
    throw new Error('on purpose');
  });
  await expect(failing).rejects.toThrow(`${resolve('test/interop/cluster/hosts.test.ts')}:`);
  await expect(failing).rejects.toThrow("throw new Error('on purpose');");
});
