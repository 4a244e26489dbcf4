import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { clusterSession, filesUnder, until, useCluster } from '../../support/cluster.js';

const cluster = useCluster({ executors: 2, password: 'hunter2' });

/** A session that both executors have joined. */
async function session(settings) {
  const spark = await clusterSession(cluster, settings);
  const added = [];
  spark.sparkContext.addSparkListener({ onExecutorAdded: (event) => added.push(event) });
  await until(() => added.length === 2);
  return { spark, sc: spark.sparkContext, added };
}

let gateCount = 0;

/** `block` is a task that runs until `open` is called. */
function gate() {
  const path = join(cluster.folder, `gate-${gateCount++}`);
  const block = async (records) => {
    const fs = process.getBuiltinModule('node:fs');
    fs.appendFileSync(`${path}.reached`, '.');
    while (!fs.existsSync(path)) await new Promise((resolve) => setTimeout(resolve, 5));
    return records;
  };
  const reachedBy = (count) =>
    until(() => existsSync(`${path}.reached`) && readFileSync(`${path}.reached`).length >= count);
  return { block, reachedBy, open: () => writeFileSync(path, '') };
}

describe('tasks on executors', () => {
  it('tell listeners where they ran, and leave no files of their own', async () => {
    const { sc, added } = await session();
    const ranOn = new Set();
    sc.addSparkListener({ onTaskEnd: ({ executorId }) => ranOn.add(executorId) });
    const { block, reachedBy, open } = gate();
    const job = sc.parallelize([1, 2], 2).mapPartitions(block).collect();
    await reachedBy(2);
    open();
    expect(await job).toEqual([1, 2]);
    expect(added.map(({ totalCores }) => totalCores)).toEqual([1, 1]);
    expect(ranOn).toEqual(new Set(added.map(({ executorId }) => executorId)));
    expect(
      filesUnder(cluster.sharedDir)
        .map((path) => basename(path))
        .sort(),
    ).toEqual(['driver', 'variables']);
  });

  it('stream only a bounded way ahead, and let other jobs run meanwhile', async () => {
    const { sc } = await session();
    const trace = join(cluster.folder, 'streamed');
    const endless = sc.parallelize([0, 1], 2).mapPartitions(function* () {
      for (let n = 0; ; n++) {
        if (n % 1000 === 0) process.getBuiltinModule('node:fs').appendFileSync(trace, '.');
        yield [n, 'x'.repeat(1000)];
      }
    });
    let next = 0;
    for await (const [n] of endless.toLocalIterator()) {
      if (n !== next++) throw new Error(`Record ${n} is out of order.`);
      if (n % 10_000 === 0) expect(await sc.parallelize([1, 2, 3], 3).count()).toBe(3);
      if (n === 30_000) break;
    }
    expect(readFileSync(trace).length).toBeLessThan(100);
  });

  it('stop in an endless loop when they are cancelled', async () => {
    const { sc } = await session();
    const controller = new AbortController();
    const { block, reachedBy, open } = gate();
    open();
    const spinning = sc
      .parallelize([1, 2, 3, 4, 5, 6], 6)
      .mapPartitions(block)
      .map(() => {
        for (;;);
      });
    const job = spinning.collect({ signal: controller.signal });
    await reachedBy(2);
    controller.abort(new Error('enough'));
    await expect(job).rejects.toThrow('enough');
    expect(await sc.parallelize([1, 2, 3], 3).sum()).toBe(6);
  });

  it("print on the driver, fail with the user's line, and let the program end", async () => {
    const program = join(cluster.folder, 'program.mjs');
    const lines = [
      `import { SparkSession } from ${JSON.stringify(new URL('../../../dist/index.js', import.meta.url))};`,
      `const builder = SparkSession.builder();`,
      `for (const [key, value] of ${JSON.stringify(Object.entries(cluster.config))}) builder.config(key, value);`,
      `const one = builder.create().sparkContext.parallelize([7], 1);`,
      `await one.foreach((n) => console.log('task', n));`,
      `await one.map((n) => n.a.b).collect().catch((error) => console.log(error.message));`,
    ];
    writeFileSync(program, lines.join('\n'));
    const driver = cluster.startNode([program]);
    expect(await driver.ended).toEqual({ code: 0, signal: null });
    expect(driver.output()).toMatch(
      /task 7\n\[TASK_FAILED\] TypeError.*failed 4 times, at \S+program.mjs:6/s,
    );
  });

  it('follow the FAIR pools of their driver', async () => {
    const { sc } = await session({ 'spark.scheduler.mode': 'FAIR' });
    const { block, reachedBy, open } = gate();
    let ended = 0;
    sc.addSparkListener({ onTaskEnd: () => ended++ });
    const long = sc.range(0, 200, 1, 200).mapPartitions(block).count();
    await reachedBy(2);
    sc.setLocalProperty('spark.scheduler.pool', 'quick');
    const short = sc.parallelize([1], 1).count();
    open();
    await short;
    expect(ended).toBeLessThan(100);
    expect(await long).toBe(200);
  });
});

