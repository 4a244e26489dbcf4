import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareValues } from '../../../src/rdd/records/keyed/ordering.js';
import { masters, testContext, upTo } from '../api/support.js';
import { keyFamilies, Point, spelling } from './keys.js';

const bag = (records) => records.map(spelling).sort();
const valuesAt = (pairs, key) =>
  pairs.filter(([other]) => spelling(other) === spelling(key)).map(([, value]) => value);
const unique = (items) => [...new Map(items.map((item) => [spelling(item), item])).values()];
const keysOf = (...inputs) => unique(inputs.flat().map(([key]) => key));
const perKey = (f) => (pairs) => keysOf(pairs).map((key) => [key, f(valuesAt(pairs, key))]);
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const has = (items, item) => items.some((other) => spelling(other) === spelling(item));

const joined = (keepsLeft, keepsRight) => (lefts, rights) =>
  keysOf(lefts, rights).flatMap((key) => {
    const [ls, rs] = [valuesAt(lefts, key), valuesAt(rights, key)];
    if (ls.length === 0 && keepsRight) ls.push(null);
    if (rs.length === 0 && keepsLeft) rs.push(null);
    return ls.flatMap((l) => rs.map((r) => [key, [l, r]]));
  });

/** Each method on RDDs, and on arrays. */
const methods = {
  reduceByKey: [(a) => a.reduceByKey((x, y) => x + y), perKey(total)],
  foldByKey: [(a) => a.foldByKey(0, async (x, y) => x + y, 3), perKey(total)],
  aggregateByKey: [
    (a) =>
      a.aggregateByKey(
        { all: [] },
        (u, n) => (u.all.push(n), u),
        (u, v) => ({ all: [...u.all, ...v.all] }),
      ),
    perKey((all) => ({ all })),
  ],
  combineByKey: [
    (a) =>
      a.combineByKey(
        async (n) => `${n}`,
        (s, n) => s + n,
        (s, t) => s + t,
      ),
    perKey((all) => all.join('')),
  ],
  groupByKey: [(a) => a.groupByKey(), perKey((all) => all)],
  groupBy: [
    (a) => a.groupBy(async ([key]) => key, 2).mapValues((all) => all.length),
    perKey((all) => all.length),
  ],
  join: [(a, b) => a.join(b), joined(false, false)],
  leftOuterJoin: [(a, b) => a.partitionBy(2).leftOuterJoin(b), joined(true, false)],
  rightOuterJoin: [(a, b) => a.rightOuterJoin(b.sortByKey(false)), joined(false, true)],
  fullOuterJoin: [(a, b) => a.fullOuterJoin(b, 3), joined(true, true)],
  groupWith: [
    (a, b) => a.groupWith(b, a, 2),
    (a, b) => keysOf(a, b).map((key) => [key, [a, b, a].map((side) => valuesAt(side, key))]),
  ],
  subtractByKey: [(a, b) => a.subtractByKey(b), (a, b) => a.filter(([key]) => !has(keysOf(b), key))],
  subtract: [(a, b) => a.partitionBy(2).subtract(b, 2), (a, b) => a.filter((pair) => !has(b, pair))],
  intersection: [
    (a, b) => a.intersection(b.partitionBy(2), 2),
    (a, b) => unique(a).filter((pair) => has(b, pair)),
  ],
  distinct: [(a) => a.keys().distinct(), (a) => keysOf(a)],
  distinctInPlace: [
    (a) => a.partitionBy(2).distinct().groupByKey().mapValues(total),
    (a) => perKey(total)(unique(a)),
  ],
  flatMapValues: [
    (a) => a.flatMapValues((n) => (n % 2 ? [n, n] : new Set([n]))),
    (a) => a.flatMap((pair) => (pair[1] % 2 ? [pair, pair] : [pair])),
  ],
};

const inputs = fc
  .constantFrom(...Object.values(keyFamilies))
  .chain((keys) => fc.array(keys, { minLength: 1, maxLength: 12 }))
  .chain((keys) => {
    const pairs = fc.array(fc.tuple(fc.constantFrom(...keys), fc.nat(3)), { maxLength: 25, size: 'max' });
    return fc.tuple(pairs, pairs, fc.integer({ min: 1, max: 3 }));
  });

