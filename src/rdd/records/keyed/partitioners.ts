import { badArgument, checkFlag, checkPositive } from '../../../common/arguments.js';
import { SparkError } from '../../../common/errors.js';
import type { Pair } from '../../api/base.js';
import type { RDD } from '../../api/rdd.js';
import { existsEverywhere } from '../../closures/travel.js';
import { isThenable, type Awaitable } from '../awaitable.js';
import { hashOf } from './hashing.js';
import { compareValues } from './ordering.js';

/** Says which partition a key belongs in. Extend it to place keys yourself. */
export abstract class Partitioner<K = unknown> {
  /** NaN in a partitioner that takes its count from an RDD, until an action has needed that RDD. */
  readonly numPartitions: number;

  constructor(numPartitions: number) {
    this.numPartitions = checkPositive('The number of partitions', numPartitions);
  }

  /** A whole number below `numPartitions`, and always the same for equal keys. */
  abstract getPartition(key: K): Awaitable<number>;

  /** Whether both place every key alike, which saves a shuffle. */
  equals(other: Partitioner): boolean {
    return this === other;
  }
}

/** Places keys by a hash of their value. It is what keyed methods use unless told otherwise. */
export class HashPartitioner extends Partitioner {
  getPartition(key: unknown): number {
    if (Number.isNaN(this.numPartitions)) throw notSettled();
    return modulo(hashOf(key), this.numPartitions);
  }

  override equals(other: Partitioner): boolean {
    return (
      this === other ||
      (isPlainHash(this) && isPlainHash(other) && other.numPartitions === this.numPartitions)
    );
  }
}

/** @internal Kept beside the partitioners, so that these can travel in closures. */
export const rangeSources = new WeakMap<RangePartitioner, RDD<Pair<unknown, unknown>>>();

/** Gives each partition a range of keys. The first action that needs it samples `rdd` to make them even. */
export class RangePartitioner extends Partitioner {
  readonly ascending: boolean;
  /** @internal The last key of each partition but the last, in the partitions' order. There may be fewer. */
  bounds: readonly unknown[] | undefined;

  constructor(numPartitions: number, rdd: RDD<Pair<unknown, unknown>>, ascending = true) {
    super(numPartitions);
    this.ascending = checkFlag('The argument `ascending`', ascending);
    if (typeof rdd?.sortByKey !== 'function') {
      throw badArgument('INVALID_PARAMETER_VALUE', 'What a RangePartitioner samples', 'an RDD of pairs', rdd);
    }
    rangeSources.set(this, rdd);
  }

  getPartition(key: unknown): number {
    if (!this.bounds) throw notSettled();
    return rangeOf(key, this.bounds, this.ascending);
  }
}

/** @internal A count and a function, whose result is taken modulo the count. */
export class FunctionPartitioner<K> extends Partitioner<K> {
  constructor(
    numPartitions: number,
    private readonly place: (key: K) => Awaitable<number>,
  ) {
    super(numPartitions);
  }

  getPartition(key: K): Awaitable<number> {
    const place = this.place(key);
    return isThenable(place) ? place.then((awaited) => this.wrap(awaited)) : this.wrap(place);
  }

  override equals(other: Partitioner): boolean {
    return (
      other instanceof FunctionPartitioner &&
      other.place === this.place &&
      other.numPartitions === this.numPartitions
    );
  }

  private wrap(place: number): number {
    if (Number.isInteger(place)) return modulo(place, this.numPartitions);
    throw badArgument('INVALID_PARTITION', 'What the partition function returns', 'a whole number', place);
  }
}

/** @internal False if either is missing: nothing is known then of where the keys are. */
export function samePartitioner(a: Partitioner | undefined, b: Partitioner | undefined): boolean {
  return a !== undefined && b !== undefined && (a === b || a.equals(b));
}

/** @internal A subclass may place keys in any way. */
export function isPlainHash(partitioner: Partitioner): boolean {
  return partitioner.constructor === HashPartitioner;
}

/** @internal */
export function modulo(value: number, count: number): number {
  const rest = value % count;
  return (rest < 0 ? rest + count : rest) | 0;
}

/** @internal How many of the bounds come before the key. */
export function rangeOf(key: unknown, bounds: readonly unknown[], ascending: boolean): number {
  let low = 0;
  for (let high = bounds.length; low < high;) {
    const middle = (low + high) >>> 1;
    const order = compareValues(bounds[middle], key);
    if (ascending ? order < 0 : order > 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function notSettled(): SparkError {
  return new SparkError(
    'PARTITIONER_NOT_READY',
    'This partitioner depends on data that has not been looked at yet. ' +
      'First await getNumPartitions(), or any action, on an RDD that it partitions.',
  );
}

existsEverywhere('Partitioner', Partitioner);
existsEverywhere('HashPartitioner', HashPartitioner);
existsEverywhere('RangePartitioner', RangePartitioner);
existsEverywhere('FunctionPartitioner', FunctionPartitioner);
