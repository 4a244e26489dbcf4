import { SparkError } from '../common/errors.js';
import { jobProperties, type Engine, type JobScope } from '../rdd/engine.js';
import type { Ending } from '../rdd/events.js';
import type { PlanReport } from '../rdd/inner-events.js';
import type { Caller } from './caller.js';
import { Measurements } from './measurements.js';
import type { Operator } from './operator.js';
import { reportPlan } from './plan-report.js';

type RunEnding = Omit<Ending, 'metrics'>;

const runCounts = new WeakMap<Engine, number>();

/** One run of a query, from planning to its last row or its commit. If recorded, it has meters and posts events. */
export class QueryRun {
  /** Gives the operators as far as they are known. */
  currentPlan: (() => Operator) | undefined;
  private readonly id: number | undefined;
  private readonly description: string;
  private scope: JobScope | undefined;
  private ending: RunEnding | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly caller: Caller | undefined,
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
    this.ending = endingBy(error, this.scope?.lifetime.isCancelled);
  }

  close(): void {
    this.scope?.close();
    const { id: executionId, ending, caller } = this;
    if (executionId === undefined) return;
    const post = (last: RunEnding): void =>
      this.engine.bus.postInner('executionEnd', { executionId, ...last });
    if (ending && ending.status !== 'succeeded') post(ending);
    else if (caller?.committed) void caller.committed.then(post);
    // A stream that its reader leaves is neither finished nor failed.
    else post(ending ?? { status: 'cancelled' });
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

/** Runs a write, whose queries end when it does and fail if its commit does. */
export async function runWrite<Result>(
  caller: Caller,
  signal: AbortSignal | undefined,
  write: (caller: Caller) => Promise<Result>,
): Promise<Result> {
  let end!: (ending: RunEnding) => void;
  try {
    const result = await write({ ...caller, committed: new Promise((resolve) => (end = resolve)) });
    end({ status: 'succeeded' });
    return result;
  } catch (error) {
    end(endingBy(error, signal?.aborted));
    throw error;
  }
}

function endingBy(error: unknown, wasCancelled = false): RunEnding {
  const isCancelled =
    wasCancelled || (error instanceof SparkError && error.errorClass === 'SPARK_JOB_CANCELLED');
  return isCancelled ? { status: 'cancelled' } : { status: 'failed', error };
}
