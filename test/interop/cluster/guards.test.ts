import { Queue } from 'bullmq';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { leaveValue } from '../../../src/cluster/handover.js';
import { Signer } from '../../../src/cluster/signing.js';
import {
  clusterSession,
  filesUnder,
  startCluster,
  until,
  useCluster,
  withRedis,
} from '../../support/cluster.js';
import { newGate } from './gate.js';

const ENTRY = JSON.stringify(resolve('dist/index.js'));
const quick = { 'spark.network.timeout': '1s' };
const sumOf = ({ sparkContext }) => sparkContext.parallelize([1, 2, 3], 3).reduce((a, b) => a + b);
const keysOf = (cluster) => withRedis(cluster, (redis) => redis.keys('*'));

async function executorFor(cluster, options) {
  const executor = await cluster.addExecutor(options);
  onTestFinished(() => executor.kill());
  return executor;
}

/** Runs `program` in a process of its own, with the session `spark`. */
function startDriver(cluster, program, settings) {
  const config = JSON.stringify({ ...cluster.config, ...settings });
  const start = `const spark = (await import(${ENTRY})).SparkSession.builder().config(${config}).create();`;
  return cluster.startNode(['--input-type=module', '-e', start + program]);
}

describe('an executor', () => {
  const cluster = useCluster();

  async function refusalWith(options) {
    const warnings = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warnings.mockRestore());
    await executorFor(cluster, options);
    const error = await sumOf(await clusterSession(cluster, quick)).catch((thrown) => thrown);
    expect(error.errorClass).toBe('CLUSTER_UNAVAILABLE');
    expect(error.message).not.toContain(cluster.secret);
    return error.message;
  }

  it.each([
    ['a secret', { 'spark.authenticate.secret': undefined }, 'spark.authenticate.secret'],
    ['its shared directory', { 'spark.cluster.sharedDir': '/no/such/mount' }, '/no/such/mount cannot serve'],
  ])('does not start without %s, and nor does a driver', async (_, settings, message) => {
    const executor = cluster.launchExecutor({ settings });
    expect((await executor.ended).code).toBeGreaterThan(0);
    expect(executor.output()).toContain(message);
    const [[key, value = '']] = Object.entries(settings);
    await expect(clusterSession(cluster, { [key]: value })).rejects.toThrow(message);
  });

  it('refuses a driver with another secret', async () => {
    expect(await refusalWith({ settings: { 'spark.authenticate.secret': 'other' } })).toContain(
      'wrong signature',
    );
  });

  it('refuses a driver with another directory', async () => {
    const settings = { 'spark.cluster.sharedDir': cluster.folder };
    expect(await refusalWith({ settings })).toContain(`${cluster.sharedDir} on the driver`);
  });

  it('refuses a driver of another version', async () => {
    const copy = mkdtempSync(join(cluster.folder, 'version-'));
    const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
    cpSync('dist', join(copy, 'dist'), { recursive: true });
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, version: '99.0.0' }));
    expect(await refusalWith({ cli: join(copy, 'dist/cli.js') })).toContain(
      `the driver has Firesteel ${manifest.version} and the executor has 99.0.0`,
    );
  });

  it('runs a task only if it is signed with the secret', async () => {
    const executor = await executorFor(cluster);
    const spark = await clusterSession(cluster);
    await sumOf(spark);
    const { applicationId } = spark.sparkContext;
    const body = leaveValue(join(cluster.folder, 'body'), {
      work: { id: -1, steps: [] },
      resources: new Map(),
    });
    const notice = { kind: 'task', task: -1, body };
    const forgeries = [
      notice,
      JSON.stringify(notice),
      new Signer('a guess', applicationId).sign(notice),
      new Signer(cluster.secret, 'another-application').sign(notice),
    ];
    await withRedis(cluster, async (connection) => {
      const queue = new Queue(applicationId, { connection, prefix: 'firesteel' });
      for (const data of forgeries) await queue.add('task', data);
      await until(() => executor.output().match(/Refused a task.*not signed/g)?.length === forgeries.length);
      // An executor takes a task by removing its body, as the same task shows once it is signed.
      expect(existsSync(body.path)).toBe(true);
      expect(await sumOf(spark)).toBe(6);
      await queue.add('task', new Signer(cluster.secret, applicationId).sign(notice));
      await until(() => !existsSync(body.path));
      await queue.close();
    });
  });
});

