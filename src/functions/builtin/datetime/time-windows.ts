import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import type { Expression, Literal } from '../../../plan/expression.js';
import { MICROS_PER_DAY } from '../../../types/calendar.js';
import {
  arrayType,
  BIGINT,
  CALENDAR_INTERVAL,
  STRING,
  structType,
  type DataType,
  type StructType,
} from '../../../types/data-type.js';
import { addExact, subtractExact, toExact, type Exact } from '../../../types/exact.js';
import type { CalendarInterval } from '../../../types/interval-calendar.js';
import type { Value } from '../../../types/value.js';
import { castTo, explicitCast } from '../../cast/resolve.js';
import type { CallSite } from '../../declaration.js';
import { internal, rewrite, scalar } from '../../define.js';
import { mismatch } from '../../mismatch.js';
import { any, bigint, constant, exactly, family, optional, string, timestamp } from '../../parameters.js';
import { add } from '../number/arithmetic.js';

const spanOf = (time: DataType): StructType =>
  structType([
    ['start', time],
    ['end', time],
  ]);

/** The windows of one length that start at `offset` and every `slide` from there, and hold the time. */
export const windowsAround = internal({
  name: 'windows_around',
  args: [timestamp, bigint, bigint, bigint],
  returns: ({ argTypes }) => arrayType(spanOf(argTypes[0]), false),
  apply(time, length, slide, offset) {
    const since = subtractExact(time, offset);
    const rest =
      typeof since === 'number' && typeof slide === 'number'
        ? since % slide
        : toExact(BigInt(since) % BigInt(slide));
    const windows: Exact[][] = [];
    let start = subtractExact(time, rest < 0 ? addExact(rest, slide) : rest);
    for (; addExact(start, length) > time; start = subtractExact(start, slide))
      windows.push([start, addExact(start, length)]);
    return windows;
  },
});

function durationOf(text: Expression, site: CallSite): Exact {
  const interval = site.evaluate!(
    explicitCast(text, CALENDAR_INTERVAL, site, true),
  ) as CalendarInterval | null;
  if (interval?.[0] === 0) return addExact(interval[1] * MICROS_PER_DAY, interval[2]);
  const reason = `'${String((text as Literal).value)}' is no length of a window. Use weeks or shorter units, as in '10 minutes'.`;
  throw new SparkError('CANNOT_PARSE_INTERVAL', reason, { origin: site.origin });
}

const duration = constant(exactly(string));

export const window = rewrite({
  name: 'window',
  args: [
    timestamp,
    duration,
    constant(exactly(optional(string, null))),
    constant(exactly(optional(string, '0 seconds'))),
  ],
  summary:
    'Gives a row for each window of time that holds a timestamp, with the struct `window` of its `start` and `end`. The ' +
    'arguments are the length of a window, the time between their starts, and their offset from 1970. It can be grouped by.',
  examples: {
    "window(TIMESTAMP_NTZ '2020-01-01 00:07:00', '5 minutes')":
      '{"start":2020-01-01 00:05:00,"end":2020-01-01 00:10:00}',
  },
  expand([time, lengthText, slideText, offsetText], site) {
    const length = durationOf(lengthText, site);
    const slide = (slideText as Literal).value === null ? length : durationOf(slideText, site);
    const offset = durationOf(offsetText, site);
    if (length <= 0 || slide <= 0)
      throw mismatch('VALUE_OUT_OF_RANGE', 'The length and the slide of a window must be positive.', site);
    if (slide > length || Math.abs(Number(offset)) >= slide) {
      const reason = 'The slide of a window must be at most its length, and its offset less than its slide.';
      throw mismatch('PARAMETER_CONSTRAINT_VIOLATION', reason, site);
    }
    const array = windowsAround.resolve(
      [time, ...[length, slide, offset].map((micros) => literal(micros, BIGINT))],
      site,
    );
    const dataType: StructType = {
      kind: 'struct',
      fields: [{ name: 'window', dataType: spanOf(time.dataType), nullable: false }],
    };
    return { kind: 'Generator', array, spread: false, numbered: false, outer: false, dataType };
  },
});

/** Null unless it ends after it starts. */
export const timeSpan = internal({
  name: 'time_span',
  args: [timestamp, timestamp],
  returns: ({ argTypes }) => spanOf(argTypes[0]),
  addsNulls: true,
  apply: (start, end) => (end > start ? [start, end] : null),
});

export const sessionWindow = rewrite({
  name: 'session_window',
  args: [timestamp, any],
  summary:
    'In GROUP BY, joins the rows of a group that are no more than a gap apart, and gives the struct `session_window` with ' +
    'the `start` and `end` of each such session. The gap may differ from row to row.',
  examples: {
    "count(*) FROM VALUES (0), (50), (500) t(s) GROUP BY session_window(timestamp_seconds(s), '1 minute') ORDER BY session_window.start":
      '2',
  },
  display: () => 'session_window',
  expand([time, gap], site) {
    const interval = gap.dataType.kind === STRING.kind ? castTo(gap, CALENDAR_INTERVAL, site) : gap;
    if (interval.dataType.kind !== 'calendarInterval') {
      throw mismatch(
        'UNEXPECTED_INPUT_TYPE',
        "The gap of `session_window` must be text such as '5 minutes'.",
        site,
      );
    }
    return timeSpan.resolve([time, add.resolve([time, interval], site)], site);
  },
});

const isSpan = (type: DataType): boolean =>
  type.kind === 'struct' &&
  type.fields.map(({ name }) => name).join() === 'start,end' &&
  timestamp.takes(type.fields[1].dataType);

export const windowTime = scalar({
  name: 'window_time',
  args: [exactly(family<readonly Value[]>('a window of time', isSpan, STRING))],
  returns: ({ argTypes }) => (argTypes[0] as StructType).fields[1].dataType,
  addsNulls: true,
  summary: 'The last microsecond of a window that `window` or `session_window` gave.',
  examples: {
    "window_time(w) FROM (SELECT window(TIMESTAMP_NTZ '2020-01-01 00:07:00', '1 hour') AS w)":
      '2020-01-01 00:59:59.999999',
  },
  apply: ([, end]) => (end === null ? null : subtractExact(end as Exact, 1)),
});
