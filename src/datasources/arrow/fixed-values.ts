/** The values of Arrow's fixed-width arrays, in the layouts of their SQL types. */
import { DateUnit, IntervalUnit, Precision, TimeUnit, Type, util } from 'apache-arrow';
import type * as arrow from 'apache-arrow';
import { getBit, layoutOf, wordsPerRow, type FixedColumn, type FixedValues } from '../../columnar/column.js';
import { readWords, writeWords } from '../../columnar/words.js';
import { decimalType } from '../../types/data-type.js';
import { multiplyExact } from '../../types/exact.js';
import { bitsOf, UnreadableArray, validityOf, viewAs } from './buffers.js';

const WORD = 2 ** 32;
const MILLIS_PER_DAY = 86_400_000;

export function fixedValuesOf(data: arrow.Data): FixedValues {
  const { type, length } = data;
  const values = data.values as ArrayBufferView;
  switch (type.typeId) {
    case Type.Bool:
      return bitsOf(values as Uint8Array, data);
    case Type.Int:
      return integers(type as arrow.Int, values, length);
    case Type.Float:
      return floats(type as arrow.Float, values, length);
    case Type.Decimal: {
      const { precision, scale, bitWidth } = type as arrow.Decimal;
      const words = viewAs(Int32Array, values, (length * bitWidth) / 32);
      return resized(words, bitWidth / 32, wordsPerRow(layoutOf(decimalType(precision, scale))), true);
    }
    case Type.Date:
      if ((type as arrow.Date_).unit === DateUnit.DAY) return viewAs(Int32Array, values, length);
      return daysOfMillis(viewAs(Int32Array, values, length * 2));
    case Type.Timestamp:
    case Type.Duration: {
      const { unit } = type as arrow.Timestamp;
      const words = viewAs(Int32Array, values, length * 2);
      if (unit === TimeUnit.MICROSECOND) return words;
      if (unit === TimeUnit.NANOSECOND) return microsOfNanos(words, 0, 2);
      return multiplied(words, unit === TimeUnit.SECOND ? 1e6 : 1e3, validityOf(data));
    }
    default:
      // The months of a year-month interval.
      return viewAs(Int32Array, values, length);
  }
}

/** The months, days and microseconds of intervals that count days. */
export function intervalParts({ type, values, length }: arrow.Data<arrow.Interval>): FixedColumn[] {
  const step = type.unit === IntervalUnit.DAY_TIME ? 2 : 4;
  const words = viewAs(Int32Array, values, length * step);
  const part = (at: number): Int32Array => new Int32Array(length).map((_, row) => words[row * step + at]);
  const parts =
    type.unit === IntervalUnit.DAY_TIME
      ? [new Int32Array(length), part(0), multiplied(resized(part(1), 1, 2, true), 1e3, null)]
      : [part(0), part(1), microsOfNanos(words, 2, step)];
  return parts.map((values) => ({ kind: 'fixed', length, validity: null, values }));
}

function integers({ bitWidth, isSigned }: arrow.Int, values: ArrayBufferView, length: number): FixedValues {
  if (bitWidth === 8)
    return isSigned ? viewAs(Int8Array, values, length) : new Int16Array(viewAs(Uint8Array, values, length));
  if (bitWidth === 16)
    return isSigned
      ? viewAs(Int16Array, values, length)
      : new Int32Array(viewAs(Uint16Array, values, length));
  const width = bitWidth / 32;
  return resized(viewAs(Int32Array, values, length * width), width, isSigned ? width : width * 2, isSigned);
}

function floats({ precision }: arrow.Float, values: ArrayBufferView, length: number): FixedValues {
  if (precision === Precision.DOUBLE) return viewAs(Float64Array, values, length);
  if (precision === Precision.SINGLE) return viewAs(Float32Array, values, length);
  return Float32Array.from(viewAs(Uint16Array, values, length), (half) => util.uint16ToFloat64(half));
}

/** Integers of `from` words each as integers of `to` words. */
function resized(words: Int32Array, from: number, to: number, isSigned: boolean): Int32Array {
  if (from === to) return words;
  const result = new Int32Array((words.length / from) * to);
  for (let source = 0, target = 0; source < words.length; source += from) {
    const padding = isSigned ? words[source + from - 1] >> 31 : 0;
    for (let word = 0; word < to; word++) result[target++] = word < from ? words[source + word] : padding;
  }
  return result;
}

function daysOfMillis(words: Int32Array): Int32Array {
  const days = new Int32Array(words.length / 2);
  for (let row = 0; row < days.length; row++)
    days[row] = Math.floor((words[row * 2 + 1] * WORD + (words[row * 2] >>> 0)) / MILLIS_PER_DAY);
  return days;
}

/** Rounds down, by long division of the two words at `first` of every `step`. */
function microsOfNanos(words: Int32Array, first: number, step: number): Int32Array {
  const micros = new Int32Array((words.length / step) * 2);
  for (let from = first, to = 0; from < words.length; from += step, to += 2) {
    const high = Math.floor(words[from + 1] / 1000);
    micros[to] = Math.floor(((words[from + 1] - high * 1000) * WORD + (words[from] >>> 0)) / 1000);
    micros[to + 1] = high;
  }
  return micros;
}

function multiplied(words: Int32Array, factor: number, validity: Uint8Array | null): Int32Array {
  const products = new Int32Array(words.length);
  for (let at = 0; at < words.length; at += 2) {
    if (validity && !getBit(validity, at / 2)) continue;
    const product = multiplyExact(readWords(words, at, 2), factor);
    if (typeof product === 'bigint' && BigInt.asIntN(64, product) !== product)
      throw new UnreadableArray('It holds a time that is too large to count in microseconds.');
    writeWords(products, at, 2, product);
  }
  return products;
}
