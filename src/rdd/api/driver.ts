import type { Config } from '../../common/config.js';
import type { Engine } from '../engine.js';
import type { SparkContext } from './spark-context.js';

/** What a context lives on. */
export interface Session {
  readonly engine: Engine;
  /** The settings as they are now. */
  readonly config: Config;
}

/** What a SparkContext and its RDDs share. */
export class Driver {
  constructor(
    readonly context: SparkContext,
    private readonly session: Session,
  ) {}

  get engine(): Engine {
    return this.session.engine;
  }

  get config(): Config {
    return this.session.config;
  }

  /** `spark.default.parallelism`, if it has been set. */
  get configuredParallelism(): number | undefined {
    return undefined;
  }

  get defaultParallelism(): number {
    return this.configuredParallelism ?? this.engine.parallelism;
  }
}
