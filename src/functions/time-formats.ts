/** How JSON and CSV spell dates and timestamps. */
import { anyText } from '../common/config.js';
import type { OptionValues } from '../common/options.js';
import type { DataType } from '../types/data-type.js';
import type { Exact } from '../types/exact.js';
import { dateFormatter, timestampFormatter } from '../types/pattern/format.js';
import { dateParser, timestampNtzParser, timestampParser } from '../types/pattern/parse.js';
import type { Speller } from '../types/text.js';
import { resolveTimeZone } from '../types/time-zone.js';
import type { Value } from '../types/value.js';

export const timeOptions = {
  dateFormat: anyText,
  timestampFormat: anyText,
  timestampNTZFormat: anyText,
  timeZone: anyText,
};

/** `timeZone` is the session's unless the option names another. */
export type TimeFormats = OptionValues<typeof timeOptions> & { readonly timeZone: string };

const CLOCK = "yyyy-MM-dd'T'HH:mm:ss.SSS";

/** Undefined for the other types. */
export function timeSpeller({ kind }: DataType, formats: TimeFormats): Speller | undefined {
  if (kind === 'date') return dateFormatter(formats.dateFormat ?? 'yyyy-MM-dd') as Speller;
  if (kind === 'timestamp_ntz')
    return timestampFormatter(formats.timestampNTZFormat ?? CLOCK, 'UTC') as Speller;
  if (kind !== 'timestamp') return undefined;
  return timestampFormatter(
    formats.timestampFormat ?? `${CLOCK}XXXXX`,
    resolveTimeZone(formats.timeZone),
  ) as Speller;
}

const ZONED_TEXT = /:\d+:[\d.]+[^\d.\s]|:\d+:[\d.]+\s+\S/;

/** JSON and CSV refuse such a text as a TIMESTAMP_NTZ, where a cast would drop the zone. */
export function namesZone(text: string): boolean {
  return ZONED_TEXT.test(text);
}

/** Present only if an option gives the type a pattern. Without one, text is read as a cast reads it. */
export function timeParser(
  { kind }: DataType,
  formats: TimeFormats,
): ((text: string) => Value | undefined) | undefined {
  const { dateFormat, timestampFormat, timestampNTZFormat, timeZone } = formats;
  let parse: ((text: string) => Exact | undefined) | undefined;
  if (kind === 'date' && dateFormat) parse = dateParser(dateFormat);
  if (kind === 'timestamp' && timestampFormat)
    parse = timestampParser(timestampFormat, resolveTimeZone(timeZone));
  if (kind === 'timestamp_ntz' && timestampNTZFormat) parse = timestampNtzParser(timestampNTZFormat);
  return parse;
}
