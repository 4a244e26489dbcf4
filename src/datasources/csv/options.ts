import {
  flag,
  limit,
  oneOf,
  positiveInteger,
  positiveNumber,
  type SettingFormat,
} from '../../common/config.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import { csvForm, optionalCharacter, recordOptions, type CsvForm } from '../../functions/csv/dialect.js';
import { lineOptions } from '../line-writer.js';

const lineSep: SettingFormat<string> = {
  expected: 'one ASCII character, or a carriage return and a line feed',
  parse: (text) => (text === '\r\n' || (text.length === 1 && text < '\x80') ? text : undefined),
};

const count: SettingFormat<number> = {
  expected: 'a whole number',
  parse: (text) => (/^\d+$/.test(text.trim()) ? Number(text) : undefined),
};

/** One list for reading and writing, since the options of a table serve both. */
const declared = {
  header: flag,
  inferSchema: flag,
  ...recordOptions,
  ...lineOptions,
  lineSep,
  multiLine: flag,
  comment: optionalCharacter,
  skipRows: count,
  charToEscapeQuoteEscaping: optionalCharacter,
  unescapedQuoteHandling: oneOf(
    'STOP_AT_DELIMITER',
    'STOP_AT_CLOSING_QUOTE',
    'BACK_TO_DELIMITER',
    'SKIP_VALUE',
    'RAISE_ERROR',
  ),
  enforceSchema: flag,
  samplingRatio: positiveNumber,
  maxColumns: positiveInteger,
  maxCharsPerColumn: limit,
  extension: {
    expected: 'letters, such as tsv',
    parse: (text: string) => (/^[a-z]+$/i.test(text) ? text : undefined),
  },
};

const names = {
  aliases: { delimiter: 'sep', charset: 'encoding', codec: 'compression' },
  unsupported: ['columnPruning', 'inputBufferSize', 'singleVariantColumn', 'timeFormat'],
};

export type CsvOptions = OptionValues<typeof declared>;

/** All that a task needs to know about the files: the options, and what was found out where there were none. */
export interface CsvSettings extends CsvForm, Omit<CsvOptions, keyof CsvForm> {
  /**
   * Set for `FROM 'file.csv'`, which is not bound to Spark's defaults: rows of nothing but separators are
   * blank, and spaces around a number, date or column name do not count.
   */
  readonly detected?: boolean;
  /** Stray and unclosed quotes are faults, which is how a guess at the quoting is put to the test. */
  readonly strictQuotes?: boolean;
}

export function readCsvOptions(given: Readonly<Record<string, string>>): CsvOptions {
  return readOptions('csv', declared, given, names);
}

export function settingsOf(options: CsvOptions, timeZone: string): CsvSettings {
  return csvForm(options, timeZone);
}

/** Whether lines end as usual: with LF, CR or both. */
export function hasUsualLineEnds({ lineSep = '\r\n' }: CsvSettings): boolean {
  return lineSep === '\r\n';
}
