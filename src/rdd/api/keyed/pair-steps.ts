import { checkFunction } from '../../../common/arguments.js';
import { pipe } from '../../lineage.js';
import type { Awaitable } from '../../records/awaitable.js';
import type { RecordOperation } from '../../records/chunks.js';
import type { Many } from '../../records/emitter.js';
import {
  flatMapPairValues,
  halvePairs,
  keyRecords,
  mapPairValues,
  type Applying,
} from '../../records/keyed/pair-steps.js';
import type { Partitioner } from '../../records/keyed/partitioners.js';
import type { Pair, RddBase, Tupled } from '../base.js';
import type { RecordNode } from '../definition.js';
import type { RDD } from '../rdd.js';
import { Statistics } from '../statistics.js';
import { sampledByKey, type Fractions } from './fractions.js';

/** The keyed transformations that leave every record in its partition. */
export abstract class PairSteps<T> extends Statistics<T> {
  /** Makes `[f(record), record]` of each record. */
  keyBy<K extends Tupled>(f: (record: T) => Awaitable<K>): RDD<[K, T]> {
    return applied(this, 'keyBy', keyRecords, f);
  }

  /** The first element of each pair. */
  keys<K, V>(this: RDD<Pair<K, V>>): RDD<K> {
    return halved(this, 'keys');
  }

  /** The second element of each pair. */
  values<K, V>(this: RDD<Pair<K, V>>): RDD<V> {
    return halved(this, 'values');
  }

  /** Replaces each value. Unlike `map` it keeps the partitioner. */
  mapValues<K, V, U extends Tupled>(this: RDD<Pair<K, V>>, f: (value: V) => Awaitable<U>): RDD<[K, U]> {
    return applied(this, 'mapValues', mapPairValues, f, this.partitioner);
  }

  /** Any number of pairs with the same key for each pair. It keeps the partitioner. */
  flatMapValues<K, V, U extends Tupled>(
    this: RDD<Pair<K, V>>,
    f: (value: V) => Awaitable<Many<U>>,
  ): RDD<[K, U]> {
    return applied(this, 'flatMapValues', flatMapPairValues, f, this.partitioner);
  }

  /** Like `sample`, with a fraction for each key. */
  sampleByKey<K, V>(
    this: RDD<Pair<K, V>>,
    withReplacement: boolean,
    fractions: Fractions<NoInfer<K>>,
    seed?: number,
  ): RDD<[K, V]> {
    return sampledByKey(this, 'sampleByKey', withReplacement, fractions, seed);
  }

  /** Gives exactly `Math.ceil(fraction * count)` records of each key, for the price of a job that counts them. */
  sampleByKeyExact<K, V>(
    this: RDD<Pair<K, V>>,
    withReplacement: boolean,
    fractions: Fractions<NoInfer<K>>,
    seed?: number,
  ): RDD<[K, V]> {
    return sampledByKey(this, 'sampleByKeyExact', withReplacement, fractions, seed);
  }
}

/** @internal */
export function applied<Out>(
  rdd: RddBase<unknown>,
  method: string,
  operation: RecordOperation<Applying>,
  f: (argument: never) => unknown,
  partitioner?: Partitioner,
): RDD<Out> {
  return rdd.derive({
    method,
    partitioner,
    closure: checkFunction(`The function of ${method}()`, f),
    build: ({ parents, shipped }) => pipe(operation, { method, shipped }, parents) as RecordNode<Out>,
  });
}

function halved<Out>(rdd: RddBase<unknown>, method: 'keys' | 'values'): RDD<Out> {
  return rdd.derive({ method, build: ({ parents }) => pipe(halvePairs, method, parents) as RecordNode<Out> });
}
