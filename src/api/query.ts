import { analyzeIn } from '../analyzer/analyze.js';
import { shared, type Work } from '../common/shared-work.js';
import type { QueryExecution } from '../physical/query-execution.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import { Cancellation } from '../rdd/cancellation.js';
import type { PreparedQuery, SessionState } from './session-state.js';

let lastPlanId = 0;

/** The inside of a DataFrame: a plan, and what names and settings meant when it was written. */
export class Query {
  readonly plan: UnresolvedPlan;
  /** The SQL text that it stands for, which events call it by. A query that is derived from it has none. */
  sql?: string;
  /** Set once `resolve` has succeeded. */
  analyzed?: LogicalPlan;
  /** The signal stops the jobs that find columns, such as a pivot's. */
  readonly resolve: Work<LogicalPlan> = shared(
    async (signal) => (this.analyzed = await analyzeIn(this.environment, this.plan, signal)),
  );

  constructor(
    readonly session: SessionState,
    plan: UnresolvedPlan,
    private readonly environment = session.environment,
  ) {
    this.plan = { ...plan, planId: ++lastPlanId };
  }

  /** The plan, keeping its meaning wherever it is put. */
  get pinned(): UnresolvedPlan {
    return { kind: 'Pinned', written: this.plan, environment: this.environment };
  }

  /** The plan as an input of a query that is being written in `session` now. */
  inputIn(session: SessionState): UnresolvedPlan {
    return session.environment === this.environment ? this.plan : this.pinned;
  }

  writtenAs(sql: string | undefined): this {
    this.sql = sql;
    return this;
  }

  derive(build: (child: UnresolvedPlan) => UnresolvedPlan): Query {
    return new Query(this.session, build(this.inputIn(this.session)));
  }

  /** The start of every action: it also waits for the commands before it. */
  prepare(signal?: AbortSignal): Promise<PreparedQuery> {
    return this.afterCommands((ready) => this.session.prepare(this, ready, signal), signal);
  }

  /** `prepare`, for a `feature` that only the engine in this process has. */
  prepareLocally(feature: string, signal?: AbortSignal): Promise<PreparedQuery<QueryExecution>> {
    return this.afterCommands((ready) => this.session.local(feature).prepare(this, ready, signal), signal);
  }

  private async afterCommands<Prepared>(
    prepare: (ready: Promise<unknown>) => Promise<Prepared>,
    signal?: AbortSignal,
  ): Promise<Prepared> {
    signal?.throwIfAborted();
    const commands = this.session.commands.settled();
    const prepared = prepare(commands);
    const ready = Promise.all([commands, Promise.allSettled([prepared])]);
    const [throwUnclaimed] = await (signal ? Cancellation.of(signal).race(ready) : ready);
    // A failed command comes first, as it may be why the analysis failed.
    throwUnclaimed();
    return prepared;
  }
}
