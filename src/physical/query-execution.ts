import type { Batch } from '../columnar/column.js';
import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import type { AddedRule } from '../optimizer/added-rules.js';
import { splitJoinCondition } from '../optimizer/equi-keys.js';
import { estimate } from '../optimizer/estimates/estimate.js';
import { optimize } from '../optimizer/optimize.js';
import { describePlan } from '../plan/describe-plan.js';
import { describeUnresolved } from '../plan/describe-unresolved.js';
import type { Attribute } from '../plan/expression.js';
import { explainOverflow, withinStack } from '../plan/limits.js';
import type { LogicalPlan } from '../plan/logical.js';
import { childrenOf, outputOf } from '../plan/plan-tree.js';
import type { ExplainMode } from '../plan/statements.js';
import { memoized } from '../plan/tree.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { codeIn } from '../plan/user-code.js';
import type { Engine, JobScope } from '../rdd/engine.js';
import { pipe, type RddNode } from '../rdd/lineage.js';
import { typeName, type DataType } from '../types/data-type.js';
import { AdaptivePlanner } from './adaptive/adaptive-planner.js';
import type { CachedTable } from './caching/cached-table.js';
import type { Caller } from './caller.js';
import { describeFormatted, describeGeneratedCode, describeOperators } from './describe-operators.js';
import { lastRows, withoutFirst } from './first-rows.js';
import { Measurements } from './measurements.js';
import { countRows } from './operations/measuring.js';
import type { Operator } from './operator.js';
import { Planner } from './planner.js';
import { describeProfile, profileOperators, type QueryProfile } from './query-profile.js';
import { QueryRun } from './query-run.js';
import type { Resources } from './strategies/context.js';
import { RddBuilder } from './to-rdd.js';

export interface Query {
  readonly written: UnresolvedPlan;
  readonly analyzed: LogicalPlan;
  /** Those among its tables. They are filled before it is planned, so that their statistics count. */
  readonly cached?: readonly CachedTable[];
  readonly config: Config;
  readonly engine: Engine;
  readonly addedRules?: readonly AddedRule[];
  readonly caller?: Caller;
}

interface Built {
  readonly planner: Planner;
  readonly plan: Promise<Operator>;
  readonly rdd: Promise<RddNode<Batch>>;
}

type Started = Omit<Built, 'planner'> & { readonly scope: JobScope };

/** The way of an analysed query to its rows. Each phase is worked out when first needed. */
export class QueryExecution {
  private optimizedPlan?: LogicalPlan;
  private physicalPlan?: Operator;

  constructor(private readonly query: Query) {}

  get optimized(): LogicalPlan {
    const { analyzed, config, addedRules } = this.query;
    return (this.optimizedPlan ??= withinStack(() => optimize(analyzed, config, addedRules)));
  }

  /** The plan by estimates. A run makes its own, as it goes. */
  get physical(): Operator {
    return (this.physicalPlan ??= withinStack(() => new Planner(this.optimized, this.resources).planAll()));
  }

  get output(): readonly Attribute[] {
    return outputOf(this.query.analyzed);
  }

  get estimatedRows(): number {
    return withinStack(() => estimate(this.optimized).rows);
  }

  get partitionCount(): number {
    return this.physical.partitioning.count;
  }

  async explain(mode: ExplainMode, signal?: AbortSignal): Promise<string> {
    if (mode !== 'analyze') return withinStack(() => this.describe(mode));
    const profile = await this.profile(signal);
    return withinStack(() => section('Physical Plan', describeProfile(profile)));
  }

  /** Runs the query with meters, and drops its rows. */
  async profile(signal?: AbortSignal): Promise<QueryProfile> {
    await this.fillCaches(signal);
    const measurements = new Measurements({ isProfile: true });
    const began = performance.now();
    void this.optimized;
    const planned = performance.now();
    const work = async ({ scope, plan, rdd }: Started): Promise<QueryProfile> => {
      const counts = await scope.collect(pipe(countRows, null, [await rdd]));
      const final = await plan;
      return {
        runningTime: performance.now() - planned,
        planningTime: planned - began,
        rows: counts.reduce((sum, rows) => sum + rows, 0),
        root: withinStack(() => profileOperators(final, measurements)),
      };
    };
    return this.perform(work, signal, false, measurements);
  }

  private describe(mode: Exclude<ExplainMode, 'analyze'>): string {
    const physical = section('Physical Plan', describeOperators(this.physical));
    switch (mode) {
      case 'simple':
        return physical;
      case 'extended': {
        const { written, analyzed } = this.query;
        const schema = outputOf(analyzed).map(({ name, dataType }) => `${name}: ${typeName(dataType)}`);
        return [
          section('Parsed Logical Plan', describeUnresolved(written)),
          section('Analyzed Logical Plan', `${schema.join(', ')}\n${describePlan(analyzed)}`),
          section('Optimized Logical Plan', describePlan(this.optimized)),
          physical,
        ].join('\n');
      }
      case 'cost':
        return `${section('Optimized Logical Plan', describePlan(this.optimized, describeEstimate))}\n${physical}`;
      case 'formatted':
        return section('Physical Plan', describeFormatted(this.physical));
      case 'codegen':
        return `${physical}\n${describeGeneratedCode(this.physical)}\n`;
    }
  }

  collect(signal?: AbortSignal): Promise<Batch[]> {
    return this.run((batches) => batches, signal);
  }

