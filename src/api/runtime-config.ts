import type { Config } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { checkText, settingText, type SettingValue } from '../common/arguments.js';
import { isExecutorVariable } from '../common/executor-env.js';
import { warn } from '../common/warn.js';
import { checkValue, declared, isUnread, suggestKey, unreadWarning } from './declared-settings.js';
import type { SessionState } from './session-state.js';

const warned = new Set<string>();

/** Checks the value now, so that the error is raised where it was set. */
export function withSetting(config: Config, key: string, value: SettingValue): Config {
  const text = settingText(checkText('The key of a setting', key), value);
  checkValue(key, text);
  if (isUnread(key)) warnOnce(unreadWarning(key));
  return config.with(key, text);
}

/** For a key that is looked up or reset. One that is merely unknown has no value to lose. */
export function warnIfMisspelt(key: string): void {
  if (isUnread(key) && suggestKey(key)) warnOnce(unreadWarning(key));
}

export function checkFixed(before: Config, config: Config): void {
  for (const key of new Set([...config.entries.keys(), ...before.entries.keys()])) {
    const setting = declared.get(key);
    const read = (each: Config): unknown => (setting ? each.get(setting) : each.entries.get(key));
    if (!isFixed(key) || read(config) === read(before)) continue;
    const reason = `${key} is fixed when a session starts. Stop this one, and pass the value to the builder.`;
    throw new SparkError('CANNOT_MODIFY_CONFIG', reason);
  }
}

export function valueIn(config: Config, key: string, fallback?: string): string {
  const value = config.entries.get(key) ?? fallback ?? declared.get(key)?.fallback;
  if (value !== undefined) return value;
  const advice = suggestKey(key) || ' Pass a second argument to get in its place.';
  throw new SparkError('SQL_CONF_NOT_FOUND', `The setting ${key} has no value.${advice}`);
}

export function isFixed(key: string): boolean {
  return declared.get(key)?.fixed === true || isExecutorVariable(key);
}

export function warnOnce(message: string): void {
  if (!warned.has(message)) warn(message);
  warned.add(message);
}

/** A session's settings: `spark.conf`. */
export class RuntimeConfig {
  readonly #session: SessionState;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  /**
   * The value that was set; else `fallback`; else the setting's default. A remote session throws for a value that only
   * its server knows.
   */
  get(key: string, fallback?: string): string {
    return this.#session.settings.get(key, fallback);
  }

  /** Like `get`, but a remote session asks its server. */
  fetch(key: string, fallback?: string): Promise<string> {
    return this.#session.settings.fetch(key, fallback);
  }

  /** A local DataFrame keeps the settings that give it its meaning, such as ANSI mode, from when it was made. */
  set(key: string, value: SettingValue): void {
    this.#session.settings.set(key, value);
  }

  /** Goes back to the default. */
  unset(key: string): void {
    this.#session.settings.unset(key);
  }
}
