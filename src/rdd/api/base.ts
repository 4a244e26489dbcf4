import { badArgument } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { ship } from '../closures/ship.js';
import type { Partitioner } from '../records/keyed/partitioners.js';
import { define, type Building, type Definition, type Plan, type RecordNode } from './definition.js';
import { Job, type JobOptions } from './job.js';
import type { RDD } from './rdd.js';
import type { SparkContext } from './spark-context.js';

/** A record of an RDD that has the methods for keys and values. */
export type Pair<K, V> = readonly [K, V];

/** Any type at all. As a constraint it makes TypeScript infer `[word, 1]` as a pair and not as an array. */
export type Tupled = [Tupled, Tupled] | NonNullable<unknown> | null | undefined | void;

/** @internal What an action says of itself. */
export interface Action<T, Result, Closure = undefined> {
  /** The public method, such as `reduce`. */
  readonly method: string;
  readonly options: JobOptions | undefined;
  /** The user's functions and values that tasks need. They are shipped before any job starts. */
  readonly closure?: Closure;
  run(
    running: Omit<Building<T, Closure>, 'parents' | 'broadcasts'> & { readonly node: RecordNode<T> },
  ): Promise<Result>;
}

/** The root of the classes that make up RDD, each of which adds one family of methods to the one before. */
export abstract class RddBase<T> {
  readonly #definition: Definition<T>;

  /** @internal */
  constructor(definition: Definition<T>) {
    this.#definition = definition;
  }

  /** @internal */
  get definition(): Definition<T> {
    return this.#definition;
  }

  /** A number that no other RDD has. */
  get id(): number {
    return this.#definition.id;
  }

  get sparkContext(): SparkContext {
    return this.#definition.driver.context;
  }

  /** How the records are placed by their keys, if that is known. */
  get partitioner(): Partitioner | undefined {
    return this.#definition.partitioner;
  }

  /** @internal A transformation whose parents are this RDD and then the others. */
  derive<Out, Closure = undefined>(plan: Plan<Out, T, Closure>): RDD<Out>;
  /** @internal */
  derive<Out, Closure = undefined>(
    plan: Plan<Out, unknown, Closure>,
    others: readonly RddBase<unknown>[],
  ): RDD<Out>;
  derive<Out, Closure>(plan: Plan<Out, T, Closure>, others: readonly RddBase<unknown>[] = []): RDD<Out> {
    const { driver } = this.#definition;
    const parents = [this, ...others].map((rdd) => definitionOf(rdd, driver.context, plan.method));
    const Complete = this.constructor as new (definition: Definition<Out>) => RDD<Out>;
    return new Complete(define(driver, parents as Definition<T>[], plan));
  }

  /** @internal Runs an action on this RDD. */
  async act<Result, Closure = undefined>(action: Action<T, Result, Closure>): Promise<Result> {
    const job = new Job(this.#definition.driver, action.method, action.options);
    try {
      const shipped = action.closure === undefined ? undefined : ship(action.closure);
      const node = await job.nodeOf(this.#definition);
      const result = await action.run({ job, node, shipped: shipped! });
      await job.finish(this.#definition);
      return result;
    } finally {
      job.scope.close();
    }
  }
}

/** @internal Checks an argument of `method` that must be an RDD of this context. */
export function definitionOf<T>(rdd: RddBase<T>, context: SparkContext, method: string): Definition<T> {
  if (!(rdd instanceof RddBase)) {
    throw badArgument('INVALID_PARAMETER_VALUE', `The argument of ${method}()`, 'an RDD', rdd);
  }
  if (rdd.sparkContext === context) return rdd.definition;
  throw new SparkError(
    'INVALID_PARAMETER_VALUE',
    `${method}() was given an RDD of another session. Make both from the same sparkContext.`,
  );
}
