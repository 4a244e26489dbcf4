// The type INTERVAL, whose months, days and microseconds are kept apart.
import {
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  MONTHS_PER_YEAR,
  restOf,
} from './calendar.js';
import { fractionToText } from './datetime-text.js';
import { divideRounded } from './decimal.js';
import type { Exact } from './exact.js';
import { fitsBits } from './integer.js';

export type CalendarInterval = readonly [months: number, days: number, micros: Exact];

/** Undefined when a part is too large. */
export function intervalIfFits(months: Exact, days: Exact, micros: Exact): CalendarInterval | undefined {
  const fits = fitsBits(months, 32) && fitsBits(days, 32) && fitsBits(micros, 64);
  return fits ? [months as number, days as number, micros] : undefined;
}

/** Such as `1 years 2 days 0.5 seconds`. */
export function calendarIntervalToText([months, days, micros]: CalendarInterval): string {
  const inHour = restOf(micros, MICROS_PER_HOUR);
  const inMinute = Math.abs(inHour % MICROS_PER_MINUTE);
  const counts: [Exact, string][] = [
    [Math.trunc(months / MONTHS_PER_YEAR), 'years'],
    [months % MONTHS_PER_YEAR, 'months'],
    [days, 'days'],
    [divideRounded(micros, MICROS_PER_HOUR, 'down'), 'hours'],
    [Math.trunc(inHour / MICROS_PER_MINUTE), 'minutes'],
  ];
  const parts = counts.filter(([count]) => count !== 0).map(([count, unit]) => `${count} ${unit}`);
  if (inMinute !== 0 || parts.length === 0) {
    const whole = Math.floor(inMinute / MICROS_PER_SECOND);
    parts.push(`${micros < 0 ? '-' : ''}${whole}${fractionToText(inMinute % MICROS_PER_SECOND)} seconds`);
  }
  return parts.join(' ');
}
