/**
 * Steps from whole numbers to whole numbers, each written for an RDD and for plain arrays. The model is an array
 * of partitions for as long as Spark says where records go. After a step that is `loose` about that, only steps
 * that ignore positions are applied, until a sort fixes the order again.
 */
import fc from 'fast-check';
import { ascending } from './support.js';

const small = fc.integer({ min: 1, max: 5 });
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const mix = (a, b) => (a * 31 + b) % 1009;
const mixPair = ([a, b]) => mix(a, b);
const each = (f) => (parts) => parts.map(f);
const whole = (f) => (parts, other) => [f(parts.flat(), other.flat())];
const slices = (items, count) =>
  Array.from({ length: count }, (_, i) =>
    items.slice(Math.floor((i * items.length) / count), Math.floor(((i + 1) * items.length) / count)),
  );

function groups(numbers, keyOf) {
  const byKey = new Map();
  for (const n of numbers) byKey.set(keyOf(n), [...(byKey.get(keyOf(n)) ?? []), n]);
  return [...byKey];
}

const sumsByKey = (k) => whole((all) => groups(all, (n) => n % k).map(([key, ns]) => mix(key, total(ns))));

function joinStep(method, keepsLeft, keepsRight) {
  return (k) => ({
    loose: true,
    rdd: (rdd, other) => {
      const left = rdd.keyBy((n) => n % 50);
      return left[method](other.keyBy((n) => (n * k) % 60)).map(([, [a, b]]) => mix(a ?? 1, b ?? 2));
    },
    model: whole((lefts, rights) => {
      const match = (a, b) => a % 50 === (b * k) % 60;
      return [
        ...lefts.flatMap((a) => rights.filter((b) => match(a, b)).map((b) => mix(a, b))),
        ...lefts.filter((a) => keepsLeft && !rights.some((b) => match(a, b))).map((a) => mix(a, 2)),
        ...rights.filter((b) => keepsRight && !lefts.some((a) => match(a, b))).map((b) => mix(1, b)),
      ];
    }),
  });
}

