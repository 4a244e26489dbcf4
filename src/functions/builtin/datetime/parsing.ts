import { SparkError } from '../../../common/errors.js';
import type { Expression } from '../../../plan/expression.js';
import { MICROS_PER_SECOND } from '../../../types/calendar.js';
import { DATE, TIMESTAMP, TIMESTAMP_NTZ, type DataType } from '../../../types/data-type.js';
import { divideRounded } from '../../../types/decimal.js';
import type { Exact } from '../../../types/exact.js';
import { timestampNtzParser, timestampParser } from '../../../types/pattern/parse.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { expansion, internal, rewrite, unlessAnsi, type Documented } from '../../define.js';
import { asCall } from '../../display.js';
import { bigint, date, exactly, numeric, oneOf, string, timestamp } from '../../parameters.js';
import type { Signature } from '../../signature.js';
import { byText, instant, uncast, usualPattern, wallClock, withoutAnsi } from './arguments.js';
import { queryStart } from './current.js';

function byPattern(
  name: string,
  returns: typeof instant,
  compile: (pattern: string, timeZone: string) => (text: string) => Exact | undefined,
): FunctionDeclaration {
  return internal({
    name,
    args: [string, string],
    returns,
    addsNulls: unlessAnsi,
    prepare({ semantics }) {
      const parser = byText((pattern) => compile(pattern, semantics.timeZone));
      return {
        apply(text, pattern) {
          const micros = parser(pattern)(text);
          if (micros !== undefined || !semantics.ansi) return micros ?? null;
          const reason = `'${text}' is not a time of the pattern '${pattern}'. Use try_to_timestamp to get NULL for such values.`;
          throw new SparkError('CANNOT_PARSE_TIMESTAMP', reason);
        },
      };
    },
  });
}

export const parseTimestamp = byPattern('parse_timestamp', instant, timestampParser);
export const parseTimestampNtz = byPattern('parse_timestamp_ntz', wallClock, timestampNtzParser);

function inUtc(site: CallSite): CallSite {
  return { ...site, semantics: { ...site.semantics, timeZone: 'UTC' } };
}

/** A value that is no string ignores the pattern, and a timestamp of the other kind keeps its microseconds. */
function parsed([source, pattern]: readonly Expression[], to: DataType, site: CallSite): Expression {
  const { kind } = source.dataType;
  if (kind !== 'string')
    return castTo(kind === 'date' ? castTo(source, TIMESTAMP, site) : source, to, inUtc(site));
  return (to.kind === 'timestamp' ? parseTimestamp : parseTimestampNtz).resolve([source, pattern], site);
}

const source = oneOf(string, date, timestamp);

function conversions(to: DataType, mode: (site: CallSite) => CallSite): Signature[] {
  const castable = to.kind === 'timestamp' ? oneOf(source, exactly(numeric)) : source;
  return [
    expansion({ args: [castable], expand: ([value], site) => castTo(value, to, mode(site)) }),
    expansion({
      args: [source, string],
      expand: (args, site) => castTo(parsed(args, to.kind === 'date' ? TIMESTAMP : to, mode(site)), to, site),
    }),
  ];
}

function converter(to: DataType, about: Documented): FunctionDeclaration {
  return rewrite({ ...about, overloads: conversions(to, (site) => site) });
}

export const toDate = converter(DATE, {
  name: 'to_date',
  summary: 'Reads a DATE by a datetime pattern, or without one as a cast does.',
  examples: { "to_date('5 Nov 2024', 'd MMM yyyy')": '2024-11-05' },
});

export const toTimestamp = converter(TIMESTAMP, {
  name: 'to_timestamp',
  aliases: ['to_timestamp_ltz'],
  summary: 'Reads a TIMESTAMP by a datetime pattern, or without one as a cast does.',
  examples: { "to_timestamp('11/05/24 5:45 PM', 'MM/dd/yy h:mm a')": '2024-11-05 17:45:00' },
});

export const toTimestampNtz = converter(TIMESTAMP_NTZ, {
  name: 'to_timestamp_ntz',
  summary: 'Reads a TIMESTAMP_NTZ by a datetime pattern, or without one as a cast does.',
  examples: { "to_timestamp_ntz('202411051745', 'yyyyMMddHHmm')": '2024-11-05 17:45:00' },
});

export const tryToDate = rewrite({
  name: 'try_to_date',
  summary: 'Like `to_date`, but NULL for a text that it cannot read.',
  examples: { "try_to_date('30.02.2024', 'dd.MM.yyyy')": 'NULL' },
  overloads: conversions(DATE, withoutAnsi),
});

export const tryToTimestamp = rewrite({
  name: 'try_to_timestamp',
  summary: 'Like `to_timestamp`, but NULL for a text that it cannot read.',
  examples: { "try_to_timestamp('noon')": 'NULL' },
  overloads: conversions(TIMESTAMP, withoutAnsi),
});

/** Unlike `unix_seconds`, it rounds a time before 1970 up. */
export const wholeSeconds = internal({
  name: 'whole_seconds',
  args: [instant],
  returns: bigint,
  apply: (micros) => divideRounded(micros, MICROS_PER_SECOND, 'down'),
});

const secondsOfText = expansion({
  args: [uncast(source), usualPattern],
  expand: (args, site) => wholeSeconds.resolve([parsed(args, TIMESTAMP, site)], site),
});

export const toUnixTimestamp = rewrite({
  name: 'to_unix_timestamp',
  summary:
    'The seconds from 1970-01-01 00:00:00 UTC to a date, a timestamp, or a text of a datetime pattern.',
  examples: { "to_unix_timestamp('1970-01-02 +00', 'yyyy-MM-dd X')": '86400' },
  overloads: [secondsOfText],
});

export const unixTimestamp = rewrite({
  name: 'unix_timestamp',
  summary: 'Like `to_unix_timestamp`; without arguments, of the time at which the query started.',
  examples: { "unix_timestamp(TIMESTAMP '1970-01-01 01:00:00Z')": '3600' },
  display: (name, args) =>
    asCall(name, args.length > 0 ? args : ['current_timestamp()', usualPattern.fallback?.value as string]),
  overloads: [
    secondsOfText,
    expansion({ args: [], expand: (_, site) => wholeSeconds.resolve([queryStart.resolve([], site)], site) }),
  ],
});
