import { SparkError } from '../common/errors.js';
import { jobProperties, type Engine, type JobScope } from '../rdd/engine.js';
import type { Ending } from '../rdd/events.js';
import type { PlanReport } from '../rdd/inner-events.js';
import type { Caller } from './caller.js';
import { Measurements } from './measurements.js';
import type { Operator } from './operator.js';
import { reportPlan } from './plan-report.js';

const runCounts = new WeakMap<Engine, number>();

/** One run of a query, from planning to its last row. While the engine is recorded it has meters and posts events. */
export class QueryRun {
  /** Gives the operators as far as they are known. */
  currentPlan: (() => Operator) | undefined;
  private readonly id: number | undefined;
  private readonly description: string;
  private scope: JobScope | undefined;
  /** A stream that its reader leaves is neither finished nor failed. */
  private ending: Omit<Ending, 'metrics'> = { status: 'cancelled' };

  constructor(
    private readonly engine: Engine,
    caller: Caller | undefined,
    private readonly signal: AbortSignal | undefined,
    public measurements: Measurements | undefined = undefined,
  ) {
    this.description = caller?.description ?? 'query';
    if (!engine.bus.isTapped) return;
    this.measurements ??= new Measurements({ isProfile: false });
    this.id = runCounts.get(engine) ?? 0;
    runCounts.set(engine, this.id + 1);
    engine.bus.postInner('executionStart', {
      executionId: this.id,
      description: engine.localProperties.get(jobProperties.description) ?? this.description,
      sql: caller?.sql,
      report: () => this.report(),
    });
  }

  openScope(inline: boolean): JobScope {
    const { id, description, signal } = this;
    return (this.scope = this.engine.openScope({ signal, inline, execution: { id, description } }));
  }

  succeed(): void {
    this.ending = { status: 'succeeded' };
  }

  fail(error: unknown): void {
    const isCancelled =
      this.scope?.lifetime.isCancelled ||
      (error instanceof SparkError && error.errorClass === 'SPARK_JOB_CANCELLED');
    this.ending = isCancelled ? { status: 'cancelled' } : { status: 'failed', error };
  }

  close(): void {
    this.scope?.close();
    if (this.id !== undefined)
      this.engine.bus.postInner('executionEnd', { executionId: this.id, ...this.ending });
  }

  private report(): PlanReport | undefined {
    try {
      return this.currentPlan && reportPlan(this.currentPlan(), this.measurements!);
    } catch {
      // A plan that cannot be made, or is too deep to walk, is the query's to report. It is shown without one.
      return undefined;
    }
  }
}
