import { describe, expect, test } from 'vitest';
import { StatCounter, TaskContext } from '../../../src/index.js';
import { estimateCount } from '../../../src/rdd/api/approximate.js';
import { ascending, masters, testContext, upTo } from './support.js';

describe.each(masters)('on %s', (master) => {
  const sc = testContext(master);

  test('partial results are merged in order, at any depth', async () => {
    const alphabet = 'abcdefghijklmnopqrstuvwxyz';
    const letters = sc.parallelize(alphabet, 30);
    expect(await letters.reduce((a, b) => a + b)).toBe(alphabet);
    expect(await letters.treeReduce(async (a, b) => a + b)).toBe(alphabet);
    expect(
      await letters.treeAggregate(
        '',
        (a, b) => a + b,
        (a, b) => a + b,
        5,
      ),
    ).toBe(alphabet);
  });

  test('treeAggregate merges in tasks', async () => {
    const merges = sc.longAccumulator();
    const merge = (a, b) => (TaskContext.get() && merges.add(1), a + b);
    expect(await sc.range(0, 16, 1, 16).treeAggregate(0, (a, b) => a + b, merge)).toBe(120);
    expect(merges.value).toBe(12);
  });

  test('a zero is fresh for each partition and for the merge', async () => {
    const zero = ['z'];
    const result = await sc.range(0, 2, 1, 2).aggregate(
      zero,
      (list, n) => (list.push(n), list),
      (a, b) => (a.push(...b), a),
    );
    expect([result, zero]).toEqual([['z', 'z', 0, 'z', 1], ['z']]);
    expect(await sc.emptyRDD().fold(undefined, () => 1)).toBeUndefined();
  });

  test('reduce may change its first argument, even where the records are cached', async () => {
    const cached = sc.parallelize([{ n: 1 }, { n: 2 }], 1).cache();
    for (let pass = 0; pass < 4; pass++)
      expect(await cached.reduce((a, b) => ((a.n += b.n), a))).toEqual({ n: 3 });
  });

  test('a comparison must give a number or a bigint', async () => {
    const numbers = sc.parallelize([1, 5, 2, 7, 3], 1);
    await expect(numbers.takeOrdered(2, (a, b) => a > b)).rejects.toThrow('such as a - b');
    await expect(numbers.top(2, async (a, b) => a - b)).rejects.toThrow('such as a - b');
    expect(await numbers.map(BigInt).top(2, (a, b) => a - b)).toEqual([7n, 5n]);
  });

  test('union refuses a second RDD rather than leave it out', () => {
    const one = sc.range(1);
    expect(() => one.union(one, one)).toThrow('sc.union(');
  });

  test('a StatCounter serves as a zero', async () => {
    const merge = (counter, other) => counter.merge(other);
    expect((await sc.range(5).aggregate(new StatCounter(), merge, merge)).variance).toBe(2);
  });

  test('an empty RDD has no first, least or reduced record', async () => {
    for (const empty of [sc.emptyRDD(), sc.parallelize([], 3)]) {
      for (const action of [
        () => empty.first(),
        () => empty.min(),
        () => empty.max(),
        () => empty.reduce(Math.max),
      ]) {
        await expect(action()).rejects.toMatchObject({ errorClass: 'EMPTY_COLLECTION' });
      }
      expect(
        await Promise.all([
          empty.isEmpty(),
          empty.count(),
          empty.sum(),
          empty.take(1),
          empty.takeSample(true, 2),
        ]),
      ).toEqual([true, 0, 0, [], []]);
    }
    expect(await sc.parallelize([undefined]).first()).toBeUndefined();
  });

  test('records rank by their own order, a key or a comparison, and ties go to the earlier', async () => {
    const words = sc.parallelize(['pear', 'fig', 'plum', 'yam', 'apple'], 3);
    expect(await sc.parallelize([10, 9, 100]).takeOrdered(5)).toEqual([9, 10, 100]);
    expect(await words.top(3, (word) => word.length)).toEqual(['apple', 'pear', 'plum']);
    expect(await words.takeOrdered(2, (a, b) => a.length - b.length)).toEqual(['fig', 'yam']);
    expect(await words.min(async (word) => word.at(-1))).toBe('apple');
    expect(await words.max({ signal: new AbortController().signal })).toBe('yam');
    expect(await words.top(0)).toEqual([]);
  });

  test('takeSample is exact and repeatable', async () => {
    const rdd = sc.range(0, 1000, 1, 3);
    const sample = await rdd.takeSample(false, 100, 1);
    expect(new Set(sample).size).toBe(100);
    expect(await rdd.takeSample(false, 100, 1)).toEqual(sample);
    const all = await rdd.takeSample(false, 2000, 1);
    expect(all).not.toEqual(upTo(1000));
    expect(ascending(all)).toEqual(upTo(1000));
    // 1,000 draws from 1,000 hit a share of about 1 - 1/e.
    const repeated = await rdd.takeSample(true, 1000, 1);
    expect(repeated).toHaveLength(1000);
    expect(Math.abs(new Set(repeated).size - 632)).toBeLessThan(40);
  });

  test('takeSample is fair to partitions of unlike lengths', async () => {
    const sample = await sc
      .range(0, 900, 1, 1)
      .union(sc.range(900, 1000, 1, 4))
      .takeSample(false, 500, 3);
    expect(Math.abs(sample.filter((n) => n >= 900).length - 50)).toBeLessThan(19);
  });

  test('statistics stay accurate far from zero', async () => {
    const rdd = sc.parallelize(
      [4, 7, 13, 16].map((n) => n + 1e9),
      6,
    );
    const stats = await rdd.stats();
    expect(stats.toJSON()).toMatchObject({ count: 4, sum: 4e9 + 40, min: 1e9 + 4, max: 1e9 + 16 });
    const results = await Promise.all([
      rdd.mean(),
      rdd.variance(),
      rdd.sampleVariance(),
      rdd.stdev(),
      rdd.sampleStdev(),
    ]);
    expect(results).toEqual([1e9 + 10, 22.5, 30, 22.5 ** 0.5, 30 ** 0.5].map((n) => expect.closeTo(n, 5)));
  });

  test('histogram closes only its last bucket', async () => {
    const rdd = sc.range(51).union(sc.parallelize([NaN]));
    expect(await rdd.histogram(2)).toEqual([
      [0, 25, 50],
      [25, 26],
    ]);
    expect(await rdd.histogram([5, 25, 26, 40])).toEqual([
      [5, 25, 26, 40],
      [20, 1, 15],
    ]);
    expect(await sc.parallelize([3, 3]).histogram(4)).toEqual([[3, 3], [2]]);
    expect(await sc.parallelize([-1e308, 1e308]).histogram(2)).toEqual([
      [-1e308, 0, 1e308],
      [1, 1],
    ]);
    await expect(sc.emptyRDD().histogram(2)).rejects.toThrow('has no numbers');
  });

  test('foreach and foreachPartition wait for async functions', async () => {
    const total = sc.longAccumulator();
    await sc.range(5).foreach(async (n) => total.add(await n));
    await sc.range(5).foreachPartition(async (records) => {
      for await (const n of records) total.add(n * 100);
    });
    expect(total.value).toBe(1010);
  });

  test('for await streams in order, and may be left', async () => {
    const seen = [];
    for await (const n of sc.range(0, 3000, 1, 4)) seen.push(n);
    expect(seen).toEqual(upTo(3000));
    for await (const n of sc.range(2 ** 50)) if (seen.push(n) === 3002) break;
    expect(seen.slice(3000)).toEqual([0, 1]);
  });

  test('countApprox is exact in time, and gives up on what is late', async () => {
    expect(await sc.range(100).countApprox(Infinity)).toEqual({
      mean: 100,
      low: 100,
      high: 100,
      confidence: 1,
    });
    const late = sc.range(2 ** 50).filter(() => true);
    expect(await late.countApprox(20)).toEqual({ mean: 0, low: 0, high: Infinity, confidence: 0 });
  });

  test('a signal cancels an action, before it starts or while it runs', async () => {
    const rdd = sc.range(2 ** 50);
    await expect(rdd.take(1, AbortSignal.abort(new Error('never')))).rejects.toThrow('never');
    const spinning = rdd.mapPartitions((records) => [records.next().value]).union(rdd);
    await expect(spinning.count({ signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });
});

test('an estimated count has the bounds of a Poisson distribution', () => {
  expect(estimateCount(100, 0.5, 0.95)).toEqual({ mean: 200, confidence: 0.95, low: 181, high: 220 });
  const { low, high } = estimateCount(1e8, 0.5, 0.95);
  expect([(2e8 - low) / 1e4, (high - 2e8) / 1e4]).toEqual([expect.closeTo(1.96, 2), expect.closeTo(1.96, 2)]);
});
