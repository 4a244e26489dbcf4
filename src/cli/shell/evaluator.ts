import { SparkSession } from '../../api/session.js';
import { SqlResult } from '../../api/sql-result.js';
import { SparkError } from '../../common/errors.js';
import { Cancellation } from '../../rdd/cancellation.js';
import { RESUME, rewrite, type Outcome } from './rewrite.js';
import { Variables } from './variables.js';

/** Stack traces and job names call the entries `shell-1`, `shell-2` and so on. */
export const ENTRY_PREFIX = 'shell-';

/** What an entry rejects with when Ctrl-C has ended it. */
export class Interrupted extends Error {}

export interface Evaluation {
  readonly value: unknown;
  /** The variables that the entry has left holding a promise. */
  readonly promises: readonly string[];
}

/** Runs what the user enters, one entry at a time. */
export class Evaluator {
  readonly variables: Variables;
  private readonly jobs = new Set<number>();
  private entry = new Cancellation();
  private entryCount = 0;

  constructor(
    private spark: SparkSession,
    givens: Readonly<Record<string, unknown>>,
  ) {
    this.variables = new Variables(givens);
    this.watchJobs(spark);
  }

  get hasJobs(): boolean {
    return this.jobs.size > 0;
  }

  /** A promise that the entry ends in is awaited too, unless it is assigned. */
  async evaluate(text: string): Promise<Evaluation> {
    this.followSession();
    const { names, hoisted, body } = rewrite(text);
    const entry = (this.entry = new Cancellation());
    const filename = `${ENTRY_PREFIX}${++this.entryCount}`;
    for (const name of names) this.variables.declare(name);
    for (const statement of hoisted) this.variables.evaluate(statement, { filename });
    const outcome = await entry.race(this.start(body, filename, entry));
    const { value, assignedTo } = outcome ?? {};
    const promises = names.filter((name) => this.variables.get(name) instanceof Promise);
    if (assignedTo && value instanceof Promise)
      return { value: undefined, promises: [...promises, assignedTo] };
    const isPending = !assignedTo && (value instanceof Promise || value instanceof SqlResult);
    return { value: isPending ? await entry.race(Promise.resolve<unknown>(value)) : value, promises };
  }

  /** Ends the current entry, and cancels all jobs until the next one starts. */
  interrupt(): void {
    this.entry.cancel(new Interrupted('Cancelled.'));
    this.followSession();
    this.spark.interruptAll();
  }

  /** Whether an error is only the echo of `interrupt`. */
  isFromInterrupt(error: unknown): boolean {
    if (error instanceof Interrupted) return true;
    return (
      this.entry.isCancelled && error instanceof SparkError && error.errorClass === 'SPARK_JOB_CANCELLED'
    );
  }

  /** The user may have stopped the session and built another, which is the way to change a fixed setting. */
  private followSession(): void {
    const spark = SparkSession.getActiveSession();
    if (!spark || spark === this.spark) return;
    this.spark = spark;
    this.watchJobs(spark);
  }

  private watchJobs(spark: SparkSession): void {
    if (spark.isRemote) return;
    const sc = spark.sparkContext;
    sc.addSparkListener({
      onJobStart: ({ jobId }) => {
        this.jobs.add(jobId);
        // A query that was still being planned at Ctrl-C had no job to cancel.
        if (this.entry.isCancelled) queueMicrotask(() => sc.cancelAllJobs());
      },
      onJobEnd: ({ jobId }) => this.jobs.delete(jobId),
    });
  }

  /** Runs the entry as far as its first `await`. Until then SIGINT stops even an endless loop. */
  private start(body: string, filename: string, entry: Cancellation): Promise<Outcome | undefined> {
    const resume = (value: unknown): unknown => {
      entry.throwIfCancelled();
      return value;
    };
    // It is handed over as a global, since only a whole script can be stopped by a signal.
    Object.defineProperty(globalThis, RESUME, { value: resume, configurable: true });
    try {
      const call = `(async (${RESUME}) => {${body}\n})(${RESUME})`;
      return this.variables.evaluate(call, { filename, breakOnSigint: true }) as Promise<Outcome | undefined>;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
      this.interrupt();
      return Promise.resolve(undefined);
    } finally {
      Reflect.deleteProperty(globalThis, RESUME);
    }
  }
}
