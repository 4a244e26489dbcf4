import { anyText, flag, oneOf } from '../../common/config.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import { timeOptions } from '../time-formats.js';

const declared = {
  ...timeOptions,
  mode: oneOf('PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'),
  columnNameOfCorruptRecord: anyText,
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

const unsupported = ['compression', 'encoding', 'lineSep', 'locale', 'multiLine', 'samplingRatio'];

export type JsonOptions = OptionValues<typeof declared> & { readonly timeZone: string };

export function readJsonOptions(given: Readonly<Record<string, string>>, timeZone: string): JsonOptions {
  return { timeZone, ...readOptions('json', declared, given, { unsupported }) };
}
