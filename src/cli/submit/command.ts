import { Option, type Command } from 'commander';
import { UsageError } from '../exit.js';
import { addLaunchOptions, type LaunchOptions } from '../launch.js';

export interface SubmitOptions extends LaunchOptions {
  readonly verbose?: boolean;
}

/** The flags of spark-submit that mean nothing without a JVM or a cluster, under what to do instead. */
const FOREIGN_FLAGS: Readonly<Record<string, readonly string[]>> = {
  'The file is the program: it runs from its first line.': ['--class'],
  'Install libraries with npm, and import them.': [
    '--jars',
    '--packages',
    '--exclude-packages',
    '--repositories',
    '--py-files',
    '--driver-class-path',
    '--driver-library-path',
  ],
  'Tasks open files by path. On a cluster, put them where every host has them.': ['--files', '--archives'],
  'Give options to Node.js in NODE_OPTIONS.': ['--driver-java-options'],
  'Choose the number of threads with --master "local[N]", or start executors with `firesteel executor`.': [
    '--num-executors',
    '--executor-cores',
    '--total-executor-cores',
    '--driver-cores',
  ],
  'The application runs in this process, with no cluster manager.': [
    '--queue',
    '--supervise',
    '--kill',
    '--status',
    '--proxy-user',
    '--principal',
    '--keytab',
  ],
};

function checkDeployMode(mode: string): string {
  if (mode === 'client') return mode;
  throw new UsageError(
    `--deploy-mode ${mode} has no meaning in Firesteel. The application runs in this process: leave the flag out, or use client.`,
  );
}

export function addSubmitCommand(program: Command): void {
  const command = addLaunchOptions(program.command('submit'))
    .description('Run a TypeScript or JavaScript application.')
    .argument('<file>', 'a .ts, .mts, .cts, .js, .mjs or .cjs file')
    .argument('[arguments...]', "the application's own: everything after the file")
    .option('-v, --verbose', 'print each setting with its source, and errors with their whole stack')
    .addOption(new Option('--deploy-mode <mode>').argParser(checkDeployMode).hideHelp())
    .passThroughOptions()
    .addHelpText(
      'after',
      '\nExample:\n  firesteel submit --master "local[4]" -c spark.ui.enabled=true app.ts data.csv',
    )
    .action(async (file: string, args: string[], options: SubmitOptions) =>
      (await import('./run.js')).submit(file, args, options),
    );
  for (const [advice, flags] of Object.entries(FOREIGN_FLAGS)) {
    for (const flag of flags) {
      command.addOption(new Option(`${flag} [value]`).hideHelp()).on(`option:${flag.slice(2)}`, () => {
        throw new UsageError(`${flag} has no meaning in Firesteel. ${advice}`);
      });
    }
  }
}
