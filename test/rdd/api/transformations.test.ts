import { describe, expect, test } from 'vitest';
import { ascending, masters, partitionsOf, testContext, upTo } from './support.js';

class Point {
  constructor(x) {
    this.x = x;
  }
  doubled() {
    return this.x * 2;
  }
}

describe.each(masters)('on %s', (master) => {
  const sc = testContext(master);

  test('parallelize slices any iterable as Spark does', async () => {
    expect(await partitionsOf(sc.parallelize(upTo(7), 3))).toEqual([
      [0, 1],
      [2, 3],
      [4, 5, 6],
    ]);
    expect(await partitionsOf(sc.parallelize(new Set('ab'), 3))).toEqual([[], ['a'], ['b']]);
    expect(await sc.parallelize(new Map([['k', 1]])).collect()).toEqual([['k', 1]]);
    expect(await sc.parallelize(Float64Array.of(0.5, 1)).collect()).toEqual([0.5, 1]);
    expect(await sc.parallelize([undefined, null]).collect()).toEqual([undefined, null]);
    const once = sc.parallelize(upTo(10_000).values(), 2);
    expect([await once.collect(), await once.count()]).toEqual([upTo(10_000), 10_000]);
  });

  test('records keep their classes there and back', async () => {
    const [point] = await sc
      .parallelize([new Point(2)])
      .map((p) => new Point(p.doubled()))
      .collect();
    expect(point.doubled()).toBe(8);
  });

  test('changing a record changes neither the original nor what a later job sees', async () => {
    const data = [{ seen: [] }, { bytes: Uint8Array.of(1), seen: [] }];
    const rdd = sc
      .parallelize(data)
      .map((record) => record.seen.push(record.bytes ? record.bytes[0]++ : 0) && record.seen);
    for (let run = 0; run < 2; run++) expect(await rdd.collect()).toEqual([[0], [1]]);
    expect(data).toEqual([{ seen: [] }, { bytes: Uint8Array.of(1), seen: [] }]);
  });

  test('range counts in either direction, up to the largest safe integers', async () => {
    expect(await partitionsOf(sc.range(10, 0, -3, 2))).toEqual([
      [10, 7],
      [4, 1],
    ]);
    expect(await sc.range(3).collect()).toEqual([0, 1, 2]);
    expect(await sc.range(3, 1).collect()).toEqual([]);
    expect(await sc.range(1, 3, -5).collect()).toEqual([]);
    const most = Number.MAX_SAFE_INTEGER;
    expect(await sc.range(-most, most, most - 1, 1).collect()).toEqual([-most, -1, most - 2]);
  });

  test('callbacks get only the arguments that Spark passes', async () => {
    const numbers = sc.parallelize(['10', '10', '10'], 1).map(parseInt);
    expect(await numbers.collect()).toEqual([10, 10, 10]);
    expect(await numbers.reduce(Math.max)).toBe(10);
    expect(
      await numbers
        .flatMap((...args) => [args.length])
        .filter((...args) => args.length === 1)
        .collect(),
    ).toEqual([1, 1, 1]);
  });

  test('async functions and thenables are awaited in order', async () => {
    const result = await sc
      .range(0, 6, 1, 2)
      .map((n) => new Promise((resolve) => setTimeout(resolve, 6 - n, n)))
      .filter(async (n) => n % 2 === 1)
      .flatMap(async (n) => [n, -n])
      .flatMap(async function* (n) {
        yield n;
      })
      .map((n) => (n > 0 ? { then: (resolve) => resolve(n * 10) } : n))
      .keyBy(async (n) => n > 0)
      .collect();
    expect(result).toEqual([10, -1, 30, -3, 50, -5].map((n) => [n > 0, n]));
  });

  test('coalesce joins neighbours and never adds partitions', async () => {
    const rdd = sc.range(0, 5, 1, 5);
    expect(await partitionsOf(rdd.coalesce(2))).toEqual([
      [0, 1],
      [2, 3, 4],
    ]);
    expect(await rdd.coalesce(9).getNumPartitions()).toBe(5);
    expect(await rdd.coalesce(9, true).getNumPartitions()).toBe(9);
    expect(await sc.emptyRDD().coalesce(2).getNumPartitions()).toBe(0);
  });

  test.each([
    [1, 7, 7000],
    [4, 4, 4],
    [12, 3, 12],
    [3, 5, 10_001],
  ])(
    'repartition from %i to %i deals %i records evenly, and the same way each time',
    async (before, after, count) => {
      const deal = () => partitionsOf(sc.range(0, count, 1, before).repartition(after));
      const hands = await deal();
      expect(ascending(hands.flat())).toEqual(upTo(count));
      expect(hands).toHaveLength(after);
      for (const hand of hands)
        expect(Math.abs(hand.length - count / after)).toBeLessThanOrEqual(count > 100 ? before : 0);
      expect(await deal()).toEqual(hands);
    },
  );

  test('union keeps repeats and order', async () => {
    const [a, b] = [sc.range(2), sc.parallelize(['x'], 1)];
    expect(await a.union(b).union(a).collect()).toEqual([0, 1, 'x', 0, 1]);
    expect(await sc.union([b, a], b).collect()).toEqual(['x', 0, 1, 'x']);
    expect(await sc.union([]).collect()).toEqual([]);
  });

  test('zip pairs chunks of unlike lengths, and checks both counts', async () => {
    const left = sc.range(0, 3000, 1, 2);
    const right = sc.range(0, 1000, 1, 2).flatMap((n) => [3 * n, 3 * n + 1, 3 * n + 2]);
    expect(await left.zip(right).collect()).toEqual(upTo(3000).map((n) => [n, n]));
    await expect(left.zip(left.filter((n) => n !== 2000)).count()).rejects.toThrow(
      /partition 1 of the second RDD ends after 1499/,
    );
    await expect(left.zip(right.coalesce(1)).count()).rejects.toThrow(/equally many partitions.* 2 and 1/);
  });

  test('zipWithIndex and zipWithUniqueId number the records', async () => {
    const letters = sc.parallelize('abcde', 3);
    expect((await letters.zipWithIndex().collect()).join(' ')).toBe('a,0 b,1 c,2 d,3 e,4');
    expect((await letters.zipWithUniqueId().collect()).join(' ')).toBe('a,0 b,1 c,4 d,2 e,5');
    expect(await sc.emptyRDD().zipWithIndex().collect()).toEqual([]);
  });

  test('a sample is the same in every job, and differs by seed and by partition', async () => {
    const rdd = sc.range(0, 20_000, 1, 2);
    const unseeded = rdd.sample(false, 0.1);
    expect(await unseeded.collect()).toEqual(await unseeded.collect());
    const [first, second] = await partitionsOf(rdd.sample(false, 0.1, 7));
    expect(Math.abs(first.length + second.length - 2000)).toBeLessThan(170);
    expect(second.map((n) => n - 10_000)).not.toEqual(first);
    expect(await rdd.sample(false, 0.1, 7).collect()).toEqual([...first, ...second]);
    expect(await rdd.sample(false, 0.1, 8).take(20)).not.toEqual(first.slice(0, 20));
    expect(Math.abs((await rdd.sample(true, 2.5, 7).count()) - 50_000)).toBeLessThan(900);
    expect(Math.abs((await sc.range(10).sample(true, 1000, 7).count()) - 10_000)).toBeLessThan(400);
    expect([await rdd.sample(false, 0).count(), await rdd.sample(false, 1).count()]).toEqual([0, 20_000]);
  });

  test('randomSplit gives each record to exactly one part', async () => {
    const parts = await Promise.all(
      sc
        .range(4000)
        .randomSplit([3, 0, 1], 5)
        .map((part) => part.collect()),
    );
    expect(ascending(parts.flat())).toEqual(upTo(4000));
    expect(parts[1]).toEqual([]);
    expect(Math.abs(parts[0].length - 3000)).toBeLessThan(110);
  });
});

