import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { SparkSession, StorageLevel, TaskContext } from '../../../src/index.js';
import { scratchFolder } from '../../support/files.js';
import { localFiles, masters, recordEvents, testContext, upTo } from './support.js';

const { newFolder } = scratchFolder();

/** Counts, in shared memory and so without an accumulator, how often its partitions are computed. */
function counted(sc, partitions, bytes = 8) {
  const runs = new Int32Array(new SharedArrayBuffer(4));
  const rdd = sc
    .range(0, partitions, 1, partitions)
    .map((n) => (Atomics.add(runs, 0, 1), new Uint8Array(bytes).fill(n)));
  return { rdd, runs: () => Atomics.exchange(runs, 0, 0) };
}

const firstBytes = (rdd) => rdd.map((bytes) => bytes[0]).collect();
const infoOf = (rdd) => rdd.sparkContext.getRDDStorageInfo().find(({ id }) => id === rdd.id);

describe.each(masters)('on %s', (master) => {
  const folder = newFolder();
  // Half of the budget is the cache's: room for five of the blocks below.
  const sc = testContext(master, { 'spark.local.dir': folder, 'spark.driver.memory': '1100k' });
  const BLOCK = 100 * 1024;

  test.each(Object.keys(StorageLevel).slice(1))('%s computes once, until unpersist', async (level) => {
    const { rdd, runs } = counted(sc, 3);
    const child = rdd.map((bytes) => bytes[0]);
    await child.count();
    rdd.persist(level);
    runs();
    for (let pass = 0; pass < 3; pass++) expect(await child.collect()).toEqual([0, 1, 2]);
    expect(runs()).toBe(3);
    expect(infoOf(rdd)).toMatchObject({ storageLevel: level, numCachedPartitions: 3 });
    expect(localFiles(folder)).toHaveLength(level === 'DISK_ONLY' ? 3 : 0);
    expect(() => rdd.persist('NONE')).toThrow('unpersist()');
    rdd.unpersist();
    expect([infoOf(rdd), localFiles(folder)]).toEqual([undefined, []]);
    await child.count();
    expect(runs()).toBe(3);
  });

  test('the least recently used RDD makes room', async () => {
    const [a, b, c] = upTo(3).map(() => counted(sc, 2, BLOCK).rdd.persist('MEMORY_ONLY_SER'));
    for (const rdd of [a, b, a, c]) await rdd.count();
    expect([a, b, c].map((rdd) => infoOf(rdd).numCachedPartitions)).toEqual([2, 1, 2]);
    expect(await firstBytes(b)).toEqual([0, 1]);
    for (const rdd of [a, b, c]) rdd.unpersist();
  });

  test.each([
    ['MEMORY_ONLY', 3],
    ['MEMORY_AND_DISK', 0],
  ])('a %s RDD that is too large keeps what fits', async (level, recomputed) => {
    const { rdd, runs } = counted(sc, 8, BLOCK);
    await rdd.persist(level).count();
    for (let pass = 0; pass < 2; pass++) {
      runs();
      expect(await firstBytes(rdd)).toEqual(upTo(8));
      expect(runs()).toBe(recomputed);
      expect(infoOf(rdd).memSize).toBeLessThanOrEqual(550 * 1024);
    }
    rdd.unpersist();
  });

  test('a cached RDD needs none of the stages before it, and may be read twice in one task', async () => {
    const added = sc.longAccumulator();
    const rdd = sc
      .range(0, 6, 1, 2)
      .repartition(2)
      .map((n) => (added.add(1), n))
      .cache();
    expect(
      await rdd
        .zip(rdd)
        .filter(([a, b]) => a === b)
        .count(),
    ).toBe(6);
    const events = recordEvents(sc);
    expect(await rdd.sum()).toBe(15);
    expect([events.onJobEnd[0].metrics.shuffleBytesRead, added.value]).toEqual([0, 6]);
    rdd.unpersist();
  });

  test('a partition that is read only in part is not cached as if it were whole', async () => {
    const rdd = sc.range(0, 500, 1, 1).persist('DISK_ONLY');
    expect([await rdd.first(), await rdd.count(), await rdd.count()]).toEqual([0, 500, 500]);
    rdd.unpersist();
  });

  test('a broadcast is one object for all tasks of a thread, until it is destroyed', async () => {
    const table = sc.broadcast(new Map([['a', { uses: 0 }]]));
    const uses = () =>
      sc
        .range(0, 20, 1, 20)
        .map(() => ++table.value.get('a').uses)
        .max();
    expect(await uses()).toBeGreaterThanOrEqual(10);
    expect(await uses()).toBeGreaterThanOrEqual(20);
    table.unpersist();
    if (master !== 'inline') expect(await uses()).toBeLessThanOrEqual(20);
    table.destroy();
    await expect(uses()).rejects.toThrow('has been destroyed');
  });

  test('accumulators of every kind add up, on the driver too', async () => {
    const [sum, all] = [sc.accumulator(0.5), sc.collectionAccumulator('all')];
    const letters = sc.accumulator(new Set(['z']), {
      zero: () => new Set(),
      add: (set, letter) => set.add(letter),
      merge: (a, b) => new Set([...a, ...b]),
    });
    sum.add(1);
    await sc.parallelize('abb', 3).foreach((letter) => (sum.add(0.25), all.add(letter), letters.add(letter)));
    expect([sum.value, all.value.toSorted(), letters.value]).toEqual([2.25, ['a', 'b', 'b'], new Set('zab')]);
    all.reset();
    expect([all.name, all.value]).toEqual(['all', []]);
    await expect(sc.range(1).foreach(() => sum.value)).rejects.toThrow('can only add');
    expect(() => sc.longAccumulator().add(0.5)).toThrow('a whole number');
    const large = sc.longAccumulator();
    await expect(sc.parallelize([1, 2], 2).foreach(() => large.add(2 ** 52))).rejects.toThrow(
      'exact only up to 2^53',
    );
    expect(() => sc.accumulator([])).toThrow('{ zero, add }');
  });

  test('concurrent jobs each see their own task', async () => {
    const stageOf = async () => {
      const before = TaskContext.get().taskAttemptId();
      await new Promise((resolve) => setTimeout(resolve, 1));
      return before === TaskContext.get().taskAttemptId() && TaskContext.get().partitionId();
    };
    const jobs = Promise.all(upTo(3).map(() => sc.range(0, 3, 1, 3).map(stageOf).collect()));
    expect(TaskContext.get()).toBeUndefined();
    expect(await jobs).toEqual(Array(3).fill([0, 1, 2]));
  });
});

