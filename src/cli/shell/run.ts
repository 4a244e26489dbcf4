import { createRequire } from 'node:module';
import { passOnConfig } from '../../common/inherited-config.js';
import { settings } from '../../common/settings.js';
import * as firesteel from '../../index.js';
import { reportFailure } from '../exit.js';
import { launchConfig } from '../launch-settings.js';
import type { LaunchOptions } from '../launch.js';
import { Evaluator } from './evaluator.js';
import { runInteractively } from './interactive.js';
import { runPiped } from './piped.js';

const DEFAULTS = {
  [settings.appName.key]: 'Firesteel shell',
  [settings.ui.key]: 'true',
  [settings.showConsoleProgress.key]: 'true',
};

async function bannerOf(spark: firesteel.SparkSession): Promise<string> {
  const { version } = createRequire(import.meta.url)('firesteel/package.json') as { version: string };
  const url = spark.isRemote ? undefined : await spark.sparkContext.uiWebUrl();
  return [
    `Firesteel ${version} on Node.js ${process.versions.node}, ${spark.state.place}`,
    ...(url ? [`Web UI: ${url}`] : []),
    `${spark.isRemote ? 'spark' : 'spark, sc'} and F are ready. Try: await spark.range(5).show()`,
    'Ctrl-C cancels a job, Ctrl-D leaves, and .help lists the commands.',
  ].join('\n');
}

export async function runShell(options: LaunchOptions): Promise<void> {
  // Sessions that are built at the prompt get the flags too.
  passOnConfig(launchConfig(options, DEFAULTS));
  const spark = firesteel.SparkSession.builder().getOrCreate();
  const context = spark.isRemote ? {} : { sc: spark.sparkContext };
  const evaluator = new Evaluator(spark, { ...firesteel, spark, ...context, F: firesteel.functions });
  try {
    if (process.stdin.isTTY) await runInteractively(evaluator, await bannerOf(spark));
    else process.exitCode = (await runPiped(evaluator)) || process.exitCode;
  } finally {
    // The user may have replaced the session.
    await (firesteel.SparkSession.getActiveSession() ?? spark).stop().catch(reportFailure);
  }
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done));
  // The user's timers and sockets would keep the process alive.
  process.exit();
}
