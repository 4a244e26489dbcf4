/** Turns the cells of one column into a column of a batch. The buffers are used again for the next batch. */
import { decodeUtf8, encodeUtf8 } from '../../columnar/bytes.js';
import { allocateValues } from '../../columnar/allocate.js';
import { bitmapBytes, layoutOf, setBit, wordsPerRow } from '../../columnar/column.js';
import type { Column, FixedLayout, FixedValues } from '../../columnar/column.js';
import { writeWords } from '../../columnar/words.js';
import { cellParser, ignoringSpaces, isStandard, type CellParser } from '../../functions/csv/cell-parsers.js';
import { plainDate, plainFraction, plainInteger } from '../../functions/csv/plain-values.js';
import { isFloating, type DataType } from '../../types/data-type.js';
import type { Exact } from '../../types/exact.js';
import type { CsvSettings } from './options.js';
import { isNullCell, SLACK, type Rows } from './rows.js';

export abstract class ColumnParser {
  protected readonly nullValue: Uint8Array;
  private validity: Uint8Array | null = null;

  constructor(
    protected readonly column: number,
    settings: CsvSettings,
  ) {
    this.nullValue = encodeUtf8(settings.nullValue);
  }

  /** A cell that is no value of the type becomes null, and `flaws` gets the column's position at its row. */
  abstract parse(rows: Rows, flaws: Int32Array): Column;

  protected setNull(row: number, count: number): void {
    this.validity ??= new Uint8Array(bitmapBytes(count)).fill(0xff);
    this.validity[row >> 3] &= ~(1 << (row & 7));
  }

  protected takeValidity(): Uint8Array | null {
    const { validity } = this;
    this.validity = null;
    return validity;
  }
}

export function columnParser(column: number, type: DataType, settings: CsvSettings): ColumnParser {
  return layoutOf(type) === 'bytes'
    ? new BytesParser(column, settings)
    : new FixedParser(column, type, settings);
}

class BytesParser extends ColumnParser {
  private offsets = new Int32Array(0);
  private bytes = new Uint8Array(0);

  parse({ data, bounds, width, count, capacity }: Rows): Column {
    if (this.offsets.length <= count) this.offsets = new Int32Array(capacity + 1);
    const { offsets, nullValue } = this;
    const from = new DataView(data.buffer);
    let to = new DataView(this.bytes.buffer);
    let room = this.bytes.length - SLACK;
    let used = 0;
    for (let row = 0, at = this.column * 2; row < count; row++, at += width * 2) {
      const start = bounds[at];
      const length = bounds[at + 1] - start;
      if (isNullCell(data, start, start + length, nullValue)) {
        this.setNull(row, count);
      } else {
        if (used + length > room) {
          room = (used + length) * 2;
          to = this.enlarge(room + SLACK);
        }
        // Whole words, of which the next cell overwrites what is too much.
        for (let i = 0; i < length; i += 8) {
          to.setInt32(used + i, from.getInt32(start + i, true), true);
          to.setInt32(used + i + 4, from.getInt32(start + i + 4, true), true);
        }
        used += length;
      }
      offsets[row + 1] = used;
    }
    return { kind: 'bytes', length: count, validity: this.takeValidity(), offsets, data: this.bytes };
  }

  private enlarge(size: number): DataView<ArrayBuffer> {
    const larger = new Uint8Array(size);
    larger.set(this.bytes);
    this.bytes = larger;
    return new DataView(larger.buffer);
  }
}

const OTHER_NON_NUMBERS = new Map([
  ['nan', NaN],
  ['inf', Infinity],
  ['infinity', Infinity],
]);

/** DuckDB and pandas write `nan` and `inf`, which Spark takes for malformed. */
function fileCellParser(type: DataType, settings: CsvSettings): CellParser {
  const parse = cellParser(type, settings);
  const { nanValue, positiveInf, negativeInf } = settings;
  if (!isFloating(type) || (nanValue ?? positiveInf ?? negativeInf) !== undefined) return parse;
  const nonNumber = (text: string): number | undefined => {
    const size = OTHER_NON_NUMBERS.get(text.replace(/^[+-]/, '').toLowerCase());
    return size !== undefined && text.startsWith('-') ? -size : size;
  };
  return (data, start, end) => parse(data, start, end) ?? nonNumber(decodeUtf8(data, start, end));
}

/** The common types have a loop of their own for the usual spelling, which keeps their calls inlined. */
class FixedParser extends ColumnParser {
  private readonly layout: FixedLayout;
  private readonly parseCell: CellParser;
  private readonly hasPlainCells: boolean;
  private values: FixedValues | undefined;

