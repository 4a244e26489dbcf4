import { setImmediate as nextTurn } from 'node:timers/promises';
import { ENDING_SIGNALS } from '../../common/signals.js';
import { exitCodeFor } from '../exit.js';

/** A job that has not let a timer fire by then may be one that keeps the main thread busy. */
const UNGUARDED_MS = 100;

/**
 * Turns the ending signals into an abort. A signal that has a handler cannot interrupt a busy main thread, so the
 * guard is up only while there is something to tidy. Otherwise a signal ends the process at once.
 */
export class SignalGuard {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  /** Set by the first signal. */
  exitCode?: number;
  private isUp = false;
  private timer?: NodeJS.Timeout;

  raise(): void {
    if (!this.isUp) for (const name of ENDING_SIGNALS) process.on(name, this.onSignal);
    this.isUp = true;
  }

  raiseSoon(): void {
    this.timer ??= setTimeout(() => this.raise(), UNGUARDED_MS);
  }

  async lower(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.isUp) return;
    // A signal that is still waiting would go with its handler. The event loop polls for it between two turns.
    await nextTurn();
    await nextTurn();
    for (const name of ENDING_SIGNALS) process.off(name, this.onSignal);
    this.isUp = false;
  }

  private readonly onSignal = (name: NodeJS.Signals): void => {
    this.exitCode ??= exitCodeFor(name);
    this.controller.abort();
  };
}
