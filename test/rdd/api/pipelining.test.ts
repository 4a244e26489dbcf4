import { describe, expect, test } from 'vitest';
import { onlyAwaits } from '../../../src/rdd/api/for-await.js';
import { masters, testContext, upTo } from './support.js';

function* endless() {
  for (let n = 0; ; n++) yield n;
}

function* passOn(records) {
  for (const record of records) yield record;
}

async function* streamOn(records) {
  for await (const record of records) yield record;
}

describe.each(masters)('on %s', (master) => {
  const sc = testContext(master);
  const naturals = () => sc.parallelize([0], 1).flatMap(endless);

  test('take ends an endless generator, through steps of every kind', async () => {
    expect(
      await naturals()
        .filter((n) => n < 3)
        .take(3),
    ).toEqual([0, 1, 2]);
    expect(
      await naturals()
        .map((n) => -n - 1)
        .mapPartitions(passOn)
        .mapPartitions(passOn)
        .take(2),
    ).toEqual([-1, -2]);
    expect(
      await naturals()
        .map(async (n) => n)
        .mapPartitions(streamOn)
        .take(2),
    ).toEqual([0, 1]);
    expect(await naturals().zip(naturals()).zipWithUniqueId().first()).toEqual([[0, 0], 0]);
    expect(
      await sc
        .range(2 ** 50)
        .mapPartitions(passOn)
        .isEmpty(),
    ).toBe(false);
  });

  test('take computes little more than it gives', async () => {
    const calls = sc.longAccumulator();
    expect(
      await sc
        .parallelize(upTo(10_000), 10)
        .map((n) => (calls.add(1), n))
        .take(40),
    ).toEqual(upTo(40));
    expect(calls.value).toBeLessThanOrEqual(50);
  });

  test('take reads more partitions only as it must', async () => {
    const read = sc.collectionAccumulator();
    const rdd = sc
      .range(0, 100, 1, 100)
      .mapPartitionsWithIndex((index, records) => (read.add(index), index < 3 ? [] : records));
    expect(await rdd.first()).toBe(3);
    expect(Math.max(...read.value)).toBeLessThan(5);
  });

  test('generators that are left early run their finally blocks', async () => {
    const closed = sc.collectionAccumulator();
    const rdd = sc
      .parallelize([0], 1)
      .flatMap(function* () {
        try {
          yield* endless();
        } finally {
          closed.add('plain');
        }
      })
      .mapPartitions(async function* (records) {
        try {
          for await (const record of records) yield record;
        } finally {
          await new Promise((resolve) => setTimeout(resolve, 1));
          closed.add('async');
        }
      });
    expect(await rdd.take(2)).toEqual([0, 1]);
    expect(closed.value.toSorted()).toEqual(['async', 'plain']);
  });

  const upstreams = {
    'plain steps': (rdd) => rdd.map((n) => n),
    'an async step': (rdd) => rdd.map(async (n) => n),
    'an async step that is reached late': (rdd) =>
      rdd.flatMap((n) => (n === 4999 ? upTo(5000) : [])).map((n) => Promise.resolve(n)),
    'a step that only sometimes waits': (rdd) => rdd.map((n) => (n % 100 === 99 ? Promise.resolve(n) : n)),
    'an async generator': (rdd) => rdd.mapPartitions(streamOn),
    'a shuffle': (rdd) => rdd.repartition(1),
    'a cache': (rdd) => rdd.cache(),
  };

  test.each(Object.keys(upstreams))('a partition can be read in every way after %s', async (name) => {
    const rdd = upstreams[name](sc.range(0, 5000, 1, 1));
    const readers = [
      (records) => [...records],
      async (records) => (await null, Array.from(records)),
      streamOn,
      async function* (records) {
        const [first] = records;
        yield first;
        yield records.next().value;
        for await (const record of records) yield record;
      },
    ];
    for (const reader of readers) expect(await rdd.mapPartitions(reader).collect()).toEqual(upTo(5000));
  });

  test('several loops may share the records of a partition', async () => {
    const rdd = sc
      .range(0, 300, 1, 1)
      .map(async (n) => n)
      .mapPartitions(async (records) => {
        const seen = [];
        const work = async () => {
          for await (const record of records) seen.push(record);
        };
        await Promise.all([work(), work(), work()]);
        return seen.sort((a, b) => a - b);
      });
    expect(await rdd.collect()).toEqual(upTo(300));
  });

  test('zipPartitions takes one other RDD or several', async () => {
    const [a, b] = [sc.range(0, 4, 1, 2), sc.parallelize('xyz', 2)];
    expect(await a.zipPartitions(b, (ns, ts) => [[...ns, ...ts].join('')]).collect()).toEqual([
      '01x',
      '23yz',
    ]);
    const three = a.zipPartitions([b, a], async function* (_, texts, numbers) {
      for await (const text of texts) yield text + numbers.next().value;
    });
    expect(await three.collect()).toEqual(['x0', 'y2', 'z3']);
  });

  test('an error upstream reaches the caller through a loop over the partition', async () => {
    const failing = sc.range(0, 5000, 1, 1).map((n) => {
      if (n === 4000) throw new Error('bad record');
      return n;
    });
    await expect(failing.mapPartitions(passOn).count()).rejects.toThrow('bad record');
    await expect(failing.mapPartitions(streamOn).count()).rejects.toThrow('bad record');
  });
});

