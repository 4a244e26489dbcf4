import { trimBlanks } from './blanks.js';
import {
  dayOf,
  daysIfValid,
  daysOfMicros,
  MICROS_PER_MILLI,
  MICROS_PER_SECOND,
  MICROS_SCALE,
  microsFromDays,
  microsOfDay,
  monthOf,
  timeIfValid,
  yearOf,
} from './calendar.js';
import type { DataType } from './data-type.js';
import type { Exact } from './exact.js';
import { fitsBits } from './integer.js';
import { findZone, type TimeZone, zoneOf } from './time-zone.js';

/** Whatever follows a whole date and a space or `T` is ignored. */
const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;

/** A zone may follow only a time with seconds. */
const TIME = String.raw`(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?([^\d.].*)?)?)?`;
const TIMESTAMP_TEXT = new RegExp(
  String.raw`^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]${TIME})?)?)?$`,
  's',
);
const TIME_TEXT = new RegExp(String.raw`^(?:T|(?=\d\d?:))${TIME}$`, 's');
const TIME_GROUP_IN_TIMESTAMP = 4;

function matchedDays(match: RegExpExecArray): number | undefined {
  return daysIfValid(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1));
}

/** The digits after a second's point as microseconds. Finer digits are dropped. */
export function fractionToMicros(digits: string | undefined): number {
  return digits ? Number(digits.slice(0, MICROS_SCALE).padEnd(MICROS_SCALE, '0')) : 0;
}

/** The local time on `days` that the groups of `TIME` spell, from the group `first` on. */
function matchedClock(days: number | undefined, match: RegExpExecArray, first: number): Exact | undefined {
  const hour = Number(match[first] ?? 0);
  const minute = Number(match[first + 1] ?? 0);
  const second = Number(match[first + 2] ?? 0);
  const time = timeIfValid(hour, minute, second, fractionToMicros(match[first + 3]));
  return days === undefined || time === undefined ? undefined : microsFromDays(days, time);
}

/** The zone that the text names, or else the session's. Undefined when it names one that does not exist. */
function matchedZone(match: RegExpExecArray, timeZone: string): TimeZone | undefined {
  const id: string | undefined = match[match.length - 1];
  return id === undefined ? zoneOf(timeZone) : findZone(trimBlanks(id));
}

function inRange(micros: Exact | undefined): Exact | undefined {
  return micros !== undefined && fitsBits(micros, 64) ? micros : undefined;
}

/** The present time as a TIMESTAMP. */
export function now(): number {
  return Date.now() * MICROS_PER_MILLI;
}

function today(zone: TimeZone): number {
  return daysOfMicros(zone.toLocal(now()));
}

export function parseDate(text: string): number | undefined {
  const match = DATE_TEXT.exec(trimBlanks(text));
  const days = match ? matchedDays(match) : undefined;
  return days !== undefined && fitsBits(days, 32) ? days : undefined;
}

/** A time without a date is today's. */
export function parseTimestamp(text: string, timeZone: string): Exact | undefined {
  const trimmed = trimBlanks(text);
  const dated = TIMESTAMP_TEXT.exec(trimmed);
  const match = dated ?? TIME_TEXT.exec(trimmed);
  const zone = match && matchedZone(match, timeZone);
  if (!zone) return undefined;
  const local = dated
    ? matchedClock(matchedDays(dated), dated, TIME_GROUP_IN_TIMESTAMP)
    : matchedClock(today(zone), match, 1);
  return local === undefined ? undefined : inRange(zone.toUtc(local));
}

/** A zone in the text must exist, but does not move the time. */
export function parseTimestampNtz(text: string): Exact | undefined {
  const match = TIMESTAMP_TEXT.exec(trimBlanks(text));
  if (!match || !matchedZone(match, 'UTC')) return undefined;
  return inRange(matchedClock(matchedDays(match), match, TIME_GROUP_IN_TIMESTAMP));
}

const DAYS_FROM_TODAY = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }));

/**
 * Reads `epoch`, `now`, `today`, `yesterday` and `tomorrow` as a DATE or either timestamp. Spark takes these
 * words in constants only, never in rows.
 */
export function parseDatetimeWord(text: string, { kind }: DataType, timeZone: string): Exact | undefined {
  const word = trimBlanks(text).toLowerCase();
  if (word === 'epoch') return 0;
  const shift = DAYS_FROM_TODAY.get(word);
  if (shift === undefined && word !== 'now') return undefined;
  const zone = zoneOf(timeZone);
  if (kind === 'date') return today(zone) + (shift ?? 0);
  if (shift === undefined) return kind === 'timestamp' ? now() : zone.toLocal(now());
  const midnight = microsFromDays(today(zone) + shift);
  return kind === 'timestamp' ? zone.toUtc(midnight) : midnight;
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

/** The point and digits of a second's fraction without trailing zeros; empty for none. */
export function fractionToText(micros: number): string {
  return micros === 0 ? '' : `.${String(micros).padStart(MICROS_SCALE, '0').replace(/0+$/, '')}`;
}

/** `hh:mm:ss`, without the fraction. */
export function clockToText(microsOfDay: number): string {
  const seconds = Math.floor(microsOfDay / MICROS_PER_SECOND);
  const minutes = Math.floor(seconds / 60);
  return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}:${twoDigits(seconds % 60)}`;
}

export function dateToText(days: number): string {
  const year = yearOf(days);
  const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
  const digits = String(Math.abs(year)).padStart(4, '0');
  return `${sign}${digits}-${twoDigits(monthOf(days))}-${twoDigits(dayOf(days))}`;
}

export function timestampNtzToText(micros: Exact): string {
  const time = microsOfDay(micros);
  return `${dateToText(daysOfMicros(micros))} ${clockToText(time)}${fractionToText(time % MICROS_PER_SECOND)}`;
}

export function timestampToText(micros: Exact, timeZone: string): string {
  return timestampNtzToText(zoneOf(timeZone).toLocal(micros));
}
