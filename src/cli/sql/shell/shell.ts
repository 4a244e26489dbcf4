/** The interactive shell of `firesteel sql`. */
import type { SparkSession } from '../../../api/session.js';
import { settings } from '../../../common/settings.js';
import { ENDING_SIGNALS } from '../../../common/signals.js';
import { isDumbTerminal } from '../../../common/terminal.js';
import { ExitCode, exitCodeFor, printError } from '../../exit.js';
import { launchSession } from '../../launch-session.js';
import { runSetup } from '../batch.js';
import type { SqlOptions } from '../options.js';
import { PipeClosed, writerTo, type Destination } from '../destination.js';
import { inScript, type Script } from '../script.js';
import { runCommand, type View } from './commands.js';
import { complete } from './completion.js';
import { readEntry } from './entry.js';
import { History, historyPath } from './history.js';
import { LinePrompt } from './line-prompt.js';
import { Prompt } from './prompt.js';
import { namesOf } from './session-names.js';
import { showStatement } from './show.js';
import { Terminal } from './terminal.js';

const SHOWN = { rows: 100, width: 200 };
const UNBOUNDED = { rows: Infinity, width: Infinity };

class Shell {
  private readonly view: View;

  constructor(
    private readonly spark: SparkSession,
    private readonly terminal: Terminal,
    private readonly destination: Destination,
    private readonly options: SqlOptions,
  ) {
    // A file that standard output was sent to gets everything.
    this.view = { format: options.format ?? 'table', ...(process.stdout.isTTY ? SHOWN : UNBOUNDED) };
  }

  async run(setup: readonly Script[]): Promise<void> {
    const { spark, terminal } = this;
    const isReady = await terminal.interruptibly((signal) =>
      runSetup(spark, setup, signal, this.options.verbose ?? false).then(
        () => true,
        (error: unknown) => (signal.aborted ? false : Promise.reject(error)),
      ),
    );
    if (!isReady) return void (process.exitCode ??= ExitCode.interrupted);
    await this.greet();
    const history = new History(historyPath(), console.error);
    const prompt = isDumbTerminal()
      ? new LinePrompt(terminal)
      : new Prompt(terminal, (text, cursor, signal) => complete(text, cursor, namesOf(spark, signal)));
    for (let text; (text = await prompt.read(history.entries)) !== undefined;) {
      if (text === '') continue;
      if (!/^(?:exit|quit);?$/i.test(text)) history.add(text);
      const outcome = await terminal.interruptibly((signal) => this.runEntry(text, signal));
      if (outcome === 'exit') return;
      if (outcome === 'failed') prompt.discard();
    }
  }

  private async greet(): Promise<void> {
    if (this.options.silent) return;
    const url = this.spark.isRemote ? undefined : await this.spark.sparkContext.uiWebUrl();
    console.error('Firesteel SQL. End a statement with a semicolon. Type help for help, or exit to leave.');
    if (this.spark.isRemote) console.error(`Statements run on the ${this.spark.state.place}.`);
    if (url !== undefined) console.error(`Web UI: ${url}`);
  }

  /** The steps after one that fails are left out, as they may depend on it. */
  private async runEntry(text: string, signal: AbortSignal): Promise<'exit' | 'failed' | 'done'> {
    const { steps } = readEntry(text);
    for (const [index, step] of steps.entries()) {
      const source = text.slice(step.start, step.end);
      try {
        if (!step.isCommand) await this.runStatement(source, signal);
        else if (runCommand(source, this.view, console.error) === 'exit') return 'exit';
      } catch (error) {
        if (error instanceof PipeClosed) return 'exit';
        if (signal.aborted) console.error('Cancelled.');
        else printError(inScript(error, { text }, step));
        if (index < steps.length - 1) console.error('The statements after it were not run.');
        return 'failed';
      }
    }
    return 'done';
  }

  private async runStatement(text: string, signal: AbortSignal): Promise<void> {
    const { timing, notes } = await showStatement(
      this.spark,
      text,
      this.view,
      writerTo(this.destination, signal),
      signal,
    );
    for (const line of this.options.silent ? notes : [timing, ...notes]) console.error(line);
  }
}

export async function runShell(
  options: SqlOptions,
  setup: readonly Script[],
  destination: Destination,
): Promise<void> {
  const spark = launchSession(options, {
    [settings.ui.key]: 'true',
    [settings.showConsoleProgress.key]: String(!options.silent),
    // A query on the main thread would keep Ctrl-C from being read, and an estimate of its size can be far off.
    [settings.inlineThreshold.key]: '-1',
  });
  const terminal = new Terminal(process.stdin, process.stderr.isTTY ? process.stderr : process.stdout);
  const onSignal = (name: NodeJS.Signals): void => {
    if (name === 'SIGINT') return terminal.interrupt();
    process.exitCode = exitCodeFor(name);
    terminal.end();
  };
  ENDING_SIGNALS.forEach((name) => process.on(name, onSignal));
  try {
    await new Shell(spark, terminal, destination, options).run(setup);
  } finally {
    terminal.close();
    await spark.stop();
  }
}
