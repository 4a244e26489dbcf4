// Reads the items of a pattern from a text into fields, without asking yet whether those agree.
import { MICROS_SCALE } from '../calendar.js';
import { offsetSeconds } from '../region-offsets.js';
import { findZone, fullZoneId, MAX_OFFSET_SECONDS, type TimeZone } from '../time-zone.js';
import { type OffsetStyle, offsetStyleOf } from './offsets.js';
import type { PatternField, PatternItem } from './syntax.js';
import { firstWordValue, wordsOf } from './words.js';
import { zoneNames } from './zone-names.js';

/** Where each field is kept, by its letter. X stands for every offset. */
export const SLOTS = {
  G: 0,
  y: 1,
  M: 2,
  d: 3,
  D: 4,
  a: 5,
  H: 6,
  k: 7,
  K: 8,
  h: 9,
  m: 10,
  s: 11,
  S: 12,
  X: 13,
};

/** What a text has spelled so far. One of these serves all rows. */
export class Fields {
  /** NaN for a field that is missing. */
  readonly values = new Float64Array(Object.keys(SLOTS).length);
  zone: TimeZone | undefined;

  clear(): void {
    this.values.fill(NaN);
    this.zone = undefined;
  }

  /** Gives `end`, or FAILED if the field has another value already. */
  set(slot: number, value: number, end: number): number {
    const known = this.values[slot];
    this.values[slot] = value;
    return Number.isNaN(known) || known === value ? end : FAILED;
  }
}

/** Gives the position after what it has read, or FAILED. */
export type Reader = (text: string, at: number, fields: Fields) => number;

const FAILED = -1;
const MAX_DIGITS = 19;
const [ZERO, PLUS, MINUS] = [...'0+-'].map((character) => character.charCodeAt(0));

function slotOf(letter: string): number {
  return SLOTS[(letter === 'L' ? 'M' : letter) as keyof typeof SLOTS];
}

function countDigits(text: string, at: number, most: number): number {
  const limit = Math.min(text.length, at + most);
  let end = at;
  while (end < limit && (text.charCodeAt(end) - ZERO) >>> 0 < 10) end++;
  return end - at;
}

function valueOfDigits(text: string, at: number, count: number): number {
  let value = 0;
  for (let i = at; i < at + count; i++) value = value * 10 + text.charCodeAt(i) - ZERO;
  return value;
}

/** The least and the most digits of an item; undefined if it is no number. */
function widthOf(item: PatternItem | undefined): readonly [least: number, most: number] | undefined {
  if (typeof item !== 'object' || 'items' in item || wordsOf(item)) return undefined;
  const { letter, count } = item;
  if (letter === 'S') return count === 1 ? [1, 1] : undefined;
  if (!'yMLdDHkKhms'.includes(letter)) return undefined;
  if (letter === 'D' && count > 1) return [count, 3];
  return [count, count === 2 ? 2 : MAX_DIGITS];
}

/** The digits that a number leaves to those of fixed width that follow it at once, as in `yyyyMMdd`. */
function digitsToLeave(following: readonly PatternItem[]): number {
  let digits = 0;
  for (const item of following) {
    const width = widthOf(item);
    if (!width) break;
    if (width[0] !== width[1]) return 0;
    digits += width[0];
  }
  return digits;
}

function numberReader(field: PatternField, following: readonly PatternItem[]): Reader {
  const { letter, count } = field;
  const slot = slotOf(letter);
  const [least, most] = widthOf(field)!;
  const left = least === most ? 0 : digitsToLeave(following);
  const base = letter === 'y' && count === 2 ? 2000 : 0;
  // A year of four letters or more has a plus sign if, and only if, it has more digits than that.
  const marksExcess = letter === 'y' && count >= 4;
  return (text, at, fields) => {
    const sign = most === MAX_DIGITS ? text.charCodeAt(at) : 0;
    const start = sign === MINUS || (sign === PLUS && marksExcess) ? at + 1 : at;
    const found = countDigits(text, start, most + left);
    if (found < least) return FAILED;
    const digits = Math.max(least, found - left);
    const value = valueOfDigits(text, start, digits);
    if (sign === MINUS) return value === 0 ? FAILED : fields.set(slot, -value, start + digits);
    if (marksExcess && digits > least !== (sign === PLUS)) return FAILED;
    return fields.set(slot, base + value, start + digits);
  };
}

