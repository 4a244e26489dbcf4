import {
  checkValue,
  declared,
  isUnread,
  staysInClient,
  suggestKey,
  unreadWarning,
} from '../api/declared-settings.js';
import { addressIn, masterAndRemote } from '../api/remote/address.js';
import { Config } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { warn } from '../common/warn.js';
import { deploymentOf } from '../rdd/deployment.js';
import { findDefaultsFile, readPropertiesFile } from './launch-file.js';
import type { CommandDefaults, LaunchOptions } from './launch.js';

export interface LaunchSetting {
  readonly key: string;
  readonly value: string;
  /** A flag, or a file and a line, as messages name it. */
  readonly source: string;
}

const CLUSTER_MASTER = /^(?!rediss?:)(yarn|local-cluster\[|[a-z][a-z\d]*:\/\/)/;
const REMOTE_PATH = /^(?!file:)[a-z][a-z\d+.-]+:\//i;
const PATH_KEY = /(\.dir|Directory|\.file)$/;
const PLACES = [settings.master.key, settings.remote.key];
const MOST_KEYS_LISTED = 8;

/** The settings that a command's defaults, the file of settings and the flags add up to. */
export function launchConfig(options: LaunchOptions, defaults?: CommandDefaults): Config {
  return configOf(launchSettings(options, defaults));
}

export function configOf(given: readonly LaunchSetting[]): Config {
  return new Config(new Map(given.map(({ key, value }) => [key, value])));
}

/** Only the value that wins is checked, so a flag gets round a bad line in a file that is not the user's to change. */
export function launchSettings(options: LaunchOptions, defaults: CommandDefaults = {}): LaunchSetting[] {
  const flags = flagSettings(options);
  const path = options.propertiesFile ?? findDefaultsFile();
  const inFile = fileSettings(path, overriddenBy(flags));
  const isRemote = addressIn(configOf([...inFile, ...flags])) !== '';
  // A server judges its own keys, and has many that Firesteel does not.
  const isReadHere = ({ key }: LaunchSetting): boolean => !isRemote || staysInClient(key);
  if (path !== undefined) warnOfUnread(path, inFile.filter(isReadHere));
  const usable = options.propertiesFile === undefined && !isRemote ? withoutCluster(inFile) : inFile;
  const winners = lastOfEachKey([
    ...Object.entries(defaults).map(([key, value]) => ({ key, value, source: 'the command' })),
    ...usable.map(withOneLocalFolder),
    ...flags,
  ]);
  for (const { key, source } of flags.filter(isReadHere))
    if (isUnread(key)) warn(`${source}: ${unreadWarning(key)}`);
  const [master, remote] = PLACES.map((place) => winners.find(({ key }) => key === place));
  if (isRemote && master)
    throw masterAndRemote(
      `a master from ${master.source}`,
      `a remote from ${remote?.source ?? 'SPARK_REMOTE'}`,
    );
  winners.filter(isReadHere).forEach(check);
  return winners;
}

/** A file has no say in where the queries run once a flag or SPARK_REMOTE has one. */
function overriddenBy(flags: readonly LaunchSetting[]): Set<string> {
  const keys = flags.map(({ key }) => key);
  const isPlaced = Boolean(process.env.SPARK_REMOTE) || keys.some((key) => PLACES.includes(key));
  return new Set(isPlaced ? [...keys, ...PLACES] : keys);
}

function lastOfEachKey(given: readonly LaunchSetting[]): LaunchSetting[] {
  return [...new Map(given.map((setting) => [setting.key, setting])).values()];
}

/** As in Spark, a setting's own flag beats --conf wherever it stands. */
function flagSettings(options: LaunchOptions): LaunchSetting[] {
  const named = [
    ['--master', settings.master, options.master],
    ['--remote', settings.remote, options.remote],
    ['--name', settings.appName, options.name],
    ['--driver-memory', settings.driverMemory, options.driverMemory],
    ['--executor-memory', settings.executorMemory, options.executorMemory],
  ] as const;
  return [
    ...(options.conf ?? []).map(([key, value]) => ({ key, value, source: '--conf' })),
    ...named.flatMap(([source, { key }, value]) => (value === undefined ? [] : [{ key, value, source }])),
  ];
}

function fileSettings(path: string | undefined, overridden: ReadonlySet<string>): LaunchSetting[] {
  if (path === undefined) return [];
  const all = readPropertiesFile(path).map(({ key, value, line }) => ({
    key,
    value,
    source: `${path}, line ${line}`,
  }));
  return lastOfEachKey(all).filter(({ key }) => !overridden.has(key));
}

/** A file that Spark also reads has dozens of keys for the JVM. They share one warning, which leaves typos in view. */
function warnOfUnread(path: string, given: readonly LaunchSetting[]): void {
  const others: string[] = [];
  for (const { key, source } of given) {
    if (declared.has(key)) continue;
    if (isUnread(key) && suggestKey(key)) warn(`${source}: ${unreadWarning(key)}`);
    else others.push(key);
  }
  if (others.length === 0) return;
  const more = others.length > MOST_KEYS_LISTED ? ` and ${others.length - MOST_KEYS_LISTED} more` : '';
  warn(`${path}: Firesteel does not read ${others.slice(0, MOST_KEYS_LISTED).join(', ')}${more}.`);
}

/** A file that was found, not named, may have been written for a Spark cluster. That must not stop a local run. */
function withoutCluster(given: readonly LaunchSetting[]): LaunchSetting[] {
  const skipped = new Set<string>();
  for (const { key, value, source } of given) {
    const isRemote =
      key === settings.master.key
        ? CLUSTER_MASTER.test(value)
        : PATH_KEY.test(key) && REMOTE_PATH.test(value);
    if (!declared.has(key) || !isRemote) continue;
    const keys = key === settings.eventLogDir.key ? [key, settings.eventLog.key] : [key];
    for (const each of keys) skipped.add(each);
    warn(`${source}: Firesteel cannot use such an address, so it skips ${keys.join(' and ')}.`);
  }
  return given.filter(({ key }) => !skipped.has(key));
}

/** Spark spreads its temporary files over a list of folders. */
function withOneLocalFolder(setting: LaunchSetting): LaunchSetting {
  const [first, ...others] = setting.value.split(',');
  if (setting.key !== settings.localDir.key || others.length === 0) return setting;
  warn(`${setting.source}: Firesteel uses only the first folder of ${setting.key}.`);
  return { ...setting, value: first.trim() };
}

function check({ key, value, source }: LaunchSetting): void {
  try {
    checkValue(key, value);
    if (key === settings.master.key) deploymentOf(new Config().with(key, value));
  } catch (cause) {
    if (!(cause instanceof SparkError)) throw cause;
    throw new SparkError(cause.errorClass, `${cause.reason} The value comes from ${source}.`, { cause });
  }
}
