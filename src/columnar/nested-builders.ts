import type { MapValue, Value } from '../types/value.js';
import { grown } from './allocate.js';
import { ColumnBuilder } from './column-builder.js';
import type { Column, ListColumn, StructColumn } from './column.js';

export class ListBuilder extends ColumnBuilder {
  private offsets = new Int32Array(1);

  constructor(readonly elements: ColumnBuilder) {
    super();
  }

  append(value: Value): void {
    for (const element of value as readonly Value[]) this.elements.appendNullable(element);
    this.endValue();
  }

  /** Makes a row of what was appended to `elements` since the last one. */
  endValue(): void {
    this.reserveRows(1);
    this.offsets[++this.length] = this.elements.length;
  }

  override truncate(length: number): void {
    super.truncate(length);
    this.elements.truncate(this.offsets[length]);
  }

  override appendNull(): void {
    super.appendNull();
    this.offsets[this.length] = this.elements.length;
  }

  finish(): ListColumn {
    const { length, offsets } = this;
    this.offsets = new Int32Array(1);
    return { kind: 'list', length, validity: this.restart(), offsets, elements: this.elements.finish() };
  }

  protected resize(capacity: number): void {
    this.offsets = grown(this.offsets, capacity + 1);
  }

  protected copyRows(column: Column, rows: Int32Array): void {
    const { offsets, elements } = column as ListColumn;
    let end = this.elements.length;
    for (let i = 0; i < rows.length; i++) {
      this.offsets[this.length + i + 1] = end += offsets[rows[i] + 1] - offsets[rows[i]];
    }
    const chosen = new Int32Array(end - this.elements.length);
    for (let i = 0, to = 0; i < rows.length; i++) {
      for (let from = offsets[rows[i]]; from < offsets[rows[i] + 1]; from++) chosen[to++] = from;
    }
    this.elements.appendRows(elements, chosen);
  }

  protected override skipRows(count: number): void {
    this.offsets.fill(this.elements.length, this.length + 1, this.length + 1 + count);
  }
}

export class MapBuilder extends ListBuilder {
  override append(map: Value): void {
    const { keys, values } = map as MapValue;
    super.append(keys.map((key, index) => [key, values[index]]));
  }
}

export class StructBuilder extends ColumnBuilder {
  constructor(readonly fields: readonly ColumnBuilder[]) {
    super();
  }

  append(value: Value): void {
    const { fields } = this;
    for (let field = 0; field < fields.length; field++)
      fields[field].appendNullable((value as readonly Value[])[field]);
    this.endValue();
  }

  /** Makes a row of the values that were appended to `fields`, one to each. */
  endValue(): void {
    this.reserveRows(1);
    this.length++;
  }

  override truncate(length: number): void {
    super.truncate(length);
    for (const field of this.fields) field.truncate(length);
  }

  override appendNull(): void {
    super.appendNull();
    this.skipRows(1);
  }

  finish(): StructColumn {
    const { length } = this;
    return {
      kind: 'struct',
      length,
      validity: this.restart(),
      fields: this.fields.map((field) => field.finish()),
    };
  }

  protected resize(): void {}

  protected copyRows(column: Column, rows: Int32Array): void {
    this.fields.forEach((field, index) => field.appendRows((column as StructColumn).fields[index], rows));
  }

  protected override skipRows(count: number): void {
    for (const field of this.fields) for (let row = 0; row < count; row++) field.appendNull();
  }
}
