import { SparkError } from '../common/errors.js';
import type { DataType } from '../types/data-type.js';
import type { Exact } from '../types/exact.js';
import type { Value } from '../types/value.js';
import { allocateValues, grown } from './allocate.js';
import { copyBytes, writeUtf8 } from './bytes.js';
import {
  clearBits,
  entriesOf,
  layoutOf,
  setBit,
  wordsPerRow,
  type Batch,
  type BytesColumn,
  type Column,
  type FixedColumn,
  type FixedLayout,
  type FixedValues,
} from './column.js';
import { ColumnBuilder } from './column-builder.js';
import { ListBuilder, MapBuilder, StructBuilder } from './nested-builders.js';
import { shapeOf } from './nested.js';
import { gatherBytes, gatherOffsets, gatherValues } from './gather.js';
import { writeWords } from './words.js';

export { ColumnBuilder };

export const MAX_COLUMN_BYTES = 2 ** 31 - 1;

abstract class FixedBuilder<Values extends FixedValues> extends ColumnBuilder {
  protected values: Values;

  constructor(private readonly layout: FixedLayout) {
    super();
    this.values = allocateValues(layout, 0) as Values;
  }

  finish(): FixedColumn {
    const { length, values } = this;
    this.values = allocateValues(this.layout, 0) as Values;
    return { kind: 'fixed', length, validity: this.restart(), values };
  }

  protected resize(capacity: number): void {
    const values = allocateValues(this.layout, capacity) as Values;
    values.set(this.values);
    this.values = values;
  }

  protected copyRows(column: Column, rows: Int32Array): void {
    gatherValues(this.layout, (column as FixedColumn).values, rows, this.values, this.length);
  }
}

export class BooleanBuilder extends FixedBuilder<Uint8Array> {
  append(value: boolean): void {
    if (this.length === this.capacity) this.grow();
    if (value) setBit(this.values, this.length);
    this.length++;
  }

  override truncate(length: number): void {
    clearBits(this.values, length, this.length);
    super.truncate(length);
  }
}

export class NumberBuilder extends FixedBuilder<FixedValues> {
  append(value: number): void {
    if (this.length === this.capacity) this.grow();
    this.values[this.length++] = value;
  }
}

export class ExactBuilder extends FixedBuilder<Int32Array> {
  private readonly words: number;

  constructor(layout: 'int64' | 'int128') {
    super(layout);
    this.words = wordsPerRow(layout);
  }

  append(value: Exact): void {
    if (this.length === this.capacity) this.grow();
    writeWords(this.values, this.length++ * this.words, this.words, value);
  }
}

export class BytesBuilder extends ColumnBuilder {
  offsets = new Int32Array(1);
  data = new Uint8Array(0);
  private used = 0;
  private expectedBytes = 0;

  append(value: string | Uint8Array): void {
    if (typeof value !== 'string') return this.appendBytes(value, 0, value.length);
    this.reserve(value.length * 3);
    this.offsets[++this.length] = this.used = writeUtf8(value, this.data, this.used);
  }

  appendBytes(data: Uint8Array, start: number, end: number): void {
    this.reserve(end - start);
    copyBytes(data, start, end, this.data, this.used);
    this.offsets[++this.length] = this.used += end - start;
  }

  override appendNull(): void {
    super.appendNull();
    this.offsets[this.length] = this.used;
  }

  override truncate(length: number): void {
    super.truncate(length);
    this.used = this.offsets[length];
  }

  finish(): BytesColumn {
    const { length, offsets, data, used } = this;
    this.offsets = new Int32Array(1);
    this.data = new Uint8Array(0);
    this.expectedBytes = used + (used >> 3);
    this.used = 0;
    return { kind: 'bytes', length, validity: this.restart(), offsets, data };
  }

  protected resize(capacity: number): void {
    this.offsets = grown(this.offsets, capacity + 1);
  }

  protected copyRows(column: Column, rows: Int32Array): void {
    // A dictionary is empty when all rows are null.
    if (entriesOf(column).length === 0) return this.skipRows(rows.length);
    this.reserveBytes(gatherOffsets(column, rows, this.offsets, this.length) - this.used);
    this.used = gatherBytes(column, rows, this.data, this.used);
  }

  protected override skipRows(count: number): void {
    this.offsets.fill(this.used, this.length + 1, this.length + 1 + count);
  }

  private reserve(bytes: number): void {
    if (this.length === this.capacity) this.grow();
    this.reserveBytes(bytes);
  }

  reserveBytes(bytes: number): void {
    const needed = this.used + bytes;
    if (needed <= this.data.length) return;
    checkColumnBytes(needed);
    this.data = grown(
      this.data,
      Math.min(MAX_COLUMN_BYTES, Math.max(needed, this.used * 2, this.expectedBytes)),
    );
  }
}

/** Offsets are 32-bit, which bounds the text that one column of a batch, join table or sort can hold. */
export function checkColumnBytes(bytes: number): void {
  if (bytes <= MAX_COLUMN_BYTES) return;
  throw new SparkError(
    'EXCEED_LIMIT_LENGTH',
    'One partition holds more than 2 GB of text in a single column. Raise spark.sql.shuffle.partitions.',
  );
}

export function createBuilder(type: DataType): ColumnBuilder {
  const layout = layoutOf(type);
  switch (layout) {
    case 'bits':
      return new BooleanBuilder(layout);
    case 'int64':
    case 'int128':
      return new ExactBuilder(layout);
    case 'bytes':
      return new BytesBuilder();
    case 'nested': {
      const shape = shapeOf(type);
      if ('fields' in shape) return new StructBuilder(shape.fields.map(createBuilder));
      return new (type.kind === 'map' ? MapBuilder : ListBuilder)(createBuilder(shape.element));
    }
    default:
      return new NumberBuilder(layout);
  }
}

export function batchFromRows(types: readonly DataType[], rows: readonly (readonly Value[])[]): Batch {
  const columns = types.map((type, index) => {
    const builder = createBuilder(type);
    for (const row of rows) builder.appendNullable(row[index]);
    return builder.finish();
  });
  return { length: rows.length, columns };
}
