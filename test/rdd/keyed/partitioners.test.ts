import { describe, expect, test } from 'vitest';
import { HashPartitioner, Partitioner, RangePartitioner } from '../../../src/index.js';
import { masters, partitionsOf, testContext, upTo } from '../api/support.js';

class ByTens extends Partitioner {
  getPartition(key) {
    return Math.floor(key / 10);
  }
}

const keysOf = (rdd) => partitionsOf(rdd.keys());

async function shufflesIn(rdd) {
  await rdd.count();
  const nodes = new Set([rdd.definition.node]);
  for (const { parents } of nodes) for (const parent of parents) nodes.add(parent);
  return [...nodes].filter(({ recipe }) => recipe.kind === 'shuffle').length;
}

describe.each(masters)('on %s', (master) => {
  const sc = testContext(master);
  const pairsOf = (keys, partitions = 2) => sc.parallelize(keys, partitions).map((key) => [key, 1]);
  const add = (a, b) => a + b;

  test('keys go where the partitioner says', async () => {
    const pairs = pairsOf([11, 2, 13, 4]);
    expect(await keysOf(pairs.partitionBy(2))).toEqual([
      [2, 4],
      [11, 13],
    ]);
    expect(await keysOf(pairs.partitionBy(new ByTens(3)))).toEqual([[2, 4], [11, 13], []]);
    expect(await keysOf(pairs.partitionBy(3, async (key) => -key))).toEqual([[], [11, 2], [13, 4]]);
    expect(await keysOf(pairs.partitionBy(new RangePartitioner(2, pairs, false)))).toEqual([
      [11, 13],
      [2, 4],
    ]);
    expect(await keysOf(pairs.repartitionAndSortWithinPartitions(2, (key) => key + 1, false))).toEqual([
      [13, 11],
      [4, 2],
    ]);
    expect(
      await keysOf(pairs.repartitionAndSortWithinPartitions(new ByTens(2), undefined, true, (key) => -key)),
    ).toEqual([
      [4, 2],
      [13, 11],
    ]);
    await expect(pairs.partitionBy(new ByTens(1)).collect()).rejects.toThrow(
      'a whole number from 0 to 0, not 1',
    );
  });

  test('ranges are even, however uneven the input is', async () => {
    const pairs = pairsOf(upTo(20_000), 1).union(
      pairsOf(
        upTo(400).map((n) => -n),
        4,
      ),
    );
    for (const keys of await keysOf(pairs.sortByKey(true, 4)))
      expect(Math.abs(keys.length - 5100)).toBeLessThan(1000);
  });

  test('the result has as many partitions as the largest input, or those of a partitioner', async () => {
    const [three, five] = [pairsOf(upTo(9), 3), pairsOf(upTo(9), 5)];
    const rdds = [
      three.reduceByKey(add),
      three.join(five),
      five.sortByKey(),
      five.join(three.partitionBy(2)),
      three.groupByKey().join(five.groupByKey()),
      three.subtract(five),
    ];
    expect(await Promise.all(rdds.map((rdd) => rdd.getNumPartitions()))).toEqual([3, 5, 5, 2, 5, 3]);
    expect(rdds[0].partitioner.equals(new HashPartitioner(3))).toBe(true);
  });

  test("one RDD's partitioner serves another before either has run", async () => {
    const { partitioner } = pairsOf(upTo(9), 3).sortByKey();
    expect(() => partitioner.getPartition(1)).toThrow(/PARTITIONER_NOT_READY/);
    expect(await keysOf(pairsOf([8, 0, 4]).partitionBy(partitioner))).toEqual([[0], [4], [8]]);
  });

  test('what is in place is not shuffled again', async () => {
    const pairs = pairsOf(upTo(20));
    const placed = pairs.partitionBy(3);
    const kept = placed
      .mapValues((n) => n)
      .flatMapValues((n) => [n])
      .filter(() => true);
    expect(await shufflesIn(kept.reduceByKey(add).partitionBy(3).distinct().join(placed).groupByKey())).toBe(
      1,
    );
    expect(await shufflesIn(placed.join(pairs))).toBe(2);
    expect(await shufflesIn(pairs.reduceByKey(add).join(pairs.groupByKey()))).toBe(2);
    expect(await shufflesIn(placed.map((pair) => pair).groupByKey(3))).toBe(2);
    expect(await shufflesIn(placed.groupByKey(4))).toBe(2);
  });

  test('lookup computes only the partition of its key', async () => {
    const guarded = pairsOf([1, 2, 3])
      .partitionBy(2)
      .filter(([key]) => {
        if (key % 2 === 0) throw new Error('the other partition');
        return true;
      });
    expect(await guarded.lookup(3)).toEqual([1]);
  });

  test('values are combined before the shuffle', async () => {
    const merges = pairsOf(Array(100).fill('a'), 4).combineByKey(
      () => 0,
      (count) => count,
      (a, b) => a + b + 1,
    );
    expect(await merges.collect()).toEqual([['a', 3]]);
  });
});
