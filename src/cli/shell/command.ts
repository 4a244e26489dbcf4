import type { Command } from 'commander';
import { addLaunchOptions, type LaunchOptions } from '../launch.js';

export function addShellCommand(program: Command): void {
  addLaunchOptions(program.command('shell'))
    .description('Start a Node.js REPL with spark, sc and F, or run the lines of standard input.')
    .addHelpText('after', `\nExample:\n  echo 'await spark.range(5).show()' | firesteel shell`)
    .action(async (options: LaunchOptions) => (await import('./run.js')).runShell(options));
}
