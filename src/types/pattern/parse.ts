// Parsers by pattern. Each gives undefined for a text that does not match, or whose fields disagree.
import {
  dayOf,
  daysFromCivil,
  daysIfValid,
  microsFromDays,
  monthOf,
  timeIfValid,
  yearOf,
} from '../calendar.js';
import type { Exact } from '../exact.js';
import { fitsBits } from '../integer.js';
import { fixedZone, zoneOf } from '../time-zone.js';
import { Fields, itemsReader, SLOTS } from './readers.js';
import { readPattern } from './syntax.js';

type Parser<T> = (text: string) => T | undefined;

const EPOCH_YEAR = 1970;
const MAX_YEAR = 999_999_999;

function or(value: number, fallback: number): number {
  return Number.isNaN(value) ? fallback : value;
}

function agrees(given: number, actual: number): boolean {
  return or(given, actual) === actual;
}

/** NaN for none that exists. In a pattern with an era, a year without one counts for nothing. */
function yearIn(values: Float64Array, hasEra: boolean): number {
  const year = values[SLOTS.y];
  if (!hasEra) return or(year, EPOCH_YEAR);
  if (year < 1) return NaN;
  const era = values[SLOTS.G];
  return Number.isNaN(era) ? EPOCH_YEAR : or(era === 0 ? 1 - year : year, EPOCH_YEAR);
}

function daysIn(values: Float64Array, hasEra: boolean): number | undefined {
  const year = yearIn(values, hasEra);
  if (!(Math.abs(year) <= MAX_YEAR)) return undefined;
  const month = values[SLOTS.M];
  const day = values[SLOTS.d];
  if (Number.isNaN(values[SLOTS.D])) return daysIfValid(year, or(month, 1), or(day, 1));
  const days = daysFromCivil(year, 1, values[SLOTS.D]);
  return yearOf(days) === year && agrees(month, monthOf(days)) && agrees(day, dayOf(days)) ? days : undefined;
}

/** Without AM or PM, an hour of the twelve is in the morning. */
function timeIn(values: Float64Array): number | undefined {
  const ofHalf = or(values[SLOTS.K], values[SLOTS.h] % 12);
  const hour = or(values[SLOTS.H], or(values[SLOTS.k] % 24, or(values[SLOTS.a], 0) * 12 + or(ofHalf, 0)));
  const allAgree =
    agrees(values[SLOTS.k], hour || 24) &&
    agrees(values[SLOTS.K], hour % 12) &&
    agrees(values[SLOTS.h], hour % 12 || 12) &&
    agrees(values[SLOTS.a], Number(hour >= 12));
  if (!allAgree) return undefined;
  return timeIfValid(hour, or(values[SLOTS.m], 0), or(values[SLOTS.s], 0), or(values[SLOTS.S], 0));
}

/** The fields that a pattern lacks are those of 1970-01-01 00:00:00. */
function parser<T extends Exact>(
  pattern: string,
  bits: 32 | 64,
  finish: (days: number, time: number, fields: Fields) => T,
): Parser<T> {
  const { items, hasEra } = readPattern(pattern, 'parse');
  const read = itemsReader(items);
  const fields = new Fields();
  return (text) => {
    fields.clear();
    if (read(text, 0, fields) !== text.length) return undefined;
    const days = daysIn(fields.values, hasEra);
    const time = timeIn(fields.values);
    if (days === undefined || time === undefined) return undefined;
    const value = finish(days, time, fields);
    return fitsBits(value, bits) ? value : undefined;
  };
}

export function dateParser(pattern: string): Parser<number> {
  return parser(pattern, 32, (days) => days);
}

/** A zone in the text does not move the time. */
export function timestampNtzParser(pattern: string): Parser<Exact> {
  return parser(pattern, 64, microsFromDays);
}

/** `timeZone` is for the texts that name neither a zone nor an offset. */
export function timestampParser(pattern: string, timeZone: string): Parser<Exact> {
  const usual = zoneOf(timeZone);
  return parser(pattern, 64, (days, time, { values, zone }) => {
    const offset = values[SLOTS.X];
    return (zone ?? (Number.isNaN(offset) ? usual : fixedZone(offset))).toUtc(microsFromDays(days, time));
  });
}
