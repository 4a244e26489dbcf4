import { InvalidArgumentError, Option, type Command } from 'commander';
import { addLaunchOptions } from '../launch.js';
import { FORMATS } from './formats/names.js';
import type { SqlOptions } from './options.js';

const EXAMPLES = `
Without statements, -e or -f, it reads standard input, or opens a shell on a terminal.

Examples:
  firesteel sql "SELECT * FROM 'data.csv' LIMIT 10"
  firesteel sql -f report.sql --output report.csv
  firesteel sql`;

/** Commander would keep the last, and drop the others without a word. */
function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('The option can be given only once.');
  return value;
}

const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function addSqlCommand(program: Command): void {
  const command = program
    .command('sql')
    .description('Run SQL from an argument, a file or standard input, or in an interactive shell.')
    .argument('[statements]', 'one statement, or several separated by semicolons')
    .option('-e, --execute <statements>', 'the same as the argument', once)
    .option('-f, --file <file>', 'a script to run; - for standard input', once)
    .option('-i, --init <file>', 'a script to run first, without printing results; may be repeated', repeated)
    .option('--database <name>', 'the database to start in', once)
    .addOption(new Option('--format <format>', 'how to print results; table by default').choices(FORMATS))
    .option('-o, --output <file>', 'write results to this file, in the format that its name tells', once)
    .addOption(new Option('-S, --silent', 'no greeting, timings or progress bar').conflicts('verbose'))
    .option('-v, --verbose', "print a script's statements and their timings to standard error");
  addLaunchOptions(command)
    .addHelpText('after', EXAMPLES)
    .action(async (statements: string | undefined, options: SqlOptions) =>
      (await import('./run.js')).runSql(statements, options),
    );
}