describe.each(masters)('on %s', (master) => {
  const sc = testContext(master);
  const runs = { seed: 5, numRuns: master === 'inline' ? 15 : 3 };
  const check = (f) =>
    fc.assert(
      fc.asyncProperty(inputs, ([a, b, count]) => f(sc.parallelize(a, count), sc.parallelize(b, 2), a, b)),
      runs,
    );

  test.each(Object.keys(methods))('%s gives what array code gives', (name) =>
    check(async (left, right, a, b) => {
      const [onRdds, onArrays] = methods[name];
      expect(bag(await onRdds(left, right).collect())).toEqual(bag(onArrays(a, b)));
    }),
  );

  test('sorts are stable in both directions', () =>
    check(async (rdd, _, pairs) => {
      const expectOrder = async (sorted, compare) =>
        expect((await sorted.collect()).map(spelling)).toEqual(pairs.toSorted(compare).map(spelling));
      await expectOrder(rdd.sortByKey(), (a, b) => compareValues(a[0], b[0]));
      await expectOrder(
        rdd.sortByKey(false, 4, (key) => [key]),
        (a, b) => compareValues(b[0], a[0]),
      );
      await expectOrder(
        rdd.sortBy(async ([, value]) => value, false),
        (a, b) => b[1] - a[1],
      );
    }));

  test('actions give one entry for equal keys', () =>
    check(async (rdd, _, pairs) => {
      const expectMap = async (map, f) => expect(bag([...(await map)])).toEqual(bag(perKey(f)(pairs)));
      await expectMap(rdd.countByKey(), (all) => all.length);
      await expectMap(rdd.keys().countByValue(), (all) => all.length);
      await expectMap(rdd.collectAsMap(), (all) => all.at(-1));
      await expectMap(
        rdd.reduceByKeyLocally(async (a, b) => a + b),
        total,
      );
      const key = pairs[0]?.[0];
      for (const placed of [rdd, rdd.partitionBy(3), rdd.sortByKey(false, 3)]) {
        expect(await placed.lookup(key)).toEqual(valuesAt(pairs, key));
      }
    }));

  test('class instances are keys, and stay instances', async () => {
    const counts = sc
      .range(6)
      .map((n) => [new Point(n % 2, 0), 1])
      .reduceByKey((a, b) => a + b, 3);
    expect(await counts.sortByKey().collect()).toStrictEqual([
      [new Point(0, 0), 3],
      [new Point(1, 0), 3],
    ]);
    expect(await counts.lookup(new Point(1, 0))).toEqual([3]);
  });

  test('a chain of shuffles gives the same records in the same order on a tiny budget', async () => {
    const run = (context) => {
      const pairs = context.parallelize(upTo(6000), 3).map((n) => [`key ${(n * 7919) % 2500}`, n]);
      return pairs
        .reduceByKey((a, b) => a + b)
        .join(pairs.groupByKey())
        .sortBy(([, [sum]]) => sum % 100)
        .collect();
    };
    const roomy = await run(sc);
    expect(roomy).toHaveLength(2500);
    expect(JSON.stringify(await run(tiny))).toBe(JSON.stringify(roomy));
  });
  const tiny = testContext(master, { 'spark.driver.memory': '1k' });
});

describe('estimates and samples', () => {
  const sc = testContext('inline');

  test.each([0, 1, 10, 1000, 50_000])('countApproxDistinct is near %i', async (count) => {
    const numbers = sc.parallelize(upTo(count), 3);
    for (const rdd of [
      numbers,
      numbers.map((n) => `k${n}`),
      numbers.map((n) => [n % 100, Math.floor(n / 100)]),
    ]) {
      expect(Math.abs((await rdd.union(rdd).countApproxDistinct(0.01)) - count)).toBeLessThanOrEqual(
        count * 0.03,
      );
    }
  });

  const pairs = sc.parallelize(upTo(3003), 4).keyBy((n) => n % 3);

  test.each([false, true])('sampleByKeyExact is exact and even, replacing: %s', async (replacing) => {
    const fractions = new Map([
      [0, 0],
      [1, 0.25],
      [2, replacing ? 2.5 : 1],
    ]);
    const sample = pairs.sampleByKeyExact(replacing, fractions, 1);
    expect(Object.fromEntries(await sample.countByKey())).toEqual({ 1: 251, 2: replacing ? 2503 : 1001 });
    const ones = await sample.lookup(1);
    expect(new Set(ones).size === ones.length).toBe(!replacing);
    expect(Math.abs(total(ones) / ones.length - 1500)).toBeLessThan(200);
    expect(await pairs.sampleByKeyExact(replacing, fractions, 1).lookup(1)).toEqual(ones);
  });

  test.each([false, true])('sampleByKey is near its fractions, replacing: %s', async (replacing) => {
    const counts = await pairs.sampleByKey(replacing, { 0: 0, 1: 0.2, 2: 0.8 }, 1).countByKey();
    expect(counts.has(0)).toBe(false);
    expect(Math.abs(counts.get(1) - 200)).toBeLessThan(50);
    expect(Math.abs(counts.get(2) - 800)).toBeLessThan(100);
  });
});

describe('bad input', () => {
  const sc = testContext('inline');
  const pairs = sc.parallelize([['a', 1]]);

  test.each(['groupByKey', 'sortByKey', 'keys', 'values'])(
    '%s names itself and a record that is no pair',
    async (method) => {
      for (const record of ['ab', [1, 2, 3], null]) {
        const failing = sc.parallelize([record], 2)[method]().collect();
        await expect(failing).rejects.toThrow(`${method}() needs records that are [key, value] pairs`);
      }
    },
  );

  test.each([
    [() => pairs.reduceByKey(), /must be a function/],
    [() => pairs.groupByKey(0), /whole number above zero/],
    [() => pairs.groupByKey('2'), /a number or a Partitioner/],
    [() => pairs.join([['a', 1]]), /join\(\) must be an RDD/],
    [() => pairs.subtract(undefined), /subtract\(\) must be an RDD/],
    [() => pairs.cogroup(), /cogroup\(\) must be an RDD/],
    [() => pairs.sortByKey(2), /true or false/],
    [() => pairs.sortBy((a, b) => a - b), /not one that compares two/],
    [() => pairs.sampleByKey(false, { a: 2 }), /key 'a' must be a number from 0 to 1/],
    [() => pairs.sampleByKey(false, { b: 1 }).collect(), /no fraction for the key 'a'/],
    [() => pairs.partitionBy(2, (key) => key).collect(), /must be a whole number, not 'a'/],
    [() => pairs.flatMapValues((n) => n).collect(), /flatMapValues\(\) returns must be an array/],
    [() => pairs.countApproxDistinct(0), /at least/],
  ])('%s', async (call, message) => {
    await expect(async () => call()).rejects.toThrow(message);
  });
});
