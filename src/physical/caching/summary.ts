/** Statistics that are measured on batches, for cached data and for ANALYZE TABLE. */
import { createBuilder } from '../../columnar/builder.js';
import { compareBytes, decodeUtf8 } from '../../columnar/bytes.js';
import {
  codesOf,
  entriesOf,
  identityCodes,
  isNullAt,
  layoutOf,
  wordsPerRow,
  type BytesColumn,
  type Column,
  type FixedColumn,
  type FixedValues,
} from '../../columnar/column.js';
import { digestsOf } from '../../columnar/key-filter.js';
import { columnReader } from '../../columnar/reader.js';
import { readWords } from '../../columnar/words.js';
import { boundComparator, type Bounds, type GroupFacts } from '../../datasources/row-groups/facts.js';
import type { ColumnStatistics } from '../../plan/table.js';
import { estimateDistinct, mergeSketch } from '../../rdd/records/keyed/hyper-log-log.js';
import { BINARY, type DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import type { Value } from '../../types/value.js';
import { addToSketch, findBounds, overColumn, SKETCH_BITS } from './kernels.js';

/** A count within three standard errors of the number of values is taken for that of a key. */
const KEY_SHARE = 0.975;

/** Of one column, as plain data. */
export interface Summary {
  rows: number;
  nulls: number;
  bounds?: Bounds;
  /** Whether it is of integers, each greater than the one before. */
  ascends: boolean;
  /** These two are of strings and binaries, in bytes. */
  totalLength: number;
  maxLength: number;
  readonly sketch: Uint8Array;
}

export interface MeasuredColumn extends ColumnStatistics {
  readonly nullCount: number;
  readonly maxLength?: number;
}

export function emptySummary(): Summary {
  return {
    rows: 0,
    nulls: 0,
    ascends: true,
    totalLength: 0,
    maxLength: 0,
    sketch: new Uint8Array(2 ** SKETCH_BITS),
  };
}

export function factsOf(type: DataType, column: Column): GroupFacts {
  const layout = layoutOf(type);
  if (layout === 'int32' || layout === 'int64') {
    const words = new Int32Array(4);
    const count = overColumn(findBounds[layout], (column as FixedColumn).values, column, words);
    const bounds = count > 0 ? { min: readWords(words, 0, 2), max: readWords(words, 2, 2) } : undefined;
    return { rows: column.length, nulls: column.length - count, bounds };
  }
  const present = presentRows(column);
  const facts = { rows: column.length, nulls: column.length - present.length };
  if (layout === 'nested') return facts;
  return { ...facts, bounds: boundsOf(type, valuesAt(type, column, present)) };
}

export function addToSummary(summary: Summary, type: DataType, column: Column, facts: GroupFacts): void {
  summary.rows += facts.rows;
  summary.nulls += facts.nulls!;
  summary.ascends &&= facts.nulls === 0 && ascends(type, column) && precedes(summary.bounds, facts.bounds);
  summary.bounds = widest(type, summary.bounds, facts.bounds);
  const layout = layoutOf(type);
  if (layout === 'nested' || facts.nulls === facts.rows) return;
  if (layout !== 'bytes') {
    const add = addToSketch[layout === 'int64' ? 'int64' : 'int32'];
    return void overColumn(add, digestsOf(type, column), column, summary.sketch);
  }
  const present = presentRows(column);
  const values = (column.kind === 'dictionary' ? valuesAt(type, column, present) : column) as BytesColumn;
  overColumn(addToSketch.bytes, values.offsets, values, summary.sketch, values.data);
  addLengths(summary, entriesOf(column).offsets, codesOf(column), present);
}

/** What the summaries of a column's partitions come to. */
export function measured(type: DataType, parts: readonly Summary[]): MeasuredColumn {
  const whole = emptySummary();
  for (const part of parts) {
    whole.rows += part.rows;
    whole.nulls += part.nulls;
    whole.bounds = widest(type, whole.bounds, part.bounds);
    whole.totalLength += part.totalLength;
    whole.maxLength = Math.max(whole.maxLength, part.maxLength);
    mergeSketch(whole.sketch, part.sketch);
  }
  const { rows, nulls: nullCount, bounds, totalLength, maxLength, sketch } = whole;
  if (layoutOf(type) === 'nested') return { nullCount };
  const [values, distinct] = [rows - nullCount, estimateDistinct(sketch)];
  const asValue = (bound: Value | undefined): Value | undefined =>
    type.kind === 'string' && bound instanceof Uint8Array ? decodeUtf8(bound, 0, bound.length) : bound;
  return {
    nullCount,
    distinctCount: distinct >= values * KEY_SHARE ? values : distinct,
    min: asValue(bounds?.min),
    max: asValue(bounds?.max),
    ...(layoutOf(type) === 'bytes' && values > 0 && { averageLength: totalLength / values, maxLength }),
  };
}

/** A proof, where there is a cheap one, that no value comes twice. The keys of a table mostly count upwards. */
export function isSurelyUnique(parts: readonly Summary[]): boolean {
  if (!parts.every((part) => part.ascends)) return false;
  const ranges = parts.flatMap(({ bounds }) => bounds ?? []).sort((a, b) => Number(a.min) - Number(b.min));
  return ranges.every((range, index) => precedes(ranges[index - 1], range));
}

function precedes(first: Bounds | undefined, second: Bounds | undefined): boolean {
  return !first || !second || (first.max as Exact) < (second.min as Exact);
}

function ascends(type: DataType, column: Column): boolean {
  const layout = layoutOf(type);
  if (column.kind !== 'fixed' || (layout !== 'int32' && layout !== 'int64')) return false;
  const words = wordsPerRow(layout);
  for (let at = words; at < column.length * words; at += words) {
    const values = column.values as Int32Array;
    if (words === 1 ? values[at - 1] >= values[at] : !isLess(values, words, at - words, at)) return false;
  }
  return true;
}

function widest(type: DataType, a: Bounds | undefined, b: Bounds | undefined): Bounds | undefined {
  if (!a || !b) return a ?? b;
  const compare = boundComparator(type);
  return { min: compare(a.min, b.min) <= 0 ? a.min : b.min, max: compare(a.max, b.max) >= 0 ? a.max : b.max };
}

function presentRows(column: Column): Int32Array {
  if (!column.validity) return identityCodes(column.length).subarray(0, column.length);
  const rows = new Int32Array(column.length);
  let count = 0;
  for (let row = 0; row < column.length; row++) if (!isNullAt(column, row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** A flat column without nulls that has each value of these rows at least once. */
function valuesAt(type: DataType, column: Column, rows: Int32Array): Column {
  if (column.kind === 'dictionary') {
    const isUsed = new Uint8Array(column.dictionary.length);
    const { codes } = column;
    for (let i = 0; i < rows.length; i++) isUsed[codes[rows[i]]] = 1;
    const used = identityCodes(isUsed.length).subarray(0, isUsed.length);
    return valuesAt(
      type,
      column.dictionary,
      used.filter((entry) => isUsed[entry]),
    );
  }
  if (rows.length === column.length) return column;
  const builder = createBuilder(type);
  builder.appendRows(column, rows);
  return builder.finish();
}

function boundsOf(type: DataType, column: Column): Bounds | undefined {
  if (column.length === 0) return undefined;
  const layout = layoutOf(type);
  if (layout === 'bits') {
    const values = Array.from(
      identityCodes(column.length).subarray(0, column.length),
      columnReader(type, column),
    );
    return { min: !values.includes(false), max: values.includes(true) };
  }
  if (column.kind === 'fixed' && wordsPerRow(layout) === 1) return numberBounds(column.values, column.length);
  const [least, greatest] =
    column.kind === 'fixed'
      ? extremeWords(column.values as Int32Array, wordsPerRow(layout), column.length)
      : extremeStrings(column as BytesColumn);
  const read = columnReader(layout === 'bytes' ? BINARY : type, column);
  return { min: read(least), max: read(greatest) };
}

/** NaN is left out. */
function numberBounds(values: FixedValues, length: number): Bounds | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < length; row++) {
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  return min <= max ? { min, max } : undefined;
}

function extremeWords(values: Int32Array, words: number, length: number): [number, number] {
  let [least, greatest] = [0, 0];
  for (let at = words; at < length * words; at += words) {
    if (isLess(values, words, at, least)) least = at;
    else if (isLess(values, words, greatest, at)) greatest = at;
  }
  return [least / words, greatest / words];
}

/** Only the highest word has a sign. */
function isLess(values: Int32Array, words: number, a: number, b: number): boolean {
  let word = words - 1;
  if (values[a + word] !== values[b + word]) return values[a + word] < values[b + word];
  do word--;
  while (word > 0 && values[a + word] === values[b + word]);
  return values[a + word] >>> 0 < values[b + word] >>> 0;
}

function extremeStrings({ offsets, data, length }: BytesColumn): [number, number] {
  let [least, greatest] = [0, 0];
  for (let row = 1; row < length; row++) {
    const start = offsets[row];
    const end = offsets[row + 1];
    if (compareBytes(data, start, end, data, offsets[least], offsets[least + 1]) < 0) least = row;
    else if (compareBytes(data, start, end, data, offsets[greatest], offsets[greatest + 1]) > 0)
      greatest = row;
  }
  return [least, greatest];
}

function addLengths(summary: Summary, offsets: Int32Array, codes: Int32Array, rows: Int32Array): void {
  let { totalLength, maxLength } = summary;
  for (let i = 0; i < rows.length; i++) {
    const length = offsets[codes[rows[i]] + 1] - offsets[codes[rows[i]]];
    totalLength += length;
    if (length > maxLength) maxLength = length;
  }
  Object.assign(summary, { totalLength, maxLength });
}
