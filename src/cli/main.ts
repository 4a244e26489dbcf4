#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { SparkError } from '../common/errors.js';
import type { SqlOptions } from './sql.js';

const FAILURE = 1;
const USAGE_ERROR = 2;

const { version } = createRequire(import.meta.url)('firesteel/package.json') as { version: string };

function addSetting(pair: string, earlier: SqlOptions['conf'] = []): SqlOptions['conf'] {
  const at = pair.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as key=value.');
  return [...earlier, [pair.slice(0, at), pair.slice(at + 1)]];
}

const program = new Command('firesteel')
  .description("Apache Spark's SQL and DataFrames for Node.js.")
  .version(version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

program
  .command('sql')
  .description('Run SQL and print each result as a table.')
  .argument('<statements>', 'one statement, or several separated by semicolons')
  .option('--master <master>', 'how many threads run tasks: local, local[N] or local[*] (the default)')
  .option('--conf <key=value>', 'a setting; may be repeated', addSetting)
  .addHelpText('after', `\nExample:\n  firesteel sql "SELECT * FROM 'data.csv' LIMIT 10"`)
  // The engine is loaded only here, which keeps --help and --version quick.
  .action(async (script: string, options: SqlOptions) => (await import('./sql.js')).runSql(script, options));

// A reader such as `head` closes the pipe once it has seen enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  console.error(`Cannot write the result: ${error.message}`);
  process.exit(FAILURE);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
  } else {
    console.error(error instanceof SparkError ? error.message : String(error));
    const isUsage = error instanceof SparkError && error.errorClass.startsWith('INVALID_CONF_VALUE');
    process.exitCode = isUsage ? USAGE_ERROR : FAILURE;
  }
}
