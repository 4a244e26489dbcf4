const signalled = new WeakMap<AbortSignal, Cancellation>();

/**
 * Tells work that nobody wants it any more. Unlike an AbortSignal it is cheap to make and to listen to, which
 * matters at one listener per task.
 */
export class Cancellation {
  private readonly listeners = new Set<(reason: unknown) => void>();
  private outcome: { readonly reason: unknown } | undefined;

  /** Is cancelled along with any of `parents`, which refer to it until then or until it is cancelled itself. */
  constructor(...parents: readonly Cancellation[]) {
    for (const parent of parents) this.onCancel(parent.onCancel((reason) => this.cancel(reason)));
  }

  /** One per signal, since Node.js warns of a leak when many queries listen to the same signal. */
  static of(signal: AbortSignal): Cancellation {
    const known = signalled.get(signal);
    if (known) return known;
    const cancellation = new Cancellation();
    signalled.set(signal, cancellation);
    if (signal.aborted) cancellation.cancel(signal.reason);
    else signal.addEventListener('abort', () => cancellation.cancel(signal.reason), { once: true });
    return cancellation;
  }

  /** Only the first call counts. Work whose result nobody awaits needs no reason. */
  cancel(reason?: unknown): void {
    if (this.outcome) return;
    this.outcome = { reason };
    for (const listener of this.listeners) listener(reason);
    this.listeners.clear();
  }

  get isCancelled(): boolean {
    return this.outcome !== undefined;
  }

  throwIfCancelled(): void {
    if (this.outcome) throw this.outcome.reason;
  }

  /** Calls the listener at once if this is already cancelled. Gives a function that removes it. */
  onCancel(listener: (reason: unknown) => void): () => void {
    if (this.outcome) listener(this.outcome.reason);
    else this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Settles as `work` does, unless cancellation comes first and rejects with its reason. */
  race<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const forget = this.onCancel(reject);
      void work.then(resolve, reject).then(forget);
    });
  }
}
