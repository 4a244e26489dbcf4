import { define, type Plan } from './definition.js';
import { Driver, type Session } from './driver.js';
import { RDD } from './rdd.js';
import type { SparkContext } from './spark-context.js';

/** The root of the classes that make up SparkContext. */
export abstract class ContextBase {
  readonly #driver: Driver;

  /** @internal */
  constructor(session: Session) {
    this.#driver = new Driver(this as unknown as SparkContext, session);
  }

  /** @internal */
  get driver(): Driver {
    return this.#driver;
  }

  /** How many partitions a new RDD gets: `spark.default.parallelism`, or else the number of threads. */
  get defaultParallelism(): number {
    return this.#driver.defaultParallelism;
  }

  /** @internal An RDD without parents. */
  source<T, Closure = undefined>(plan: Plan<T, never, Closure>): RDD<T> {
    return new RDD(define(this.#driver, [], plan));
  }
}
