import type { Cancellation } from '../cancellation.js';

/** Holds the chunks of one streaming task until the consumer comes for them. */
export class Mailbox<T> {
  private readonly waiting: { readonly chunk: T; readonly taken: () => void }[] = [];
  private closed = false;
  private wakeConsumer: (() => void) | undefined;

  /** Resolves when the consumer takes the chunk. */
  put(chunk: T): Promise<void> {
    return new Promise((taken) => {
      this.waiting.push({ chunk, taken });
      this.wakeConsumer?.();
    });
  }

  close(): void {
    this.closed = true;
    this.wakeConsumer?.();
  }

  async *read(cancellation: Cancellation): AsyncIterable<T> {
    for (;;) {
      cancellation.throwIfCancelled();
      const next = this.waiting.shift();
      if (next) {
        next.taken();
        yield next.chunk;
      } else if (this.closed) {
        return;
      } else {
        await cancellation.race(new Promise<void>((wake) => (this.wakeConsumer = wake)));
      }
    }
  }
}
