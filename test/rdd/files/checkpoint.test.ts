import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SparkSession } from '../../../src/index.js';
import { scratchFolder } from '../../support/files.js';
import { masters, partitionsOf, testContext } from '../api/support.js';

const { folder, write } = scratchFolder();

describe.each(masters)('a checkpoint on %s', (master) => {
  const sc = testContext(master);

  it('needs a folder', () => {
    expect(sc.getCheckpointDir()).toBeUndefined();
    expect(() => sc.parallelize([1]).checkpoint()).toThrow(/setCheckpointDir/);
    sc.setCheckpointDir(join(folder, 'checkpoints'));
    expect(dirname(sc.getCheckpointDir())).toBe(join(folder, 'checkpoints'));
  });

  it.each(['checkpoint', 'localCheckpoint'])(
    'by %s() replaces the lineage after an action',
    async (method) => {
      const source = write('source.txt', '1\n2\n3\n4\n');
      const numbers = sc.textFile(source, 8).map((line) => Number(line));
      numbers[method]();
      const doubled = numbers.map((n) => n * 2);
      expect([numbers.isCheckpointed(), numbers.getCheckpointFile()]).toEqual([false, undefined]);
      const before = await partitionsOf(doubled);
      rmSync(source);
      expect(numbers.isCheckpointed()).toBe(true);
      expect(await partitionsOf(doubled)).toEqual(before);
      expect(await doubled.toDebugString()).not.toContain('textFile');
      expect(numbers.getCheckpointFile() === undefined).toBe(method === 'localCheckpoint');
    },
  );

  it('is written once, in full, by concurrent actions that read only a part', async () => {
    const rdd = sc.parallelize([1, 2, 3], 3).checkpoint();
    expect(await Promise.all([rdd.first(), rdd.take(2)])).toEqual([1, [1, 2]]);
    expect(await sc.objectFile(rdd.getCheckpointFile()).collect()).toEqual([1, 2, 3]);
  });

  it('is tried again after a failure', async () => {
    const obstacle = write('obstacle');
    const rdd = sc.parallelize([1, 2], 2).map((n) => {
      if (n === 2 && existsSync(obstacle)) throw new Error('not yet');
      return n;
    });
    await expect(rdd.checkpoint().first()).rejects.toThrow(/not yet/);
    expect(rdd.isCheckpointed()).toBe(false);
    rmSync(obstacle);
    expect(await rdd.collect()).toEqual([1, 2]);
    expect(rdd.isCheckpointed()).toBe(true);
  });

  it('that is local holds the very records that the first action saw', async () => {
    const randomNumbers = () =>
      sc
        .range(0, 4)
        .map(() => Math.random())
        .localCheckpoint();
    const rdd = randomNumbers();
    const seen = await rdd.collect();
    expect(await rdd.unpersist().collect()).toEqual(seen);
    expect(randomNumbers().persist('DISK_ONLY').getStorageLevel()).toBe('DISK_ONLY');
  });

  it('is of one kind', () => {
    expect(() => sc.parallelize([1]).checkpoint().localCheckpoint()).toThrow(/only one checkpoint/);
  });
});

it('removes a local checkpoint when the session stops', async () => {
  const local = join(folder, 'local');
  const spark = SparkSession.builder().master('inline').config('spark.local.dir', local).create();
  await spark.sparkContext.parallelize([1], 1).localCheckpoint().count();
  expect(readdirSync(local, { recursive: true }).join()).toContain('part-00000');
  await spark.stop();
  expect(readdirSync(local)).toEqual([]);
});
