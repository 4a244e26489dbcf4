import { distance } from 'fastest-levenshtein';
import { parseSetting, type Setting } from '../common/config.js';
import { SparkError, messageOf } from '../common/errors.js';
import { isExecutorVariable } from '../common/executor-env.js';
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
  return (
    !declared.has(key) &&
    !isExecutorVariable(key) &&
    (/^spark\./i.test(key) || withPrefixMended(key) !== undefined)
  );
}

/** Whether a remote session keeps a key to itself. It sends all others to its server. */
export function staysInClient(key: string): boolean {
  return /^spark\.(?:firesteel\.|ui\.|(?:remote|master|app\.name|authenticate\.secret)$)/.test(key);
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

export function suggestKey(key: string): string {
  const mended = withPrefixMended(key);
  if (mended) return ` Did you mean \`${mended}\`?`;
  return didYouMean(
    key,
    [...declared.keys()].filter((other) => areAlike(key, other)),
  );
}

/** Leaves out the parts that both keys start or end with, which would make any two look alike. */
function areAlike(key: string, known: string): boolean {
  const [own, theirs] = [key, known].map((each) =>
    each.replace(/^spark\.(sql\.|firesteel\.)?/i, '').split('.'),
  );
  while (own.length > 0 && own[0] === theirs[0]) for (const parts of [own, theirs]) parts.shift();
  while (own.length > 0 && own.at(-1) === theirs.at(-1)) for (const parts of [own, theirs]) parts.pop();
  const lacksOnePart = own.length === 0 && theirs.length === 1;
  const isNear = (one: string, other: string): boolean => didYouMean(one, [other]) !== '';
  if (own.length === theirs.length) return own.every((part, at) => isNear(part, theirs[at]));
  return lacksOnePart || isNear(own.join('.'), theirs.join('.'));
}

function checkTimeZone(id: string): void {
  try {
    resolveTimeZone(id);
  } catch (cause) {
    const reason = `'${id}' is no value for ${settings.timeZone.key}. ${messageOf(cause)}`;
    throw new SparkError('INVALID_CONF_VALUE.TIME_ZONE', reason, { cause });
  }
}
