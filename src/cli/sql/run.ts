/** Decides where `firesteel sql` takes its statements from, and where the results go. */
import { isatty } from 'node:tty';
import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { statementSpans } from '../../parser/lexer.js';
import { UsageError } from '../exit.js';
import { launchSession } from '../launch-session.js';
import { runBatch } from './batch.js';
import type { SqlOptions } from './options.js';
import { OutputFile, standardOutput } from './destination.js';
import { formatOfFile } from './formats/names.js';
import { readScript, readStandardInput, type Script } from './script.js';

const INPUTS = 'as an argument, with -e, with -f or on standard input';

/** Undefined for the shell. */
async function scriptOf(
  argument: string | undefined,
  { execute, file }: SqlOptions,
): Promise<Script | undefined> {
  if ([argument, execute, file].filter((input) => input !== undefined).length > 1)
    throw new UsageError(`Give the statements in one way only: ${INPUTS}.`);
  const text = argument ?? execute;
  if (text !== undefined) {
    if (/^\S+\.sql$/i.test(text))
      throw new SparkError('PARSE_SYNTAX_ERROR', `${text} is no statement. To run a file, write -f ${text}.`);
    if (statementSpans(text).length > 0) return { text };
    throw new SparkError('PARSE_EMPTY_STATEMENT', 'There is no statement to run.');
  }
  if (file === undefined && isatty(0) && (isatty(1) || isatty(2))) return undefined;
  const script = file === undefined || file === '-' ? await readStandardInput() : readScript(file);
  if (script.text.trim() !== '') return script;
  if (script.file !== undefined)
    throw new UsageError(`There is no statement to run: ${script.file} is empty.`);
  throw new UsageError(`There is no statement to run. Give one ${INPUTS}.`);
}

function setupOf({ database, init = [] }: SqlOptions): Script[] {
  const use = database === undefined ? [] : [{ text: `USE ${quoted(database)}` }];
  return [...use, ...init.map(readScript)];
}

export async function runSql(argument: string | undefined, options: SqlOptions): Promise<void> {
  const path = options.output === '-' ? undefined : options.output;
  if (path === '') throw new UsageError('--output needs the name of a file.');
  const format = options.format ?? (path === undefined ? 'table' : formatOfFile(path));
  const destination = path === undefined ? standardOutput() : new OutputFile(path);
  const setup = setupOf(options);
  const script = await scriptOf(argument, options);
  if (script) {
    const spark = launchSession(options, { [settings.showConsoleProgress.key]: String(!options.silent) });
    return runBatch(spark, setup, script, destination, { format, verbose: options.verbose ?? false });
  }
  if (path !== undefined) throw new UsageError(`--output needs statements to run. Give them ${INPUTS}.`);
  await (await import('./shell/shell.js')).runShell(options, setup, destination);
}
