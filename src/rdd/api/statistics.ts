import { badArgument } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { pipe } from '../lineage.js';
import { countBuckets, measureNumbers, sumNumbers } from '../records/numbers.js';
import { StatCounter } from '../records/stat-counter.js';
import type { RecordNode } from './definition.js';
import type { Job, JobOptions } from './job.js';
import type { RDD } from './rdd.js';
import { Reductions } from './reductions.js';

async function measure(job: Job, node: RecordNode<number>, skipNaN: boolean): Promise<StatCounter> {
  const parts = await job.scope.collect(pipe(measureNumbers, { skipNaN }, [node]));
  return parts.reduce((all, [moments]) => all.merge(StatCounter.of(moments)), new StatCounter());
}

function evenEdges({ count, min, max }: StatCounter, buckets: number): number[] {
  if (count === 0 || !Number.isFinite(min) || !Number.isFinite(max)) {
    const fault = count === 0 ? 'has no numbers' : 'holds an infinite number';
    throw new SparkError(
      'INVALID_PARAMETER_VALUE',
      `The RDD ${fault}, so histogram() needs an array of edges.`,
    );
  }
  if (min === max) return [min, max];
  const width = Number.isFinite(max - min) ? (max - min) / buckets : max / buckets - min / buckets;
  return Array.from({ length: buckets + 1 }, (_, at) => (at === buckets ? max : min + at * width));
}

function checkBuckets(buckets: number | readonly number[]): void {
  const areValid = Array.isArray(buckets)
    ? buckets.length > 1 &&
      buckets.every((edge, at) => typeof edge === 'number' && (at === 0 || buckets[at - 1] < edge))
    : Number.isInteger(buckets) && (buckets as number) > 0;
  if (areValid) return;
  const expected = 'a count above zero, or two or more edges in rising order';
  throw badArgument('INVALID_PARAMETER_VALUE', 'The buckets', expected, buckets);
}

/** The actions on an RDD of numbers. */
export abstract class Statistics<T> extends Reductions<T> {
  sum(this: RDD<number>, options?: JobOptions): Promise<number> {
    return this.act({
      method: 'sum',
      options,
      run: async ({ job, node }) =>
        (await job.scope.collect(pipe(sumNumbers, undefined, [node]))).reduce((sum, [part]) => sum + part, 0),
    });
  }

  /** The count, sum, mean, spread and range, in one pass. */
  stats(this: RDD<number>, options?: JobOptions): Promise<StatCounter> {
    return this.act({ method: 'stats', options, run: ({ job, node }) => measure(job, node, false) });
  }

  async mean(this: RDD<number>, options?: JobOptions): Promise<number> {
    return (await this.stats(options)).mean;
  }

  /** Of the population. */
  async variance(this: RDD<number>, options?: JobOptions): Promise<number> {
    return (await this.stats(options)).variance;
  }

  async sampleVariance(this: RDD<number>, options?: JobOptions): Promise<number> {
    return (await this.stats(options)).sampleVariance;
  }

  /** Of the population. */
  async stdev(this: RDD<number>, options?: JobOptions): Promise<number> {
    return (await this.stats(options)).stdev;
  }

  async sampleStdev(this: RDD<number>, options?: JobOptions): Promise<number> {
    return (await this.stats(options)).sampleStdev;
  }

  /** Counts by bucket, given how many even ones to make or their edges. Only the last holds its upper edge. */
  async histogram(
    this: RDD<number>,
    buckets: number | readonly number[],
    options?: JobOptions,
  ): Promise<[edges: number[], counts: number[]]> {
    checkBuckets(buckets);
    return this.act<[number[], number[]]>({
      method: 'histogram',
      options,
      async run({ job, node }) {
        const edges =
          typeof buckets === 'number' ? evenEdges(await measure(job, node, true), buckets) : [...buckets];
        const parts = await job.scope.collect(pipe(countBuckets, edges, [node]));
        return [edges, edges.slice(1).map((_, at) => parts.reduce((sum, [counts]) => sum + counts[at], 0))];
      },
    });
  }
}
