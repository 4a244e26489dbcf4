import { redactUrl } from '../../common/redact.js';
import { settings } from '../../common/settings.js';
import { SPARK_VERSION } from '../../common/version.js';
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

  /** `spark.app.name`. */
  get appName(): string {
    return this.#driver.config.get(settings.appName);
  }

  /** `spark.master`, such as `local[4]`. A password in an address is hidden. */
  get master(): string {
    return redactUrl(this.#driver.config.get(settings.master));
  }

  /** The version of Apache Spark whose behaviour Firesteel follows. */
  get version(): string {
    return SPARK_VERSION;
  }

  /** How many partitions a new RDD gets: `spark.default.parallelism`, or else the number of threads. */
  get defaultParallelism(): number {
    return this.#driver.defaultParallelism;
  }

  /** The address of the web UI, once it listens. Undefined if `spark.ui.enabled` is off or no port could be had. */
  uiWebUrl(): Promise<string | undefined> {
    return this.#driver.session.uiWebUrl();
  }

  /** @internal An RDD without parents. */
  source<T, Closure = undefined>(plan: Plan<T, never, Closure>): RDD<T> {
    return new RDD(define(this.#driver, [], plan));
  }
}
