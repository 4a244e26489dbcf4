import type { Turn } from './server.js';

const ignore = (): void => {};

/**
 * Keeps requests in the order of their calls. A server resolves names when a request arrives, so a command waits for
 * the commands before it, and for earlier actions to have been analysed. Actions run side by side.
 */
export class Turns {
  private lastCommand: Promise<unknown> = Promise.resolve();
  private readonly startingActions = new Set<Promise<void>>();

  command<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = Promise.all([this.lastCommand, ...this.startingActions]).then(work);
    this.lastCommand = result.then(ignore, ignore);
    return result;
  }

  action<Result>(work: (hold: NonNullable<Turn['hold']>) => Promise<Result>): Promise<Result> {
    let end!: () => void;
    const started = new Promise<void>((resolve) => (end = resolve));
    this.startingActions.add(started);
    const holders = new Set<object>();
    const hold = (): (() => void) => {
      const release = (): void => {
        if (!holders.delete(release) || holders.size > 0) return;
        this.startingActions.delete(started);
        end();
      };
      holders.add(release);
      return release;
    };
    const release = hold();
    // An action that has found its columns asks for its rows, and so takes its own hold, before this one ends.
    return this.lastCommand.then(() => work(hold)).finally(() => setImmediate(release));
  }
}