  constructor(
    column: number,
    private readonly type: DataType,
    settings: CsvSettings,
  ) {
    super(column, settings);
    const parse = fileCellParser(type, settings);
    this.layout = layoutOf(type) as FixedLayout;
    this.parseCell = settings.detected ? ignoringSpaces(parse) : parse;
    // A null that is spelled like a value must be looked for first.
    this.hasPlainCells = isStandard(type, settings) && !/\d/.test(settings.nullValue);
  }

  parse(rows: Rows, flaws: Int32Array): Column {
    const { type, layout } = this;
    const values = (this.values ??= allocateValues(layout, rows.capacity));
    const kind = this.hasPlainCells ? type.kind : undefined;
    if (layout === 'bits') values.fill(0);
    if (kind === 'int') this.parseInts(rows, values as Int32Array, flaws);
    else if (kind === 'bigint') this.parseLongs(rows, values as Int32Array, flaws);
    else if (kind === 'double') this.parseDoubles(rows, values as Float64Array, flaws);
    else if (kind === 'date') this.parseDates(rows, values as Int32Array, flaws);
    else if (kind && type.kind === 'decimal')
      this.parseDecimals(rows, values as Int32Array, flaws, type.scale, 10 ** type.precision);
    else for (let row = 0; row < rows.count; row++) this.parseAny(rows, row, flaws);
    return { kind: 'fixed', length: rows.count, validity: this.takeValidity(), values };
  }

  private parseInts(rows: Rows, values: Int32Array, flaws: Int32Array): void {
    const { data, bounds, width, count } = rows;
    for (let row = 0, at = this.column * 2; row < count; row++, at += width * 2) {
      const value = plainInteger(data, bounds[at], bounds[at + 1]);
      if (value === (value | 0)) values[row] = value;
      else this.parseAny(rows, row, flaws);
    }
  }

  private parseLongs(rows: Rows, words: Int32Array, flaws: Int32Array): void {
    const { data, bounds, width, count } = rows;
    for (let row = 0, at = this.column * 2; row < count; row++, at += width * 2) {
      const value = plainInteger(data, bounds[at], bounds[at + 1]);
      if (Number.isNaN(value)) this.parseAny(rows, row, flaws);
      else writeWords(words, row * 2, 2, value);
    }
  }

  private parseDoubles(rows: Rows, values: Float64Array, flaws: Int32Array): void {
    const { data, bounds, width, count } = rows;
    for (let row = 0, at = this.column * 2; row < count; row++, at += width * 2) {
      const value = plainFraction(data, bounds[at], bounds[at + 1]);
      if (Number.isNaN(value)) this.parseAny(rows, row, flaws);
      else values[row] = value;
    }
  }

  private parseDecimals(
    rows: Rows,
    words: Int32Array,
    flaws: Int32Array,
    scale: number,
    limit: number,
  ): void {
    const { data, bounds, width, count } = rows;
    const size = wordsPerRow(this.layout);
    for (let row = 0, at = this.column * 2; row < count; row++, at += width * 2) {
      const value = plainFraction(data, bounds[at], bounds[at + 1], scale);
      if (Math.abs(value) < limit) writeWords(words, row * size, size, value);
      else this.parseAny(rows, row, flaws);
    }
  }

  private parseDates(rows: Rows, values: Int32Array, flaws: Int32Array): void {
    const { data, bounds, width, count } = rows;
    for (let row = 0, at = this.column * 2; row < count; row++, at += width * 2) {
      const value = plainDate(data, bounds[at], bounds[at + 1]);
      if (Number.isNaN(value)) this.parseAny(rows, row, flaws);
      else values[row] = value;
    }
  }

  private parseAny({ data, bounds, width, count }: Rows, row: number, flaws: Int32Array): void {
    const { column, layout } = this;
    const values = this.values!;
    const start = bounds[(row * width + column) * 2];
    const end = bounds[(row * width + column) * 2 + 1];
    const value = isNullCell(data, start, end, this.nullValue) ? null : this.parseCell(data, start, end);
    if (value === undefined) flaws[row] = column;
    if (value === undefined || value === null) return this.setNull(row, count);
    const size = wordsPerRow(layout);
    if (size > 1) writeWords(values as Int32Array, row * size, size, value as Exact);
    else if (layout !== 'bits') values[row] = value as number;
    else if (value) setBit(values as Uint8Array, row);
  }
}
