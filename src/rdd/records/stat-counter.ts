import { inspect } from 'node:util';
import { badArgument } from '../../common/arguments.js';
import { existsEverywhere } from '../closures/travel.js';

/** @internal A StatCounter as plain data. `squares` is the sum of squared distances from the mean. */
export interface Moments {
  count: number;
  sum: number;
  mean: number;
  squares: number;
  min: number;
  max: number;
}

/** @internal */
export function notNumber(value: unknown): Error {
  const expected = 'a number (convert it first, as with map(Number))';
  return badArgument('NOT_NUMERIC', 'Each value in a statistic', expected, value);
}

/** The count, mean, spread and range of some numbers, kept in one pass by Welford's method. */
export class StatCounter {
  /** @internal */
  readonly moments: Moments = { count: 0, sum: 0, mean: 0, squares: 0, min: Infinity, max: -Infinity };

  constructor(values: Iterable<number> = []) {
    for (const value of values) this.add(value);
  }

  /** @internal */
  static of(moments: Moments): StatCounter {
    const counter = new StatCounter();
    Object.assign(counter.moments, moments);
    return counter;
  }

  /** Takes in a number, or all that another counter has seen. Changes this counter and gives it back. */
  merge(other: number | StatCounter): this {
    if (other instanceof StatCounter) this.addAll({ ...other.moments });
    else this.add(other);
    return this;
  }

  copy(): StatCounter {
    return StatCounter.of(this.moments);
  }

  get count(): number {
    return this.moments.count;
  }

  get sum(): number {
    return this.moments.sum;
  }

  /** 0 if there are no numbers, as in Spark. */
  get mean(): number {
    return this.moments.mean;
  }

  /** `Infinity` if there are no numbers. */
  get min(): number {
    return this.moments.min;
  }

  /** `-Infinity` if there are no numbers. */
  get max(): number {
    return this.moments.max;
  }

  /** The variance of the population, which divides by the count. */
  get variance(): number {
    return this.moments.squares / this.count;
  }

  /** The variance of a sample, which divides by one less than the count. */
  get sampleVariance(): number {
    return this.count > 1 ? this.moments.squares / (this.count - 1) : NaN;
  }

  /** The standard deviation of the population. */
  get stdev(): number {
    return Math.sqrt(this.variance);
  }

  /** The standard deviation of a sample. */
  get sampleStdev(): number {
    return Math.sqrt(this.sampleVariance);
  }

  toJSON(): Record<'count' | 'sum' | 'mean' | 'stdev' | 'variance' | 'min' | 'max', number> {
    const { count, sum, mean, stdev, variance, min, max } = this;
    return { count, sum, mean, stdev, variance, min, max };
  }

  toString(): string {
    return `(count: ${this.count}, mean: ${this.mean}, stdev: ${this.stdev}, max: ${this.max}, min: ${this.min})`;
  }

  /** @internal */
  [inspect.custom](): string {
    return `StatCounter ${inspect(this.toJSON())}`;
  }

  private add(value: number): void {
    if (typeof value !== 'number') throw notNumber(value);
    const { moments } = this;
    const distance = value - moments.mean;
    moments.sum += value;
    moments.mean += distance / ++moments.count;
    moments.squares += distance * (value - moments.mean);
    moments.min = Math.min(moments.min, value);
    moments.max = Math.max(moments.max, value);
  }

  private addAll(other: Moments): void {
    const { moments } = this;
    if (other.count === 0) return;
    if (moments.count === 0) return void Object.assign(moments, other);
    const distance = other.mean - moments.mean;
    const share = other.count / (moments.count + other.count);
    moments.squares += other.squares + distance * distance * moments.count * share;
    moments.mean += distance * share;
    moments.count += other.count;
    moments.sum += other.sum;
    moments.min = Math.min(moments.min, other.min);
    moments.max = Math.max(moments.max, other.max);
  }
}

existsEverywhere('StatCounter', StatCounter);
