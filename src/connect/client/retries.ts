import type { Cancellation } from '../../rdd/cancellation.js';
import { CallFailure } from './call-failure.js';

/** How long the client waits, in milliseconds. */
export interface Patience {
  /** For a connection to open. */
  readonly connectMs: number;
  /** For a server that was reached before to come back. */
  readonly retryMs: number;
  /** For the next response, before it reattaches on a new connection. A server ends each stream after 2 minutes. */
  readonly silenceMs: number;
  /** For the server to confirm that it has cancelled or released something. */
  readonly cleanUpMs: number;
}

export const DEFAULT_PATIENCE: Patience = {
  connectMs: 15_000,
  retryMs: 60_000,
  silenceMs: 150_000,
  cleanUpMs: 10_000,
};

const FIRST_WAIT_MS = 50;
const LONGEST_WAIT_MS = 4000;

export async function sleep(ms: number, cancellation: Cancellation): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await cancellation.race(new Promise((resolve) => (timer = setTimeout(resolve, ms))));
  } finally {
    clearTimeout(timer);
  }
}

/** The growing waits between the attempts at one call. */
export class Backoff {
  private failures = 0;
  private deadline = 0;

  constructor(
    private readonly limitMs: number,
    private readonly cancellation: Cancellation,
  ) {}

  /** After progress, the next failure is a first one again. */
  reset(): void {
    this.failures = 0;
  }

  /** Waits until the next attempt is due. Throws `error` if there is to be none. */
  async after(error: unknown): Promise<void> {
    this.cancellation.throwIfCancelled();
    if (!(error instanceof CallFailure && error.isTransient)) throw error;
    return this.pause(error);
  }

  /** As `after`, for a failure that the caller knows how to get past. */
  async pause(failure: CallFailure): Promise<void> {
    if (this.failures === 0) this.deadline = performance.now() + this.limitMs;
    const left = this.deadline - performance.now();
    const asked = failure.retryAfterMs ?? 0;
    if (left <= asked) throw failure;
    // The chance keeps the clients of one server from coming back all at once.
    const wait = Math.min(FIRST_WAIT_MS * 2 ** this.failures++, LONGEST_WAIT_MS) * (0.5 + Math.random() / 2);
    await sleep(Math.min(left, Math.max(wait, asked)), this.cancellation);
  }
}
