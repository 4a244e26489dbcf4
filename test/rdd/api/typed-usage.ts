// Compiled by types.test.ts and never run.
import { expectTypeOf } from 'vitest';
import { type Broadcast, type RDD, type SparkContext, StorageLevel } from '../../../src/index.js';

declare const sc: SparkContext;
const words = sc.parallelize(['a', 'b']);
const numbers = sc.range(3);

/** `expectTypeOf` is slow on whole classes, so RDDs are compared by their records. */
declare function recordOf<T>(rdd: RDD<T>): T;

const counts = words.map((word) => [word, 1]).reduceByKey((a, b) => a + b);
expectTypeOf(recordOf(counts)).toEqualTypeOf<[string, number]>();
expectTypeOf(recordOf(sc.parallelize([['a', 1]]).keys())).toEqualTypeOf<string>();
const nested = words.map(async (word) => [word, [word, 1]]);
expectTypeOf(recordOf(nested)).toEqualTypeOf<[string, [string, number]]>();
expectTypeOf(recordOf(words.flatMap((word) => [[word, 1]]).values())).toEqualTypeOf<number>();
expectTypeOf(recordOf(words.map((word) => [word, 1] as const).keys())).toEqualTypeOf<string>();
expectTypeOf(recordOf(words.map(() => 1))).toEqualTypeOf<number>();
expectTypeOf(recordOf(words.map((word): unknown => word))).toEqualTypeOf<unknown>();
expectTypeOf(recordOf(words.map(parseInt))).toEqualTypeOf<number>();
expectTypeOf(recordOf(words.flatMap(async (word) => word.split('')))).toEqualTypeOf<string>();
expectTypeOf(recordOf(words.union(numbers).filter((x) => typeof x === 'number'))).toEqualTypeOf<number>();
expectTypeOf(recordOf(words.filter(async (word) => word > 'a').keyBy((word) => word.length))).toEqualTypeOf<
  [number, string]
>();
expectTypeOf(recordOf(words.zip(numbers).zipWithIndex())).toEqualTypeOf<[[string, number], number]>();
expectTypeOf(recordOf(words.mapPartitions((all) => [[...all].length]))).toEqualTypeOf<number>();
const zipped = words.zipPartitions([numbers, counts], (_, ns, pairs) => [[[...ns][0], [...pairs][0][0]]]);
expectTypeOf(recordOf(zipped)).toEqualTypeOf<[number, string]>();

const streamed = words.mapPartitions(async function* (all) {
  for await (const word of all) yield [word, word.length];
});
expectTypeOf(recordOf(streamed)).toEqualTypeOf<[string, number]>();

expectTypeOf(numbers.reduce(Math.max)).toEqualTypeOf<Promise<number>>();
expectTypeOf(numbers.fold(0, async (a, b) => a + b)).toEqualTypeOf<Promise<number>>();
expectTypeOf(
  numbers.aggregate(
    [0, 0],
    ([sum, count], n) => [sum + n, count + 1],
    (a, b) => [a[0] + b[0], a[1] + b[1]],
  ),
).toEqualTypeOf<Promise<number[]>>();
expectTypeOf(
  words.aggregate(
    0,
    (sum, word) => sum + word.length,
    (a, b) => a + b,
  ),
).toEqualTypeOf<Promise<number>>();
expectTypeOf(words.top(1, (word) => word.length)).toEqualTypeOf<Promise<string[]>>();
expectTypeOf(words.max((a, b) => a.length - b.length)).toEqualTypeOf<Promise<string>>();
expectTypeOf(sc.broadcast(new Set([1]))).toEqualTypeOf<Broadcast<Set<number>>>();
expectTypeOf(sc.accumulator(0).value).toEqualTypeOf<number>();
expectTypeOf(sc.collectionAccumulator<string>().value).toEqualTypeOf<string[]>();
words.persist(StorageLevel.DISK_ONLY).persist('DISK_ONLY').setName('words');

export function paired<T>(rdd: RDD<T>): RDD<[T, T]> {
  return rdd.map((record) => record).map((record) => [record, record]);
}

// @ts-expect-error Strings are not pairs.
words.reduceByKey((a) => a);
// @ts-expect-error Nor are arrays of any length.
words.map((word) => word.split('')).groupByKey();
// @ts-expect-error Nor are triples.
words.map((word) => [word, 1, 2]).keys();
// @ts-expect-error Only numbers have a sum.
words.sum();
// @ts-expect-error A function gets no index.
words.map((word: string, index: number) => word + index);
// @ts-expect-error A number is not iterable.
words.flatMap((word) => word.length);
// @ts-expect-error There is no such level.
words.persist('RAM');
