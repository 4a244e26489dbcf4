import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { clearScreenDown, cursorTo, moveCursor, type AsyncCompleter } from 'node:readline';
import { Recoverable, start, type REPLServer } from 'node:repl';
import { isDumbTerminal } from '../../common/terminal.js';
import { completeMember } from './completion.js';
import { errorText } from './error-text.js';
import type { Evaluator } from './evaluator.js';
import { errorHint, promiseHint, valueHint } from './hints.js';
import { Keyboard } from './keyboard.js';
import { Lookout } from './lookout.js';
import { IncompleteInput, isIncomplete } from './rewrite.js';

type Finish = (error: Error | null, value?: unknown) => void;

const HISTORY_SIZE = 1000;

function historyPath(): string {
  return process.env.FIRESTEEL_SHELL_HISTORY ?? join(homedir(), '.firesteel_shell_history');
}

/** Node's REPL edits the lines, keeps the history and prints the values. The evaluator runs the entries. */
class InteractiveShell {
  readonly server: REPLServer;
  private readonly keyboard = new Keyboard(() => this.interrupt());
  private readonly lookout = new Lookout();
  private isBusy = false;
  private isCompleting = false;
  private isClosed = false;

  constructor(private readonly evaluator: Evaluator) {
    const options = {
      input: this.keyboard.input,
      output: process.stdout,
      terminal: true,
      useGlobal: true,
      ignoreUndefined: true,
      historySize: HISTORY_SIZE,
      // V8 abandons a preview at its first side effect, so none starts a job.
      preview: process.stdout.isTTY === true && !isDumbTerminal(),
    };
    const server = (this.server = start(options));
    const completeOthers = server.completer as AsyncCompleter;
    // Given as an option, `eval` would run in a domain, which takes the errors and prints them its own way.
    Object.assign(server, {
      eval: (text: string, _context: unknown, _file: string, finish: Finish) => this.onEntry(text, finish),
      completer: ((line, give) => {
        const members = completeMember(line, evaluator.variables);
        if (members) return give(null, members);
        this.isCompleting = true;
        try {
          completeOthers.call(server, line, give);
        } finally {
          this.isCompleting = false;
        }
      }) satisfies AsyncCompleter,
    });
    server.defineCommand('load', {
      help: 'Run a JavaScript file as one entry',
      action: (path) => this.load(path),
    });
    // Otherwise a pasted tab would complete, and a pasted line break would accept the suggestion before it.
    this.keyboard.input.prependListener('keypress', () => {
      Object.assign(server, { isCompletionEnabled: !this.keyboard.isInBulk });
    });
    server.on('SIGTSTP', () => this.suspend());
    server.on('close', () => {
      this.isClosed = true;
      this.keyboard.hold();
    });
    evaluator.variables.install();
    process.on('uncaughtException', (error) => this.reportStray(error));
    process.on('unhandledRejection', (error) => this.reportStray(error));
    // Awaiting a promise that has already failed is ordinary here, and needs no warning.
    process.on('rejectionHandled', () => {});
    process.on('SIGINT', () => this.interrupt());
  }

  async run(): Promise<void> {
    const { server } = this;
    const exited = new Promise((resolve) => server.once('exit', resolve));
    const failure = await new Promise((resolve) => server.setupHistory(historyPath(), resolve));
    if (failure) this.printAbovePrompt(`The history is not kept. ${errorText(failure)}`);
    this.keyboard.release();
    await exited;
    this.evaluator.interrupt();
  }

  private onEntry(text: string, finish: Finish): void {
    // Node's completer evaluates what precedes a dot, even if that calls an action.
    if (this.isCompleting) return finish(null);
    if (this.keyboard.isPasting || isIncomplete(text)) return finish(new Recoverable(new IncompleteInput()));
    void this.runEntry(text, (value) => finish(null, value));
  }

  private async runEntry(text: string, print: (value: unknown) => void): Promise<void> {
    this.isBusy = true;
    this.keyboard.hold();
    try {
      const { value, promises } = await this.lookout.during(() => this.evaluator.evaluate(text));
      for (const name of promises) console.error(promiseHint(name));
      const hint = valueHint(text, value);
      if (hint && promises.length === 0) console.error(hint);
      print(value);
    } catch (error) {
      this.report(error);
      const hint = errorHint(text, error);
      if (hint) console.error(hint);
      print(undefined);
    } finally {
      this.isBusy = false;
      if (!this.isClosed) this.keyboard.release();
    }
  }

  private load(path: string): void {
    const { server } = this;
    const print = (value: unknown): void => {
      if (value !== undefined) console.log(server.writer(value));
      server.displayPrompt();
    };
    server.clearBufferedCommand();
    try {
      void this.runEntry(readFileSync(path, 'utf8'), print);
    } catch (error) {
      this.report(error);
      print(undefined);
    }
  }

  /** With nothing to cancel, or a line to discard, Ctrl-C is left to the REPL. */
  private interrupt(): boolean {
    if (!this.isBusy && (!this.evaluator.hasJobs || this.server.line !== '')) return false;
    this.evaluator.interrupt();
    if (!this.isBusy) this.printAbovePrompt('Cancelled.');
    return true;
  }

  /**
   * Ctrl-Z. Readline would send the signal itself, which Node.js takes for the end of the process: it shuts down the
   * inspector that closures need. This also stops the whole job, npx included, as the terminal would.
   */
  private suspend(): void {
    this.keyboard.input.setRawMode(false);
    spawnSync('/bin/sh', ['-c', 'kill -TSTP 0']);
    this.keyboard.input.setRawMode(true);
    this.server.displayPrompt(true);
  }

  private report(error: unknown): void {
    Object.assign(this.server, { lastError: error });
    console.error(errorText(error));
  }

  /** For an error of something that no entry awaits. */
  private reportStray(error: unknown): void {
    if (this.evaluator.isFromInterrupt(error)) return;
    if (this.isBusy || this.isClosed) return this.report(error);
    Object.assign(this.server, { lastError: error });
    this.printAbovePrompt(errorText(error));
  }

  private printAbovePrompt(text: string): void {
    if (isDumbTerminal()) {
      console.error(`\n${text}`);
      this.server.displayPrompt(true);
      return void this.server.output.write(this.server.line);
    }
    const { output } = this.server;
    const { rows } = this.server.getCursorPos();
    moveCursor(output, 0, -rows);
    cursorTo(output, 0);
    clearScreenDown(output);
    console.error(text);
    // Readline goes up by as many rows before it draws the line again.
    output.write('\n'.repeat(rows));
    this.server.displayPrompt(true);
  }
}

/** Resolves when the user leaves. */
export function runInteractively(evaluator: Evaluator, banner: string): Promise<void> {
  console.error(banner);
  return new InteractiveShell(evaluator).run();
}
