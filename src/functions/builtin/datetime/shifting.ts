import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import {
  addMonths as monthsLater,
  DAYS_PER_WEEK,
  lastDayOfMonth,
  WEEKDAY_NAMES,
  weekdayOf,
} from '../../../types/calendar.js';
import { INT, isIntegral } from '../../../types/data-type.js';
import { checkedPoint } from '../../arithmetic/datetimes.js';
import { implementCast } from '../../cast/implement.js';
import { scalar, unlessAnsi, type Coercion } from '../../define.js';
import { namedAs } from '../../display.js';
import { date, int, string, type Parameter } from '../../parameters.js';
import { constantOf } from '../../signature.js';
import { byText } from './arguments.js';

/** Unlike other INT parameters, it refuses the numbers that a cast could change. */
const dayCount: Parameter<number> = {
  ...int,
  convert(type, ansi) {
    const isNarrow = type.kind === 'void' || (isIntegral(type) && type.kind !== 'bigint');
    return isNarrow || (ansi && type.kind === 'string') ? INT : undefined;
  },
};

/** With ANSI mode off, a string is a count of days only if it is constant and spells an integer. */
const readDayCount: Coercion = ([start, days], site, name) => {
  const text = site.semantics.ansi ? undefined : constantOf(days, 'string', site);
  if (text === undefined) return [start, days];
  const cast = { from: days.dataType, to: INT, mode: 'try', timeZone: site.semantics.timeZone } as const;
  const count = text === null ? null : implementCast(cast).evaluate(text);
  if (count !== null || text === null) return [start, literal(count, INT)];
  const reason = `The second argument of \`${name}\` must be a whole number of days, but it is '${text as string}'.`;
  throw new SparkError('SECOND_FUNCTION_ARGUMENT_NOT_INTEGER', reason, { origin: site.origin });
};

export const dateAdd = scalar({
  name: 'date_add',
  aliases: ['dateadd'],
  args: [date, dayCount],
  returns: date,
  summary: 'The date a number of days later.',
  examples: { "date_add('2024-02-28', 2)": '2024-03-01' },
  display: namedAs('date_add'),
  coerce: readDayCount,
  apply: (start, days) => (start + days) | 0,
});

export const dateSub = scalar({
  name: 'date_sub',
  args: [date, dayCount],
  returns: date,
  summary: 'The date a number of days earlier.',
  examples: { "date_sub('2024-03-01', 1)": '2024-02-29' },
  coerce: readDayCount,
  apply: (start, days) => (start - days) | 0,
});

export const dateDiff = scalar({
  name: 'datediff',
  aliases: ['date_diff'],
  args: [date, date],
  returns: int,
  summary: 'The number of days from the second date to the first.',
  examples: { "datediff('2025-01-01', '2024-01-01')": '366' },
  apply: (end, start) => (end - start) | 0,
});

export const addMonths = scalar({
  name: 'add_months',
  args: [date, int],
  returns: date,
  summary: 'The date a number of months later, or the last day of that month if it is too short.',
  examples: { "add_months('2023-12-31', 2)": '2024-02-29' },
  prepare: (call) => ({ apply: (start, months) => checkedPoint(call, monthsLater(start, months)) }),
});

export const lastDay = scalar({
  name: 'last_day',
  args: [date],
  returns: date,
  summary: 'The last day of the month of a date.',
  examples: { "last_day('2024-02-10')": '2024-02-29' },
  apply: (days) => lastDayOfMonth(days) | 0,
});

/** From 0 for Monday; -1 for none. */
function weekdayNamed(text: string): number {
  const word = text.toUpperCase();
  return WEEKDAY_NAMES.findIndex((name) =>
    [2, 3, name.length].some((length) => name.slice(0, length).toUpperCase() === word),
  );
}

export const nextDay = scalar({
  name: 'next_day',
  args: [date, string],
  returns: date,
  addsNulls: unlessAnsi,
  summary: 'The first later date that falls on a day of the week, named in full or by two or three letters.',
  examples: { "next_day('2024-11-05', 'Tue')": '2024-11-12' },
  prepare({ semantics }) {
    const named = byText(weekdayNamed);
    return {
      apply(start, name) {
        const weekday = named(name);
        if (weekday >= 0) return (start + DAYS_PER_WEEK - weekdayOf(start - weekday)) | 0;
        if (!semantics.ansi) return null;
        const reason = `'${name}' is not a day of the week. Write it like 'Monday', 'Mon' or 'Mo'.`;
        throw new SparkError('ILLEGAL_DAY_OF_WEEK', reason);
      },
    };
  },
});
