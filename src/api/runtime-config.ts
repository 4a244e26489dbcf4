import { parseSetting, type Config, type Setting } from '../common/config.js';
import { SparkError, messageOf } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { didYouMean } from '../common/suggest.js';
import { resolveTimeZone } from '../types/time-zone.js';
import { checkText, settingText, type SettingValue } from '../common/arguments.js';
import { warn } from '../common/warn.js';
import type { SessionState } from './session-state.js';

const declared = new Map(Object.values<Setting<unknown>>(settings).map((setting) => [setting.key, setting]));
const warned = new Set<string>();

/** Checks the value now, so that the error is raised where it was set. Keys outside `spark.` are the user's own. */
export function withSetting(config: Config, key: string, value: SettingValue): Config {
  const text = settingText(checkText('The key of a setting', key), value);
  const setting = declared.get(key);
  if (setting) parseSetting(setting, text);
  else if (/^spark\./i.test(key)) warnOnce(`Firesteel does not read the setting ${key}.${suggestKey(key)}`);
  if (setting === settings.timeZone) checkTimeZone(text);
  return config.with(key, text);
}

export function declaredSetting(key: string): Setting<unknown> | undefined {
  return declared.get(key);
}

/** @internal */
export function changeSettings(session: SessionState, config: Config): void {
  for (const setting of declared.values()) {
    if (!setting.fixed || config.get(setting) === session.config.get(setting)) continue;
    const reason = `${setting.key} is fixed when a session starts. Stop this one, and pass the value to the builder.`;
    throw new SparkError('CANNOT_MODIFY_CONFIG', reason);
  }
  session.configure(config);
}

export function isFixed(key: string): boolean {
  return declared.get(key)?.fixed === true;
}

export function warnOnce(message: string): void {
  if (!warned.has(message)) warn(message);
  warned.add(message);
}

/** Leaves out the parts that two keys start with, which would make any two look alike. */
function suggestKey(key: string): string {
  const parts = (other: string): string[] => other.replace(/^spark\.(sql\.|firesteel\.)?/i, '').split('.');
  const own = parts(key);
  const near = [...declared.keys()].filter((other) => {
    const theirs = parts(other);
    const shared = Math.max(
      0,
      own.findIndex((part, at) => part !== theirs[at]),
    );
    return didYouMean(own.slice(shared).join('.'), [theirs.slice(shared).join('.')]);
  });
  return didYouMean(key, near);
}

function checkTimeZone(id: string): void {
  try {
    resolveTimeZone(id);
  } catch (cause) {
    const reason = `'${id}' is no value for ${settings.timeZone.key}. ${messageOf(cause)}`;
    throw new SparkError('INVALID_CONF_VALUE.TIME_ZONE', reason, { cause });
  }
}

/** A session's settings: `spark.conf`. */
export class RuntimeConfig {
  readonly #session: SessionState;

  /** @internal */
  constructor(session: SessionState) {
    this.#session = session;
  }

  /** The value that was set; else `fallback`; else the setting's default. */
  get(key: string, fallback?: string): string {
    const value = this.#session.config.entries.get(key) ?? fallback ?? declared.get(key)?.fallback;
    if (value !== undefined) return value;
    const advice = suggestKey(key) || ' Pass a second argument to get in its place.';
    throw new SparkError('SQL_CONF_NOT_FOUND', `The setting ${key} has no value.${advice}`);
  }

  /** A DataFrame keeps the settings that give it its meaning, such as ANSI mode, from when it was made. */
  set(key: string, value: SettingValue): void {
    changeSettings(this.#session, withSetting(this.#session.config, key, value));
  }

  /** Goes back to the default. */
  unset(key: string): void {
    changeSettings(this.#session, this.#session.config.without(key));
  }
}
