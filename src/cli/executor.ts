import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { parseSetting } from '../common/config.js';
import { ENDING_SIGNALS } from '../common/signals.js';
import { exitCodeFor, surviveOutputFailure, UsageError } from './exit.js';
import { addSettingsOptions, type LaunchOptions } from './launch.js';

interface ExecutorOptions extends LaunchOptions {
  readonly cores?: string;
  readonly memory?: string;
}

const NOTES = `
It runs only tasks that are signed with spark.authenticate.secret. Put that in the file of
settings or in FIRESTEEL_AUTHENTICATE_SECRET, since other users can see a command line.
At SIGTERM or Ctrl-C it finishes its tasks and leaves. A second signal ends it at once.

Example:
  firesteel executor --master redis://queue.internal:6379 --cores 8`;

export function addExecutorCommand(program: Command): void {
  const command = program
    .command('executor')
    .description("Run the tasks of a cluster's applications.")
    .option('--master <address>', 'the Redis server: redis://host:port, or rediss:// for TLS')
    .option('--cores <count>', "how many tasks run at once; by default the machine's cores")
    .option(
      '--memory <size>',
      "the memory budget of its tasks, such as 4g; by default a quarter of the machine's",
    )
    .option('--executor-memory <size>', 'the heap limit of each worker thread');
  addSettingsOptions(command).addHelpText('after', NOTES).action(runExecutor);
}

function log(line: string): void {
  console.error(`${new Date().toISOString()} ${line}`);
}

async function runExecutor({ cores, memory, ...options }: ExecutorOptions): Promise<void> {
  const { settings } = await import('../common/settings.js');
  const { launchConfig } = await import('./launch-settings.js');
  const { isRedisMaster, SECRET_VARIABLE } = await import('../rdd/cluster-access.js');
  const { ExecutorProcess } = await import('../cluster/executor/executor-process.js');
  // It says where this user's sessions run, which is nothing to an executor.
  delete process.env.SPARK_REMOTE;
  let config = launchConfig(options);
  if (cores !== undefined) config = config.with(settings.executorCores.key, cores);
  if (memory !== undefined) {
    parseSetting({ ...settings.driverMemory, key: '--memory' }, memory);
    config = config.with(settings.driverMemory.key, memory);
  }
  if (!isRedisMaster(config.get(settings.master)))
    throw new UsageError('An executor needs the address of a Redis server. Add --master redis://host:port.');
  const executor = new ExecutorProcess(
    config,
    config.get(settings.executorCores) ?? availableParallelism(),
    log,
  );
  // Tasks, and the commands that they start, have no use for it.
  delete process.env[SECRET_VARIABLE];
  surviveOutputFailure();
  await executor.start();
  let isLeaving = false;
  const leave = (signal: NodeJS.Signals): void => {
    if (isLeaving) process.exit(exitCodeFor(signal));
    isLeaving = true;
    log('Finishing the running tasks, and then leaving.');
    void executor.leave().then(() => process.exit());
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, leave);
}
