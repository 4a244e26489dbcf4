import {
  dayOf,
  dayOfYear,
  DAYS_PER_WEEK,
  daysOfMicros,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  MICROS_SCALE,
  microsFromDays,
  microsOfDay,
  monthOf,
  quarterOf,
  weekdayOf,
  yearOf,
} from '../calendar.js';
import type { Exact } from '../exact.js';
import { offsetAt, zoneOf } from '../time-zone.js';
import { offsetStyleOf } from './offsets.js';
import { type PatternField, type PatternItem, readPattern } from './syntax.js';
import { firstWordValue, wordsOf } from './words.js';
import { zoneIdText, zoneNamer } from './zone-names.js';

/** `days` and `time` are what the zone's clocks show at the instant `utc`. */
type Writer = (days: number, time: number, utc: Exact) => string;

const hourOf = (time: number): number => Math.floor(time / MICROS_PER_HOUR);

const VALUES: Readonly<Record<string, (days: number, time: number) => number>> = {
  G: (days) => Number(yearOf(days) > 0),
  Q: quarterOf,
  q: quarterOf,
  M: monthOf,
  L: monthOf,
  D: dayOfYear,
  d: dayOf,
  E: weekdayOf,
  F: (days) => ((dayOf(days) - 1) % DAYS_PER_WEEK) + 1,
  a: (_, time) => Number(hourOf(time) >= 12),
  H: (_, time) => hourOf(time),
  k: (_, time) => hourOf(time) || 24,
  K: (_, time) => hourOf(time) % 12,
  h: (_, time) => hourOf(time) % 12 || 12,
  m: (_, time) => Math.floor(time / MICROS_PER_MINUTE) % 60,
  s: (_, time) => Math.floor(time / MICROS_PER_SECOND) % 60,
};

/** No field but the year is larger. */
const MAX_VALUE = 366;

function padded(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

/** From four letters on, a year with more digits than that gets a plus sign. */
function yearWriter(count: number, hasEra: boolean): Writer {
  const signedFrom = count < 4 ? Infinity : 10 ** count;
  return (days) => {
    const proleptic = yearOf(days);
    const year = hasEra && proleptic < 1 ? 1 - proleptic : proleptic;
    if (count === 2) return padded(Math.abs(year) % 100, 2);
    return (year < 0 ? '-' : year >= signedFrom ? '+' : '') + padded(Math.abs(year), count);
  };
}

function fieldWriter(field: PatternField, hasEra: boolean, timeZone: string): Writer {
  const { letter, count } = field;
  const style = offsetStyleOf(field);
  if (style) {
    const zone = zoneOf(timeZone);
    return (_days, _time, utc) => style.write(offsetAt(zone, utc));
  }
  switch (letter) {
    case 'y':
      return yearWriter(count, hasEra);
    case 'S':
      return (_, time) =>
        padded(time % MICROS_PER_SECOND, MICROS_SCALE)
          .padEnd(count, '0')
          .slice(0, count);
    case 'V': {
      const id = zoneIdText(timeZone);
      return () => id;
    }
    case 'z': {
      const nameAt = zoneNamer(timeZone, count === 4);
      return (_days, _time, utc) => nameAt(utc);
    }
  }
  const valueOf = VALUES[letter];
  const words = wordsOf(field);
  const first = words ? firstWordValue(letter) : 0;
  const texts = words ?? Array.from({ length: MAX_VALUE + 1 }, (_, value) => padded(value, count));
  return (days, time) => texts[valueOf(days, time) - first];
}

/** Spells TIMESTAMPs by a pattern, as the clocks of a zone show them. For a TIMESTAMP_NTZ the zone is UTC. */
export function timestampFormatter(pattern: string, timeZone: string): (micros: Exact) => string {
  const { items, hasEra } = readPattern(pattern, 'format');
  const writersOf = (item: PatternItem): Writer[] => {
    if (typeof item === 'string') return [() => item];
    return 'items' in item ? item.items.flatMap(writersOf) : [fieldWriter(item, hasEra, timeZone)];
  };
  const writers = items.flatMap(writersOf);
  const zone = zoneOf(timeZone);
  return (micros) => {
    const local = zone.toLocal(micros);
    const days = daysOfMicros(local);
    const time = microsOfDay(local);
    let text = '';
    for (const write of writers) text += write(days, time, micros);
    return text;
  };
}

export function dateFormatter(pattern: string): (days: number) => string {
  const format = timestampFormatter(pattern, 'UTC');
  return (days) => format(microsFromDays(days));
}
