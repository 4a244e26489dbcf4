/** Every type but strings, binaries and nested ones. Values pass as 32-bit words, and are narrowed only at the end. */
import { layoutOf, wordsPerRow, type FixedLayout, type FixedValues } from '../../../columnar/column.js';
import type { DecimalType } from '../../../types/data-type.js';
import { daysFromHybrid } from '../../row-groups/hybrid-calendar.js';
import { factorBetween, multiplyBy } from '../../row-groups/widening.js';
import { StreamKind } from '../metadata/stripe-footer.js';
import { decimalReader } from './decimals.js';
import type { ColumnPlan, FileRules } from './plan.js';
import { decodeByteRun, decodeFlagRun } from './runs.js';
import {
  bitmapOf,
  scratch,
  spread,
  validityOf,
  type PresentReader,
  type Streams,
  type Take,
} from './streams.js';
import { timestampReader } from './timestamps.js';

export function fixedReader(streams: Streams, plan: ColumnPlan, rules: FileRules): PresentReader {
  const layout = layoutOf(plan.wanted) as FixedLayout;
  const words = layout === 'float64' ? 2 : wordsPerRow(layout);
  const take = valueReader(streams, plan, words, rules);
  const room = scratch();
  return (presence) => ({
    kind: 'fixed',
    length: presence.rows,
    values: viewAs(layout, spread(take(presence.count), words, presence, room)),
    validity: validityOf(presence),
  });
}

function viewAs(layout: FixedLayout, words: Int32Array): FixedValues {
  switch (layout) {
    case 'bits':
      return bitmapOf(words);
    case 'int8':
      return new Int8Array(words);
    case 'int16':
      return new Int16Array(words);
    case 'float32':
      return new Float32Array(words.buffer, words.byteOffset, words.length);
    case 'float64':
      return new Float64Array(words.buffer, words.byteOffset, words.length / 2);
    default:
      return words;
  }
}

/** Gives values of the wanted type, side by side. */
function valueReader(streams: Streams, plan: ColumnPlan, words: number, rules: FileRules): Take<Int32Array> {
  const { id, kind, wanted } = plan;
  switch (kind) {
    case 'boolean': {
      const [take, room] = [streams.bytes(id, StreamKind.DATA, decodeFlagRun), scratch()];
      return (count) => copied(take(count), room(count));
    }
    case 'float':
    case 'double':
      return floatReader(streams, id, kind === 'float' ? 1 : 2, words);
    case 'decimal':
      return decimalReader(streams, id, (wanted as DecimalType).scale, words);
    case 'timestamp':
    case 'instant': {
      const zone = wanted.kind === 'timestamp' ? rules.zone : 'UTC';
      return timestampReader(streams, id, { ...rules, zone, isInstant: kind === 'instant' });
    }
    default:
      return integerReader(streams, plan, words, rules);
  }
}

function copied(from: ArrayLike<number>, to: Int32Array): Int32Array {
  to.set(from);
  return to;
}

function floatReader(streams: Streams, column: number, storedWords: number, words: number): Take<Int32Array> {
  const input = streams.input(column, StreamKind.DATA);
  const [room, widerRoom] = [scratch(), scratch()];
  return (count) => {
    const bytes = input.take(count * storedWords * 4);
    const stored = room(count * storedWords);
    new Uint8Array(stored.buffer).set(bytes);
    if (words === storedWords) return stored;
    const wider = widerRoom(count * words);
    viewAs('float64', wider).set(viewAs('float32', stored));
    return wider;
  };
}

function byteReader(streams: Streams, column: number): Take<Int32Array> {
  const [take, room] = [streams.bytes(column, StreamKind.DATA, decodeByteRun), scratch()];
  return (count) => {
    const [bytes, pairs] = [take(count), room(count * 2)];
    for (let i = 0; i < count; i++) pairs[2 * i + 1] = (pairs[2 * i] = (bytes[i] << 24) >> 24) >> 31;
    return pairs;
  };
}

function integerReader(
  streams: Streams,
  { id, kind, stored, wanted }: ColumnPlan,
  words: number,
  rules: FileRules,
): Take<Int32Array> {
  const take = kind === 'byte' ? byteReader(streams, id) : streams.integers(id, StreamKind.DATA, true);
  const factor = factorBetween(stored, wanted);
  const room = scratch();
  return (count) => {
    const pairs = take(count);
    if (kind === 'date' && rules.hybridCalendar) rebaseDays(pairs);
    const values = wanted.kind === 'double' ? toDoubles(pairs) : resized(pairs, words, room);
    if (factor !== 1) multiplyBy(factor)(values, words);
    return values;
  };
}

function rebaseDays(pairs: Int32Array): void {
  for (let at = 0; at < pairs.length; at += 2) if (pairs[at] < 0) pairs[at] = daysFromHybrid(pairs[at]);
}

/** In place, for integers of up to 32 bits. */
function toDoubles(pairs: Int32Array): Int32Array {
  const doubles = viewAs('float64', pairs);
  for (let i = 0; i < doubles.length; i++) doubles[i] = pairs[2 * i];
  return pairs;
}

function resized(pairs: Int32Array, words: number, room: Take<Int32Array>): Int32Array {
  if (words === 2) return pairs;
  const count = pairs.length / 2;
  const values = room(count * words);
  if (words === 1) for (let i = 0; i < count; i++) values[i] = pairs[2 * i];
  else {
    for (let i = 0; i < count; i++) {
      values[4 * i] = pairs[2 * i];
      values[4 * i + 2] = values[4 * i + 3] = (values[4 * i + 1] = pairs[2 * i + 1]) >> 31;
    }
  }
  return values;
}