const steps = {
  map: (k) => ({
    rdd: (rdd) => rdd.map((n) => mix(n, k)),
    model: each((part) => part.map((n) => mix(n, k))),
  }),
  asyncMap: (k) => ({
    rdd: (rdd) => rdd.map(async (n) => n + k),
    model: each((part) => part.map((n) => n + k)),
  }),
  filter: (k) => ({
    rdd: (rdd) => rdd.filter((n) => n % (k + 1)),
    model: each((part) => part.filter((n) => n % (k + 1))),
  }),
  flatMap: (k) => ({
    rdd: (rdd) =>
      rdd.flatMap((n) => {
        const copies = Array(n % k).fill(n);
        return k % 2 ? copies.values() : copies;
      }),
    model: each((part) => part.flatMap((n) => Array(n % k).fill(n))),
  }),
  cache: () => ({ rdd: (rdd) => rdd.cache(), model: (parts) => parts }),
  persistOnDisk: () => ({ rdd: (rdd) => rdd.map((n) => n).persist('DISK_ONLY'), model: (parts) => parts }),
  union: () => ({ rdd: (rdd, other) => rdd.union(other), model: (parts, other) => [...parts, ...other] }),
  cartesian: (k) => ({
    rdd: (rdd) => rdd.cartesian(rdd.sparkContext.parallelize([k, 7], 1)).map(mixPair),
    model: each((part) => part.flatMap((n) => [mix(n, k), mix(n, 7)])),
  }),
  zip: (k) => ({
    rdd: (rdd) => rdd.zip(rdd.flatMap(async (n) => [n * k])).map(mixPair),
    model: each((part) => part.map((n) => mix(n, n * k))),
  }),

  runningSums: () => ({
    positional: true,
    rdd: (rdd) =>
      rdd.mapPartitionsWithIndex(function* (sum, records) {
        for (const n of records) yield (sum = mix(sum, n));
      }),
    model: each((part, sum) => part.map((n) => (sum = mix(sum, n)))),
  }),
  streamedPrefix: (k) => ({
    positional: true,
    rdd: (rdd) =>
      rdd.mapPartitions(async function* (records) {
        let left = k * 4;
        for await (const n of records) {
          yield n;
          if (--left === 0) return;
        }
      }),
    model: each((part) => part.slice(0, k * 4)),
  }),
  glom: () => ({
    positional: true,
    rdd: (rdd) => rdd.glom().map(total),
    model: each((part) => [total(part)]),
  }),
  coalesce: (k) => ({
    positional: true,
    rdd: (rdd) => rdd.coalesce(k),
    model: (parts) => slices(parts, Math.min(k, parts.length)).map((group) => group.flat()),
  }),
  zipWithUniqueId: () => ({
    positional: true,
    rdd: (rdd) => rdd.zipWithUniqueId().map(mixPair),
    model: each((part, index, parts) => part.map((n, at) => mix(n, at * parts.length + index))),
  }),
  zipWithIndex: () => ({
    positional: true,
    rdd: (rdd) => rdd.zipWithIndex().map(mixPair),
    model: (parts) =>
      parts.map((part, index) => part.map((n, at) => mix(n, parts.slice(0, index).flat().length + at))),
  }),

  sortBy: (k) => ({
    settles: true,
    rdd: (rdd) => rdd.sortBy((n) => n, k % 2 === 0, k).coalesce(1),
    model: whole((all) => (k % 2 === 0 ? ascending(all) : ascending(all).reverse())),
  }),
  sortByKey: (k) => ({
    settles: true,
    rdd: (rdd) =>
      rdd
        .keyBy((n) => [n % k, n])
        .sortByKey()
        .values()
        .coalesce(1),
    model: whole((all) => all.toSorted((a, b) => (a % k) - (b % k) || a - b)),
  }),
  repartition: (k) => ({ loose: true, rdd: (rdd) => rdd.repartition(k), model: (parts) => parts }),
  distinct: (k) => ({ loose: true, rdd: (rdd) => rdd.distinct(k), model: whole((all) => [...new Set(all)]) }),
  intersection: () => ({
    loose: true,
    rdd: (rdd, other) => rdd.intersection(other),
    model: whole((all, other) => [...new Set(all)].filter((n) => other.includes(n))),
  }),
  subtract: () => ({
    loose: true,
    rdd: (rdd, other) => rdd.subtract(other),
    model: whole((all, other) => all.filter((n) => !other.includes(n))),
  }),
  reduceByKey: (k) => ({
    loose: true,
    rdd: (rdd) =>
      rdd
        .keyBy((n) => n % k)
        .reduceByKey((a, b) => a + b)
        .map(mixPair),
    model: sumsByKey(k),
  }),
  groupBy: (k) => ({
    loose: true,
    rdd: (rdd) => rdd.groupBy((n) => ({ key: n % k })).map(([{ key }, ns]) => mix(key, total([...ns]))),
    model: sumsByKey(k),
  }),
  aggregateByKey: (k) => ({
    loose: true,
    rdd: (rdd) =>
      rdd
        .keyBy((n) => BigInt(n % k))
        .aggregateByKey(
          [],
          (list, n) => (list.push(n), list),
          (a, b) => a.concat(b),
        )
        .mapValues(total)
        .map(([key, sum]) => mix(Number(key), sum)),
    model: sumsByKey(k),
  }),
  unionOfPartitioned: (k) => ({
    loose: true,
    rdd(rdd, other) {
      const [left, right] = [rdd, other].map((side) =>
        side.keyBy((n) => n % k).foldByKey(0, (a, b) => a + b, 3),
      );
      return left
        .union(right)
        .reduceByKey((a, b) => a + b)
        .map(mixPair);
    },
    model: (parts, other) => sumsByKey(k)([...parts, ...other], []),
  }),
  cogroup: (k) => ({
    loose: true,
    rdd: (rdd, other) =>
      rdd
        .keyBy((n) => n % k)
        .cogroup(other.keyBy((n) => n % k))
        .map(([key, [lefts, rights]]) => mix(key, total([...lefts, ...rights]))),
    model: (parts, other) => sumsByKey(k)([...parts, ...other], []),
  }),
  join: joinStep('join', false, false),
  leftOuterJoin: joinStep('leftOuterJoin', true, false),
  rightOuterJoin: joinStep('rightOuterJoin', false, true),
  fullOuterJoin: joinStep('fullOuterJoin', true, true),
};

const data = (maxLength) =>
  fc.record({
    numbers: fc.array(fc.nat(99), { maxLength, size: 'max' }),
    partitions: fc.integer({ min: 1, max: 4 }),
  });

export const chains = fc.record({
  first: data(150),
  second: data(20),
  calls: fc.array(fc.tuple(fc.constantFrom(...Object.keys(steps)), small), { minLength: 1, maxLength: 7 }),
});

/** The chain as an RDD and as arrays. `placed` says whether the arrays are its very partitions. */
export function applyChain(sc, { first, second, calls }) {
  const other = sc.parallelize(second.numbers, second.partitions);
  let rdd = sc.parallelize(first.numbers, first.partitions);
  let parts = slices(first.numbers, first.partitions);
  let placed = true;
  for (const [name, k] of calls) {
    const step = steps[name](k);
    if (step.positional && !placed) continue;
    rdd = step.rdd(rdd, other);
    parts = step.model(parts, slices(second.numbers, second.partitions));
    placed = step.settles || (placed && !step.loose);
  }
  return { rdd, parts, placed };
}
