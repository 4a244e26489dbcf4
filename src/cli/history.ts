import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { ENDING_SIGNALS } from '../common/signals.js';
import { UsageError } from './exit.js';
import { addSettingsOptions, type LaunchOptions } from './launch.js';

interface HistoryOptions extends LaunchOptions {
  readonly port?: string;
  readonly host?: string;
}

const NOTES = `
An application writes a log when spark.eventLog.enabled is true.
To require a token, set FIRESTEEL_UI_TOKEN. Any host but a loopback address needs one.

Example:
  firesteel submit --conf spark.eventLog.enabled=true --conf spark.eventLog.dir=logs app.ts
  firesteel history logs`;

export function addHistoryCommand(program: Command): void {
  const command = program
    .command('history')
    .description('Serve the web UI for the event logs in a folder.')
    .argument('[folder]', 'where the logs are; spark.eventLog.dir by default')
    .option('--port <port>', 'the first port to try, 18080 by default; 0 for any free one')
    .option('--host <address>', 'the address to listen on, 127.0.0.1 by default');
  addSettingsOptions(command).addHelpText('after', NOTES).action(runHistory);
}

async function runHistory(given: string | undefined, options: HistoryOptions): Promise<void> {
  const { settings } = await import('../common/settings.js');
  const { launchConfig } = await import('./launch-settings.js');
  const { serveHistory } = await import('../ui/history/server.js');
  const { folderOf } = await import('../ui/log/writer.js');
  let config = launchConfig(options);
  if (options.port !== undefined) config = config.with(settings.historyPort.key, options.port);
  if (options.host !== undefined) config = config.with(settings.uiHost.key, options.host);
  const folder = folderOf(given || config.get(settings.historyDir) || config.get(settings.eventLogDir));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(
      `There is no folder ${folder}. Name the one with the logs, which spark.eventLog.dir sets.`,
    );
  }
  const server = await serveHistory(folder, config);
  // A long log may still be being read, which nobody waits for any more.
  for (const signal of ENDING_SIGNALS)
    process.once(signal, () => void server.close().then(() => process.exit()));
  const address = server.needsToken ? `${server.url}/?token=<your token>` : server.url;
  console.error(`Serving the event logs in ${folder} at ${address}\nPress Ctrl-C to stop.`);
}
