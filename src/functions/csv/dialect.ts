/** The options that CSV files and the CSV functions have in common. */
import { anyText, flag, oneOf, type SettingFormat } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import type { OptionValues } from '../../common/options.js';
import { checkLanguage, locale } from '../locale.js';
import { modeOptions } from '../parse-mode.js';
import { timeOptions } from '../time-formats.js';

const separator: SettingFormat<string> = {
  expected: 'one or more characters other than a line break, with \\t for a tab and \\\\ for a backslash',
  parse(text) {
    const unescaped = text.replace(/\\([t\\])/g, (_, code) => (code === 't' ? '\t' : '\\'));
    return /^[^\r\n]+$/.test(unescaped) ? unescaped : undefined;
  },
};

export const optionalCharacter: SettingFormat<string> = {
  expected: 'one ASCII character, or an empty string for none',
  parse: (text) => (text === '\0' ? '' : /^[\t -~]?$/.test(text) ? text : undefined),
};

export const recordOptions = {
  sep: separator,
  quote: optionalCharacter,
  escape: optionalCharacter,
  nullValue: anyText,
  emptyValue: anyText,
  ignoreLeadingWhiteSpace: flag,
  ignoreTrailingWhiteSpace: flag,
  ...modeOptions,
  ...timeOptions,
  enableDateTimeParsingFallback: flag,
  preferDate: flag,
  nanValue: anyText,
  positiveInf: anyText,
  negativeInf: anyText,
  locale,
  decimalMark: oneOf('.', ','),
  quoteAll: flag,
  escapeQuotes: flag,
  escapeFormulas: flag,
};

type RecordOptions = OptionValues<typeof recordOptions>;

/** How values are spelled. */
export type ValueForm = RecordOptions & { readonly timeZone: string };

/** How records are spelled: the options, with defaults for those that reading and writing agree on. */
export interface CsvForm extends ValueForm {
  readonly separator: string;
  /** Empty when cells are never quoted. */
  readonly quote: string;
  /** What stands before a quote inside quotes; empty for nothing. */
  readonly escape: string;
  readonly nullValue: string;
}

export function csvForm<Options extends RecordOptions>(
  options: Options,
  timeZone: string,
): Options & CsvForm {
  const { sep = ',', quote = '"', escapeFormulas } = options;
  const { escape = escapeFormulas ? '"' : '\\' } = options;
  // A spreadsheet would end the cell at `\"`, and run what follows as the next one.
  if (escapeFormulas && (quote !== '"' || escape !== '"')) {
    const reason =
      'With `escapeFormulas`, cells are quoted as spreadsheets do it. Remove `quote` and `escape`.';
    throw new SparkError('INVALID_OPTIONS', reason);
  }
  checkLanguage(options);
  return { timeZone, nullValue: '', ...options, separator: sep, quote, escape };
}
