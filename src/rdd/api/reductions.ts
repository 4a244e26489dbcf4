import { checkFunction, checkPositive } from '../../common/arguments.js';
import { pipe, shuffle } from '../lineage.js';
import type { Awaitable } from '../records/awaitable.js';
import { decodeRecords, encodeRecords } from '../records/codec.js';
import { mergeNeighbours } from '../records/dealing.js';
import { foldChunks, foldRecords, type Folder, type Folding } from '../records/folding.js';
import { decodeChunks } from '../records/transport.js';
import { Actions, emptyCollection } from './actions.js';
import type { RecordNode } from './definition.js';
import type { JobOptions } from './job.js';

interface Reduction<U, T> {
  readonly method: string;
  /** The zero, or nothing if the first record serves as one. */
  readonly start: readonly U[];
  readonly add: Folder<U, T>;
  readonly merge: Folder<U, U>;
  /** How many rounds of merging there are, of which the last is on the driver. */
  readonly depth?: number;
  readonly options: JobOptions | undefined;
}

/** Merges neighbouring partial results in tasks, for as long as that leaves the driver less to do. */
function mergeInTasks(
  partials: RecordNode<unknown>,
  depth: number,
  shipped: Folding['shipped'],
): RecordNode<unknown> {
  const fanIn = Math.max(2, Math.ceil(partials.partitionCount ** (1 / depth)));
  let node = partials;
  for (
    let sources = node.partitionCount;
    sources > fanIn + Math.ceil(sources / fanIn);
    sources = node.partitionCount
  ) {
    const targets = Math.floor(sources / fanIn);
    const gathered = shuffle(pipe(mergeNeighbours, { sources, targets }, [node]), targets);
    node = pipe(foldRecords, { shipped, use: 'merge' }, [pipe(decodeChunks, undefined, [gathered])]);
  }
  return node;
}

/** The actions that make one value of all records. Partial results are merged in the order of the partitions. */
export abstract class Reductions<T> extends Actions<T> {
  /** `f` must be associative. */
  reduce(f: (a: T, b: T) => Awaitable<T>, options?: JobOptions): Promise<T> {
    return this.reduction({ method: 'reduce', start: [], add: f, merge: f, options });
  }

  /** Like `reduce`, where each partition and the final merge start from their own copy of `zero`. */
  fold(zero: T, f: (a: T, b: T) => Awaitable<T>, options?: JobOptions): Promise<T> {
    return this.reduction({ method: 'fold', start: [zero], add: f, merge: f, options });
  }

  /** Like `fold`, to a result of another type. Both functions may change their first argument. */
  aggregate<U>(
    zero: U,
    add: (total: U, record: T) => Awaitable<U>,
    merge: (total: U, other: U) => Awaitable<U>,
    options?: JobOptions,
  ): Promise<U> {
    return this.reduction({ method: 'aggregate', start: [zero], add, merge, options });
  }

  /** `reduce`, with the partial results merged in `depth` rounds and not all on the driver. */
  treeReduce(f: (a: T, b: T) => Awaitable<T>, depth = 2, options?: JobOptions): Promise<T> {
    return this.reduction({ method: 'treeReduce', start: [], add: f, merge: f, depth, options });
  }

  /** `aggregate`, with the partial results merged in `depth` rounds and not all on the driver. */
  treeAggregate<U>(
    zero: U,
    add: (total: U, record: T) => Awaitable<U>,
    merge: (total: U, other: U) => Awaitable<U>,
    depth = 2,
    options?: JobOptions,
  ): Promise<U> {
    return this.reduction({ method: 'treeAggregate', start: [zero], add, merge, depth, options });
  }

  /** @internal */
  async reduction<U>({ method, start, add, merge, depth = 1, options }: Reduction<U, T>): Promise<U> {
    for (const f of [add, merge]) checkFunction(`The argument of ${method}()`, f);
    checkPositive(`The depth of ${method}()`, depth);
    const zero = encodeRecords(start);
    const partials = await this.act({
      method,
      options,
      closure: { add, merge },
      run: ({ job, node, shipped }) =>
        job.collect(mergeInTasks(pipe(foldRecords, { shipped, use: 'add', zero }, [node]), depth, shipped)),
    });
    const result = await foldChunks(decodeRecords<U>(zero), [partials as U[]], merge);
    if (result.length === 0) throw emptyCollection(method);
    return result[0];
  }
}
