import { checkFlag } from '../../../common/arguments.js';
import { pipe } from '../../lineage.js';
import { keyRecords, rekeyPairs } from '../../records/keyed/pair-steps.js';
import { sortPairs } from '../../records/keyed/sorting.js';
import { SparkError } from '../../../common/errors.js';
import type { Pair } from '../base.js';
import type { RecordNode } from '../definition.js';
import type { RDD } from '../rdd.js';
import { Joins } from './joins.js';
import { applied } from './pair-steps.js';
import { choosePartitioner, rangesOf, type PartitionFunction, type Partitioning } from './placement.js';
import { partitioned, sorted } from './shuffles.js';

type AnyPairs = RDD<Pair<unknown, unknown>>;

/** The transformations that move and order records, and change none. All sorts are stable. */
export abstract class Sorts<T> extends Joins<T> {
  /** Moves each pair to the partition of its key, unless it is known to be there. */
  partitionBy<K, V>(
    this: RDD<Pair<K, V>>,
    partitioning: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
  ): RDD<[K, V]> {
    return partitioned(
      this,
      'partitionBy',
      choosePartitioner('partitionBy', [this], partitioning, partitionFunc),
    );
  }

  /** Sorts by key, or by what `keyFunc` gives for it, across all partitions. A job samples the keys first. */
  sortByKey<K, V>(
    this: RDD<Pair<K, V>>,
    ascending = true,
    numPartitions?: number,
    keyFunc?: (key: K) => unknown,
  ): RDD<[K, V]> {
    const method = 'sortByKey';
    if (keyFunc === undefined)
      return sorted(this, { method, ascending }, rangesOf(this, ascending, numPartitions));
    return sortedValues(
      applied(this, method, rekeyPairs, checkKeyFunction(method, keyFunc)),
      method,
      ascending,
      numPartitions,
    );
  }

  /** Sorts by what `keyFunc` gives for each record, across all partitions. An array sorts by several things. */
  sortBy(keyFunc: (record: T) => unknown, ascending = true, numPartitions?: number): RDD<T> {
    const method = 'sortBy';
    return sortedValues(
      applied(this, method, keyRecords, checkKeyFunction(method, keyFunc)),
      method,
      ascending,
      numPartitions,
    );
  }

  /** Like `partitionBy`, and then sorts each partition by key, or by what `keyFunc` gives for it. */
  repartitionAndSortWithinPartitions<K, V>(
    this: RDD<Pair<K, V>>,
    partitioning?: Partitioning<NoInfer<K>>,
    partitionFunc?: PartitionFunction<K>,
    ascending = true,
    keyFunc?: (key: K) => unknown,
  ): RDD<[K, V]> {
    const method = 'repartitionAndSortWithinPartitions';
    const sorting = { method, ascending: checkFlag('The argument `ascending`', ascending) };
    const partitioner = choosePartitioner(method, [this], partitioning, partitionFunc);
    if (keyFunc === undefined) return sorted(this, sorting, partitioner);
    return applied(
      partitioned(this, method, partitioner),
      method,
      rekeyPairs,
      checkKeyFunction(method, keyFunc),
    ).derive({
      method,
      partitioner,
      build: ({ parents }) =>
        pipe(sortPairs, { ...sorting, valuesOnly: true }, parents) as RecordNode<[K, V]>,
    });
  }
}

function sortedValues<Out>(
  pairs: AnyPairs,
  method: string,
  ascending: boolean,
  numPartitions?: number,
): RDD<Out> {
  return sorted(pairs, { method, ascending, valuesOnly: true }, rangesOf(pairs, ascending, numPartitions));
}

/** A comparator, as for an array's `sort`, would give NaN for every record and so leave the order as it is. */
function checkKeyFunction<F>(method: string, keyFunc: F): F {
  if (
    typeof keyFunc !== 'function' ||
    keyFunc.length !== 2 ||
    Function.prototype.toString.call(keyFunc).includes('[native code]')
  )
    return keyFunc;
  throw new SparkError(
    'INVALID_PARAMETER_VALUE',
    `${method}() takes a function of one argument that gives what to sort by, not one that compares two.`,
  );
}
