/** Arrow's record batches as the engine's batches, which share their buffers wherever the layouts agree. */
import { IntervalUnit, Type } from 'apache-arrow';
import type * as arrow from 'apache-arrow';
import { concatBatches, nullColumn } from '../../columnar/batch-builder.js';
import { BytesBuilder, createBuilder } from '../../columnar/builder.js';
import {
  BATCH_ROWS,
  bitmapBytes,
  getBit,
  isNullAt,
  setBit,
  type Batch,
  type BytesColumn,
  type Column,
} from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import { VOID, type DataType } from '../../types/data-type.js';
import { checkSound, evenOffsets, offsetsOf, UnreadableArray, validityOf, viewAs } from './buffers.js';
import { typeOfArrow } from './fields.js';
import { fixedValuesOf, intervalParts } from './fixed-values.js';

/**
 * The columns at these positions, with the types that `fieldsOfArrow` gives them, in batches of the engine's
 * size. `source` is what errors call the data.
 */
export function* batchesOfArrow(
  batch: arrow.RecordBatch,
  positions: readonly number[],
  source: string,
): Generator<Batch> {
  for (const at of positions) typeOfArrow(batch.schema.fields[at].type, batch.schema.fields[at].name, source);
  for (let start = 0; start < batch.numRows; start += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, batch.numRows - start);
    const columns = positions.map((at) => {
      try {
        return columnOf(batch.data.children[at], start, length);
      } catch (error) {
        if (!(error instanceof UnreadableArray)) throw error;
        const reason = `Cannot read the column \`${batch.schema.fields[at].name}\` of ${source}. ${error.message}`;
        throw new SparkError('INVALID_ARROW_DATA', reason);
      }
    });
    yield { length, columns };
  }
}

/** Some rows of an array whose type `typeOfArrow` accepts. */
export function columnOf(whole: arrow.Data, start: number, length: number): Column {
  checkSound(start + length <= whole.length);
  if (whole.typeId === Type.Null) return nullColumn(VOID, length);
  const data = length === whole.length ? whole : whole.slice(start, length);
  const base = { length, validity: validityOf(data) };
  switch (data.typeId) {
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary: {
      const bytes = data.values as Uint8Array;
      const { offsets, start, end } = offsetsOf(data, bytes.length);
      return { kind: 'bytes', ...base, offsets, data: bytes.subarray(start, end) };
    }
    case Type.FixedSizeBinary: {
      const bytes = viewAs(Uint8Array, data.values as Uint8Array, length * data.stride);
      return { kind: 'bytes', ...base, offsets: evenOffsets(length, data.stride), data: bytes };
    }
    case Type.Utf8View:
    case Type.BinaryView:
      return viewedBytes(data, base.validity);
    case Type.List:
    case Type.LargeList:
    case Type.Map: {
      const { offsets, start, end } = offsetsOf(data, data.children[0].length);
      return { kind: 'list', ...base, offsets, elements: columnOf(data.children[0], start, end - start) };
    }
    case Type.FixedSizeList: {
      const elements = columnOf(data.children[0], 0, length * data.stride);
      return { kind: 'list', ...base, offsets: evenOffsets(length, data.stride), elements };
    }
    case Type.Struct:
      return { kind: 'struct', ...base, fields: data.children.map((child) => columnOf(child, 0, length)) };
    case Type.Dictionary:
      return lookedUp(data as arrow.Data<arrow.Dictionary>, base.validity);
    case Type.Interval:
      if ((data.type as arrow.Interval).unit !== IntervalUnit.YEAR_MONTH)
        return { kind: 'struct', ...base, fields: intervalParts(data as arrow.Data<arrow.Interval>) };
  }
  return { kind: 'fixed', ...base, values: fixedValuesOf(data) };
}

const VIEW_WORDS = 4;
const LONGEST_INLINE = 12;

/** A view is a length and then either the bytes themselves, or four of them, a buffer and a place in it. */
function viewedBytes(
  { values, length, variadicBuffers }: arrow.Data,
  validity: Uint8Array | null,
): BytesColumn {
  const inline = values as Uint8Array;
  const views = viewAs(Int32Array, inline, length * VIEW_WORDS);
  const builder = new BytesBuilder();
  for (let row = 0, at = 0; row < length; row++, at += VIEW_WORDS) {
    if (validity && !getBit(validity, row)) {
      builder.appendNull();
      continue;
    }
    const size = views[at];
    const bytes = size <= LONGEST_INLINE ? inline : variadicBuffers[views[at + 2]];
    const start = size <= LONGEST_INLINE ? (at + 1) * 4 : views[at + 3];
    checkSound(bytes !== undefined && size >= 0 && start >= 0 && start + size <= bytes.length);
    builder.appendBytes(bytes, start, start + size);
  }
  return builder.finish();
}

interface Entries {
  readonly type: DataType;
  readonly column: Column;
  /** The strings of `column` with its nulls as values. Batches that share it share the work done on it. */
  readonly dictionary?: BytesColumn;
}

const knownEntries = new WeakMap<arrow.Vector, Entries>();

function entriesOfVector(vector: arrow.Vector): Entries {
  let entries = knownEntries.get(vector);
  if (!entries) {
    const type = typeOfArrow(vector.type as arrow.DataType, '', '');
    const chunks = vector.data.map((data) => ({
      length: data.length,
      columns: [columnOf(data, 0, data.length)],
    }));
    const [column] = concatBatches([type], chunks).columns;
    entries = {
      type,
      column,
      dictionary: column.kind === 'bytes' ? { ...column, validity: null } : undefined,
    };
    knownEntries.set(vector, entries);
  }
  return entries;
}

function lookedUp(data: arrow.Data<arrow.Dictionary>, validity: Uint8Array | null): Column {
  const { length } = data;
  checkSound(data.dictionary !== undefined && data.values.length >= length);
  const { type, column, dictionary } = entriesOfVector(data.dictionary!);
  // The index at a null row is arbitrary, and an entry may itself be null.
  const present = new Uint8Array(bitmapBytes(length));
  const codes = new Int32Array(length);
  const nullCode = dictionary && column.length > 0 ? 0 : -1;
  for (let row = 0; row < length; row++) {
    codes[row] = nullCode;
    if (validity && !getBit(validity, row)) continue;
    const code = Number(data.values[row]);
    checkSound(code >= 0 && code < column.length);
    codes[row] = code;
    if (!isNullAt(column, code)) setBit(present, row);
  }
  if (dictionary && nullCode === 0)
    return { kind: 'dictionary', length, validity: column.validity ? present : validity, codes, dictionary };
  const builder = createBuilder(type);
  builder.appendRows(column, codes, true);
  return builder.finish();
}
