import { badArgument, checkFunction } from '../../common/arguments.js';
import { narrow, pipe } from '../lineage.js';
import type { Awaitable } from '../records/awaitable.js';
import { encodeRecords } from '../records/codec.js';
import { builtInAggregators, combineForDriver, type Combiners } from '../records/keyed/aggregating.js';
import { blockOf } from '../records/keyed/blocks.js';
import { Combiner, type Fold } from '../records/keyed/combiner.js';
import {
  estimateDistinct,
  LEAST_RELATIVE_SD,
  mergeSketch,
  precisionFor,
  sketchRecords,
} from '../records/keyed/hyper-log-log.js';
import { kindOf } from '../records/keyed/kinds.js';
import { lookUpValues } from '../records/keyed/pair-steps.js';
import { checkPlace } from '../records/keyed/routing.js';
import type { Pair, RddBase } from './base.js';
import type { RecordNode } from './definition.js';
import type { JobOptions } from './job.js';
import type { Combining } from './keyed/shuffles.js';
import { Sorts } from './keyed/sorts.js';
import type { RDD } from './rdd.js';

/**
 * The actions that deal with keys, on top of the transformations in keyed/. A Map that they give has one entry for
 * keys that are equal by value, but its own `get` finds an object only by identity.
 */
export abstract class PairMethods<T> extends Sorts<T> {
  /** The values of a key. Where there is a partitioner, only the key's partition is computed. */
  async lookup<K, V>(this: RDD<Pair<K, V>>, key: NoInfer<K>, options?: JobOptions): Promise<V[]> {
    kindOf(key);
    const { partitioner } = this;
    const encodedKey = encodeRecords([key]);
    return this.act({
      method: 'lookup',
      options,
      async run({ job, node }) {
        if (!partitioner) return job.collect(pipe(lookUpValues, encodedKey, [node]) as RecordNode<V>);
        const partition = checkPlace(await partitioner.getPartition(key), node.partitionCount);
        return job.collect(
          narrow(lookUpValues, encodedKey, [node], 1, () => [{ parent: 0, partition }]) as RecordNode<V>,
        );
      },
    });
  }

  /** How many pairs each key has. */
  countByKey<K, V>(this: RDD<Pair<K, V>>, options?: JobOptions): Promise<Map<K, number>> {
    return combinedLocally(this, { method: 'countByKey', aggregator: 'count' }, options);
  }

  /** How often each record occurs. */
  countByValue(options?: JobOptions): Promise<Map<T, number>> {
    return combinedLocally(
      this,
      { method: 'countByValue', aggregator: 'count', wholeRecords: true },
      options,
    );
  }

  /** The last value of each key. */
  collectAsMap<K, V>(this: RDD<Pair<K, V>>, options?: JobOptions): Promise<Map<K, V>> {
    return combinedLocally(this, { method: 'collectAsMap', aggregator: 'last' }, options);
  }

  /** Like `reduceByKey` and `collectAsMap`, without a shuffle: the driver merges what the partitions give. */
  async reduceByKeyLocally<K, V>(
    this: RDD<Pair<K, V>>,
    f: (a: V, b: V) => Awaitable<NoInfer<V>>,
    options?: JobOptions,
  ): Promise<Map<K, V>> {
    const aggregator = {
      mergeValue: checkFunction('The function of reduceByKeyLocally()', f),
      mergeCombiners: f,
    };
    return combinedLocally(this, { method: 'reduceByKeyLocally', aggregator }, options);
  }

  /** About how many distinct records there are, by HyperLogLog. `relativeSD` is the standard error to allow. */
  async countApproxDistinct(relativeSD = 0.05, options?: JobOptions): Promise<number> {
    if (!Number.isFinite(relativeSD) || relativeSD < LEAST_RELATIVE_SD) {
      throw badArgument(
        'INVALID_PARAMETER_VALUE',
        'The argument `relativeSD`',
        `a number of at least ${LEAST_RELATIVE_SD}`,
        relativeSD,
      );
    }
    const precision = precisionFor(relativeSD);
    return this.act({
      method: 'countApproxDistinct',
      options,
      async run({ job, node }) {
        const registers = new Uint8Array(2 ** precision);
        for await (const sketch of job.scope.stream(pipe(sketchRecords, precision, [node])))
          mergeSketch(registers, sketch);
        return estimateDistinct(registers);
      },
    });
  }
}

function combinedLocally<K, V>(
  rdd: RddBase<unknown>,
  combining: Combining,
  options: JobOptions | undefined,
): Promise<Map<K, V>> {
  const { method, aggregator } = combining;
  const builtIn = typeof aggregator === 'string' ? aggregator : undefined;
  const combiners = builtIn ? builtInAggregators[builtIn] : (aggregator as Combiners);
  return rdd.act({
    method,
    options,
    closure: builtIn ? undefined : combiners,
    async run({ job, node, shipped }) {
      const partial = await job.collect(
        pipe(combineForDriver, { ...combining, aggregator: builtIn ?? shipped }, [node]),
      );
      const combiner = new Combiner();
      await combiner.add(blockOf(partial, { method }), { add: combiners.mergeCombiners as Fold['add'] });
      const merged = new Map<K, V>();
      for (const { keys, values } of combiner.drain('arrival', combiner.size)) {
        keys.forEach((key, row) => merged.set(key as K, values[row] as V));
      }
      return merged;
    },
  });
}
