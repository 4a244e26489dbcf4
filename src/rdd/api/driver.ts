import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { warn } from '../../common/warn.js';
import type { Engine } from '../engine.js';
import type { Definition } from './definition.js';
import type { RDD } from './rdd.js';
import type { SparkContext } from './spark-context.js';

/** What a context lives on. */
export interface Session {
  readonly engine: Engine;
  /** The settings as they are now. */
  readonly config: Config;
  uiWebUrl(): Promise<string | undefined>;
  /** What `rdd.toDF` gives. */
  frameOf(rdd: RDD<unknown>, schema: unknown): unknown;
}

/** What a SparkContext and its RDDs share. */
export class Driver {
  /** Weak, since an RDD that nobody can reach is unpersisted by itself. */
  private readonly everPersisted = new Map<number, WeakRef<Definition<unknown>>>();
  private readonly unreachable = new FinalizationRegistry<number>((id) => this.everPersisted.delete(id));
  private hasGuessed = false;

  constructor(
    readonly context: SparkContext,
    readonly session: Session,
  ) {}

  get engine(): Engine {
    return this.session.engine;
  }

  get config(): Config {
    return this.session.config;
  }

  /** `spark.default.parallelism`, if it has been set. */
  get configuredParallelism(): number | undefined {
    return this.config.get(settings.defaultParallelism) ?? undefined;
  }

  get defaultParallelism(): number {
    return this.configuredParallelism ?? this.currentParallelism();
  }

  /** An RDD gets its partitions at once, so unlike a query it cannot wait for a cluster's executors to join. */
  private currentParallelism(): number {
    const { parallelism, gathering } = this.engine;
    if (!gathering || this.hasGuessed) return parallelism;
    this.hasGuessed = true;
    void gathering.ended.then(() => {
      const cores = this.engine.parallelism;
      if (cores <= parallelism) return;
      warn(
        `The default number of partitions was ${parallelism} before executors had joined, but they have ${cores} cores. Give the first RDDs a number of partitions, or set ${settings.defaultParallelism.key}.`,
      );
    });
    return parallelism;
  }

  notePersisted(definition: Definition<unknown>): void {
    if (!this.everPersisted.has(definition.id)) this.unreachable.register(definition, definition.id);
    this.everPersisted.set(definition.id, new WeakRef(definition));
  }

  persisted(): Definition<unknown>[] {
    const alive = [...this.everPersisted.values()].flatMap((reference) => reference.deref() ?? []);
    return alive.filter(({ storageLevel }) => storageLevel !== 'NONE');
  }
}
