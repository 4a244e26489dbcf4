import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { scratchFolder } from '../../support/files.js';
import { listening, masters, recordEvents, testContext } from './support.js';

const { newFolder } = scratchFolder();

const slowly = (n) => new Promise((resolve) => setTimeout(resolve, 2, n));

describe.each(masters)('on %s', (master) => {
  const sc = testContext(master);

  test('listeners hear of jobs, stages and tasks, and a finished stage is skipped', async () => {
    const events = recordEvents(sc);
    const seen = sc.longAccumulator('seen');
    const counts = sc
      .range(0, 100, 1, 3)
      .map((n) => (seen.add(1), [n % 5, 1]))
      .reduceByKey((a, b) => a + b, 2);
    expect([await counts.count(), await counts.count()]).toEqual([5, 5]);
    expect(events.onStageCompleted).toMatchObject([
      { kind: 'map', taskCount: 3, status: 'succeeded', accumulables: [{ name: 'seen', value: 100 }] },
      { kind: 'result', taskCount: 2, name: expect.stringMatching(/^count at scheduling.test.ts:\d+$/) },
      { kind: 'result', taskCount: 2 },
    ]);
    expect([events.onTaskStart.length, events.onTaskEnd.length, seen.value]).toEqual([7, 7, 100]);
    expect(events.onJobEnd.map(({ skippedStages }) => skippedStages)).toEqual([0, 1]);
    const [first, second] = events.onJobEnd.map(({ metrics }) => metrics);
    expect([first.shuffleBytesWritten > 0, second.shuffleBytesWritten]).toEqual([true, 0]);
    expect(second.shuffleBytesRead).toBe(first.shuffleBytesRead);
  });

  test('a listener that throws is warned of, and the job goes on', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    listening(sc, { onJobStart: () => JSON.parse('{'), onJobEnd: async () => JSON.parse('{') });
    expect(await sc.range(3).count()).toBe(3);
    expect(warn).toHaveBeenCalledTimes(2);
    warn.mockRestore();
  });

  test('a listener for an event that does not exist is refused', () => {
    expect(() => sc.addSparkListener({ onJobEnded() {} })).toThrow(
      'event `onJobEnded`. Did you mean `onJobEnd`',
    );
    expect(() => sc.addSparkListener({ onBlockUpdated() {} })).toThrow('`onBlockUpdated`. The events are');
  });

  test('a group is cancelled as one, and other jobs go on', async () => {
    const events = recordEvents(sc);
    sc.setJobGroup('nightly', 'all numbers');
    const doomed = [
      sc.range(2 ** 50).count(),
      sc
        .range(2 ** 50)
        .repartition(2)
        .count(),
    ];
    sc.clearJobGroup();
    const other = sc.range(5).map(slowly).count();
    await vi.waitFor(() => expect(events.onTaskStart).not.toEqual([]), 30_000);
    sc.cancelJobGroup('nightly');
    await Promise.all(doomed.map((job) => expect(job).rejects.toThrow(/SPARK_JOB_CANCELLED.*nightly/)));
    expect(await other).toBe(5);
    const cancelled = events.onJobEnd.filter(({ status }) => status === 'cancelled');
    expect(cancelled).toMatchObject(Array(2).fill({ group: 'nightly', description: 'all numbers' }));
  });

  test('toDebugString indents each stage', async () => {
    const words = sc.parallelize(['a'], 3).setName('words').cache();
    const counts = words.map((word) => [word, 1]).reduceByKey((a, b) => a + b, 2);
    expect((await counts.keys().toDebugString()).replace(/RDD\[\d+\] | at \S+/g, '').split('\n')).toEqual([
      '(2) keys',
      ' |  reduceByKey',
      '   +-(3) map',
      '    |  words parallelize [MEMORY_ONLY, 0 cached]',
    ]);
  });
});

describe('on one thread', () => {
  const allocations = join(newFolder(), 'pools.xml');
  writeFileSync(
    allocations,
    `<?xml version="1.0"?><allocations>
      <pool name="urgent"><minShare>2</minShare></pool>
      <pool name="shared"><schedulingMode>FAIR</schedulingMode><weight>2</weight></pool>
    </allocations>`,
  );
  const fifo = testContext('local');
  const fair = testContext('local', {
    'spark.scheduler.mode': 'FAIR',
    'spark.scheduler.allocation.file': allocations,
  });

  /** Starts two jobs of 12 tasks together. Gives how many tasks of the second had ended before the first job did. */
  async function overlap(sc, pools) {
    const events = recordEvents(sc);
    await Promise.all(pools.map((pool) => sc.range(0, 12, 1, 12).map(slowly).count({ pool })));
    const stages = events.onTaskEnd.map(({ stageId }) => stageId);
    return stages.lastIndexOf(Math.min(...stages)) - 11;
  }

  test('FIFO serves the older job first', async () =>
    expect(await overlap(fifo, ['a', 'b'])).toBeLessThanOrEqual(1));

  test('FAIR shares between pools, and inside a pool only if that is FAIR too', async () => {
    expect(await overlap(fair, ['a', 'b'])).toBeGreaterThanOrEqual(9);
    expect(await overlap(fair, ['a', 'a'])).toBeLessThanOrEqual(1);
    expect(await overlap(fair, ['shared', 'shared'])).toBeGreaterThanOrEqual(9);
    expect(await overlap(fair, ['urgent', 'b'])).toBeLessThanOrEqual(1);
  });

  test('cancellation stops an endless loop, and the session goes on', async () => {
    const events = recordEvents(fifo);
    const job = fifo.range(0, 1, 1, 1).foreach(() => {
      for (;;);
    });
    await vi.waitFor(() => expect(events.onTaskStart).toHaveLength(1), 30_000);
    await new Promise((resolve) => setTimeout(resolve, 50));
    fifo.cancelAllJobs();
    await expect(job).rejects.toThrow('SPARK_JOB_CANCELLED');
    expect(await fifo.range(4).sum()).toBe(6);
  });
});

test.each([
  ['<allocations><pool name="a"><weight>x</weight></pool></allocations>', /pool a, weight must be a number/],
  ['<allocations><pool name="a"><wieght>1</wieght></pool></allocations>', /wieght is none of/],
  ['<pools/>', /root must be <allocations>/],
  ['<allocations><pool></allocations>', /pools.xml cannot serve/],
])('the allocation file %s is refused', (xml, message) => {
  const path = join(newFolder(), 'pools.xml');
  writeFileSync(path, xml);
  const builder = SparkSession.builder().config('spark.scheduler.allocation.file', path);
  expect(() => builder.create()).toThrow('unless spark.scheduler.mode is FAIR');
  expect(() => builder.config('spark.scheduler.mode', 'FAIR').create()).toThrow(message);
});

test('a setting that is read at the start cannot be changed later', () => {
  const spark = SparkSession.builder().create();
  expect(() => spark.conf.set('spark.driver.memory', '1g')).toThrow('CANNOT_MODIFY_CONFIG');
  return spark.stop();
});
