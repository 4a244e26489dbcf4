import { SparkSession } from '../index.js';
import { launchConfig } from './launch-settings.js';
import type { CommandDefaults, LaunchOptions } from './launch.js';

/** Starts a command's session, which is also the one that `getOrCreate()` gives. */
export function launchSession(options: LaunchOptions, defaults?: CommandDefaults): SparkSession {
  return SparkSession.builder().launchedWith(launchConfig(options, defaults)).getOrCreate();
}
