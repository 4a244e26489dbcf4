import { SparkError, messageOf } from '../common/errors.js';

/** Gives a command's outcome, and takes on the duty of reporting its failure. */
export type Claim<Outcome = unknown> = () => Promise<Outcome>;

/**
 * Sees that a command's failure reaches someone. It goes to whoever awaits the command; failing that to the next
 * action or `stop()`; and failing that to standard error as the process exits.
 */
export class Commands {
  private count = 0;
  private finished: Promise<unknown> = Promise.resolve();
  private readonly unclaimed = new Map<number, unknown>();

  track<Outcome>(work: Promise<Outcome>): Claim<Outcome> {
    const number = ++this.count;
    let isClaimed = false;
    const watched = work.catch((error: unknown) => {
      if (isClaimed) return;
      if (this.unclaimed.size === 0) process.on('exit', this.reportAtExit);
      this.unclaimed.set(number, error);
    });
    this.finished = this.finished.then(() => watched);
    return async () => {
      isClaimed = true;
      this.forget(number);
      return await work;
    };
  }

  /** Waits for the commands so far, and gives a check that throws the first of their unclaimed failures. */
  async settled(): Promise<() => void> {
    const { count } = this;
    await this.finished;
    return () => {
      const first = Math.min(...this.unclaimed.keys());
      if (first > count) return;
      const error = this.unclaimed.get(first);
      this.forget(first);
      throw unawaited(error);
    };
  }

  private forget(number: number): void {
    if (this.unclaimed.delete(number) && this.unclaimed.size === 0) process.off('exit', this.reportAtExit);
  }

  private readonly reportAtExit = (): void => {
    for (const error of this.unclaimed.values()) console.error(unawaited(error).message);
    process.exitCode ||= 1;
  };
}

function unawaited(cause: unknown): SparkError {
  const { errorClass = 'INTERNAL_ERROR', origin } = cause instanceof SparkError ? cause : {};
  const reason = `An earlier statement, which was not awaited, failed: ${messageOf(cause)}`;
  return new SparkError(errorClass, reason, { origin, cause });
}

/** A command's promise, which notices being awaited. Left alone it is never an unhandled rejection. */
export class CommandPromise extends Promise<void> {
  static override readonly [Symbol.species] = Promise;

  constructor(private readonly claim: Claim) {
    super(() => {});
  }

  override then<Fulfilled = void, Rejected = never>(
    onFulfilled?: ((value: void) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.claim()
      .then(() => {})
      .then(onFulfilled, onRejected);
  }
}