  /**
   * Collects what further steps, such as a write, make of the query's batches where those are computed. With
   * `lent`, the steps keep nothing of a batch once they ask for the next.
   */
  async run<Chunk>(
    steps: (batches: RddNode<Batch>, scope: JobScope) => RddNode<Chunk>,
    signal?: AbortSignal,
    { lent = false } = {},
  ): Promise<Chunk[]> {
    return this.perform(async ({ scope, rdd }) => scope.collect(steps(await rdd, scope)), signal, lent);
  }

  async *stream(signal?: AbortSignal): AsyncGenerator<Batch> {
    if (this.query.cached?.length) await this.fillCaches(signal);
    const run = new QueryRun(this.query.engine, this.query.caller, signal);
    try {
      const { scope, rdd } = this.start(run, false);
      yield* scope.stream(await rdd, {
        lengthOf: (batch) => batch.length,
        withoutFirst: (count, batch) => withoutFirst(count, batch, this.types),
      });
      run.succeed();
    } catch (error) {
      run.fail(error);
      throw error;
    } finally {
      run.close();
    }
  }

  tail(count: number, signal?: AbortSignal): Promise<Batch[]> {
    return this.perform(async ({ scope, rdd }) => lastRows(scope, await rdd, count, this.types), signal);
  }

  /** The query's batches as an RDD for another's jobs. It needs the broadcasts that this adds to their scope. */
  async buildIn(scope: JobScope, signal?: AbortSignal): Promise<RddNode<Batch>> {
    await this.fillCaches(signal);
    await this.query.engine.gathering?.wait();
    return this.build(new RddBuilder(scope, true), false).rdd;
  }

  /** Runs all stages but the last, and plans each by what those before it have shown. */
  private build(builder: RddBuilder, lent: boolean): Built {
    const planner = new AdaptivePlanner(this.optimized, this.resources, builder);
    const plan = planner.run();
    const rdd = plan.then((root) => (lent ? builder.buildLent(root) : builder.build(root)));
    return { planner, plan, rdd: rdd.catch((error) => Promise.reject(explainOverflow(error))) };
  }

  private get resources(): Resources {
    const { config, engine } = this.query;
    return { config, parallelism: engine.parallelism };
  }

  private async fillCaches(signal: AbortSignal | undefined): Promise<void> {
    for (const table of this.query.cached ?? []) {
      await table.fill(signal);
      // EXPLAIN may have planned it by estimates.
      this.optimizedPlan = this.physicalPlan = undefined;
    }
  }

  private get types(): DataType[] {
    return outputOf(this.optimized).map(({ dataType }) => dataType);
  }

  private async perform<Result>(
    work: (started: Started) => Promise<Result>,
    signal: AbortSignal | undefined,
    lent = false,
    measurements?: Measurements,
  ): Promise<Result> {
    // A profile has filled them already, to leave that out of its times.
    if (this.query.cached?.length && !measurements) await this.fillCaches(signal);
    const run = new QueryRun(this.query.engine, this.query.caller, signal, measurements);
    try {
      const result = await work(this.start(run, lent));
      run.succeed();
      return result;
    } catch (error) {
      run.fail(error);
      throw error;
    } finally {
      run.close();
    }
  }

  private start(run: QueryRun, lent: boolean): Started {
    const { optimized, query } = this;
    const isTiny = withinStack(() => bytesHandled(optimized)) <= query.config.get(settings.inlineThreshold);
    // A user's code must see copies of its variables, and may take any time, however few the rows are.
    const inline = isTiny && codeIn(optimized).length === 0;
    const scope = run.openScope(inline);
    const build = (): Built => {
      const built = this.build(new RddBuilder(scope, !inline, run.measurements), lent);
      run.currentPlan = () => built.planner.outlook();
      return built;
    };
    const { gathering } = query.engine;
    if (inline || !gathering) return { scope, ...build() };
    // The numbers of partitions follow the cluster's size, which is about to be known.
    const built = gathering.wait().then(() => {
      scope.lifetime.throwIfCancelled();
      return build();
    });
    const plan = built.then(({ plan }) => plan);
    // Its failure is that of the RDD too, which is awaited first.
    plan.catch(() => {});
    return { scope, plan, rdd: built.then(({ rdd }) => rdd) };
  }
}

function section(title: string, body: string): string {
  return `== ${title} ==\n${body}\n`;
}

function describeEstimate(node: LogicalPlan): string {
  const { rows, bytes } = estimate(node);
  return `, Statistics(sizeInBytes=${Math.round(bytes)}, rowCount=${Math.round(rows)})`;
}

/** A row costs something even when no column of it is read. */
const MIN_ROW_BYTES = 8;

/** The estimated size of what the plan's nodes give, added up, and of the pairs that its joins may try. */
const bytesHandled: (node: LogicalPlan) => number = memoized((node: LogicalPlan): number => {
  const { rows, bytes } = estimate(node);
  const nestedLoop = node.kind === 'Join' && splitJoinCondition(node).keys.length === 0;
  const pairs = nestedLoop ? estimate(node.left).rows * estimate(node.right).rows : 0;
  const own = Math.max(bytes, rows * MIN_ROW_BYTES, pairs);
  const inputs = node.kind === 'Shared' ? [node.source] : childrenOf(node);
  return inputs.reduce((sum, input) => sum + bytesHandled(input), own);
});
