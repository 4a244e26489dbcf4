import { readFileSync, realpathSync } from 'node:fs';
import Module from 'node:module';
import { basename, dirname, extname, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { passOnConfig } from '../../common/inherited-config.js';
import { redactOptions } from '../../common/redact.js';
import { settings } from '../../common/settings.js';
import { fileProblem, UsageError } from '../exit.js';
import { configOf, launchSettings, type LaunchSetting } from '../launch-settings.js';
import type { SubmitOptions } from './command.js';
import { reportUncaughtErrors } from './failure.js';
import { copiesFor, prepareLoaders } from './loaders.js';
import { survey } from './survey.js';

const EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];
/** Node's own exit code for a top-level await that nothing is left to settle. */
const UNSETTLED_AWAIT = 13;

/** The application runs in this very process, so its signals, standard streams and exit code need no forwarding. */
export async function submit(file: string, args: readonly string[], options: SubmitOptions): Promise<void> {
  const path = applicationPath(file);
  const given = launchSettings(options, {
    [settings.appName.key]: basename(file),
    [settings.showConsoleProgress.key]: 'true',
  });
  if (options.verbose) given.forEach(printSetting);
  passOnConfig(configOf(given));
  process.argv = [process.argv[0], path, ...args];
  const sources = await survey(path);
  const copies = copiesFor(path);
  await prepareLoaders(copies, sources);
  if (!options.verbose)
    reportUncaughtErrors([copies.own, copies.installed ?? copies.own].map((entry) => dirname(entry) + sep));
  // Outside the command's promise, the application's errors are uncaught ones, which its own handlers see.
  setImmediate(() => (sources.esModules.includes(path) ? importAsMain(path) : runMain(path)));
}

function applicationPath(file: string): string {
  try {
    readFileSync(file);
  } catch (error) {
    throw new UsageError(`Cannot run ${file}: ${fileProblem(error)}.`);
  }
  const path = realpathSync(file);
  if (EXTENSIONS.includes(extname(path))) return path;
  const advice = extname(path) === '.sql' ? ' Run SQL with firesteel sql -f.' : '';
  throw new UsageError(
    `Cannot run ${file}: an application ends in one of ${EXTENSIONS.join(', ')}.${advice}`,
  );
}

function printSetting({ key, value, source }: LaunchSetting): void {
  console.error(`${key}=${redactOptions({ [key]: value })[key]} (from ${source})`);
}

function runMain(path: string): void {
  if (!path.endsWith('.cts')) return Module.runMain(path);
  // In a package of ES modules, Node would give the file a lesser `require`, which cannot load Firesteel.
  (Module as unknown as { _load(path: string, parent: null, isMain: true): void })._load(path, null, true);
}

/** For an ES module that Node would take for CommonJS, going by its name and its folder. */
function importAsMain(path: string): void {
  const onIdle = (): void => {
    process.once('exit', (code) => {
      if (code !== 0 || isSettled) return;
      console.error(`${path} ended while a top-level await was still waiting.`);
      process.exitCode = UNSETTLED_AWAIT;
    });
  };
  let isSettled = false;
  process.once('beforeExit', onIdle);
  import(pathToFileURL(path).href)
    .finally(() => (isSettled = true))
    .catch((error: unknown) => {
      process.nextTick(() => {
        throw error;
      });
    });
}
