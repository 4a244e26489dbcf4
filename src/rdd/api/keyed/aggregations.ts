import { checkFunction } from '../../../common/arguments.js';
import type { Awaitable } from '../../records/awaitable.js';
import { encodeRecords } from '../../records/codec.js';
import { keyRecords } from '../../records/keyed/pair-steps.js';
import type { Pair, RddBase, Tupled } from '../base.js';
import type { RDD } from '../rdd.js';
import { applied, PairSteps } from './pair-steps.js';
import { choosePartitioner, type PartitionFunction, type Partitioning } from './placement.js';
import { combined, grouped } from './shuffles.js';

type Merge = (combined: never, value: never) => unknown;

/**
 * The transformations that give one record for each key. Those with functions combine within each partition before
 * the shuffle, so the function that merges two results must be associative. It may change its first argument.
 */
export abstract class Aggregations<T> extends PairSteps<T> {
  /** Merges the values of each key with `f`. */
  reduceByKey<K, V>(
    this: RDD<Pair<K, V>>,
    f: (a: V, b: V) => Awaitable<NoInfer<V>>,
    partitioning?: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
  ): RDD<[K, V]> {
    const method = 'reduceByKey';
    const aggregator = { mergeValue: checkFunction('The function of reduceByKey()', f), mergeCombiners: f };
    return combined(
      this,
      { method, aggregator },
      choosePartitioner(method, [this], partitioning, partitionFunc),
    );
  }

  /** Like `reduceByKey`, starting from a copy of `zero`, which may be used more than once for a key. */
  foldByKey<K, V>(
    this: RDD<Pair<K, V>>,
    zero: NoInfer<V>,
    f: (a: V, b: V) => Awaitable<NoInfer<V>>,
    partitioning?: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
  ): RDD<[K, V]> {
    return fromZero(this, 'foldByKey', zero, [f, f], partitioning, partitionFunc);
  }

  /** Folds each key's values into copies of `zero` with `seqFunc`, and merges those with `combFunc`. */
  aggregateByKey<K, V, U>(
    this: RDD<Pair<K, V>>,
    zero: U | (readonly [unknown, unknown] & U),
    seqFunc: (aggregate: U, value: V) => Awaitable<NoInfer<U>>,
    combFunc: (a: U, b: U) => Awaitable<NoInfer<U>>,
    partitioning?: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
  ): RDD<[K, U]> {
    return fromZero(this, 'aggregateByKey', zero, [seqFunc, combFunc], partitioning, partitionFunc);
  }

  /** Like `aggregateByKey`, where `createCombiner` makes the start from a key's first value. */
  combineByKey<K, V, C extends Tupled>(
    this: RDD<Pair<K, V>>,
    createCombiner: (value: V) => Awaitable<C>,
    mergeValue: (combiner: C, value: V) => Awaitable<NoInfer<C>>,
    mergeCombiners: (a: C, b: C) => Awaitable<NoInfer<C>>,
    partitioning?: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
  ): RDD<[K, C]> {
    const method = 'combineByKey';
    const aggregator = { createCombiner, mergeValue, mergeCombiners };
    for (const [name, f] of Object.entries(aggregator))
      checkFunction(`The argument \`${name}\` of combineByKey()`, f);
    return combined(
      this,
      { method, aggregator },
      choosePartitioner(method, [this], partitioning, partitionFunc),
    );
  }

  /** All values of each key, in the order they had. Where they are only to be merged, `reduceByKey` is far cheaper. */
  groupByKey<K, V>(
    this: RDD<Pair<K, V>>,
    partitioning?: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
  ): RDD<[K, V[]]> {
    const method = 'groupByKey';
    return grouped(
      [this],
      { method, output: method },
      choosePartitioner(method, [this], partitioning, partitionFunc),
    );
  }

  /** The records, grouped by what `f` gives for them. */
  groupBy<K extends Tupled>(
    f: (record: T) => Awaitable<K>,
    partitioning?: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
  ): RDD<[K, T[]]> {
    const method = 'groupBy';
    const pairs = applied(this, method, keyRecords, f);
    return grouped(
      [pairs],
      { method, output: 'groupByKey' },
      choosePartitioner(method, [pairs], partitioning, partitionFunc),
    );
  }

  /** The first of each set of records that are equal by value. */
  distinct(numPartitions?: number): RDD<T> {
    const method = 'distinct';
    const partitioner = choosePartitioner(method, [this], numPartitions);
    return combined(this, { method, wholeRecords: true, aggregator: 'first' }, partitioner);
  }
}

function fromZero<Out>(
  rdd: RddBase<unknown>,
  method: string,
  zero: unknown,
  functions: readonly [Merge, Merge],
  partitioning: Partitioning<never> | undefined,
  partitionFunc: PartitionFunction<never> | undefined,
): RDD<Out> {
  const [mergeValue, mergeCombiners] = functions.map((f) => checkFunction(`A function of ${method}()`, f));
  const combining = { method, aggregator: { mergeValue, mergeCombiners }, zero: encodeRecords([zero]) };
  return combined(rdd, combining, choosePartitioner(method, [rdd], partitioning, partitionFunc));
}
