import { ship, type Shipped } from '../closures/ship.js';
import { nextId, union, type RddNode } from '../lineage.js';
import type { Partitioner } from '../records/keyed/partitioners.js';
import { CallSite } from './call-site.js';
import type { Driver } from './driver.js';
import type { Job } from './job.js';
import { persistenceOf, type StorageLevel } from './storage-level.js';

/** The core's form of an RDD<T>: its chunks are arrays of records. */
export type RecordNode<T> = RddNode<T[]>;

export interface Building<In, Closure> {
  /** The nodes of the plan's parents. */
  readonly parents: readonly RecordNode<In>[];
  /** The plan's closure, ready to be an operation's parameter. */
  readonly shipped: Shipped<Closure>;
  /** The action that needs the node. It runs any job that has to come first, such as sampling keys. */
  readonly job: Job;
  /** Takes those of the scope's broadcasts that the node reads, so that later actions have them too. */
  readonly broadcasts: Map<number, unknown>;
}

/** What a source or a transformation says of the RDD that it makes. */
export interface Plan<Out, In = unknown, Closure = undefined> {
  /** The public method, such as `map`. */
  readonly method: string;
  /** The user's functions and values. Those of a whole lineage are shipped before any of it is built. */
  readonly closure?: Closure;
  /** How the records are known to be placed, by their keys. */
  readonly partitioner?: Partitioner;
  /** Called when an action first needs the node, and again only if it failed. */
  build(building: Building<In, Closure>): RecordNode<Out> | Promise<RecordNode<Out>>;
}

/** An RDD as the driver knows it. Making one reads nothing and runs nothing. */
export class Definition<T> {
  readonly id = nextId();
  readonly callSite: CallSite;
  readonly partitioner: Partitioner | undefined;
  name: string | undefined;
  storageLevel: StorageLevel = 'NONE';
  /** Present once it has been built. */
  node: RecordNode<T> | undefined;
  /** Is awaited after each action that used this RDD, until it is cleared. Checkpoints are written by it. */
  afterAction: ((job: Job) => Promise<void>) | undefined;
  readonly broadcasts = new Map<number, unknown>();
  private building: Promise<void> | undefined;

  constructor(
    readonly driver: Driver,
    /** Emptied when a checkpoint has replaced the lineage. */
    public parents: readonly Definition<unknown>[],
    private plan: Plan<T, unknown, unknown> | undefined,
  ) {
    this.callSite = new CallSite(plan!.method);
    this.partitioner = plan!.partitioner;
  }

  /** Ships the closure at once. The function that it gives builds the node, and needs the parents' nodes. */
  prepare(): (job: Job) => Promise<void> {
    const { plan } = this;
    const shipped = plan?.closure === undefined ? undefined : ship(plan.closure);
    return async (job) => {
      // Another action's attempt may be cancelled, which is no reason for this one to fail.
      while (this.building) await job.race(this.building.catch(() => {}));
      if (this.node) return;
      const attempt = this.build(job, shipped as Shipped<unknown>);
      await (this.building = attempt.finally(() => (this.building = undefined)));
    };
  }

  store(level: StorageLevel): void {
    this.storageLevel = level;
    if (level !== 'NONE') this.driver.notePersisted(this);
    if (this.node) this.driver.engine.cache.persist(this.node, persistenceOf(level));
    this.describeInCache();
  }

  rename(name: string): void {
    this.name = name;
    this.describeInCache();
  }

  private describeInCache(): void {
    const { id, node, storageLevel: level } = this;
    if (!node?.persistence) return;
    this.driver.engine.cache.describe(node, { id, name: this.name ?? String(this.callSite), level });
  }

  private async build(job: Job, shipped: Shipped<unknown>): Promise<void> {
    const parents = this.parents.map((parent) => parent.node!);
    const built = await this.plan!.build({ parents, shipped, job, broadcasts: this.broadcasts });
    // A plan may give its parent's node, but each RDD is persisted and checkpointed on its own.
    this.node = built.label === undefined ? built : union([built]);
    this.node.label = String(this.callSite);
    this.plan = undefined;
    this.store(this.storageLevel);
  }
}

/** A new RDD's definition. A source has no parents. */
export function define<Out, In = unknown, Closure = undefined>(
  driver: Driver,
  parents: readonly Definition<In>[],
  plan: Plan<Out, In, Closure>,
): Definition<Out> {
  return new Definition(driver, parents, plan as Plan<Out, unknown, unknown>);
}

/** `last` and those of its ancestors that are reached through wanted ones, parents first. It does not recurse. */
export function lineageOf(
  last: Definition<unknown>,
  wanted: (definition: Definition<unknown>) => boolean = () => true,
): Definition<unknown>[] {
  const reached = new Set(wanted(last) ? [last] : []);
  for (const { parents } of reached) for (const parent of parents) if (wanted(parent)) reached.add(parent);
  return [...reached].sort((a, b) => a.id - b.id);
}
