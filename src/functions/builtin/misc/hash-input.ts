import { writeUtf8 } from '../../../columnar/bytes.js';
import { doubleWord, wordOf } from '../../../columnar/words.js';
import type { DataType } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import type { CalendarInterval } from '../../../types/interval-calendar.js';
import type { MapValue, Value } from '../../../types/value.js';

/** A running hash. Each piece is hashed by itself, with the hash so far as its seed. */
export interface Hasher {
  addInt(value: number): void;
  addLong(low: number, high: number): void;
  addBytes(data: Uint8Array, length: number): void;
}

/** Spark holds decimals of up to this many digits in a long. */
const LONG_DIGITS = 18;
const FLOAT_NAN = 0x7fc00000;

const scratchFloat = new Float32Array(1);
const scratchFloatBits = new Int32Array(scratchFloat.buffer);
const scratchText = new Uint8Array(3 * 1024);

export function wordAt(data: Uint8Array, at: number): number {
  return data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
}

export function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function floatBits(value: number): number {
  scratchFloat[0] = value + 0;
  return value === value ? scratchFloatBits[0] : FLOAT_NAN;
}

/** The fewest big-endian bytes that hold the integer and its sign. */
function signedBytes(value: Exact): Uint8Array {
  const wide = BigInt(value);
  const length = wide === 0n || wide === -1n ? 1 : ((wide < 0n ? ~wide : wide).toString(2).length >> 3) + 1;
  return Buffer.from(
    BigInt.asUintN(8 * length, wide)
      .toString(16)
      .padStart(2 * length, '0'),
    'hex',
  );
}

/** Feeds values of a type to a hasher in the pieces that Spark makes of them. A null adds nothing. */
export function hashInput(type: DataType, hasher: Hasher): (value: Value) => void {
  const add = nonNullInput(type, hasher) as (value: Value) => void;
  return (value) => {
    if (value !== null) add(value);
  };
}

function nonNullInput(type: DataType, hasher: Hasher): (value: never) => void {
  const addLong = (value: Exact): void => hasher.addLong(wordOf(value, 0), wordOf(value, 1));
  const addBytes = (data: Uint8Array): void => hasher.addBytes(data, data.length);
  switch (type.kind) {
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'dayTimeInterval':
      return addLong;
    case 'float':
      return (value: number) => hasher.addInt(floatBits(value));
    case 'double':
      return (value: number) => hasher.addLong(doubleWord(value, 0), doubleWord(value, 1));
    case 'decimal':
      return type.precision <= LONG_DIGITS ? addLong : (value: Exact) => addBytes(signedBytes(value));
    case 'binary':
      return addBytes;
    case 'string':
      return (text: string) => {
        const data = 3 * text.length <= scratchText.length ? scratchText : new Uint8Array(3 * text.length);
        hasher.addBytes(data, writeUtf8(text, data, 0));
      };
    case 'calendarInterval':
      return ([months, days, micros]: CalendarInterval) => {
        addLong(micros);
        hasher.addInt(days);
        hasher.addInt(months);
      };
    case 'array': {
      const addElement = hashInput(type.element, hasher);
      return (elements: readonly Value[]) => elements.forEach(addElement);
    }
    case 'map': {
      const [addKey, addValue] = [hashInput(type.key, hasher), hashInput(type.value, hasher)];
      return ({ keys, values }: MapValue) =>
        keys.forEach((key, at) => {
          addKey(key);
          addValue(values[at]);
        });
    }
    case 'struct': {
      const fields = type.fields.map(({ dataType }) => hashInput(dataType, hasher));
      return (values: readonly Value[]) => fields.forEach((add, at) => add(values[at]));
    }
    default:
      return (value: number | boolean) => hasher.addInt(Number(value));
  }
}
