import { badArgument, checkCount, checkFlag, checkFunction } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { pipe } from '../lineage.js';
import type { Awaitable } from '../records/awaitable.js';
import { mapRecords } from '../records/mapping.js';
import { countRecords } from '../records/numbers.js';
import type { PartitionIterator } from '../records/partition-iterator.js';
import { Random, seedOf } from '../records/random.js';
import {
  drawRecords,
  firstRecords,
  leastBy,
  lottery,
  markRecords,
  rankRecords,
} from '../records/selecting.js';
import { callOnPartitions } from '../records/whole-partitions.js';
import { estimateCount, type BoundedDouble } from './approximate.js';
import type { RecordNode } from './definition.js';
import { onlyAwaits } from './for-await.js';
import { Job, type JobOptions } from './job.js';
import { Transformations } from './transformations.js';

/** A function that declares two parameters compares records, as for `Array.sort`. Any other gives a record's key. */
export type Ordering<T> = (record: T, other: T) => unknown;

/** @internal */
export function emptyCollection(method: string): SparkError {
  return new SparkError(
    'EMPTY_COLLECTION',
    `${method}() has no answer for an empty RDD. Check isEmpty() first.`,
  );
}

/** Each round of `take` reads this many times the partitions that have been read so far. */
const SCAN_GROWTH = 4;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

async function takeFrom<T>(job: Job, node: RecordNode<T>, count: number): Promise<T[]> {
  let taken: T[] = [];
  for (let read = 0; taken.length < count && read < node.partitionCount;) {
    const estimate = Math.ceil((1.5 * (count - taken.length) * read) / taken.length);
    const length = Math.min(
      node.partitionCount - read,
      read === 0 ? 1 : Math.min(read * SCAN_GROWTH, estimate),
    );
    const partitions = Array.from({ length }, () => read++);
    taken = taken.concat(
      await job.collect(pipe(firstRecords, count - taken.length, [node]) as RecordNode<T>, partitions),
    );
  }
  return taken.slice(0, count);
}

async function countOf(job: Job, node: RecordNode<unknown>): Promise<number> {
  const counts = await job.scope.collect(pipe(countRecords, undefined, [node]));
  return counts.reduce((sum, [count]) => sum + count, 0);
}

/** Draws `count` times from `size` records, of which `fresh` is a fair sample in random order. */
function redraw<T>(fresh: readonly T[], size: number, count: number, random: Random): T[] {
  let used = 0;
  return Array.from({ length: size > 0 ? count : 0 }, () => {
    const drawn = random.below(size);
    return fresh[drawn < used ? drawn : used++];
  });
}

/** The actions that bring records to the driver, count them or visit them. */
export abstract class Actions<T> extends Transformations<T> {
  /** All records, in the order of the partitions. */
  collect(options?: JobOptions): Promise<T[]> {
    return this.act({ method: 'collect', options, run: ({ job, node }) => job.collect(node) });
  }

