import { flag, positiveNumber } from '../../common/config.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import { jsonOptions, UNSUPPORTED_OPTIONS, type JsonOptions } from '../../functions/json/options.js';
import { checkLanguage } from '../../functions/locale.js';
import { lineOptions } from '../line-writer.js';

const fileOptions = { ...lineOptions, multiLine: flag, samplingRatio: positiveNumber };

/** One set serves reading and writing, since a table's options go to both. */
export interface JsonSettings extends JsonOptions, OptionValues<typeof fileOptions> {
  /** Whether each file's start decides between lines and documents. */
  readonly detect: boolean;
}

export function readSettings(
  given: Readonly<Record<string, string>>,
  timeZone: string,
  detect = false,
): JsonSettings {
  const names = { aliases: { charset: 'encoding' }, unsupported: UNSUPPORTED_OPTIONS };
  const options = readOptions('json', { ...jsonOptions, ...fileOptions }, given, names);
  checkLanguage(options);
  // Spark has the text as it was written only where it parses the file's own bytes.
  const keepsSpelling = options.encoding === undefined;
  return { timeZone, ...options, keepsSpelling, detect };
}
