import { checkFunction } from '../../common/arguments.js';
import type { Shipped } from '../closures/ship.js';
import { pipe } from '../lineage.js';
import type { Awaitable } from '../records/awaitable.js';
import type { RecordOperation } from '../records/chunks.js';
import type { Many } from '../records/emitter.js';
import type { Partitioner } from '../records/keyed/partitioners.js';
import { filterRecords, flatMapRecords, mapRecords } from '../records/mapping.js';
import { RddBase, type Tupled } from './base.js';
import type { RecordNode } from './definition.js';
import type { RDD } from './rdd.js';

/** The transformations that call a user's function. It may be async; records are then awaited one at a time. */
export abstract class Transformations<T> extends RddBase<T> {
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
