/**
 * Which partitioner a keyed method uses. A transformation must name it at once, but how many partitions its parents
 * have, and which keys, shows only when an action runs: so a partitioner may be made first and settled then.
 */
import { badArgument, checkFunction } from '../../../common/arguments.js';
import { SparkError } from '../../../common/errors.js';
import type { Shipped } from '../../closures/ship.js';
import { pipe } from '../../lineage.js';
import type { Awaitable } from '../../records/awaitable.js';
import { encodeRecords } from '../../records/codec.js';
import {
  FunctionPartitioner,
  HashPartitioner,
  isPlainHash,
  Partitioner,
  RangePartitioner,
  rangeSources,
} from '../../records/keyed/partitioners.js';
import { boundsOf, sampleKeys, sampleSize } from '../../records/keyed/range-bounds.js';
import type { Route } from '../../records/keyed/routing.js';
import { definitionOf, type Pair, type RddBase } from '../base.js';
import type { Job } from '../job.js';
import type { RDD } from '../rdd.js';

/** Where a keyed method puts its results: in that many partitions by hash, or where a partitioner says. */
export type Partitioning<K = unknown> = number | Partitioner<K>;

/** Gives a whole number for a key, which is taken modulo the number of partitions. */
export type PartitionFunction<K> = (key: K) => Awaitable<number>;

/** The RDDs whose largest number of partitions an unsettled partitioner is to have. */
const countSources = new WeakMap<Partitioner, readonly RddBase<unknown>[]>();

function checkRdds(method: string, rdds: readonly RddBase<unknown>[]): void {
  for (const rdd of rdds) definitionOf(rdd, rdds[0].sparkContext, method);
}

function countedFrom<P extends Partitioner>(
  rdds: readonly RddBase<unknown>[],
  make: (count: number) => P,
): P {
  const configured = rdds[0].definition.driver.configuredParallelism;
  return configured === undefined ? unsettled(rdds, make) : make(configured);
}

function unsettled<P extends Partitioner>(rdds: readonly RddBase<unknown>[], make: (count: number) => P): P {
  const partitioner = Object.assign(make(1), { numPartitions: NaN });
  countSources.set(partitioner, rdds);
  return partitioner;
}

/** @internal A new hash partitioner with `spark.default.parallelism` partitions, or as many as the largest RDD. */
export function hashLike(method: string, rdds: readonly RddBase<unknown>[]): Partitioner {
  checkRdds(method, rdds);
  return countedFrom(rdds, (count) => new HashPartitioner(count));
}

/** @internal */
export function rangesOf(rdd: RDD<Pair<unknown, unknown>>, ascending: boolean, count?: number): Partitioner {
  const make = (ranges: number): Partitioner => new RangePartitioner(ranges, rdd, ascending);
  return count === undefined ? countedFrom([rdd], make) : make(count);
}

/** @internal What the user has asked for; or else a partitioner that one of the RDDs has, which saves its shuffle. */
export function choosePartitioner(
  method: string,
  rdds: readonly RddBase<unknown>[],
  given: Partitioning<never> | undefined,
  partitionFunc?: PartitionFunction<never>,
): Partitioner {
  checkRdds(method, rdds);
  if (partitionFunc !== undefined) {
    checkFunction(`The partition function of ${method}()`, partitionFunc);
    const make = (count: number): Partitioner => new FunctionPartitioner(count, partitionFunc);
    return given === undefined ? countedFrom(rdds, make) : make(given as number);
  }
  if (given instanceof Partitioner) return given;
  if (typeof given === 'number') return new HashPartitioner(given);
  if (given !== undefined) {
    throw badArgument(
      'INVALID_PARAMETER_VALUE',
      `The partitioning of ${method}()`,
      'a number or a Partitioner',
      given,
    );
  }
  const placed = rdds.filter((rdd) => rdd.partitioner);
  if (placed.length === 0) return hashLike(method, rdds);
  const existing = [...new Set(placed.map((rdd) => rdd.partitioner!))];
  const undecided = existing.length > 1 && existing.some((partitioner) => countSources.has(partitioner));
  if (undecided && existing.every(isPlainHash))
    return unsettled(placed, (count) => new HashPartitioner(count));
  return existing.reduce((best, next) => (next.numPartitions > best.numPartitions ? next : best));
}

/** @internal The part of a closure that takes a partitioner to the tasks, where it is one of the user's. */
export function closureFor(partitioner: Partitioner): { readonly partitioner: Partitioner } | undefined {
  return isPlainHash(partitioner) || partitioner.constructor === RangePartitioner
    ? undefined
    : { partitioner };
}

/** @internal Settles the partitioner, which may take a job. `shipped` must include `closureFor(partitioner)`. */
export async function routeOf(
  partitioner: Partitioner,
  method: string,
  job: Job,
  shipped: Shipped<unknown>,
): Promise<Route> {
  await settleCount(partitioner, job);
  const count = partitioner.numPartitions;
  if (closureFor(partitioner)) return { kind: 'custom', count, shipped: shipped as Shipped<never> };
  if (!(partitioner instanceof RangePartitioner)) return { kind: 'hash', count };
  await settleBounds(partitioner, method, job);
  return {
    kind: 'range',
    count,
    bounds: encodeRecords(partitioner.bounds!),
    ascending: partitioner.ascending,
  };
}

async function settleCount(partitioner: Partitioner, job: Job): Promise<void> {
  const sources = countSources.get(partitioner);
  if (!sources) return;
  let numPartitions = 1;
  for (const rdd of sources)
    numPartitions = Math.max(numPartitions, (await job.nodeOf(rdd.definition)).partitionCount);
  Object.assign(partitioner, { numPartitions });
  countSources.delete(partitioner);
}

async function settleBounds(partitioner: RangePartitioner, method: string, job: Job): Promise<void> {
  if (partitioner.bounds) return;
  const { numPartitions, ascending } = partitioner;
  const source = rangeSources.get(partitioner);
  if (source?.sparkContext !== job.driver.context) {
    throw new SparkError(
      'INVALID_PARAMETER_VALUE',
      `${method}() was given a RangePartitioner of another session.`,
    );
  }
  const node = await job.nodeOf(source.definition);
  const size = sampleSize(numPartitions, node.partitionCount);
  const samples = numPartitions === 1 ? [] : await job.collect(pipe(sampleKeys, { method, size }, [node]));
  // Another action may have got here first, and have placed records by its bounds.
  partitioner.bounds ??= boundsOf(samples, numPartitions, ascending);
  rangeSources.delete(partitioner);
}
