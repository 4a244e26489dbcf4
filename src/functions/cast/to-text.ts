import { encodeUtf8 } from '../../columnar/bytes.js';
import { type DataType, isIntegral } from '../../types/data-type.js';
import { decimalToText, digitCount } from '../../types/decimal.js';
import type { Exact } from '../../types/exact.js';
import { bitsOf } from '../../types/integer.js';
import { plainText, type Speller } from '../../types/text.js';
import type { MapValue, Value } from '../../types/value.js';
import type { BoundCast, Conversion } from './conversion.js';

const LEAST_PLAIN_EXPONENT = -6;

/** JSON, CSV and casts with ANSI mode off give a very small decimal an exponent, as in `1.5E-7` and `0E-8`. */
export function legacyDecimalText(unscaled: Exact, scale: number): string {
  const laterDigits = digitCount(unscaled) - 1;
  const exponent = laterDigits - scale;
  return exponent >= LEAST_PLAIN_EXPONENT
    ? decimalToText(unscaled, scale)
    : `${decimalToText(unscaled, laterDigits)}E${exponent}`;
}

function spellerOf(cast: BoundCast): Speller {
  const { from, mode, timeZone } = cast;
  const partSpeller = (part: DataType): Speller => {
    const spell = spellerOf({ ...cast, from: part });
    return (value) => (value === null ? 'null' : spell(value));
  };
  switch (from.kind) {
    case 'array': {
      const element = partSpeller(from.element);
      return (array) => `[${(array as readonly Value[]).map(element).join(', ')}]`;
    }
    case 'map': {
      const [key, value] = [partSpeller(from.key), partSpeller(from.value)];
      return (map) => {
        const { keys, values } = map as MapValue;
        return `{${keys.map((own, at) => `${key(own)} -> ${value(values[at])}`).join(', ')}}`;
      };
    }
    case 'struct': {
      const fields = from.fields.map(({ dataType }) => partSpeller(dataType));
      return (struct) => `{${fields.map((spell, at) => spell((struct as readonly Value[])[at])).join(', ')}}`;
    }
    default:
      return from.kind === 'decimal' && mode === 'legacy'
        ? (value) => legacyDecimalText(value as Exact, from.scale)
        : plainText(from, timeZone);
  }
}

export function toText(cast: BoundCast): Conversion {
  return { convert: spellerOf(cast) };
}

function bigEndianBytes(value: Exact, length: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
  return bytes.slice(-length);
}

export function toBinary({ from }: BoundCast): Conversion | undefined {
  if (from.kind === 'string') return { convert: encodeUtf8 };
  return isIntegral(from)
    ? { convert: (value: Exact) => bigEndianBytes(value, bitsOf(from) / 8) }
    : undefined;
}