describe('lineage', () => {
  const sc = testContext('inline');

  test('may be 3,000 steps long', async () => {
    const next = (n) => n + 1;
    let rdd = sc.range(0, 2, 1, 1);
    for (let step = 0; step < 3000; step++) rdd = rdd.map(next);
    expect(await rdd.collect()).toEqual([3000, 3001]);
  });

  test('is built once, also for actions that start together', async () => {
    const calls = sc.longAccumulator();
    const indexed = sc
      .range(0, 4, 1, 2)
      .map((n) => (calls.add(1), n))
      .zipWithIndex();
    await Promise.all([indexed.getNumPartitions(), indexed.getNumPartitions()]);
    expect(calls.value).toBe(2);
  });

  test('is built again for an action that shared the work with a cancelled one', async () => {
    const indexed = sc
      .range(0, 4, 1, 2)
      .map((n) => new Promise((done) => setTimeout(done, 5, n)))
      .zipWithIndex();
    const controller = new AbortController();
    const [cancelled, other] = [indexed.count(controller.signal), indexed.count()];
    setTimeout(() => controller.abort(new Error('enough')), 1);
    await expect(cancelled).rejects.toThrow('enough');
    expect(await other).toBe(4);
  });

  test('refuses a closure that cannot travel before any job starts', async () => {
    const calls = sc.longAccumulator();
    const source = sc.range(4).map((n) => (calls.add(1), n));
    const nested = source.zipWithIndex().map(() => source.count());
    await expect(nested.collect()).rejects.toMatchObject({
      errorClass: 'TASK_NOT_SERIALIZABLE',
      message: expect.stringContaining('source'),
    });
    expect(calls.value).toBe(0);
  });
});

