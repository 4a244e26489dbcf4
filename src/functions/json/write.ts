import { isInterval } from '../../types/interval.js';
import type { DataType } from '../../types/data-type.js';
import { floatToText, plainText, type Speller } from '../../types/text.js';
import type { MapValue, Value } from '../../types/value.js';
import { timeSpeller } from '../time-formats.js';
import type { JsonOptions } from './options.js';
import { doubleJson, quoteJson } from './syntax.js';

/** Spark spells a key as it holds it: a date as its count of days, and a struct as a list. */
function keySpeller(type: DataType, timeZone: string): Speller {
  if (type.kind === 'date' || type.kind.startsWith('timestamp') || isInterval(type)) return String;
  if (type.kind !== 'struct' && type.kind !== 'array') return plainText(type, timeZone);
  const parts = (type.kind === 'struct' ? type.fields.map(({ dataType }) => dataType) : [type.element]).map(
    (part) => keySpeller(part, timeZone),
  );
  return (key) =>
    `[${(key as Value[]).map((part, at) => (part === null ? 'null' : parts[at % parts.length](part))).join(',')}]`;
}

function presentWriter(type: DataType, options: JsonOptions): Speller {
  const { timeZone, ignoreNullFields = true } = options;
  switch (type.kind) {
    case 'array': {
      const element = jsonWriter(type.element, options);
      return (array) => `[${(array as Value[]).map(element).join(',')}]`;
    }
    case 'map': {
      const [key, value] = [keySpeller(type.key, timeZone), jsonWriter(type.value, options)];
      return (map) => {
        const { keys, values } = map as MapValue;
        return `{${keys.map((_, at) => `${quoteJson(key(keys[at]))}:${value(values[at])}`).join(',')}}`;
      };
    }
    case 'struct': {
      const fields = type.fields.map(({ name, dataType }) => ({
        key: quoteJson(name),
        write: jsonWriter(dataType, options),
      }));
      const entry = (value: Value, at: number): string[] =>
        value === null && ignoreNullFields ? [] : [`${fields[at].key}:${fields[at].write(value)}`];
      return (struct) => `{${(struct as Value[]).flatMap(entry).join(',')}}`;
    }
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

export function jsonWriter(type: DataType, options: JsonOptions): Speller {
  const write = presentWriter(type, options);
  return (value) => (value === null ? 'null' : write(value));
}
