import { layoutOf, wordsPerRow, type FixedLayout } from '../../../columnar/column.js';
import { readWords, writeWords } from '../../../columnar/words.js';
import { MICROS_PER_DAY, MICROS_PER_MILLI } from '../../../types/calendar.js';
import { isTimestamp } from '../../../types/coercion.js';
import { isIntegral, sameType, type DataType } from '../../../types/data-type.js';
import { multiplyExact, toExact, type Exact } from '../../../types/exact.js';
import type { StoredType } from '../metadata/stored-type.js';
import { Physical } from '../metadata/thrift.js';
import { readBigEndian, readFloats, readInt96, readLittleEndian, type WordReader } from './numbers.js';
import type { PlainValues } from './plain.js';
import { nanosToMicros, rebaseDates, rebaseTimestamps, type Step, type TemporalRules } from './temporal.js';

/** How one file holds a column of the table. Plain data. */
export interface ColumnFormat {
  readonly stored: StoredType;
  /** Whether its pages have definition levels. */
  readonly optional: boolean;
  readonly temporal: TemporalRules;
  /** For a leaf of a nested column: its greatest definition and repetition levels. */
  readonly nesting?: { readonly defined: number; readonly repeated: number };
}

/** Turns PLAIN values into a fixed layout. Values of under 32 bits take a whole word. */
export interface Conversion {
  readonly layout: FixedLayout;
  readonly words: number;
  /** Whether the bytes are right as they are. */
  readonly verbatim: boolean;
  /** Fills `to`. `bytes` is what the addresses of `values` refer to. */
  convert(values: PlainValues, bytes: DataView, to: Int32Array): void;
}

/** By kind, the other kinds that Spark reads it as without losing anything. */
const WIDENINGS: Partial<Record<DataType['kind'], readonly DataType['kind'][]>> = {
  tinyint: ['smallint', 'int', 'bigint', 'double'],
  smallint: ['int', 'bigint', 'double'],
  int: ['bigint', 'double', 'date', 'yearMonthInterval'],
  bigint: ['dayTimeInterval'],
  float: ['double'],
  string: ['binary'],
  binary: ['string'],
  date: ['int', 'timestamp_ntz'],
  timestamp: ['timestamp_ntz'],
  timestamp_ntz: ['timestamp'],
  yearMonthInterval: ['int', 'yearMonthInterval'],
  dayTimeInterval: ['bigint', 'dayTimeInterval'],
};

export function canReadAs({ dataType: from, physical, foreign }: StoredType, to: DataType): boolean {
  if (sameType(from, to)) return true;
  if (foreign) return false;
  if (to.kind === 'decimal') {
    if (isIntegral(from)) return to.precision - to.scale >= (physical === Physical.INT32 ? 10 : 20);
    return (
      from.kind === 'decimal' &&
      to.scale >= from.scale &&
      to.precision - to.scale >= from.precision - from.scale
    );
  }
  if (isTimestamp(from) && to.kind === 'bigint') return physical === Physical.INT64;
  return WIDENINGS[from.kind]?.includes(to.kind) ?? false;
}

/** For a pair of types that `canReadAs` allows, other than strings and binaries. */
export function conversionFor(format: ColumnFormat, to: DataType): Conversion {
  const { stored } = format;
  const layout = layoutOf(to) as FixedLayout;
  const words = layout === 'float64' ? 2 : wordsPerRow(layout);
  const read = readerFor(stored, layout);
  const steps = stepsTo(to, format);
  const isLittleEndian =
    read === readLittleEndian || stored.physical === Physical.FLOAT || stored.physical === Physical.DOUBLE;
  return {
    layout,
    words,
    verbatim: isLittleEndian && stored.width === words * 4 && steps.length === 0,
    convert(values, bytes, target) {
      read(values, bytes, target, words, stored);
      for (const step of steps) step(target, words);
    },
  };
}

function readerFor({ physical }: StoredType, layout: FixedLayout): WordReader {
  if (layout === 'float32' || layout === 'float64') return readFloats;
  if (physical === Physical.INT96) return readInt96;
  return physical === Physical.INT32 || physical === Physical.INT64 ? readLittleEndian : readBigEndian;
}

function stepsTo(to: DataType, { stored, temporal }: ColumnFormat): Step[] {
  const factor = factorBetween(stored, to);
  const scaling = factor === 1 ? [] : [multiplyBy(factor)];
  if (to.kind !== 'date' && !isTimestamp(to)) return scaling;
  if (stored.form === 'nanos') return [nanosToMicros(temporal.truncateNanoseconds)];
  if (temporal.rebase === 'CORRECTED') return scaling;
  if (!isTimestamp(stored.dataType)) return [rebaseDates(temporal), ...scaling];
  const option = stored.physical === Physical.INT96 ? 'int96RebaseMode' : 'datetimeRebaseMode';
  return [...scaling, rebaseTimestamps(temporal, option)];
}

function factorBetween({ dataType: from, form }: StoredType, to: DataType): Exact {
  if (to.kind === 'decimal')
    return toExact(10n ** BigInt(to.scale - (from.kind === 'decimal' ? from.scale : 0)));
  if (!isTimestamp(to)) return 1;
  return from.kind === 'date' ? MICROS_PER_DAY : form === 'millis' ? MICROS_PER_MILLI : 1;
}

function multiplyBy(factor: Exact): Step {
  return (values, words) => {
    for (let at = 0; at < values.length; at += words) {
      const product = multiplyExact(readWords(values, at, words), factor);
      if (typeof product === 'bigint' && BigInt.asIntN(words * 32, product) !== product) {
        throw new Error('It holds a value that is too large for its type.');
      }
      writeWords(values, at, words, product);
    }
  };
}
