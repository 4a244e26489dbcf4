import { flag, type SettingFormat } from '../../common/config.js';
import { encodingName } from '../../common/text-encoding.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import { dialectOptions, SPARK_DIALECT } from '../../functions/csv/dialect.js';

/** How text divides into rows and cells. */
export interface Dialect {
  readonly separator: string;
  /** Empty when cells are never quoted. */
  readonly quote: string;
  /** What stands before a quote inside quotes; empty for nothing. */
  readonly escape: string;
  /** Whether a line break inside quotes belongs to the cell. */
  readonly multiLine: boolean;
}

const MODES = ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'] as const;

/** All that a task needs to know about how to read the files. */
export interface CsvSettings extends Dialect {
  readonly header: boolean;
  readonly nullValue: string;
  readonly mode: (typeof MODES)[number];
  /** A WHATWG name. Without one, the text is UTF-8 unless its first bytes show otherwise. */
  readonly encoding?: string;
  /**
   * Set for `FROM 'file.csv'`, which is not bound to Spark's defaults: stray quotes are faults, rows of
   * nothing but separators are blank, and spaces around a number, date or column name do not count.
   */
  readonly detected: boolean;
}

const mode: SettingFormat<CsvSettings['mode']> = {
  expected: 'PERMISSIVE, DROPMALFORMED or FAILFAST',
  parse: (text) => MODES.find((name) => name === text.toUpperCase()),
};

const declared = {
  header: flag,
  inferSchema: flag,
  ...dialectOptions,
  multiLine: flag,
  mode,
  encoding: encodingName,
};

const names = {
  aliases: { delimiter: 'sep', charset: 'encoding' },
  unsupported: [
    'charToEscapeQuoteEscaping',
    'columnNameOfCorruptRecord',
    'comment',
    'dateFormat',
    'emptyValue',
    'enableDateTimeParsingFallback',
    'enforceSchema',
    'ignoreLeadingWhiteSpace',
    'ignoreTrailingWhiteSpace',
    'lineSep',
    'locale',
    'maxCharsPerColumn',
    'maxColumns',
    'nanValue',
    'negativeInf',
    'positiveInf',
    'preferDate',
    'samplingRatio',
    'timestampFormat',
    'timestampNTZFormat',
    'timeZone',
    'unescapedQuoteHandling',
  ],
};

export type CsvOptions = OptionValues<typeof declared>;

export function readCsvOptions(given: Readonly<Record<string, string>>): CsvOptions {
  return readOptions('csv', declared, given, names);
}

export const SPARK_DEFAULTS: CsvSettings = {
  ...SPARK_DIALECT,
  multiLine: false,
  header: false,
  mode: 'PERMISSIVE',
  detected: false,
};

/** Options that were given win over defaults and over whatever was detected. */
export function withOptions(base: CsvSettings, { sep, inferSchema, ...given }: CsvOptions): CsvSettings {
  return { ...base, ...given, separator: sep ?? base.separator };
}
