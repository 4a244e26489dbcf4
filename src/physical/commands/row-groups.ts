import { codesOf, type Batch, type Column } from '../../columnar/column.js';
import { columnReader } from '../../columnar/reader.js';
import type { DataType } from '../../types/data-type.js';

/** The rows of a batch that agree in the key columns, in their order. The groups are in that of their first rows. */
export function groupRows(
  keyTypes: readonly DataType[],
  keys: readonly Column[],
  length: Batch['length'],
): Int32Array[] {
  let numbers: Int32Array = new Int32Array(length);
  let count = 1;
  keys.forEach((column, at) => {
    const values = numberRows(length, keyReader(keyTypes[at], column));
    const before = numbers;
    ({ numbers, count } =
      count === 1 ? values : numberRows(length, (row) => before[row] * values.count + values.numbers[row]));
  });

  const ends = new Int32Array(count + 1);
  for (let row = 0; row < length; row++) ends[numbers[row] + 1]++;
  for (let group = 0; group < count; group++) ends[group + 1] += ends[group];
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[ends[numbers[row]]++] = row;
  return Array.from({ length: count }, (_, group) =>
    rows.subarray(group === 0 ? 0 : ends[group - 1], ends[group]),
  );
}

function keyReader(type: DataType, column: Column): (row: number) => unknown {
  if (column.kind === 'dictionary' && !column.validity && column.dictionary.length <= column.length) {
    // Entries may repeat, so the codes themselves are no keys.
    const codes = codesOf(column);
    const read = columnReader(type, column.dictionary);
    const entries = Array.from({ length: column.dictionary.length }, (_, code) => read(code));
    return (row) => entries[codes[row]];
  }
  const read = columnReader(type, column);
  if (type.kind !== 'float' && type.kind !== 'double') return read;
  // A Map takes the two zeros for one, and their folders differ.
  return (row) => (Object.is(read(row), -0) ? '-0' : read(row));
}

function numberRows(length: number, keyOf: (row: number) => unknown): { numbers: Int32Array; count: number } {
  const numbers = new Int32Array(length);
  const known = new Map<unknown, number>();
  let previous: unknown;
  let number: number | undefined;
  for (let row = 0; row < length; row++) {
    const key = keyOf(row);
    if (key !== previous) {
      previous = key;
      number = known.get(key);
      if (number === undefined) known.set(key, (number = known.size));
    }
    numbers[row] = number!;
  }
  return { numbers, count: known.size };
}
