import { distance } from 'fastest-levenshtein';
import { parseSetting, type Setting } from '../common/config.js';
import { SparkError, messageOf } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { didYouMean } from '../common/suggest.js';
import { resolveTimeZone } from '../types/time-zone.js';

export const declared: ReadonlyMap<string, Setting<unknown>> = new Map(
  Object.values<Setting<unknown>>(settings).map((setting) => [setting.key, setting]),
);

export function checkValue(key: string, text: string): void {
  const setting = declared.get(key);
  if (setting) parseSetting(setting, text);
  if (setting === settings.timeZone) checkTimeZone(text);
}

/** Keys outside `spark.` are the user's own, unless it is only that prefix that is missing or misspelt. */
export function isUnread(key: string): boolean {
  return !declared.has(key) && (/^spark\./i.test(key) || withPrefixMended(key) !== undefined);
}

export function unreadWarning(key: string): string {
  return `Firesteel does not read the setting ${key}.${suggestKey(key)}`;
}

function withPrefixMended(key: string): string | undefined {
  const [first, ...rest] = key.trim().split('.');
  const candidates = [
    ...(first === 'sql' || first === 'firesteel' ? [`spark.${key}`] : []),
    ...(distance(first.toLowerCase(), 'spark') <= 2 ? [['spark', ...rest].join('.')] : []),
  ];
  return candidates.find((candidate) => declared.has(candidate));
}

/** Leaves out the parts that two keys start with, which would make any two look alike. */
export function suggestKey(key: string): string {
  const mended = withPrefixMended(key);
  if (mended) return ` Did you mean \`${mended}\`?`;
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
