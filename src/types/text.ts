import { type DataType, isNested } from './data-type.js';
import { dateToText, timestampNtzToText, timestampToText } from './datetime-text.js';
import { decimalToText } from './decimal.js';
import type { Exact } from './exact.js';
import { doubleToText, floatToText } from './float-text.js';
import { isInterval } from './interval.js';
import { type CalendarInterval, calendarIntervalToText } from './interval-calendar.js';
import { intervalToCellText, intervalToText } from './interval-text.js';
import type { MapValue, Value } from './value.js';

export { doubleToText, floatToText };

export type Speller = (value: Value) => string;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Spells non-null values of a non-nested type as an ANSI cast to STRING does. */
export function plainText(type: DataType, timeZone: string): Speller {
  switch (type.kind) {
    case 'float':
      return (value) => floatToText(value as number);
    case 'double':
      return (value) => doubleToText(value as number);
    case 'decimal':
      return (value) => decimalToText(value as Exact, type.scale);
    case 'binary':
      return (value) => utf8.decode(value as Uint8Array);
    case 'date':
      return (value) => dateToText(value as number);
    case 'timestamp':
      return (value) => timestampToText(value as Exact, timeZone);
    case 'timestamp_ntz':
      return (value) => timestampNtzToText(value as Exact);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return (value) => intervalToText(value as Exact, type);
    case 'calendarInterval':
      return (value) => calendarIntervalToText(value as CalendarInterval);
    default:
      return String;
  }
}

function orNull(spell: Speller, word: string): Speller {
  return (value) => (value === null ? word : spell(value));
}

function spellElements(value: Value, spell: Speller): string[] {
  return (value as readonly Value[]).map((element) => spell(element));
}

function spellFields(value: Value, spellers: readonly Speller[]): string[] {
  return spellers.map((spell, i) => spell((value as readonly Value[])[i]));
}

function spellEntries(map: Value, key: Speller, value: Speller): [string, string][] {
  const { keys, values } = map as MapValue;
  return keys.map((_, i) => [key(keys[i]), value(values[i])]);
}

function nonNullCellText(type: DataType, timeZone: string): Speller {
  if (!isNested(type)) {
    return isInterval(type) ? (value) => intervalToCellText(value as Exact, type) : plainText(type, timeZone);
  }
  const inner = (part: DataType): Speller =>
    orNull(
      part.kind === 'string' ? (text) => `"${text as string}"` : nonNullCellText(part, timeZone),
      'null',
    );
  switch (type.kind) {
    case 'array': {
      const element = inner(type.element);
      return (array) => `[${spellElements(array, element).join(',')}]`;
    }
    case 'map': {
      const [key, value] = [inner(type.key), inner(type.value)];
      return (map) => {
        const entries = spellEntries(map, key, value).sort(([a], [b]) => (a < b ? -1 : Number(a > b)));
        return `{${entries.map((entry) => entry.join(':')).join(',')}}`;
      };
    }
    case 'struct': {
      const fields = type.fields.map(({ name, dataType }): Speller => {
        const spell = inner(dataType);
        return (value) => `"${name}":${spell(value)}`;
      });
      return (struct) => `{${spellFields(struct, fields).join(',')}}`;
    }
  }
}

/** Spells values as the spark-sql shell prints its cells. */
export function cellText(type: DataType, timeZone: string): Speller {
  return orNull(nonNullCellText(type, timeZone), 'NULL');
}

function bytesToHex(bytes: Value): string {
  const pairs = Array.from(bytes as Uint8Array, (byte) => byte.toString(16).padStart(2, '0'));
  return `[${pairs.join(' ').toUpperCase()}]`;
}

function nonNullShowText(type: DataType, timeZone: string): Speller {
  switch (type.kind) {
    case 'binary':
      return bytesToHex;
    case 'array': {
      const element = showText(type.element, timeZone);
      return (array) => `[${spellElements(array, element).join(', ')}]`;
    }
    case 'map': {
      const [key, value] = [showText(type.key, timeZone), showText(type.value, timeZone)];
      return (map) => {
        const entries = spellEntries(map, key, value);
        return `{${entries.map((entry) => entry.join(' -> ')).join(', ')}}`;
      };
    }
    case 'struct': {
      const fields = type.fields.map(({ dataType }) => showText(dataType, timeZone));
      return (struct) => `{${spellFields(struct, fields).join(', ')}}`;
    }
    default:
      return plainText(type, timeZone);
  }
}

/** Spells values as `show()` prints them, before it escapes control characters and cuts long cells. */
export function showText(type: DataType, timeZone: string): Speller {
  return orNull(nonNullShowText(type, timeZone), 'NULL');
}