describe('applications on the same executors', () => {
  it('share neither globals nor variables', async () => {
    const [first, second] = [await session(), await session()];
    const visit = ({ sc }, name) =>
      sc
        .range(0, 8, 1, 8)
        .map(() => `${(globalThis.owner ??= name)} ${(process.env.OWNER ??= name)}`)
        .distinct()
        .collect();
    expect(await visit(first, 'a')).toEqual(['a a']);
    expect(await visit(second, 'b')).toEqual(['b b']);
  });

  it('do not wait behind a long task while another executor is idle', async () => {
    const [first, second] = [await session(), await session()];
    const { block, reachedBy, open } = gate();
    const long = first.sc.parallelize([1], 1).mapPartitions(block).count();
    await reachedBy(1);
    let failures = 0;
    second.sc.addSparkListener({ onTaskEnd: ({ status }) => (failures += status === 'failed') });
    expect(await second.sc.range(0, 20, 1, 20).count()).toBe(20);
    open();
    expect([await long, failures]).toEqual([1, 0]);
  });
});

it('shows neither the password nor the secret', async () => {
  const { spark, sc } = await session();
  const settings = JSON.stringify(await spark.sql('SET').collect());
  const shown = [settings, inspect(spark), inspect(sc), sc.master, cluster.executors[0].output()].join('\n');
  expect(settings).toContain('spark.authenticate.secret');
  expect(shown).not.toMatch(new RegExp(`hunter2|${cluster.secret}`));
});

it('refuses a database that Redis does not have', async () => {
  const spark = await clusterSession(cluster, { 'spark.master': `${cluster.master}/99` });
  await expect(spark.sparkContext.range(0, 2).count()).rejects.toThrow(/CLUSTER_UNAVAILABLE.*DB index/);
});

it.runIf(process.platform === 'linux')('takes them out of its command line', () => {
  const shown = readFileSync(`/proc/${cluster.executors[0].pid}/cmdline`, 'utf8');
  expect(shown).toContain('executor --master redis://');
  expect(shown).not.toMatch(new RegExp(`hunter2|${cluster.secret}`));
});

describe('an application that starts before its executors have joined', () => {
  const own = useCluster({ executors: 1, cores: 3 });

  it('plans its first query for all their cores', async () => {
    const spark = await clusterSession(own);
    const parts = spark.range(3e6).selectExpr('spark_partition_id()').distinct();
    expect(await parts.count()).toBe(3);
    expect(own.executors[0].output()).not.toContain('Warning');
  });

  it('warns of an RDD that got too few partitions', async () => {
    const warned = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warned.mockRestore());
    (await clusterSession(own)).sparkContext.range(0, 9);
    await until(() => warned.mock.calls.some(([text]) => /was 2 .* 3 cores/.test(text)));
  });
});

describe('an executor that is told to leave', () => {
  const own = useCluster({ executors: 1, proxied: true });

  it('does so even while Redis is unreachable', async () => {
    const spark = await clusterSession(own, { 'spark.network.timeout': '2s' });
    expect(await spark.sparkContext.range(0, 2).count()).toBe(2);
    own.proxy.cut();
    await until(() => own.proxy.refused() > 0);
    expect(await own.executors[0].kill('SIGTERM')).toEqual({ code: 0, signal: null });
  });
});
