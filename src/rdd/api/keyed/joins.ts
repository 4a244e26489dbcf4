import type { Grouping } from '../../records/keyed/grouping.js';
import { Partitioner } from '../../records/keyed/partitioners.js';
import type { Pair, RddBase } from '../base.js';
import type { RDD } from '../rdd.js';
import { Aggregations } from './aggregations.js';
import { choosePartitioner, hashLike, type Partitioning } from './placement.js';
import { grouped } from './shuffles.js';

/** An RDD of pairs for each type of value. */
export type PairRdds<K, Values extends readonly unknown[]> = {
  [Side in keyof Values]: RDD<Pair<K, Values[Side]>>;
};

/** An array of values for each RDD. */
export type Cogroup<V, Others extends readonly unknown[]> = [
  V[],
  ...{ [Side in keyof Others]: Others[Side][] },
];

/** The transformations that match the records of several RDDs. */
export abstract class Joins<T> extends Aggregations<T> {
  /** `[key, [left, right]]` for every two records, one of each RDD, that have the same key. */
  join<K, V, W>(
    this: RDD<Pair<K, V>>,
    other: RDD<Pair<K, W>>,
    partitioning?: Partitioning<NoInfer<K>>,
  ): RDD<[K, [V, W]]> {
    return byKey('join', [this, other], partitioning);
  }

  /** Like `join`, and a record of this RDD that has no match is kept, beside null. */
  leftOuterJoin<K, V, W>(
    this: RDD<Pair<K, V>>,
    other: RDD<Pair<K, W>>,
    partitioning?: Partitioning<NoInfer<K>>,
  ): RDD<[K, [V, W | null]]> {
    return byKey('leftOuterJoin', [this, other], partitioning);
  }

  /** Like `join`, and a record of the other RDD that has no match is kept, beside null. */
  rightOuterJoin<K, V, W>(
    this: RDD<Pair<K, V>>,
    other: RDD<Pair<K, W>>,
    partitioning?: Partitioning<NoInfer<K>>,
  ): RDD<[K, [V | null, W]]> {
    return byKey('rightOuterJoin', [this, other], partitioning);
  }

  /** Like `join`, and a record of either RDD that has no match is kept, beside null. */
  fullOuterJoin<K, V, W>(
    this: RDD<Pair<K, V>>,
    other: RDD<Pair<K, W>>,
    partitioning?: Partitioning<NoInfer<K>>,
  ): RDD<[K, [V | null, W | null]]> {
    return byKey('fullOuterJoin', [this, other], partitioning);
  }

  /** The pairs whose key the other RDD does not have. */
  subtractByKey<K, V, W>(
    this: RDD<Pair<K, V>>,
    other: RDD<Pair<K, W>>,
    partitioning?: Partitioning<NoInfer<K>>,
  ): RDD<[K, V]> {
    return byKey('subtractByKey', [this, other], partitioning);
  }

  /** For each key of any of the RDDs, its values in each: `[key, [values, otherValues, ...]]`. */
  cogroup<K, V, Others extends readonly unknown[]>(
    this: RDD<Pair<K, V>>,
    ...others: PairRdds<NoInfer<K>, Others>
  ): RDD<[K, Cogroup<V, Others>]>;
  cogroup<K, V, Others extends readonly unknown[]>(
    this: RDD<Pair<K, V>>,
    ...othersAndPartitioning: [...PairRdds<NoInfer<K>, Others>, Partitioning<NoInfer<K>> | undefined]
  ): RDD<[K, Cogroup<V, Others>]>;
  cogroup(...given: unknown[]): RDD<unknown> {
    return cogrouped('cogroup', this, given);
  }

  /** Another name for `cogroup`. */
  groupWith<K, V, Others extends readonly unknown[]>(
    this: RDD<Pair<K, V>>,
    ...others: PairRdds<NoInfer<K>, Others>
  ): RDD<[K, Cogroup<V, Others>]>;
  groupWith<K, V, Others extends readonly unknown[]>(
    this: RDD<Pair<K, V>>,
    ...othersAndPartitioning: [...PairRdds<NoInfer<K>, Others>, Partitioning<NoInfer<K>> | undefined]
  ): RDD<[K, Cogroup<V, Others>]>;
  groupWith(...given: unknown[]): RDD<unknown> {
    return cogrouped('groupWith', this, given);
  }

  /** The records that both RDDs have, each once. */
  intersection(other: RDD<T>, numPartitions?: number): RDD<T> {
    return byRecord('intersection', [this, other], numPartitions);
  }

  /** The records that the other RDD does not have, as often as this one has them. */
  subtract(other: RDD<T>, numPartitions?: number): RDD<T> {
    return byRecord('subtract', [this, other], numPartitions);
  }
}

type Rdds = readonly RddBase<unknown>[];

function byKey<Out>(
  method: Grouping['output'],
  rdds: Rdds,
  partitioning: Partitioning<never> | undefined,
): RDD<Out> {
  // What is subtracted has no say in the size of the result.
  const deciding = method === 'subtractByKey' ? [rdds[0]] : rdds;
  return grouped(rdds, { method, output: method }, choosePartitioner(method, deciding, partitioning));
}

function cogrouped<Out>(method: string, first: RddBase<unknown>, given: readonly unknown[]): RDD<Out> {
  const last = given.at(-1);
  const placed =
    given.length > 1 && (last === undefined || typeof last === 'number' || last instanceof Partitioner);
  const others = placed ? given.slice(0, -1) : given;
  const rdds = [first, others[0], ...others.slice(1)] as Rdds;
  const partitioner = choosePartitioner(
    method,
    rdds,
    placed ? (last as Partitioning | undefined) : undefined,
  );
  return grouped(rdds, { method, output: 'cogroup' }, partitioner);
}

/** Whole records are placed by their hash, since a partitioner that the RDDs have is one of keys. */
function byRecord<Out>(
  method: 'intersection' | 'subtract',
  rdds: Rdds,
  numPartitions: number | undefined,
): RDD<Out> {
  const deciding = method === 'subtract' ? [rdds[0]] : rdds;
  const partitioner =
    numPartitions === undefined ? hashLike(method, deciding) : choosePartitioner(method, rdds, numPartitions);
  return grouped(rdds, { method, output: method, wholeRecords: true }, partitioner);
}
