import { InvalidArgumentError, type Command } from 'commander';

type Pair = readonly [key: string, value: string];

/** The flags of every command that starts a session. */
export interface LaunchOptions {
  readonly master?: string;
  readonly remote?: string;
  readonly conf?: readonly Pair[];
  readonly name?: string;
  readonly propertiesFile?: string;
  readonly driverMemory?: string;
  readonly executorMemory?: string;
}

/** Settings that a command prefers to the declared defaults. Files, flags and code all beat them. */
export type CommandDefaults = Readonly<Record<string, string>>;

export function addSettingsOptions(command: Command): Command {
  return command
    .option('-c, --conf <key=value>', 'a setting; may be repeated', addPair)
    .option('--properties-file <file>', 'a file of settings, read in place of spark-defaults.conf');
}

export function addLaunchOptions(command: Command): Command {
  return addSettingsOptions(command)
    .option('--master <master>', 'where tasks run: local, local[N], local[*] (the default) or redis://host')
    .option('--remote <address>', 'a Spark Connect server that runs the queries: sc://host:port')
    .option('--name <name>', 'the name of the application')
    .option('--driver-memory <size>', 'the memory budget, such as 512m or 4g')
    .option('--executor-memory <size>', 'the heap limit of each worker thread');
}

function addPair(text: string, earlier: readonly Pair[] = []): readonly Pair[] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as key=value.');
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}