describe('temporary files', () => {
  const session = (folder) =>
    SparkSession.builder()
      .master('inline')
      .config({ 'spark.local.dir': folder, 'spark.driver.memory': '1k' })
      .create();

  test('go when the session stops, and those of a SQL query when it ends', async () => {
    const folder = newFolder();
    const spark = session(folder);
    spark.conf.set('spark.sql.adaptive.coalescePartitions.enabled', false);
    const events = recordEvents(spark.sparkContext);
    const query = 'SELECT id % 5000 AS k, count(*) FROM range(0, 50000, 1, 3) GROUP BY k';
    expect(await spark.sql(query).collect()).toHaveLength(5000);
    expect(events.onJobEnd[0].metrics.shuffleBytesWritten).toBeGreaterThan(1024);
    expect(localFiles(folder)).toEqual([]);
    const rdd = spark.sparkContext.range(5000).repartition(3);
    await rdd.count();
    expect(localFiles(folder)).toHaveLength(1);
    await spark.stop();
    expect(readdirSync(folder)).toEqual([]);
    await expect(rdd.count()).rejects.toThrow('has been stopped');
  });

  test('that cannot be made give an error that names the setting', async () => {
    const file = join(newFolder(), 'file');
    writeFileSync(file, '');
    const spark = session(file);
    await expect(spark.sparkContext.range(5000).repartition(2).count()).rejects.toThrow(
      /written in .*file.*spark.local.dir/,
    );
    await spark.stop();
  });

  /** Runs a program against the bundle, in which `sc` has a tiny budget. */
  async function runProgram(folder, shellPrefix, body) {
    const program = `
      import { readdirSync } from 'node:fs';
      import { SparkSession } from ${JSON.stringify(new URL('../../../dist/index.js', import.meta.url).href)};
      const folder = process.argv[1];
      const settings = { 'spark.local.dir': folder, 'spark.driver.memory': '1k' };
      const sc = SparkSession.builder().master('local').config(settings).create().sparkContext;
      ${body}`;
    const command = [process.execPath, '--expose-gc', '--input-type=module', '--eval', program, folder];
    return (await promisify(execFile)('sh', ['-c', `${shellPrefix} exec "$@"`, 'sh', ...command])).stdout;
  }

  test.skipIf(process.platform === 'win32')(
    'on a full disk give a clear error, and go with the process',
    async () => {
      const folder = newFolder();
      const body = 'await sc.range(1e6).repartition(2).count().catch((error) => console.log(error.message));';
      expect(await runProgram(folder, 'ulimit -f 64;', body)).toMatch(
        /NO_SPACE_LEFT.* is full.*spark.local.dir/,
      );
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  test.skipIf(process.platform === 'win32')('go when their RDD is garbage', async () => {
    const body = `
      const files = () => readdirSync(folder, { recursive: true }).length - 1;
      await (async () => {
        await sc.range(5000).repartition(2).persist('DISK_ONLY').count();
        console.log(String(files()));
      })();
      for (let round = 0; round < 50 && files() > 0; round++) await new Promise((wake) => (gc(), setTimeout(wake, 10)));
      console.log(String(files()));`;
    expect(await runProgram(newFolder(), '', body)).toBe('3\n0\n');
  });
});
