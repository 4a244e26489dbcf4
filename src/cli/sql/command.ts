import type { Command } from 'commander';
import { addLaunchOptions, type LaunchOptions } from '../launch.js';

export function addSqlCommand(program: Command): void {
  addLaunchOptions(program.command('sql'))
    .description('Run SQL and print each result as a table.')
    .argument('<statements>', 'one statement, or several separated by semicolons')
    .addHelpText('after', `\nExample:\n  firesteel sql "SELECT * FROM 'data.csv' LIMIT 10"`)
    .action(async (script: string, options: LaunchOptions) =>
      (await import('./run.js')).runSql(script, options),
    );
}