describe('memory', () => {
  const sc = testContext('inline', { 'spark.driver.memory': '1m' });

  test('chunks of large records are short', async () => {
    let [alive, most] = [0, 0];
    globalThis.countAlive = (change) => (most = Math.max(most, (alive += change)));
    await sc
      .range(0, 200, 1, 1)
      .map(() => (globalThis.countAlive(1), new Uint8Array(2 ** 19)))
      .foreach(() => globalThis.countAlive(-1));
    delete globalThis.countAlive;
    expect(most).toBeLessThanOrEqual(2);
  });

  test('what is held past the budget goes to disk, and keeps its order', async () => {
    let spilled = 0;
    sc.addSparkListener({ onTaskEnd: ({ metrics }) => (spilled += metrics.diskBytesSpilled) });
    const rdd = sc.range(0, 40_000, 1, 1).map((n) => ({ n, text: `record ${n}` }));
    const inOrder = rdd
      .coalesce(1)
      .mapPartitions((records) => [[...records].every(({ n }, index) => n === index)]);
    expect(await inOrder.collect()).toEqual([true]);
    expect(spilled).toBeGreaterThan(0);
    expect(
      await sc
        .range(1, 3, 1, 1)
        .cartesian(rdd)
        .map(([a, { n }]) => a * n)
        .sum(),
    ).toBe(3 * 799_980_000);
  });

  test('a function that first waits after many records is told what to do', async () => {
    const rdd = sc.range(0, 9000, 1, 1).map((n) => (n === 8000 ? Promise.resolve(n) : n));
    await expect(rdd.mapPartitions(passOn).count()).rejects.toThrow('Declare that function `async`');
  });
});

test.each([
  ['async (rows) => { for await (const row of rows) use(row.rows, { rows: 1 }, "rows"); }', 0, true],
  ['async function* (index, rows) { for await (const { id } of rows) yield id; }', 1, true],
  ['({ async read(rows) { for await (const row of rows); } }).read', 0, true],
  ['() => [1]', 0, true],
  ['async (rows) => { for (const row of rows); }', 0, false],
  ['async (rows) => { for await (const row of batches(rows)); }', 0, false],
  ['async (rows) => use({ rows })', 0, false],
  ['async ([first]) => [first]', 0, false],
  ['(...all) => all[1]', 1, false],
  ['function () { return arguments[0]; }', 0, false],
  ['Array.from', 0, false],
  ['(async (rows) => [...rows]).bind(null)', 0, false],
])('whether %s only awaits its parameter %i: %s', (source, position, expected) => {
  expect(onlyAwaits(new Function(`return ${source}`)(), position)).toBe(expected);
});
