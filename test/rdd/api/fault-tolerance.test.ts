import { existsSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { TaskContext } from '../../../src/index.js';
import { scratchFolder } from '../../support/files.js';
import { listening, localFiles, recordEvents, testContext, upTo } from './support.js';

const { newFolder } = scratchFolder();

/** True for exactly one caller, on whichever thread. */
function firstTime(marker) {
  if (existsSync(marker)) return false;
  writeFileSync(marker, '');
  return true;
}

describe('a job that is disturbed', () => {
  const folder = newFolder();
  const markers = newFolder();
  // So small a budget puts every shuffle in a file.
  const sc = testContext('local[2]', { 'spark.local.dir': folder, 'spark.driver.memory': '1k' });

  /** Each of its three stages adds to an accumulator. `disturb` is called in the tasks. */
  async function run(disturb = () => {}, between = () => {}) {
    const [read, mapped, reduced] = upTo(3).map(() => sc.longAccumulator());
    const cached = sc
      .range(0, 1200, 1, 12)
      .map((n) => (read.add(n), n * 3))
      .persist('DISK_ONLY');
    await cached.count();
    between();
    const sums = await cached
      .map((n) => (mapped.add(1), disturb('map', n), [n % 40, n]))
      .reduceByKey((a, b) => a + b, 12)
      .map(([key, sum]) => (reduced.add(sum), disturb('reduce', key), [key, sum]))
      .collect();
    cached.unpersist();
    return { sums, accumulators: [read.value, mapped.value, reduced.value] };
  }

  let undisturbed;
  test('has a plain run to be compared with', async () => {
    undisturbed = await run();
    expect(undisturbed.sums).toHaveLength(40);
    expect(undisturbed.accumulators).toEqual([719_400, 1200, 3 * 719_400]);
  });

  test.each([
    ['map', 1500],
    ['reduce', 17],
  ])('by the death of a worker in the %s stage ends the same', async (stage, record) => {
    const events = recordEvents(sc);
    const marker = join(markers, stage);
    const kill = (where, what) => where === stage && what === record && firstTime(marker) && process.exit(1);
    expect(await run(kill)).toEqual(undisturbed);
    expect(events.onExecutorRemoved).toHaveLength(1);
    expect(events.onTaskEnd.filter(({ status }) => status === 'failed')).toHaveLength(1);
  });

  test('by exceptions in every first attempt ends the same', async () => {
    const fail = (_, record) => {
      if (record % 4 === 3 && TaskContext.get().attemptNumber() === 0) throw new Error('passing');
    };
    expect(await run(fail)).toEqual(undisturbed);
  });

  test.each([
    ['shuffle files are deleted', /shuffle-/, rmSync],
    ['shuffle and cache files are deleted', /shuffle-|cache-/, rmSync],
    ['shuffle and cache files are cut short', /shuffle-|cache-/, (path) => truncateSync(path, 3)],
    [
      'the whole folder is deleted',
      /./,
      (path) => rmSync(join(path, '..'), { recursive: true, force: true }),
    ],
  ])('as %s in the reduce stage ends the same', async (_, pattern, harm) => {
    const events = recordEvents(sc);
    let reduceStage;
    let harmed;
    listening(sc, {
      onStageSubmitted({ kind, stageId }) {
        if (kind === 'result' && events.onStageCompleted.length === 2) reduceStage = stageId;
      },
      onTaskEnd({ stageId }) {
        if (stageId !== reduceStage || harmed) return;
        harmed = localFiles(folder).filter((path) => pattern.test(path));
        for (const path of harmed) harm(path);
      },
    });
    expect(await run()).toEqual(undisturbed);
    expect(harmed.length).toBeGreaterThanOrEqual(12);
    expect(events.onStageSubmitted.filter(({ kind }) => kind === 'map').length).toBeGreaterThan(1);
  });

  test('as cache files are deleted in the map stage ends the same, and caches them again', async () => {
    let harmed;
    const harmSoon = () =>
      listening(sc, {
        onTaskEnd() {
          if (harmed) return;
          harmed = localFiles(folder).filter((path) => path.includes('cache-'));
          for (const path of harmed) rmSync(path);
        },
      });
    const events = recordEvents(sc);
    expect(await run(undefined, harmSoon)).toEqual(undisturbed);
    expect(harmed).toHaveLength(12);
    expect(events.onTaskEnd.some(({ error }) => error?.errorClass === 'FETCH_FAILED')).toBe(true);
  });

  test('while it streams gives every record once', async () => {
    const marker = join(markers, 'stream');
    const seen = [];
    const rdd = sc.range(0, 9000, 1, 2).map((n) => (n === 4000 && firstTime(marker) && process.exit(1), n));
    for await (const n of rdd) seen.push(n);
    expect(seen).toEqual(upTo(9000));
  });
});

describe.each(['inline', 'local[2]'])('a task that keeps failing on %s', (master) => {
  const sc = testContext(master, { 'spark.task.maxFailures': 3 });

  test("reaches the caller with its message, its partition and the user's line", async () => {
    const events = recordEvents(sc);
    const rdd = sc.range(0, 8, 1, 4).map((n) => {
      if (n === 5) throw Object.assign(new RangeError(`no ${n}`), { code: 'E_FIVE' });
      return n;
    });
    const error = await rdd.collect().catch((thrown) => thrown);
    expect(error).toMatchObject({ errorClass: 'TASK_FAILED', partition: 2, cause: { code: 'E_FIVE' } });
    expect(error.message).toMatch(
      /RangeError: no 5\n.* partition 2 of collect at fault-tolerance.test.ts:\d+ failed 3 times, at .*fault-tolerance.test.ts:\d+\nif \(n === 5\) throw/,
    );
    const attempts = events.onTaskEnd.filter(({ status }) => status === 'failed');
    expect(attempts.map(({ attempt }) => attempt)).toEqual([0, 1, 2]);
    expect(events.onJobEnd).toMatchObject([{ status: 'failed', error }]);
  });

  test('runs its completion listeners in every attempt', async () => {
    const folder = newFolder();
    const rdd = sc.range(0, 1, 1, 1).map(() => {
      TaskContext.get().addTaskCompletionListener((task) =>
        writeFileSync(join(folder, `${task.attemptNumber()}`), ''),
      );
      throw 'just text';
    });
    await expect(rdd.count()).rejects.toThrow('just text');
    expect(readdirSync(folder)).toEqual(['0', '1', '2']);
  });
});

describe('a worker that runs out of memory', () => {
  const sc = testContext('local[1,2]', { 'spark.executor.memory': '64m' });
  const hoard = () => {
    for (const all = []; ;) all.push(new Array(1000).fill(0.5));
  };

  test('is replaced, and the error names the setting if the task keeps doing it', async () => {
    const once = sc.range(0, 1, 1, 1).map((n) => (TaskContext.get().attemptNumber() === 0 ? hoard() : n));
    expect(await once.collect()).toEqual([0]);
    await expect(sc.range(0, 1, 1, 1).map(hoard).count()).rejects.toThrow(
      /64 MB of heap.*spark.executor.memory/,
    );
  });
});
