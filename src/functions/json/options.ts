import { flag } from '../../common/config.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import { checkLanguage, locale } from '../locale.js';
import { modeOptions } from '../parse-mode.js';
import { timeOptions } from '../time-formats.js';

/** What the functions and the files share. */
export const jsonOptions = {
  ...timeOptions,
  ...modeOptions,
  enableDateTimeParsingFallback: flag,
  locale,
  allowComments: flag,
  allowUnquotedFieldNames: flag,
  allowSingleQuotes: flag,
  allowNumericLeadingZeros: flag,
  allowNonNumericNumbers: flag,
  allowBackslashEscapingAnyCharacter: flag,
  allowUnquotedControlChars: flag,
  primitivesAsString: flag,
  prefersDecimal: flag,
  inferTimestamp: flag,
  dropFieldIfAllNull: flag,
  ignoreNullFields: flag,
  pretty: flag,
  writeNonAsciiCharacterAsCodePoint: flag,
};

/** It needs the type VARIANT. */
export const UNSUPPORTED_OPTIONS = ['singleVariantColumn'];
const OPTIONS_OF_FILES = ['compression', 'encoding', 'lineSep', 'multiLine', 'samplingRatio'];

export interface JsonOptions extends OptionValues<typeof jsonOptions> {
  readonly timeZone: string;
  /** Whether a value that is no JSON string becomes a STRING just as it was written. */
  readonly keepsSpelling?: boolean;
  /** Writes decimals without an exponent, and a map's keys as their text. Spark's files have neither. */
  readonly writesPlainly?: boolean;
}

export function readJsonOptions(given: Readonly<Record<string, string>>, timeZone: string): JsonOptions {
  const names = { unsupported: [...UNSUPPORTED_OPTIONS, ...OPTIONS_OF_FILES] };
  const options = readOptions('json', jsonOptions, given, names);
  checkLanguage(options);
  return { timeZone, ...options };
}

const separatorsOf = new Map<string, { group: string; decimal: string }>();

/** A number in a JSON string, without the locale's separators of thousands and with a decimal point. */
export function plainDigits(text: string, { locale }: JsonOptions): string {
  if (locale === undefined) return text.replaceAll(',', '');
  if (!separatorsOf.has(locale)) {
    const parts = new Intl.NumberFormat(locale).formatToParts(1234567.5);
    const [group, decimal] = ['group', 'decimal'].map(
      (name) => parts.find(({ type }) => type === name)!.value,
    );
    separatorsOf.set(locale, { group, decimal });
  }
  const { group, decimal } = separatorsOf.get(locale)!;
  return text.replaceAll(group, '').replace(decimal, '.');
}
