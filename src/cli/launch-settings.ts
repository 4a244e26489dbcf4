import { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import type { CommandDefaults, LaunchOptions } from './launch.js';

/** The settings that a command's defaults and flags add up to. */
export function launchConfig(options: LaunchOptions, defaults: CommandDefaults = {}): Config {
  const entries = new Map([...Object.entries(defaults), ...(options.conf ?? [])]);
  if (options.master !== undefined) entries.set(settings.master.key, options.master);
  if (options.name !== undefined) entries.set(settings.appName.key, options.name);
  if (options.driverMemory !== undefined) entries.set(settings.driverMemory.key, options.driverMemory);
  return new Config(entries);
}
