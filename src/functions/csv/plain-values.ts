// The usual spellings of values, read straight from bytes. Any other spelling, valid or not, is left to the casts.
// For those, the functions that give a `number` give NaN, since a result that may be undefined is allocated.
import {
  daysFromCivil,
  daysIfValid,
  MICROS_PER_SECOND,
  MICROS_SCALE,
  microsFromDays,
} from '../../types/calendar.js';
import { SAFE_DIGITS } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import type { TimeZone } from '../../types/time-zone.js';

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;
const SPACE = 0x20;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;

const POWERS_OF_TEN = Float64Array.from({ length: SAFE_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

/** Looking the usual dates up saves the divisions of the calendar. */
const FIRST_TABLED_YEAR = 1900;
const TABLED_MONTHS = 200 * 12;
const MONTH_STARTS = Int32Array.from({ length: TABLED_MONTHS + 1 }, (_, index) =>
  daysFromCivil(FIRST_TABLED_YEAR + Math.floor(index / 12), (index % 12) + 1, 1),
);

export const DATE_LENGTH = 'yyyy-mm-dd'.length;
const TIMESTAMP_LENGTH = 'yyyy-mm-dd hh:mm:ss'.length;

/** The number that a run of digits spells, or -1 if anything else is among them. */
function digits(data: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let i = start; i < end; i++) {
    const digit = data[i] - ZERO;
    if (digit >>> 0 > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function twoDigits(data: Uint8Array, at: number): number {
  const tens = data[at] - ZERO;
  const ones = data[at + 1] - ZERO;
  return tens >>> 0 > 9 || ones >>> 0 > 9 ? -1 : tens * 10 + ones;
}

export function plainInteger(data: Uint8Array, start: number, end: number): number {
  if (start === end) return NaN;
  const first = data[start] === MINUS ? start + 1 : start;
  if (first >= end || end - first > SAFE_DIGITS) return NaN;
  const size = digits(data, first, end);
  return size < 0 ? NaN : first > start ? 0 - size : size;
}

/** Digits with at most one point, as a double or, given a scale, as a decimal that needs no rounding. */
export function plainFraction(
  data: Uint8Array,
  start: number,
  end: number,
  scale?: number,
  mark = POINT,
): number {
  if (start === end) return NaN;
  const first = data[start] === MINUS ? start + 1 : start;
  let size = 0;
  let point = -1;
  for (let i = first; i < end; i++) {
    const digit = data[i] - ZERO;
    if (digit >>> 0 <= 9) size = size * 10 + digit;
    else if (data[i] === mark && point < 0) point = i;
    else return NaN;
  }
  const count = end - first - (point < 0 ? 0 : 1);
  const decimals = point < 0 ? 0 : end - point - 1;
  if (count <= 0 || count > SAFE_DIGITS) return NaN;
  // Both operands are exact, so the division rounds once, as parsing does.
  if (scale === undefined) return (first > start ? -size : size) / POWERS_OF_TEN[decimals];
  if (decimals > scale || count + scale - decimals > SAFE_DIGITS) return NaN;
  return (first > start ? 0 - size : size) * POWERS_OF_TEN[scale - decimals];
}

/** `yyyy-mm-dd`, as days. */
export function plainDate(data: Uint8Array, start: number, end: number): number {
  if (end - start !== DATE_LENGTH || data[start + 4] !== MINUS || data[start + 7] !== MINUS) return NaN;
  const century = twoDigits(data, start);
  const ofCentury = twoDigits(data, start + 2);
  const month = twoDigits(data, start + 5);
  const day = twoDigits(data, start + 8);
  if ((century | ofCentury) < 0 || month < 1 || month > 12 || day < 1) return NaN;
  const year = century * 100 + ofCentury;
  const index = (year - FIRST_TABLED_YEAR) * 12 + month - 1;
  if (index >>> 0 >= TABLED_MONTHS) return daysIfValid(year, month, day) ?? NaN;
  const days = MONTH_STARTS[index] + day - 1;
  return days < MONTH_STARTS[index + 1] ? days : NaN;
}

/** `yyyy-mm-dd hh:mm:ss` or the same with a `T`, perhaps with a fraction and a `Z`, as microseconds. */
export function plainTimestamp(
  data: Uint8Array,
  start: number,
  end: number,
  zone: TimeZone,
): Exact | undefined {
  const isUtc = data[end - 1] === LETTER_Z;
  const time = start + DATE_LENGTH + 1;
  const point = start + TIMESTAMP_LENGTH;
  const last = isUtc ? end - 1 : end;
  if (last < point || (data[time - 1] !== SPACE && data[time - 1] !== LETTER_T)) return undefined;
  if (data[time + 2] !== COLON || data[time + 5] !== COLON) return undefined;
  const decimals = Math.max(last - point - 1, 0);
  if (last > point && (data[point] !== POINT || decimals > MICROS_SCALE)) return undefined;
  const days = plainDate(data, start, start + DATE_LENGTH);
  const hour = digits(data, time, time + 2);
  const minute = digits(data, time + 3, time + 5);
  const second = digits(data, time + 6, point);
  const fraction = digits(data, point + 1, last) * POWERS_OF_TEN[MICROS_SCALE - decimals];
  if (Number.isNaN(days) || hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59 || fraction < 0) {
    return undefined;
  }
  const clock = microsFromDays(days, ((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND + fraction);
  return isUtc ? clock : zone.toUtc(clock);
}

/** Whether the bytes spell this lower-case word, in any case. */
export function isWord(data: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if ((data[start + i] | 0x20) !== word.charCodeAt(i)) return false;
  return true;
}
