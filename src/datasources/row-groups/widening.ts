/** Reading a column as a wider type than the file gives it. */
import { readWords, writeWords } from '../../columnar/words.js';
import { MICROS_PER_DAY } from '../../types/calendar.js';
import { isIntegral, sameType, type DataType } from '../../types/data-type.js';
import { multiplyExact, toExact, type Exact } from '../../types/exact.js';

/** Changes values in place, which take `words` 32-bit words each. */
export type Step = (values: Int32Array, words: number) => void;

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

/** For types that are not nested. `isLong` says whether an integer is stored in 64 bits. */
export function canWiden(from: DataType, to: DataType, isLong: boolean): boolean {
  if (sameType(from, to)) return true;
  if (to.kind !== 'decimal') return WIDENINGS[from.kind]?.includes(to.kind) ?? false;
  const digits = to.precision - to.scale;
  if (isIntegral(from)) return digits >= (isLong ? 20 : 10);
  return from.kind === 'decimal' && to.scale >= from.scale && digits >= from.precision - from.scale;
}

/** What a stored integer must be multiplied by to mean the same in the wider type. */
export function factorBetween(from: DataType, to: DataType): Exact {
  if (to.kind === 'decimal')
    return toExact(10n ** BigInt(to.scale - (from.kind === 'decimal' ? from.scale : 0)));
  return from.kind === 'date' && to.kind === 'timestamp_ntz' ? MICROS_PER_DAY : 1;
}

export function multiplyBy(factor: Exact): Step {
  return (values, words) => {
    for (let at = 0; at < values.length; at += words)
      writeFitting(values, at, words, multiplyExact(readWords(values, at, words), factor));
  };
}

/** Like `writeWords`, for a value that may not fit. */
export function writeFitting(values: Int32Array, at: number, words: number, value: Exact): void {
  if (typeof value === 'bigint' && BigInt.asIntN(words * 32, value) !== value) throw tooLarge();
  writeWords(values, at, words, value);
}

export function tooLarge(): Error {
  return new Error('It holds a value that is too large for its type.');
}
