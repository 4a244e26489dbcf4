import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Writable } from 'node:stream';
import { messageOf, SparkError } from '../../../common/errors.js';
import { executorAdvice } from '../../../common/surroundings.js';
import { noteChildProcess } from '../../child-processes.js';
import type { Operation, Stream, TaskContext } from '../../operation.js';
import { LineDecoder } from './line-decoder.js';
import { linesOf } from './record-text.js';

export interface Command {
  /** The program and its arguments. */
  readonly words: readonly string[];
  /** Added to the environment of this process. */
  readonly env: Readonly<Record<string, string>>;
  readonly checkCode: boolean;
}

const KEPT_STDERR = 2000;
/** A silent program gives the task no other occasion to see that it has been cancelled. */
const CANCELLATION_POLL_MS = 25;
const SHELL_SYNTAX = /^['"|<>]|^&&$/;

function commandFailure({ words }: Command, fault: string, details = '', cause?: unknown): SparkError {
  const advice =
    words[0] !== 'sh' && words.some((word) => SHELL_SYNTAX.test(word))
      ? " No shell reads the command: for quotes, pipes or redirection, pass ['sh', '-c', script]."
      : '';
  const reason = `The command ${JSON.stringify(words)} of pipe() ${fault}.${advice}${details}`;
  return new SparkError('PIPE_COMMAND_FAILED', reason, { cause });
}

/** False once the program has stopped reading, which it is free to do. */
function send(stdin: Writable, bytes: Uint8Array): Promise<boolean> {
  return new Promise((resolve) => stdin.write(bytes, (error) => resolve(!error)));
}

/** The program of one task. */
class Program {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<unknown>;
  private readonly watch: NodeJS.Timeout;
  private failure: { readonly error: unknown } | undefined;
  private stderr = '';

  constructor(
    private readonly command: Command,
    task: TaskContext,
  ) {
    const [name, ...args] = command.words;
    const child = (this.child = spawn(name, args, { env: { ...process.env, ...command.env } }));
    if (child.pid !== undefined) child.on('exit', noteChildProcess(child.pid));
    this.closed = new Promise((resolve) => child.on('close', resolve));
    child.on('error', (cause: NodeJS.ErrnoException) => {
      const why =
        cause.code === 'ENOENT' ? 'there is no such program. Check its name and PATH' : messageOf(cause);
      this.fail(commandFailure(command, `could not start: ${why}`, executorAdvice('the program'), cause));
    });
    // `send` hears of these too.
    child.stdin.on('error', () => {});
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-KEPT_STDERR);
      process.stderr.write(text);
    });
    this.watch = setInterval(() => {
      try {
        task.throwIfCancelled();
      } catch (reason) {
        this.fail(reason);
      }
    }, CANCELLATION_POLL_MS);
  }

  /** Input is written while output is read, and each only as fast as the other side takes it. */
  async *linesFor(input: Stream<unknown[]>): AsyncGenerator<string[], void> {
    const feeding = this.feed(input).catch((error: unknown) => this.fail(error));
    const lines = new LineDecoder(true);
    try {
      for await (const block of this.child.stdout) yield lines.push(block as Buffer);
    } catch (error) {
      this.fail(error);
    }
    await this.closed;
    if (!this.failure) this.checkExit();
    if (!this.failure) await feeding;
    if (this.failure) throw this.failure.error;
    yield lines.end();
  }

  /** The pipes are closed too, since a child of the program may still hold their other ends. */
  stop(): Promise<unknown> {
    const { child } = this;
    clearInterval(this.watch);
    if (child.pid !== undefined) child.kill('SIGKILL');
    for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
    return this.closed;
  }

  private async feed(input: Stream<unknown[]>): Promise<void> {
    for await (const bytes of linesOf(input, 1)) if (!(await send(this.child.stdin, bytes))) return;
    this.child.stdin.end();
  }

  /** Only the first failure counts: the others follow from it. */
  private fail(error: unknown): void {
    this.failure ??= { error };
    void this.stop();
  }

  private checkExit(): void {
    const { exitCode, signalCode } = this.child;
    if (!signalCode && (exitCode === 0 || !this.command.checkCode)) return;
    const fault = signalCode ? `was ended by ${signalCode}` : `exited with status ${exitCode}`;
    const stderr = this.stderr.trim();
    throw commandFailure(this.command, fault, stderr && ` Its standard error ends with:\n${stderr}`);
  }
}

export const pipeThrough: Operation<Command, unknown[], string[]> = {
  name: 'files.pipe',
  async *run(command, [input], task) {
    const program = new Program(command, task);
    task.onCompletion(() => program.stop());
    try {
      yield* program.linesFor(input);
    } finally {
      await program.stop();
    }
  },
};
