/**
 * Nested values as byte strings that are equal, and sort, exactly as the values do. So they are hashed, grouped
 * and sorted by the code that serves strings. A map's entries are put in the order of their keys.
 */
import type { DataType } from '../types/data-type.js';
import type { Exact } from '../types/exact.js';
import type { MapValue, Value } from '../types/value.js';
import { grown } from './allocate.js';
import { BytesBuilder, createBuilder } from './builder.js';
import { decodeUtf8, encodeUtf8 } from './bytes.js';
import {
  isNullAt,
  layoutOf,
  wordsPerRow,
  type BytesColumn,
  type Column,
  type DictionaryColumn,
} from './column.js';
import { shapeOf } from './nested.js';
import { columnReader } from './reader.js';
import { doubleFromWords, doubleWord, readWords, wordOf } from './words.js';

/** Before each part. In this order, a prefix sorts before what extends it, and a null before any value. */
const [END, NULL, PRESENT] = [0, 1, 2];
/** Follows a zero byte that is part of a string, and not its end. */
const ESCAPED = 0xff;
const SIGN = 1 << 31;

class Tape {
  bytes: Uint8Array = new Uint8Array(64);
  at = 0;

  put(byte: number): void {
    if (this.at === this.bytes.length) this.bytes = grown(this.bytes, this.at * 2);
    this.bytes[this.at++] = byte;
  }

  putWord(word: number): void {
    for (let shift = 24; shift >= 0; shift -= 8) this.put(word >>> shift);
  }

  take(): number {
    return this.bytes[this.at++];
  }

  takeWord(): number {
    return (this.take() << 24) | (this.take() << 16) | (this.take() << 8) | this.take();
  }
}

interface Codec<T = Value> {
  write(tape: Tape, value: T): void;
  read(tape: Tape): Value;
}

function integers(count: number): Codec<Exact> {
  const words = new Int32Array(count);
  return {
    write(tape, value) {
      for (let word = count - 1; word >= 0; word--)
        tape.putWord(wordOf(value, word) ^ (word === count - 1 ? SIGN : 0));
    },
    read(tape) {
      for (let word = count - 1; word >= 0; word--)
        words[word] = tape.takeWord() ^ (word === count - 1 ? SIGN : 0);
      return count === 1 ? words[0] : readWords(words, 0, count);
    },
  };
}

const doubles: Codec<number> = {
  write(tape, value) {
    tape.putWord(doubleWord(value, 1) ^ (value < 0 ? -1 : SIGN));
    tape.putWord(doubleWord(value, 0) ^ (value < 0 ? -1 : 0));
  },
  read(tape) {
    const [high, low] = [tape.takeWord(), tape.takeWord()];
    return high < 0 ? doubleFromWords(low, high ^ SIGN) : doubleFromWords(~low, ~high);
  },
};

function byteStrings(isText: boolean): Codec<string | Uint8Array> {
  return {
    write(tape, value) {
      for (const byte of typeof value === 'string' ? encodeUtf8(value) : value) {
        tape.put(byte);
        if (byte === 0) tape.put(ESCAPED);
      }
      tape.put(0);
      tape.put(0);
    },
    read(tape) {
      const bytes = [];
      for (let byte = tape.take(); byte !== 0 || tape.take() === ESCAPED; byte = tape.take())
        bytes.push(byte);
      const data = Uint8Array.from(bytes);
      return isText ? decodeUtf8(data, 0, data.length) : data;
    },
  };
}

function sequence(codecAt: (index: number) => Codec): Codec<readonly Value[]> {
  return {
    write(tape, parts) {
      for (let index = 0; index < parts.length; index++) {
        tape.put(parts[index] === null ? NULL : PRESENT);
        if (parts[index] !== null) codecAt(index).write(tape, parts[index]);
      }
      tape.put(END);
    },
    read(tape) {
      const parts = [];
      for (let mark = tape.take(); mark !== END; mark = tape.take()) {
        parts.push(mark === NULL ? null : codecAt(parts.length).read(tape));
      }
      return parts;
    },
  };
}

function maps(keyType: DataType, entries: Codec<readonly Value[]>): Codec<MapValue> {
  const keyBytes = keyEncoder(keyType);
  return {
    write(tape, { keys, values }) {
      const encoded = keys.map((key) => keyBytes(key).slice());
      const order = [...keys.keys()].sort((a, b) => Buffer.compare(encoded[a], encoded[b]));
      entries.write(
        tape,
        order.map((at) => [keys[at], values[at]]),
      );
    },
    read(tape) {
      const pairs = entries.read(tape) as Value[][];
      return { keys: pairs.map(([key]) => key), values: pairs.map(([, value]) => value) };
    },
  };
}

function codecOf(type: DataType): Codec {
  const layout = layoutOf(type);
  switch (layout) {
    case 'bits':
      return { write: (tape, value) => tape.put(Number(value)), read: (tape) => tape.take() === 1 };
    case 'float32':
    case 'float64':
      return doubles;
    case 'bytes':
      return byteStrings(type.kind === 'string');
    case 'nested': {
      const shape = shapeOf(type);
      const parts = ('fields' in shape ? shape.fields : [shape.element]).map(codecOf);
      const codec = sequence((index) => parts['fields' in shape ? index : 0]);
      return type.kind === 'map' ? maps(type.key, codec) : codec;
    }
    default:
      return integers(wordsPerRow(layout));
  }
}

/** For values that are not null. The bytes that it gives last until its next call. */
export function keyEncoder(type: DataType): (value: Value) => Uint8Array {
  const codec = codecOf(type);
  const tape = new Tape();
  return (value) => {
    tape.at = 0;
    codec.write(tape, value);
    return tape.bytes.subarray(0, tape.at);
  };
}

export function keyColumn(type: DataType, column: Column): BytesColumn {
  const [read, encode] = [columnReader(type, column), keyEncoder(type)];
  const builder = new BytesBuilder();
  for (let row = 0; row < column.length; row++) {
    const value = read(row);
    builder.appendNullable(value === null ? null : encode(value));
  }
  return builder.finish();
}

/** The values that these keys were made of, except that a -0.0 comes back as 0.0. */
export function decodeKeys(type: DataType, column: DictionaryColumn): Column {
  const [codec, tape, builder] = [codecOf(type), new Tape(), createBuilder(type)];
  tape.bytes = column.dictionary.data;
  for (let row = 0; row < column.length; row++) {
    tape.at = column.dictionary.offsets[column.codes[row]];
    builder.appendNullable(isNullAt(column, row) ? null : codec.read(tape));
  }
  return builder.finish();
}

/** Gives what a JavaScript `Set` or `Map` takes as one key exactly when the values are equal. Null stays null. */
export function valueIdentity(type: DataType): (value: Value) => unknown {
  if (type.kind !== 'binary' && layoutOf(type) !== 'nested') return (value) => value;
  const encode = keyEncoder(type);
  return (value) => {
    if (value === null) return null;
    const { buffer, length } = encode(value);
    return Buffer.from(buffer, 0, length).toString('latin1');
  };
}
