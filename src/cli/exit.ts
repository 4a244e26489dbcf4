import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { CommanderError } from 'commander';
import { messageOf, SparkError } from '../common/errors.js';

export const ExitCode = {
  success: 0,
  /** A statement or job failed. */
  failure: 1,
  /** A flag, a setting or a file named on the command line is wrong. */
  usage: 2,
  /** Ctrl-C, as shells count it: 128 and the signal's number. */
  interrupted: 130,
} as const;

export const exitCodeFor = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

/** A fault in how the command was called. `message` is printed as it is. */
export class UsageError extends Error {}

/** Such as `no such file or directory`, without the code and the system call that Node.js adds. */
export function fileProblem(error: unknown): string {
  const { errno = 0, code } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error).replace(/\.$/, '');
}

export function printError(error: unknown): void {
  const isOurs = error instanceof SparkError || error instanceof UsageError;
  console.error(isOurs ? error.message : String(error));
}

/** Firesteel's warnings go without Node's process id and hint. Under --no-warnings, Node has no printer to replace. */
export function printWarningsPlainly(): void {
  for (const printer of process.listeners('warning').slice(0, 1)) {
    process.off('warning', printer).on('warning', (warning) => {
      if (warning.name === 'FiresteelWarning') console.error(`Warning: ${warning.message}`);
      else printer(warning);
    });
  }
}

/** Prints what ended a command, and sets the exit code for it. */
export function reportFailure(error: unknown): void {
  // Commander prints its own errors.
  if (!(error instanceof CommanderError)) printError(error);
  process.exitCode = exitCodeOf(error);
}

export function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.success : ExitCode.usage;
  const isBadSetting = error instanceof SparkError && error.errorClass.startsWith('INVALID_CONF_VALUE');
  return isBadSetting || error instanceof UsageError ? ExitCode.usage : ExitCode.failure;
}

function exitAtOutputError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE') process.exit();
  console.error(`Cannot write the result: ${error.message}`);
  process.exit(ExitCode.failure);
}

/** Quietly if the pipe was closed, which a reader such as `head` does once it has seen enough. */
export function exitWhenOutputFails(): void {
  process.stdout.on('error', exitAtOutputError);
}

/** For a command that checks each write, and stops its session before it ends. */
export function surviveOutputFailure(): void {
  process.stdout.off('error', exitAtOutputError).on('error', () => {});
}