  /** All records, in order, computed only a little ahead of the loop. Leaving the loop stops the tasks. */
  async *toLocalIterator(options?: JobOptions): AsyncGenerator<T, void, void> {
    const job = new Job(this.definition.driver, 'toLocalIterator', options);
    try {
      for await (const chunk of job.stream(await job.nodeOf(this.definition))) yield* chunk as Awaited<T>[];
      await job.finish(this.definition);
    } finally {
      job.scope.close();
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<T, void, void> {
    return this.toLocalIterator();
  }

  count(options?: JobOptions): Promise<number> {
    return this.act({ method: 'count', options, run: ({ job, node }) => countOf(job, node) });
  }

  /** The count, estimated from the partitions that are done after `timeout` milliseconds. The rest are cancelled. */
  async countApprox(timeout: number, confidence = 0.95, options?: JobOptions): Promise<BoundedDouble> {
    if (!(typeof timeout === 'number' && timeout >= 0)) {
      throw badArgument('INVALID_PARAMETER_VALUE', 'The timeout', 'a number of milliseconds', timeout);
    }
    if (!(typeof confidence === 'number' && confidence >= 0 && confidence <= 1)) {
      throw badArgument('INVALID_PARAMETER_VALUE', 'The confidence', 'a number from 0 to 1', confidence);
    }
    // Not through `act`, which would go on to write checkpoints however long that takes.
    const job = new Job(this.definition.driver, 'countApprox', options);
    let timer: NodeJS.Timeout | undefined;
    let [counted, finished, total] = [0, 0, Infinity];
    const count = async (): Promise<void> => {
      const counts = pipe(countRecords, undefined, [await job.nodeOf(this.definition)]);
      total = counts.partitionCount;
      await job.scope.run(
        counts,
        [...Array(total).keys()],
        ([[part]]) => void ((counted += part), finished++),
      );
    };
    try {
      await Promise.race([
        count(),
        new Promise((wake) => (timer = setTimeout(wake, Math.min(timeout, LONGEST_TIMER_MS)))),
      ]);
      return estimateCount(counted, finished === total ? 1 : finished / total, confidence);
    } finally {
      clearTimeout(timer);
      job.scope.close();
    }
  }

  /** The first `count` records. It reads one partition, and more only as it must. */
  async take(count: number, options?: JobOptions): Promise<T[]> {
    checkCount('The argument of take()', count);
    return this.act({ method: 'take', options, run: ({ job, node }) => takeFrom(job, node, count) });
  }

  async first(options?: JobOptions): Promise<T> {
    const records = await this.act({
      method: 'first',
      options,
      run: ({ job, node }) => takeFrom(job, node, 1),
    });
    if (records.length === 0) throw emptyCollection('first');
    return records[0];
  }

  isEmpty(options?: JobOptions): Promise<boolean> {
    return this.act({
      method: 'isEmpty',
      options,
      run: async ({ job, node }) =>
        (await takeFrom(job, pipe(markRecords, undefined, [node]), 1)).length === 0,
    });
  }

  /** The `count` least records, in rising order. */
  takeOrdered(count: number, order?: Ordering<T> | JobOptions, options?: JobOptions): Promise<T[]> {
    return this.rank('takeOrdered', count, order, options);
  }

  /** The `count` greatest records, in falling order. */
  top(count: number, order?: Ordering<T> | JobOptions, options?: JobOptions): Promise<T[]> {
    return this.rank('top', count, order, options);
  }

  async min(order?: Ordering<T> | JobOptions, options?: JobOptions): Promise<T> {
    return (await this.rank('min', 1, order, options))[0];
  }

  async max(order?: Ordering<T> | JobOptions, options?: JobOptions): Promise<T> {
    return (await this.rank('max', 1, order, options))[0];
  }

  /** Exactly `count` records in random order, or all of them if there are fewer and none may repeat. */
  async takeSample(
    withReplacement: boolean,
    count: number,
    seed?: number,
    options?: JobOptions,
  ): Promise<T[]> {
    checkFlag('The argument `withReplacement` of takeSample()', withReplacement);
    const params = { count: checkCount('The size of the sample', count), seed: seedOf(seed) };
    if (count === 0) return [];
    const drawn = await this.act({
      method: 'takeSample',
      options,
      run: ({ job, node }) => job.collect(pipe(drawRecords, params, [node])),
    });
    const winners = lottery<T>(count);
    for (const part of drawn) for (const [ticket, record] of part.winners) winners.offer(ticket, record as T);
    const sample = winners.sorted().map(([, record]) => record);
    const size = drawn.reduce((sum, { seen }) => sum + seen, 0);
    return withReplacement ? redraw(sample, size, count, new Random(params.seed, -1)) : sample;
  }

  /** Calls `f` in the tasks, for its effects. A task that is retried calls it again. */
  async foreach(f: (record: T) => unknown, options?: JobOptions): Promise<void> {
    await this.act({
      method: 'foreach',
      options,
      closure: checkFunction('The argument of foreach()', f),
      run: ({ job, node, shipped }) => countOf(job, pipe(mapRecords, shipped, [node])),
    });
  }

  /** Like `foreach`, with one call for each partition. */
  async foreachPartition(
    f: (records: PartitionIterator<T>) => Awaitable<unknown>,
    options?: JobOptions,
  ): Promise<void> {
    const method = 'foreachPartition';
    const closure = checkFunction(`The argument of ${method}()`, f);
    const streamed = [onlyAwaits(f, 0)];
    await this.act({
      method,
      options,
      closure,
      run: ({ job, node, shipped }) =>
        countOf(job, pipe(callOnPartitions, { method, shipped, streamed }, [node])),
    });
  }

  /** @internal */
  async rank(
    method: 'takeOrdered' | 'top' | 'min' | 'max',
    count: number,
    given: Ordering<T> | JobOptions | undefined,
    options: JobOptions | undefined,
  ): Promise<T[]> {
    if (typeof given === 'object' && options === undefined) return this.rank(method, count, undefined, given);
    const order =
      given === undefined ? undefined : checkFunction(`The order of ${method}()`, given as Ordering<T>);
    if (checkCount(`The argument of ${method}()`, count) === 0) return [];
    const ranking = {
      count,
      descending: method === 'top' || method === 'max',
      compares: order?.length === 2,
    };
    const ranked = await this.act({
      method,
      options,
      closure: order,
      run: ({ job, node, shipped }) =>
        job.collect(pipe(rankRecords, { ...ranking, shipped: shipped as never }, [node])),
    });
    if (ranked.length === 0 && (method === 'min' || method === 'max')) throw emptyCollection(method);
    const least = leastBy<T>(ranking, order);
    for (const [key, record] of ranked) least.offer(key, record as T);
    return least.sorted().map(([, record]) => record);
  }
}
