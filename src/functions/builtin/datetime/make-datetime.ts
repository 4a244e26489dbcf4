import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import * as calendar from '../../../types/calendar.js';
import { TIMESTAMP, TIMESTAMP_NTZ, VOID, type DataType } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import { zoneOf } from '../../../types/time-zone.js';
import { checkedPoint } from '../../arithmetic/datetimes.js';
import { castTo } from '../../cast/resolve.js';
import type { BoundCall } from '../../declaration.js';
import { expansion, overload, rewrite, scalar, unlessAnsi } from '../../define.js';
import { asCall, type Display } from '../../display.js';
import { date, family, int, string } from '../../parameters.js';
import type { Signature } from '../../signature.js';
import { instant, lenient, seconds, uncast, wallClock } from './arguments.js';

const MAX_YEAR = 999_999_999;
const OUT_OF_BOUNDS = 'DATETIME_FIELD_OUT_OF_BOUNDS.WITH_SUGGESTION';

function refuse({ semantics }: BoundCall, errorClass: string, fault: string): null {
  if (!semantics.ansi) return null;
  throw new SparkError(errorClass, `${fault} To get NULL, set spark.sql.ansi.enabled to false.`);
}

function daysOf(call: BoundCall, year: number, month: number, day: number): number | null {
  const days = Math.abs(year) <= MAX_YEAR ? calendar.daysIfValid(year, month, day) : undefined;
  return days ?? refuse(call, OUT_OF_BOUNDS, `There is no day ${day} of month ${month} in the year ${year}.`);
}

export const makeDate = scalar({
  name: 'make_date',
  args: [int, int, int],
  returns: date,
  addsNulls: unlessAnsi,
  summary: 'The date of a year, month and day.',
  examples: { 'make_date(2024, 2, 29)': '2024-02-29' },
  prepare: (call) => ({
    apply(year, month, day) {
      const days = daysOf(call, year, month, day);
      return days === null ? null : checkedPoint(call, days);
    },
  }),
});

const FIELDS = [int, int, int, int, int, seconds(16)] as const;
type FieldValues = [year: number, month: number, day: number, hour: number, minute: number, micros: Exact];

/** Exactly 60 seconds, a leap second, is the start of the next minute. */
function clockOfFields(call: BoundCall, [year, month, day, hour, minute, micros]: FieldValues): Exact | null {
  const second = calendar.secondsOfMicros(micros);
  if (second === 60 && micros !== calendar.MICROS_PER_MINUTE) {
    return refuse(call, 'INVALID_FRACTION_OF_SECOND', 'The seconds can be 60, but no more.');
  }
  const days = daysOf(call, year, month, day);
  if (days === null) return null;
  const time =
    second >= 0 && second <= 60 ? calendar.timeIfValid(hour, minute, 0, Number(micros)) : undefined;
  if (time !== undefined) return calendar.microsFromDays(days, time);
  return refuse(call, OUT_OF_BOUNDS, `There is no time of day ${hour}:${minute}:${second}.`);
}

function instantOfFields(call: BoundCall, fields: FieldValues, timeZone: string): Exact | null {
  const zone = zoneOf(timeZone);
  const local = clockOfFields(call, fields);
  return local === null ? null : checkedPoint(call, zone.toUtc(local));
}

const IN_ZONE = [...FIELDS, string] as const;

const instants = [
  overload({
    args: FIELDS,
    returns: instant,
    addsNulls: unlessAnsi,
    prepare: (call) => ({ apply: (...fields) => instantOfFields(call, fields, call.semantics.timeZone) }),
  }),
  overload({
    args: IN_ZONE,
    returns: instant,
    addsNulls: unlessAnsi,
    prepare: (call) => ({
      apply: (year, month, day, hour, minute, micros, zone) =>
        instantOfFields(call, [year, month, day, hour, minute, micros], zone),
    }),
  }),
];

const midnight = expansion({ args: [uncast(date)], expand: ([day], site) => castTo(day, TIMESTAMP, site) });

/** Without the type TIME, the only time of day that can be given is NULL. */
const timeOfDay = family('NULL (for a TIME)', ({ kind }) => kind === 'void', VOID);

function atNoTime(type: DataType): Signature[] {
  const lists = [
    [uncast(date), timeOfDay],
    ...(type === TIMESTAMP ? [[uncast(date), timeOfDay, string]] : []),
  ];
  return lists.map((args) => expansion({ args, expand: () => literal(null, type) }));
}

const displayLtz: Display = (name, args) =>
  asCall(args.length < FIELDS.length ? 'make_timestamp' : name, args);

export const makeTimestamp = scalar({
  name: 'make_timestamp',
  summary:
    'The TIMESTAMP of a year, month, day, hour, minute and second in a zone, ' +
    "by default the session's; or of a date's midnight.",
  examples: { 'make_timestamp(2024, 11, 5, 17, 45, 8.25)': '2024-11-05 17:45:08.25' },
  overloads: [...instants, midnight, ...atNoTime(TIMESTAMP)],
});

export const makeTimestampLtz = scalar({
  name: 'make_timestamp_ltz',
  summary:
    "The TIMESTAMP of a year, month, day, hour, minute and second in a zone, by default the session's.",
  examples: { "unix_seconds(make_timestamp_ltz(1970, 1, 1, 2, 0, 0, '+01:00'))": '3600' },
  display: displayLtz,
  overloads: [...instants, ...atNoTime(TIMESTAMP)],
});

export const makeTimestampNtz = scalar({
  name: 'make_timestamp_ntz',
  summary: 'The TIMESTAMP_NTZ of a year, month, day, hour, minute and second.',
  examples: { 'make_timestamp_ntz(2024, 12, 31, 23, 59, 60)': '2025-01-01 00:00:00' },
  overloads: [
    overload({
      args: FIELDS,
      returns: wallClock,
      addsNulls: unlessAnsi,
      prepare: (call) => ({
        apply(...fields) {
          const local = clockOfFields(call, fields);
          return local === null ? null : checkedPoint(call, local);
        },
      }),
    }),
    ...atNoTime(TIMESTAMP_NTZ),
  ],
});

const triedInstants = [FIELDS, IN_ZONE].map((args) => expansion({ args, expand: lenient(makeTimestamp) }));

export const tryMakeTimestamp = rewrite({
  name: 'try_make_timestamp',
  summary: 'Like `make_timestamp`, but NULL for fields that are out of range.',
  examples: { 'try_make_timestamp(2023, 2, 29, 0, 0, 0)': 'NULL' },
  overloads: [...triedInstants, midnight, ...atNoTime(TIMESTAMP)],
});

export const tryMakeTimestampLtz = rewrite({
  name: 'try_make_timestamp_ltz',
  summary: 'Like `make_timestamp_ltz`, but NULL for fields that are out of range.',
  examples: { 'try_make_timestamp_ltz(2024, 1, 1, 24, 0, 0)': 'NULL' },
  display: displayLtz,
  overloads: [...triedInstants, ...atNoTime(TIMESTAMP)],
});

export const tryMakeTimestampNtz = rewrite({
  name: 'try_make_timestamp_ntz',
  summary: 'Like `make_timestamp_ntz`, but NULL for fields that are out of range.',
  examples: { 'try_make_timestamp_ntz(2024, 1, 1, 0, 60, 0)': 'NULL' },
  display: (name, args) => asCall(name, args.length === 2 ? [asCall('make_timestamp_ntz', args)] : args),
  overloads: [expansion({ args: FIELDS, expand: lenient(makeTimestampNtz) }), ...atNoTime(TIMESTAMP_NTZ)],
});