/** Takes one digit or more, and keeps microseconds. */
function fractionReader(most: number): Reader {
  return (text, at, fields) => {
    const digits = countDigits(text, at, most);
    if (digits === 0) return FAILED;
    const kept = Math.min(digits, MICROS_SCALE);
    return fields.set(SLOTS.S, valueOfDigits(text, at, kept) * 10 ** (MICROS_SCALE - kept), at + digits);
  };
}

function standsAt(text: string, at: number, word: string): boolean {
  return text.startsWith(word, at) || text.slice(at, at + word.length).toLowerCase() === word.toLowerCase();
}

function wordReader(letter: string, words: readonly string[]): Reader {
  const [slot, first] = [slotOf(letter), firstWordValue(letter)];
  const lowered = words.map((word) => word.toLowerCase());
  const longest = Math.max(...words.map((word) => word.length));
  return (text, at, fields) => {
    const ahead = text.slice(at, at + longest).toLowerCase();
    const index = lowered.findIndex((word) => ahead.startsWith(word));
    return index < 0 ? FAILED : fields.set(slot, first + index, at + words[index].length);
  };
}

function offsetReader({ syntax }: OffsetStyle): Reader {
  return (text, at, fields) => {
    syntax.lastIndex = at;
    const match = syntax.exec(text);
    if (!match) return FAILED;
    const seconds = match[1] ? offsetSeconds(match[1], match[2], match[3], match[4]) : 0;
    return Math.abs(seconds) > MAX_OFFSET_SECONDS ? FAILED : fields.set(SLOTS.X, seconds, syntax.lastIndex);
  };
}

const OFFSET_ID = /(?:UTC?|GMT)?[+-]\d\d:\d\d(?::\d\d)?|UTC?|GMT0?|Z(?![a-z])/iy;
const REGION_ID = /[a-z][\w+/-]{0,40}/iy;

function matchAt(syntax: RegExp, text: string, at: number): string {
  syntax.lastIndex = at;
  return syntax.exec(text)?.[0] ?? '';
}

/** The longest id of a region that stands here; empty if none is longer than `length`. */
function regionAt(text: string, at: number, length: number): string {
  for (let id = matchAt(REGION_ID, text, at); id.length > length; id = id.slice(0, -1)) {
    if (fullZoneId(id) === id && findZone(id)) return id;
  }
  return '';
}

/** Takes a zone's id, or one of these names. */
function zoneReader(names: readonly (readonly [name: string, region: string])[]): Reader {
  return (text, at, fields) => {
    const offset = matchAt(OFFSET_ID, text, at).toUpperCase();
    const named = offset ? [offset, offset] : names.find(([name]) => standsAt(text, at, name));
    const region = regionAt(text, at, named?.[0].length ?? 0);
    const [spelling, id] = named && !region ? named : [region, region];
    fields.zone = findZone(id);
    return fields.zone ? at + spelling.length : FAILED;
  };
}

function fieldReader(field: PatternField, following: readonly PatternItem[]): Reader {
  const { letter, count } = field;
  const [words, style] = [wordsOf(field), offsetStyleOf(field)];
  if (words) return wordReader(letter, words);
  if (style) return offsetReader(style);
  switch (letter) {
    case 'S':
      return fractionReader(count);
    case 'V':
      return zoneReader([]);
    case 'z':
      return zoneReader(zoneNames(count === 4));
    default:
      return numberReader(field, following);
  }
}

/** A section that does not match reads nothing and leaves the fields as they were. */
function optionalReader(read: Reader): Reader {
  const before = new Fields();
  return (text, at, fields) => {
    const { values, zone } = fields;
    before.values.set(values);
    const end = read(text, at, fields);
    if (end !== FAILED) return end;
    values.set(before.values);
    fields.zone = zone;
    return at;
  };
}

export function itemsReader(items: readonly PatternItem[]): Reader {
  const readers = items.map((item, i): Reader => {
    if (typeof item === 'string') return (text, at) => (standsAt(text, at, item) ? at + item.length : FAILED);
    return 'items' in item ? optionalReader(itemsReader(item.items)) : fieldReader(item, items.slice(i + 1));
  });
  return (text, start, fields) => {
    let at = start;
    for (let i = 0; i < readers.length && at !== FAILED; i++) at = readers[i](text, at, fields);
    return at;
  };
}