it('works over rediss:// with a password, and only with a trusted certificate', async () => {
  const cluster = await startCluster({ tls: true, password: 'open-sesame', executors: 1 });
  onTestFinished(cluster.stop);
  const driver = startDriver(
    cluster,
    `console.log('sum', await spark.sparkContext.parallelize([1, 2, 3]).sum());`,
  );
  await driver.printed(/sum 6/);
  expect((await driver.ended).code).toBe(0);
  const error = await sumOf(await clusterSession(cluster)).catch((thrown) => thrown);
  expect(error.message).toContain('NODE_EXTRA_CA_CERTS');
  expect(error.message + cluster.executors[0].output()).not.toContain('open-sesame');
});

describe('an application', () => {
  const cluster = useCluster({ executors: 1, proxied: true });

  it('sends no data through Redis, and leaves no key or file when it stops', async () => {
    const spark = await clusterSession(cluster);
    const sc = spark.sparkContext;
    const block = sc.broadcast(new Uint8Array(4e6).fill(7));
    const parts = [0, 1].map((key) => [key, new Uint8Array(4e6).fill(key)]);
    const sorted = sc.parallelize(parts, 2).sortByKey().cache();
    const before = cluster.proxy.bytes();
    const collected = await sorted.map(([, bytes]) => bytes.map((x, at) => x + block.value[at])).collect();
    expect(collected.map((bytes) => [bytes.length, bytes.at(-1)])).toEqual([
      [4e6, 7],
      [4e6, 8],
    ]);
    expect(cluster.proxy.bytes() - before).toBeLessThan(1e6);
    expect(await keysOf(cluster)).not.toEqual([]);
    expect(filesUnder(cluster.sharedDir)).not.toEqual([]);
    await spark.stop();
    expect(readdirSync(cluster.sharedDir)).toEqual([]);
    await until(async () => (await keysOf(cluster)).length === 0);
  });

  it('leaves none when its driver is killed in the middle of a job', async () => {
    const job = `await spark.sparkContext.parallelize([[1, 1], [2, 2]], 4).groupByKey(4)
      .map(async () => new Promise(() => console.log('reducing'))).count();`;
    const driver = startDriver(cluster, job, quick);
    await driver.printed(/reducing/);
    expect(filesUnder(cluster.sharedDir).join()).toContain('shuffle');
    await driver.kill('SIGKILL');
    await until(async () => readdirSync(cluster.sharedDir).length + (await keysOf(cluster)).length === 0);
  });

  it('takes in an executor that joins during a job, and loses nothing to one that leaves', async () => {
    const sc = (await clusterSession(cluster)).sparkContext;
    const statuses = new Set();
    sc.addSparkListener({ onTaskEnd: ({ status }) => statuses.add(status) });
    const { pass, reached, open } = newGate(cluster);
    const pids = sc
      .parallelize([1, 2, 3, 4, 5, 6], 6)
      .map(() => (pass(), process.pid))
      .collect();
    const [leaver] = await reached();
    const joiner = await cluster.addExecutor();
    await reached(2);
    const left = leaver.kill('SIGTERM');
    await leaver.printed(/leaving/);
    open(leaver);
    expect((await left).code).toBe(0);
    open();
    expect(new Set(await pids)).toEqual(new Set([leaver.pid, joiner.pid]));
    expect([...statuses]).toEqual(['succeeded']);
  });
});
