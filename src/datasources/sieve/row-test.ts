import { identityCodes, type BytesColumn, type Column } from '../../columnar/column.js';
import { keepBits, keepFlagged } from './loops.js';

/**
 * Writes those of the first `count` of `rows` that pass to `kept`, which may be the same array, and gives their
 * number. It may keep a row that should fail, but never the reverse.
 */
export type RowTest = (column: Column, rows: Int32Array, count: number, kept: Int32Array) => number;

export const keepNone: RowTest = () => 0;

/** Makes a test of values fail nulls, and run once for each entry of a dictionary. */
export function onValues(test: RowTest): RowTest {
  let dictionary: BytesColumn | undefined;
  let flags: Uint8Array;
  return (column, rows, count, kept) => {
    if (column.kind === 'dictionary') {
      if (column.dictionary !== dictionary) flags = flagsOf(test, (dictionary = column.dictionary));
      count = keepFlagged(flags, column.codes, rows, count, kept);
    } else count = test(column, rows, count, kept);
    return column.validity ? keepBits(column.validity, 1, kept, count, kept) : count;
  };
}

/** One for each row that passes, and zero for the others. */
export function flagsOf(test: RowTest, column: Column): Uint8Array {
  const { length } = column;
  const flags = new Uint8Array(length + 1);
  const kept = new Int32Array(length);
  const count = test(column, identityCodes(length), length, kept);
  for (let i = 0; i < count; i++) flags[kept[i]] = 1;
  return flags;
}