describe('a bad argument', () => {
  const sc = testContext('inline');
  const foreign = testContext('inline').range(1);
  const rdd = sc.range(3);

  test.each([
    [() => sc.parallelize(5), /parallelize\(\) must be an array or another iterable/],
    [() => sc.parallelize([1], 0), /partitions must be a whole number above zero, not 0/],
    [() => sc.range(0, 5, 0), /step of range/],
    [() => sc.range(1.5), /safe integer, not 1.5/],
    [() => rdd.map('length'), /map\(\) must be a function, not 'length'/],
    [() => rdd.sample(0.5), /`withReplacement` of sample\(\) must be true or false/],
    [() => rdd.sample(false, 1.5), /from 0 to 1, not 1.5/],
    [() => rdd.sample(true, 1, 'x'), /seed must be a whole number/],
    [() => rdd.randomSplit([0, 0]), /not all zero/],
    [() => rdd.repartition(-1), /above zero/],
    [() => rdd.union([1]), /union\(\) must be an RDD/],
    [() => rdd.zip(foreign), /another session/],
    [() => rdd.persist('MEMORY_AND_DISC'), /MEMORY_AND_DISK/],
  ])('to a transformation throws at once: %s', (call, message) => expect(call).toThrow(message));

  test.each([
    [
      () => rdd.flatMap((n) => n).collect(),
      /flatMap\(\) returns must be an array or another iterable, not 0/,
    ],
    [() => rdd.flatMap(String).collect(), /such as \[text\]/],
    [() => rdd.mapPartitions(() => {}).collect(), /mapPartitions\(\) returns must be .* not undefined/],
    [() => rdd.take(-1), /zero or more, not -1/],
    [() => rdd.top(1, 'size'), /order of top\(\) must be a function/],
    [() => rdd.reduce(), /reduce\(\) must be a function/],
    [() => rdd.foreach(null), /must be a function/],
    [() => rdd.treeReduce(Math.max, 0), /depth of treeReduce/],
    [() => rdd.count({ singal: 1 }), /signal/],
    [() => rdd.count({ pool: 1 }), /pool.* must be a string/],
    [() => rdd.countApprox(10, 95), /confidence must be a number from 0 to 1/],
    [() => rdd.histogram([2, 1]), /rising order/],
    [() => rdd.map(String).sum(), /must be a number.* not '\d'/],
  ])('to an action rejects: %s', (call, message) => expect(call()).rejects.toThrow(message));
});
