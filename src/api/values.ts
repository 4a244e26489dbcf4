import { badArgument } from '../common/arguments.js';
import type { Config, Setting } from '../common/config.js';
import { settings } from '../common/settings.js';
import { resolveTimeZone } from '../types/time-zone.js';
import type { ValueMapping, ValueOptions } from '../types/to-js.js';

export function timeZoneOf(config: Config): string {
  return resolveTimeZone(config.get(settings.timeZone));
}

export function valueMapping(options: ValueOptions, config: Config): ValueMapping {
  const choose = <T>(name: keyof ValueOptions, setting: Setting<T>): T => {
    const given = options[name];
    const value = given === undefined ? config.get(setting) : setting.format.parse(String(given));
    if (value !== undefined) return value;
    throw badArgument('INVALID_OPTIONS', `The option \`${name}\``, setting.format.expected, given);
  };
  return {
    bigint: choose('bigint', settings.bigintValues),
    decimal: choose('decimal', settings.decimalValues),
    temporal: choose('temporal', settings.temporalValues),
    timeZone: timeZoneOf(config),
  };
}

/** For values that go to a user's function. */
export function sessionMapping(config: Config): ValueMapping {
  return { ...valueMapping({}, config), ofSession: true };
}
