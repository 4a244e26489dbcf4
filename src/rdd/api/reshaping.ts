import { badArgument, checkFlag, checkPositive } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { narrow, pipe, shuffle, union, type ParentPartition } from '../lineage.js';
import { concatenate, crossRecords, numberRecords, zipRecords } from '../records/combining.js';
import { dealRecords } from '../records/dealing.js';
import { samePartitioner } from '../records/keyed/partitioners.js';
import { countRecords } from '../records/numbers.js';
import { seedOf } from '../records/random.js';
import { sampleCell, sampleWithReplacement } from '../records/sampling.js';
import { decodeChunks } from '../records/transport.js';
import { glomRecords } from '../records/whole-partitions.js';
import { definitionOf, type RddBase } from './base.js';
import type { RecordNode } from './definition.js';
import { Persisting } from './persisting.js';
import type { RDD } from './rdd.js';

/** @internal */
export function checkAligned<T>(method: string, parents: readonly RecordNode<T>[]): readonly RecordNode<T>[] {
  const counts = parents.map(({ partitionCount }) => partitionCount);
  if (new Set(counts).size === 1) return parents;
  const reason =
    `${method}() needs RDDs with equally many partitions, but these have ${counts.join(' and ')}. ` +
    'To pair records by position anyway, use zipWithIndex() and join().';
  throw new SparkError('CANNOT_ZIP_RDDS', reason);
}

/** @internal RDDs that are partitioned alike are joined partition by partition, and so stay partitioned. */
export function unionOf<T>(first: RddBase<T>, others: readonly RddBase<T>[]): RDD<T> {
  const alike = others.every((other) =>
    samePartitioner(first.partitioner, definitionOf(other, first.sparkContext, 'union').partitioner),
  );
  const partitioner = alike ? first.partitioner : undefined;
  const build = (parents: readonly RecordNode<unknown>[]): RecordNode<unknown> =>
    partitioner ? pipe(concatenate, undefined, parents) : union(parents);
  return first.derive(
    { method: 'union', partitioner, build: ({ parents }) => build(parents) as RecordNode<T> },
    others,
  );
}

/** Stands outside the method, so that the node does not keep the action that built it alive. */
function neighbours(sources: number, targets: number): (partition: number) => ParentPartition[] {
  const start = (target: number): number => Math.floor((target * sources) / targets);
  return (target) =>
    Array.from({ length: start(target + 1) - start(target) }, (_, at) => ({
      parent: 0,
      partition: start(target) + at,
    }));
}

function pairings(rightCount: number): (partition: number) => ParentPartition[] {
  return (partition) => [
    { parent: 0, partition: Math.floor(partition / rightCount) },
    { parent: 1, partition: partition % rightCount },
  ];
}

/** The transformations that choose, pair and move records without looking at them. */
export abstract class Reshaping<T> extends Persisting<T> {
  /** The records of both, repeats included. */
  union<U>(other: RDD<U>): RDD<T | U> {
    if (arguments.length > 1) {
      const reason =
        'union() of an RDD takes one other RDD. For several, use sc.union([first, second, third]).';
      throw new SparkError('INVALID_PARAMETER_VALUE', reason);
    }
    return unionOf<unknown>(this, [other]) as RDD<T | U>;
  }

  /** Every record of this RDD with every record of the other. */
  cartesian<U>(other: RDD<U>): RDD<[T, U]> {
    const build = ([left, right]: readonly RecordNode<unknown>[]): RecordNode<unknown> => {
      const count = left.partitionCount * right.partitionCount;
      return narrow(crossRecords, undefined, [left, right], count, pairings(right.partitionCount));
    };
    return this.derive(
      { method: 'cartesian', build: ({ parents }) => build(parents) as RecordNode<[T, U]> },
      [other],
    );
  }

  /** Pairs records by position. Both RDDs need equally many partitions, and equally many records in each. */
  zip<U>(other: RDD<U>): RDD<[T, U]> {
    return this.derive(
      {
        method: 'zip',
        build: ({ parents }) =>
          pipe(zipRecords, undefined, checkAligned('zip', parents)) as RecordNode<[T, U]>,
      },
      [other],
    );
  }

