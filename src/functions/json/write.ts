import { isInterval } from '../../types/interval.js';
import type { DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import { cellText, floatToText, plainText, type Speller } from '../../types/text.js';
import type { MapValue, Value } from '../../types/value.js';
import { legacyDecimalText } from '../cast/to-text.js';
import { timeSpeller } from '../time-formats.js';
import type { JsonOptions } from './options.js';
import { doubleJson, quoteJson } from './syntax.js';

/** Spark spells a key as it holds it: a date as its count of days, and a struct as a list. */
function keySpeller(type: DataType, timeZone: string): Speller {
  if (type.kind === 'date' || type.kind.startsWith('timestamp') || isInterval(type)) return String;
  if (type.kind === 'decimal') return (value) => legacyDecimalText(value as Exact, type.scale);
  if (type.kind !== 'struct' && type.kind !== 'array') return plainText(type, timeZone);
  const parts = (type.kind === 'struct' ? type.fields.map(({ dataType }) => dataType) : [type.element]).map(
    (part) => keySpeller(part, timeZone),
  );
  return (key) =>
    `[${(key as Value[]).map((part, at) => (part === null ? 'null' : parts[at % parts.length](part))).join(',')}]`;
}

/** How the members of an array or an object are put together. */
interface Layout {
  readonly colon: string;
  array(elements: readonly string[]): string;
  object(entries: readonly string[]): string;
}

const COMPACT: Layout = {
  colon: ':',
  array: (elements) => `[${elements.join(',')}]`,
  object: (entries) => `{${entries.join(',')}}`,
};

const PRETTY: Layout = {
  colon: ' : ',
  array: (elements) => (elements.length === 0 ? '[ ]' : `[ ${elements.join(', ')} ]`),
  object: (entries) =>
    entries.length === 0 ? '{ }' : `{\n  ${entries.join(',\n').replaceAll('\n', '\n  ')}\n}`,
};

function presentWriter(type: DataType, options: JsonOptions): Speller {
  const { timeZone, ignoreNullFields = true } = options;
  const layout = options.pretty ? PRETTY : COMPACT;
  switch (type.kind) {
    case 'array': {
      const element = valueWriter(type.element, options);
      return (array) => layout.array((array as Value[]).map(element));
    }
    case 'map': {
      const key = (options.writesPlainly ? cellText : keySpeller)(type.key, timeZone);
      const value = valueWriter(type.value, options);
      return (map) => {
        const { keys, values } = map as MapValue;
        return layout.object(keys.map((own, at) => quoteJson(key(own)) + layout.colon + value(values[at])));
      };
    }
    case 'struct': {
      const fields = type.fields.map(({ name, dataType }) => ({
        key: quoteJson(name) + layout.colon,
        write: valueWriter(dataType, options),
      }));
      return (struct) => {
        const entries: string[] = [];
        for (let at = 0; at < fields.length; at++) {
          const value = (struct as Value[])[at];
          if (value !== null || !ignoreNullFields) entries.push(fields[at].key + fields[at].write(value));
        }
        return layout.object(entries);
      };
    }
    case 'decimal':
      if (options.writesPlainly) return plainText(type, timeZone);
      return (value) => legacyDecimalText(value as Exact, type.scale);
    case 'float':
    case 'double':
      return (value) => doubleJson(value as number, type.kind === 'float' ? floatToText : undefined);
    case 'binary':
      return (bytes) => `"${Buffer.from(bytes as Uint8Array).toString('base64')}"`;
    default: {
      const time = timeSpeller(type, options);
      const spell = time ?? plainText(type, timeZone);
      const isText = time || type.kind === 'string' || type.kind.endsWith('Interval');
      return isText ? (value) => quoteJson(spell(value)) : spell;
    }
  }
}

function valueWriter(type: DataType, options: JsonOptions): Speller {
  const write = presentWriter(type, options);
  return (value) => (value === null ? 'null' : write(value));
}

const asCodePoint = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

export function jsonWriter(type: DataType, options: JsonOptions): Speller {
  const write = valueWriter(type, options);
  return options.writeNonAsciiCharacterAsCodePoint
    ? (value) => write(value).replace(/[\x80-\uffff]/g, asCodePoint)
    : write;
}
