import { checkFlag, checkFunction } from '../../common/arguments.js';
import type { Shipped } from '../closures/ship.js';
import { pipe } from '../lineage.js';
import type { Awaitable } from '../records/awaitable.js';
import type { RecordOperation } from '../records/chunks.js';
import type { Many } from '../records/emitter.js';
import type { Partitioner } from '../records/keyed/partitioners.js';
import { filterRecords, flatMapRecords, mapRecords } from '../records/mapping.js';
import type { PartitionIterator } from '../records/partition-iterator.js';
import { callOnPartitions, type PartitionCall } from '../records/whole-partitions.js';
import type { RddBase, Tupled } from './base.js';
import type { RecordNode } from './definition.js';
import { onlyAwaits } from './for-await.js';
import type { RDD } from './rdd.js';
import { checkAligned, Reshaping } from './reshaping.js';

type IteratorsOf<Rdds> = { [At in keyof Rdds]: Rdds[At] extends RDD<infer T> ? PartitionIterator<T> : never };

/** The transformations that call a user's function. It may be async; records are then awaited one at a time. */
export abstract class Transformations<T> extends Reshaping<T> {
  /** One new record for each record. */
  map<U extends Tupled>(f: (record: T) => Awaitable<U>): RDD<U> {
    return this.applying('map', mapRecords, f);
  }

  /** The records for which `f` gives something truthy. */
  filter<U extends T>(f: (record: T) => record is U): RDD<U>;
  filter(f: (record: T) => unknown): RDD<T>;
  filter(f: (record: T) => unknown): RDD<T> {
    return this.applying('filter', filterRecords, f, this.partitioner);
  }

  /** Any number of new records for each record. A generator is read only as far as they are needed. */
  flatMap<U extends Tupled>(f: (record: T) => Awaitable<Many<U>>): RDD<U> {
    return this.applying('flatMap', flatMapRecords, f);
  }

  /** Calls `f` once for each partition. `preservesPartitioning` promises that it leaves the keys as they are. */
  mapPartitions<U extends Tupled>(
    f: (records: PartitionIterator<T>) => Awaitable<Many<U>>,
    preservesPartitioning = false,
  ): RDD<U> {
    return this.callingOnPartitions('mapPartitions', f, [], preservesPartitioning);
  }

  mapPartitionsWithIndex<U extends Tupled>(
    f: (index: number, records: PartitionIterator<T>) => Awaitable<Many<U>>,
    preservesPartitioning = false,
  ): RDD<U> {
    return this.callingOnPartitions('mapPartitionsWithIndex', f, [], preservesPartitioning);
  }

  /** Calls `f` with the partitions of the same number from this RDD and from one other, or several. */
  zipPartitions<B, U extends Tupled>(
    other: RDD<B>,
    f: (records: PartitionIterator<T>, others: PartitionIterator<B>) => Awaitable<Many<U>>,
  ): RDD<U>;
  zipPartitions<const Others extends readonly unknown[], U extends Tupled>(
    others: Others,
    f: (records: PartitionIterator<T>, ...others: IteratorsOf<Others>) => Awaitable<Many<U>>,
  ): RDD<U>;
  zipPartitions(others: unknown, f: (...partitions: never[]) => unknown): RDD<unknown> {
    return this.callingOnPartitions('zipPartitions', f, [others].flat() as RddBase<unknown>[], false);
  }

  /** @internal */
  callingOnPartitions<Out>(
    method: PartitionCall['method'],
    f: (...partitions: never[]) => unknown,
    others: readonly RddBase<unknown>[],
    preservesPartitioning: boolean,
  ): RDD<Out> {
    const closure = checkFunction(`The argument of ${method}()`, f);
    const keeps = checkFlag('The argument `preservesPartitioning`', preservesPartitioning);
    const firstPosition = method === 'mapPartitionsWithIndex' ? 1 : 0;
    return this.derive(
      {
        method,
        closure,
        partitioner: keeps ? this.partitioner : undefined,
        build({ parents, shipped }) {
          const streamed = parents.map((_, at) => onlyAwaits(f, firstPosition + at));
          return pipe(
            callOnPartitions,
            { method, shipped, streamed },
            checkAligned(method, parents),
          ) as RecordNode<Out>;
        },
      },
      others,
    );
  }

  /** @internal A narrow step whose operation takes just the user's function. */
  applying<Out, F>(
    method: string,
    operation: RecordOperation<Shipped<F>>,
    f: NoInfer<F>,
    partitioner?: Partitioner,
  ): RDD<Out> {
    return this.derive({
      method,
      partitioner,
      closure: checkFunction(`The argument of ${method}()`, f),
      build: ({ parents, shipped }) => pipe(operation, shipped, parents) as RecordNode<Out>,
    });
  }
}
