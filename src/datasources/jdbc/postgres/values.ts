import { isDatetime } from '../../../types/coercion.js';
import { isNumeric, type DataType } from '../../../types/data-type.js';
import { clockToText, timestampNtzToText } from '../../../types/datetime-text.js';
import { MICROS_PER_SECOND } from '../../../types/calendar.js';
import { addExact, type Exact } from '../../../types/exact.js';
import { plainText, type Speller } from '../../../types/text.js';
import { offsetAt, zoneOf } from '../../../types/time-zone.js';
import type { Value } from '../../../types/value.js';
import { textDecoder, type TextDecoder } from '../text-values.js';
import { loadPg } from './client.js';
import { elementName } from './types.js';

// Values travel as PostgreSQL's text in both directions, which is exact for every type.

const TEXT_ARRAY_OID = 1009;

export function valueDecoder(nativeType: string, type: DataType, timeZone: string): TextDecoder {
  if (type.kind === 'array') {
    const parse = loadPg().types.getTypeParser(TEXT_ARRAY_OID as never) as (text: string) => unknown;
    const decode = elementDecoder(elementName(nativeType), type, timeZone);
    return (text) => decode(parse(text));
  }
  if (type.kind === 'binary' && nativeType === 'bytea') return (text) => Buffer.from(text.slice(2), 'hex');
  const decode = textDecoder(type, timeZone)!;
  if (!isDatetime(type)) return decode;
  if (nativeType.startsWith('time ')) return (text) => decode(`1970-01-01 ${text}`);
  return (text) => decode(text.charCodeAt(4) === HYPHEN && !text.endsWith('C') ? text : unusualTime(text));
}

const HYPHEN = 45;

/** An array's dimensions are not part of its type, so a value may have more or fewer than the column. */
function elementDecoder(
  name: string,
  type: DataType,
  timeZone: string,
): (element: unknown) => Value | undefined {
  if (type.kind !== 'array') {
    const decode = valueDecoder(name, type, timeZone);
    return (element) => (typeof element === 'string' ? decode(element) : undefined);
  }
  const decode = elementDecoder(name, type.element, timeZone);
  return (elements) => {
    if (!Array.isArray(elements)) return undefined;
    const values = elements.map((element) => (element === null ? null : decode(element)));
    return values.includes(undefined) ? undefined : (values as Value[]);
  };
}

/** The infinities become the ends of the four-digit years. The year before 1 is 1 BC there, and 0 here. */
function unusualTime(text: string): string {
  if (text === 'infinity') return '9999-12-31 23:59:59.999';
  if (text === '-infinity') return '0001-01-01 00:00:00';
  return text.replace(
    /^(\d+)(.*) BC$/,
    (_, year: string, rest: string) => `-${fourDigits(Number(year) - 1)}${rest}`,
  );
}

function fourDigits(year: number): string {
  return String(year).padStart(4, '0');
}

function withEra(text: string): string {
  if (text[0] === '+') return text.slice(1);
  if (text[0] !== '-' && !text.startsWith('0000')) return text;
  return text.replace(
    /^-?(\d+)(.*)/,
    (_, year: string, rest: string) => `${fourDigits(Number(year) + 1)}${rest} BC`,
  );
}

/** Spells values that are not null. */
export function valueSpeller(type: DataType, timeZone: string): Speller {
  if (type.kind === 'array') {
    const spell =
      type.element.kind === 'array'
        ? valueSpeller(type.element, timeZone)
        : elementSpeller(type.element, timeZone);
    return (value) =>
      `{${(value as Value[]).map((element) => (element === null ? 'NULL' : spell(element))).join()}}`;
  }
  if (type.kind === 'binary') return (value) => `\\x${Buffer.from(value as Uint8Array).toString('hex')}`;
  if (type.kind === 'double') return (value) => (Object.is(value, -0) ? '-0' : (value as number).toString());
  if (type.kind === 'timestamp') {
    // With its offset, the local time is right for a column with a zone and for one without.
    const zone = zoneOf(timeZone);
    return (value) => {
      const offset = offsetAt(zone, value as Exact) * MICROS_PER_SECOND;
      const local = timestampNtzToText(addExact(value as Exact, offset));
      return withEra(`${local}${offset < 0 ? '-' : '+'}${clockToText(Math.abs(offset))}`);
    };
  }
  const spell = plainText(type, timeZone);
  return isDatetime(type) ? (value) => withEra(spell(value)) : spell;
}

const NEEDS_ESCAPE = /["\\]/;

/** Spells values as elements of an array of text. */
export function elementSpeller(type: DataType, timeZone: string): Speller {
  const spell = valueSpeller(type, timeZone);
  if (isNumeric(type) || type.kind === 'boolean') return spell;
  return (value) => {
    const text = spell(value);
    return `"${NEEDS_ESCAPE.test(text) ? text.replace(/["\\]/g, '\\$&') : text}"`;
  };
}
