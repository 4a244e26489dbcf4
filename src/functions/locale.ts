/** The option `locale` of JSON and CSV. */
import type { SettingFormat } from '../common/config.js';
import { unsupported } from '../common/errors.js';
import type { TimeFormats } from './time-formats.js';

export const locale: SettingFormat<string> = {
  expected: 'a language tag such as en-US or de-DE',
  parse(text) {
    try {
      return Intl.NumberFormat.supportedLocalesOf(text.replaceAll('_', '-'))[0];
    } catch {
      return undefined;
    }
  },
};

/** The names of months and days are known in English only. */
export function checkLanguage(options: Partial<TimeFormats> & { readonly locale?: string }): void {
  const { locale = 'en', dateFormat, timestampFormat, timestampNTZFormat } = options;
  if (/^en\b/.test(locale)) return;
  const worded = [dateFormat, timestampFormat, timestampNTZFormat].find((pattern) =>
    /MMM|LLL|QQQ|qqq|[EGa]/.test(pattern?.replace(/'[^']*'/g, '') ?? ''),
  );
  if (worded === undefined) return;
  throw unsupported(
    `the words of the pattern '${worded}' in the locale ${locale}`,
    'Use a pattern of numbers.',
  );
}
