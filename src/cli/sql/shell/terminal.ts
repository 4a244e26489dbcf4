import type { ReadStream, WriteStream } from 'node:tty';
import { isDumbTerminal, markPastes } from '../../../common/terminal.js';
import { isKey, KeyDecoder, type Input } from './keys.js';

/**
 * The keyboard, in raw mode until `close` or the end of the process. It stays so while a query runs: keys that are
 * typed ahead wait their turn, and Ctrl-C does not reach a parent such as npx as a signal. A dumb terminal
 * keeps its mode, and so gives whole lines.
 */
export class Terminal {
  private readonly decoder = new KeyDecoder();
  private waiting: Input[] = [];
  private wake?: () => void;
  private work?: AbortController;
  private hasEnded = false;

  constructor(
    private readonly keyboard: ReadStream,
    readonly display: WriteStream,
  ) {
    this.takeOver();
    keyboard.on('data', this.onData).on('end', this.onEnd).on('error', this.end);
    display.on('resize', this.onResize).on('error', this.end);
    process.on('exit', this.restore);
  }

  get hasInput(): boolean {
    return this.waiting.length > 0;
  }

  /** Undefined once the terminal has gone. */
  async next(): Promise<Input | undefined> {
    while (!this.hasInput && !this.hasEnded && !this.keyboard.readableEnded)
      await new Promise<void>((resolve) => (this.wake = resolve));
    return this.waiting.shift();
  }

  /** Meanwhile Ctrl-C is no key: it aborts the signal, and discards what was typed ahead. */
  async interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.work = new AbortController();
    try {
      // One that came along with the Enter is meant for this work too.
      this.waiting.splice(0).forEach((input) => this.receive(input));
      return await work(this.work.signal);
    } finally {
      this.work = undefined;
    }
  }

  /** Does what Ctrl-Z does outside raw mode, and returns when the job goes on. */
  suspend(): void {
    if (process.platform === 'win32') return;
    this.restore();
    process.kill(0, 'SIGTSTP');
    this.takeOver();
  }

  interrupt(): void {
    this.receive({ key: 'ctrl-c' });
  }

  /** Cancels the work, and gives no more keys. */
  readonly end = (): void => {
    this.hasEnded = true;
    this.waiting = [];
    this.work?.abort();
    this.wake?.();
  };

  close(): void {
    this.restore();
    this.keyboard.off('data', this.onData).pause();
    this.display.off('resize', this.onResize);
    process.off('exit', this.restore);
  }

  private takeOver(): void {
    this.keyboard.setRawMode(!isDumbTerminal());
    markPastes(this.display, true);
  }

  private readonly restore = (): void => {
    markPastes(this.display, false);
    this.keyboard.setRawMode(false);
  };

  private readonly onData = (chunk: Buffer): void =>
    this.decoder.decode(chunk).forEach((input) => this.receive(input));
  private readonly onResize = (): void => this.receive({ key: 'resize' });
  /** Outside raw mode this is how Ctrl-D comes, and the lines before it are still to be run. */
  private readonly onEnd = (): void => (isDumbTerminal() ? this.wake?.() : this.end());

  private receive(input: Input): void {
    if (this.work && isKey(input, 'ctrl-c')) {
      this.waiting = [];
      this.work.abort();
    } else {
      this.waiting.push(input);
      this.wake?.();
    }
  }
}
