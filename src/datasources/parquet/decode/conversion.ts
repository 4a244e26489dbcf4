import { layoutOf, wordsPerRow, type FixedLayout } from '../../../columnar/column.js';
import { MICROS_PER_MILLI } from '../../../types/calendar.js';
import { isTimestamp } from '../../../types/coercion.js';
import { sameType, type DataType } from '../../../types/data-type.js';
import { canWiden, factorBetween, multiplyBy, type Step } from '../../row-groups/widening.js';
import type { StoredType } from '../metadata/stored-type.js';
import { Physical } from '../metadata/thrift.js';
import { readBigEndian, readFloats, readInt96, readLittleEndian, type WordReader } from './numbers.js';
import type { PlainValues } from './plain.js';
import { nanosToMicros, rebaseDates, rebaseTimestamps, type TemporalRules } from './temporal.js';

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
  /** Whether it only widens signed integers from 32 to 64 bits. */
  readonly extendsSigns: boolean;
  /** Fills `to`. `bytes` is what the addresses of `values` refer to. */
  convert(values: PlainValues, bytes: DataView, to: Int32Array): void;
}

export function canReadAs({ dataType: from, physical, foreign }: StoredType, to: DataType): boolean {
  if (foreign) return sameType(from, to);
  const isLong = physical === Physical.INT64;
  return isTimestamp(from) && to.kind === 'bigint' ? isLong : canWiden(from, to, isLong);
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
    extendsSigns:
      layout === 'int64' &&
      stored.physical === Physical.INT32 &&
      stored.form !== 'unsigned' &&
      steps.length === 0,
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
  const factor =
    stored.form === 'millis' && isTimestamp(to) ? MICROS_PER_MILLI : factorBetween(stored.dataType, to);
  const scaling = factor === 1 ? [] : [multiplyBy(factor)];
  if (to.kind !== 'date' && !isTimestamp(to)) return scaling;
  if (stored.form === 'nanos') return [nanosToMicros(temporal.truncateNanoseconds)];
  if (temporal.rebase === 'CORRECTED') return scaling;
  if (!isTimestamp(stored.dataType)) return [rebaseDates(temporal), ...scaling];
  const option = stored.physical === Physical.INT96 ? 'int96RebaseMode' : 'datetimeRebaseMode';
  return [...scaling, rebaseTimestamps(temporal, option)];
}
