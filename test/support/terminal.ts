import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const PATIENCE_MS = 60_000;
const POLL_MS = 40;

/** Outlives Ctrl-C and the command, so that its exit code and its last screen can be read. */
const WRAPPER = 'trap : INT; code=$1; shift; "$@"; echo $? > "$code.new"; mv "$code.new" "$code"; sleep 600';

export interface TerminalOptions {
  columns?: number;
  rows?: number;
  /** The default is the home folder. */
  cwd?: string;
  /** Give two terminals one home to see what a program remembers. The default is a new, empty folder. */
  home?: string;
  env?: Record<string, string>;
}

type Expectation = string | RegExp | ((screen: string) => boolean);

function meets(screen: string, expected: Expectation): boolean {
  if (typeof expected === 'string') return screen.includes(expected);
  return expected instanceof RegExp ? expected.test(screen) : expected(screen);
}

/** A command in a real terminal: a tmux server of its own, with its own HOME and TMPDIR. `close` it afterwards. */
export class Terminal {
  readonly home: string;
  /** The command's TMPDIR. */
  readonly temporaryFolder: string;
  private readonly folder = mkdtempSync(join(tmpdir(), 'terminal-'));
  private readonly exitCodeFile = join(this.folder, 'exit-code');
  private readonly env: NodeJS.ProcessEnv;

  constructor(command: readonly string[], options: TerminalOptions = {}) {
    this.home = options.home ?? join(this.folder, 'home');
    this.temporaryFolder = join(this.folder, 'tmp');
    mkdirSync(this.home, { recursive: true });
    mkdirSync(this.temporaryFolder);
    const { columns = 100, rows = 30, cwd = this.home, env } = options;
    this.env = {
      PATH: process.env.PATH,
      LANG: 'C.UTF-8',
      HOME: this.home,
      TMPDIR: this.temporaryFolder,
      ...env,
    };
    const session = ['new-session', '-d', '-x', `${columns}`, '-y', `${rows}`, '-c', cwd];
    // tmux takes an argument's final semicolon for the end of its own command.
    const words = command.map((word) => word.replace(/;$/, '\\;'));
    this.tmux([...session, 'sh', '-c', WRAPPER, 'sh', this.exitCodeFile, ...words]);
  }

  /** Sends text as if typed: a tab is the Tab key. */
  type(text: string): void {
    this.send(text, []);
  }

  /** Types a line and presses Enter. */
  enter(line: string): void {
    this.type(`${line}\n`);
  }

  /** Sends text as a paste, which is bracketed if the program has asked for that. */
  paste(text: string): void {
    this.send(text, ['-p']);
  }

  /** Keys have tmux's names: `Enter`, `Tab`, `Up`, `BSpace`, `C-c`, `C-d`. */
  press(...keys: string[]): void {
    this.tmux(['send-keys', ...keys]);
  }

  resize(columns: number, rows: number): void {
    this.tmux(['resize-window', '-x', `${columns}`, '-y', `${rows}`]);
  }

  /** The rows as they are shown, with those that have scrolled away, and without trailing blanks. */
  screen(): string {
    return this.tmux(['capture-pane', '-p', '-S', '-']).trimEnd();
  }

  /** Gives a function that reads what the terminal has been sent from now on, escape sequences included. */
  record(): () => string {
    const path = join(this.folder, 'output');
    writeFileSync(path, '');
    this.tmux(['pipe-pane', `cat >> '${path}'`]);
    return () => readFileSync(path, 'utf8');
  }

  /** Closes the window, as a user would. The folders stay until `close`. */
  hangUp(): void {
    this.tmux(['new-window', '-d', 'sleep 600', ';', 'kill-pane']);
  }

  /** Gives the first screen that contains the text, matches the pattern or passes the test. */
  async waitFor(expected: Expectation): Promise<string> {
    let screen = '';
    await this.until(String(expected), () => meets((screen = this.screen()), expected));
    return screen;
  }

  /** Waits for the command to end. A signal gives 128 plus its number. */
  async exitCode(): Promise<number> {
    await this.until('the command to end', () => existsSync(this.exitCodeFile));
    return Number(readFileSync(this.exitCodeFile, 'utf8'));
  }

  close(): void {
    this.tmux(['kill-server']);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private send(text: string, flags: string[]): void {
    this.tmux(['load-buffer', '-', ';', 'paste-buffer', '-d', ...flags], text);
  }

  private async until(what: string, isMet: () => boolean): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    while (!isMet()) {
      if (Date.now() > deadline) throw new Error(`Waited in vain for ${what}. The screen:\n${this.screen()}`);
      await pause(POLL_MS);
    }
  }

  private tmux(args: string[], input?: string): string {
    const server = ['-u', '-f', '/dev/null', '-S', join(this.folder, 'socket')];
    return execFileSync('tmux', [...server, ...args], { env: this.env, input, encoding: 'utf8' });
  }
}
