import { emitKeypressEvents, type Key } from 'node:readline';
import { PassThrough } from 'node:stream';
import { markPastes } from '../../common/terminal.js';

type Keypress = readonly [text: string | undefined, key: Key];

const ENTER: Keypress = ['\r', { name: 'return', sequence: '\r' }];

/** Stands between the terminal and the REPL, which would start on the next line while an entry still runs. */
export class Keyboard {
  /** What the REPL reads. */
  readonly input = Object.assign(new PassThrough(), {
    setRawMode(isRaw: boolean): void {
      process.stdin.setRawMode(isRaw);
      markPastes(process.stdout, isRaw);
    },
  });
  /** The line break that the REPL is handling is inside pasted text, which runs as a whole. */
  isPasting = false;
  private readonly waiting: Keypress[] = [];
  private isHeld = true;

  /** `onInterrupt` hears of Ctrl-C at once, and says whether it has dealt with it. */
  constructor(onInterrupt: () => boolean) {
    const { stdin } = process;
    emitKeypressEvents(stdin);
    stdin.on('keypress', (text: string | undefined, key: Key) => {
      const isInterrupt = key.ctrl && key.name === 'c';
      if (isInterrupt) this.deliver();
      if (isInterrupt && onInterrupt()) this.waiting.length = 0;
      else this.waiting.push([text, key]);
      // Escape alone is reported by a timer.
      if (key.name === 'escape') this.deliver();
    });
    // This comes after the listener that turns the same chunk into keys.
    stdin.on('data', () => this.deliver());
    stdin.on('end', () => this.input.end());
    process.on('exit', () => markPastes(process.stdout, false));
  }

  /** Whether the key that the REPL is handling is one of many that came together. */
  get isInBulk(): boolean {
    return this.isPasting || this.waiting.length > 0;
  }

  /** Keeps what is typed until `release`. */
  hold(): void {
    this.isHeld = true;
  }

  release(): void {
    this.isHeld = false;
    this.deliver();
  }

  private deliver(): void {
    while (!this.isHeld && this.waiting.length > 0) {
      const { name } = this.waiting[0][1];
      const isLineBreak = name === 'return' || name === 'enter';
      // A paste's last line break runs it, so each waits to see what follows.
      if (this.isPasting && isLineBreak && this.waiting.length === 1) return;
      const keypress = this.waiting.shift()!;
      if (name === 'paste-start' || name === 'paste-end') {
        this.isPasting = name === 'paste-start';
      } else if (this.isPasting && isLineBreak && this.waiting[0][1].name === 'paste-end') {
        this.isPasting = false;
        this.input.emit('keypress', ...ENTER);
      } else {
        this.input.emit('keypress', ...keypress);
      }
    }
  }
}
