// The ways in which a pattern spells an offset from UTC.
import { twoDigits } from '../datetime-text.js';
import type { PatternField } from './syntax.js';

export interface OffsetStyle {
  write(seconds: number): string;
  /** Sticky. Its groups are the sign, hours, minutes and seconds, and none of them matches a word for zero. */
  readonly syntax: RegExp;
}

function split(offset: number): [sign: string, hours: number, minutes: number, seconds: number] {
  const size = Math.abs(offset);
  return [offset < 0 ? '-' : '+', Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
}

/** By the count of letters: `-08`, `-0800`, `-08:00`, and the last two with any seconds. */
function isoStyle(count: number, zero: 'Z' | 'digits'): OffsetStyle {
  const colon = count === 3 || count === 5 ? ':' : '';
  const part = `(?:${colon}([0-5]\\d))`;
  const digits = `([+-])(\\d\\d)${part}${count === 1 ? '?' : ''}${count > 3 ? `${part}?` : ''}`;
  return {
    write(offset) {
      if (offset === 0 && zero === 'Z') return 'Z';
      const [sign, hours, minutes, seconds] = split(offset);
      const text = sign + twoDigits(hours) + (count > 1 || minutes > 0 ? colon + twoDigits(minutes) : '');
      return count > 3 && seconds > 0 ? text + colon + twoDigits(seconds) : text;
    },
    syntax: new RegExp(zero === 'Z' ? `Z|${digits}` : digits, 'iy'),
  };
}

/** `GMT-8`, or in full `GMT-08:00`. */
function gmtStyle(isFull: boolean): OffsetStyle {
  return {
    write(offset) {
      if (offset === 0) return 'GMT';
      const [sign, hours, minutes, seconds] = split(offset);
      const text = `GMT${sign}${isFull ? twoDigits(hours) : hours}`;
      if (seconds > 0) return `${text}:${twoDigits(minutes)}:${twoDigits(seconds)}`;
      return isFull || minutes > 0 ? `${text}:${twoDigits(minutes)}` : text;
    },
    syntax: isFull
      ? /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/iy
      : /GMT(?:([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?)?/iy,
  };
}

/** As an offset is spelled in a zone id. */
export const ID_STYLE = isoStyle(5, 'Z');

/** Undefined for a field that is no offset. */
export function offsetStyleOf({ letter, count }: PatternField): OffsetStyle | undefined {
  switch (letter) {
    case 'X':
      return isoStyle(count, 'Z');
    case 'x':
      return isoStyle(count, 'digits');
    case 'O':
      return gmtStyle(count === 4);
    case 'Z':
      return count < 4 ? isoStyle(2, 'digits') : count === 4 ? gmtStyle(true) : ID_STYLE;
    default:
      return undefined;
  }
}