  /** Numbers the records from 0, in order. It first runs a job that counts them. */
  zipWithIndex(): RDD<[T, number]> {
    return this.derive({
      method: 'zipWithIndex',
      async build({ parents: [parent], job }) {
        const allButLast = [...Array(parent.partitionCount).keys()].slice(0, -1);
        const counts =
          allButLast.length > 0 ? await job.collect(pipe(countRecords, undefined, [parent]), allButLast) : [];
        const firsts = [0];
        for (const count of counts) firsts.push(firsts[firsts.length - 1] + count);
        return pipe(numberRecords, { firsts, stride: 1 }, [parent]) as RecordNode<[T, number]>;
      },
    });
  }

  /** Gives partition `k` of `n` the numbers `k`, `n + k`, `2n + k` and so on, which needs no job. */
  zipWithUniqueId(): RDD<[T, number]> {
    return this.derive({
      method: 'zipWithUniqueId',
      build({ parents }) {
        const stride = parents[0].partitionCount;
        return pipe(numberRecords, { firsts: [...Array(stride).keys()], stride }, parents) as RecordNode<
          [T, number]
        >;
      },
    });
  }

  /** Makes one array of each partition. */
  glom(): RDD<T[]> {
    return this.derive({
      method: 'glom',
      build: ({ parents }) => pipe(glomRecords, undefined, parents) as RecordNode<T[]>,
    });
  }

  /** Joins neighbouring partitions until at most `numPartitions` are left. With `shuffle` it is `repartition`. */
  coalesce(numPartitions: number, shuffle = false): RDD<T> {
    if (checkFlag('The argument `shuffle` of coalesce()', shuffle)) return this.repartition(numPartitions);
    checkPositive('The number of partitions', numPartitions);
    return this.derive({
      method: 'coalesce',
      build({ parents }) {
        const sources = parents[0].partitionCount;
        const targets = Math.min(sources, numPartitions);
        return narrow(
          concatenate,
          undefined,
          parents,
          targets,
          neighbours(sources, targets),
        ) as RecordNode<T>;
      },
    });
  }

  /** Deals the records evenly into `numPartitions` partitions, through a shuffle. */
  repartition(numPartitions: number): RDD<T> {
    const targets = checkPositive('The number of partitions', numPartitions);
    return this.derive({
      method: 'repartition',
      build({ parents }) {
        const dealt = pipe(dealRecords, { sources: parents[0].partitionCount, targets }, parents);
        return pipe(decodeChunks, undefined, [shuffle(dealt, targets)]) as RecordNode<T>;
      },
    });
  }

  /** Takes each record with probability `fraction`; with replacement, that many times on average. */
  sample(withReplacement: boolean, fraction: number, seed?: number): RDD<T> {
    const most = checkFlag('The argument `withReplacement` of sample()', withReplacement)
      ? Number.MAX_VALUE
      : 1;
    if (!(typeof fraction === 'number' && fraction >= 0 && fraction <= most)) {
      const expected = withReplacement ? 'a number of zero or more' : 'a number from 0 to 1';
      throw badArgument('INVALID_PARAMETER_VALUE', 'The fraction', expected, fraction);
    }
    if (!withReplacement) return this.cell('sample', seedOf(seed), 0, fraction);
    const params = { seed: seedOf(seed), mean: fraction };
    return this.derive({
      method: 'sample',
      partitioner: this.partitioner,
      build: ({ parents }) => pipe(sampleWithReplacement, params, parents) as RecordNode<T>,
    });
  }

  /** Puts each record in exactly one of the RDDs, with chances in proportion to the weights. */
  randomSplit(weights: readonly number[], seed?: number): RDD<T>[] {
    const areValid =
      Array.isArray(weights) && weights.every((weight) => Number.isFinite(weight) && weight >= 0);
    const edges = [0];
    if (areValid) for (const weight of weights) edges.push(edges[edges.length - 1] + weight);
    const total = edges[edges.length - 1];
    if (total === 0) {
      const expected = 'an array of numbers of zero or more, not all zero';
      throw badArgument('INVALID_PARAMETER_VALUE', 'The weights', expected, weights);
    }
    const shared = seedOf(seed);
    return weights.map((_, at) => this.cell('randomSplit', shared, edges[at] / total, edges[at + 1] / total));
  }

  /** @internal */
  cell(method: string, seed: number, from: number, below: number): RDD<T> {
    return this.derive({
      method,
      partitioner: this.partitioner,
      build: ({ parents }) => pipe(sampleCell, { seed, from, below }, parents) as RecordNode<T>,
    });
  }
}
