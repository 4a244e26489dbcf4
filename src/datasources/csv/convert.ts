import { createBuilder, type BytesBuilder, type ColumnBuilder } from '../../columnar/builder.js';
import { encodeUtf8 } from '../../columnar/bytes.js';
import { layoutOf, type Batch, type Column } from '../../columnar/column.js';
import { typeName, type Field } from '../../types/data-type.js';
import { cellParser, ignoringSpaces, type CellParser } from '../../functions/csv/cell-parsers.js';
import type { CsvSettings } from './options.js';
import { isNullCell, type LineFault, type Rows } from './rows.js';

/** What every task of one scan is told. */
export interface CsvScan {
  readonly settings: CsvSettings;
  readonly schema: readonly Field[];
  readonly columns: readonly number[];
  readonly timeZone: string;
}

interface Target {
  readonly column: number;
  readonly builder: ColumnBuilder;
  readonly parse?: CellParser;
}

const SOUND = -1;
const WRONG_WIDTH = -2;
const MOST_SHOWN = 80;
const MODE_ADVICE = 'Mend the row, or set the option `mode` to PERMISSIVE or DROPMALFORMED.';

/** Turns rows into batches, a column at a time, and deals with malformed rows as the mode says. */
export class Converter {
  private readonly targets: readonly Target[];
  private readonly nullValue: Uint8Array;
  /** As in Spark, only a scan of all columns minds how many cells a row has. */
  private readonly mindsWidth: boolean;
  /** For each row, a column whose cell is not of its type, `WRONG_WIDTH` or `SOUND`. */
  private flaws = new Int32Array(0);

  constructor(private readonly scan: CsvScan) {
    const { settings, schema, columns, timeZone } = scan;
    this.nullValue = encodeUtf8(settings.nullValue);
    this.mindsWidth = new Set(columns).size === schema.length;
    this.targets = columns.map((column) => {
      const { dataType } = schema[column];
      const parse = layoutOf(dataType) === 'bytes' ? undefined : cellParser(dataType, timeZone);
      const builder = createBuilder(dataType);
      return { column, builder, parse: parse && settings.detected ? ignoringSpaces(parse) : parse };
    });
  }

  convert(rows: Rows): Batch {
    if (this.flaws.length < rows.count) this.flaws = new Int32Array(rows.capacity);
    const flaws = this.flaws.subarray(0, rows.count).fill(SOUND);
    const columns = this.targets.map((target) => this.convertColumn(target, rows));
    const { mode } = this.scan.settings;
    if (mode === 'PERMISSIVE') return { length: rows.count, columns };
    let firstFlawed = -1;
    for (let row = rows.count - 1; row >= 0; row--) {
      if (this.mindsWidth && rows.widths[row] !== rows.width) flaws[row] = WRONG_WIDTH;
      if (flaws[row] !== SOUND) firstFlawed = row;
    }
    if (firstFlawed < 0) return { length: rows.count, columns };
    if (mode === 'FAILFAST') throw this.fault(rows, firstFlawed);
    rows.remove((row) => flaws[row] !== SOUND);
    return this.convert(rows);
  }

  private convertColumn({ column, builder, parse }: Target, rows: Rows): Column {
    builder.reserveRows(rows.count);
    if (parse) this.parseCells(rows, column, builder, parse);
    else this.copyCells(rows, column, builder as BytesBuilder);
    return builder.finish();
  }

  private copyCells({ data, bounds, width, count }: Rows, column: number, builder: BytesBuilder): void {
    for (let row = 0, at = column * 2; row < count; row++, at += width * 2) {
      if (isNullCell(data, bounds[at], bounds[at + 1], this.nullValue)) builder.appendNull();
      else builder.appendBytes(data, bounds[at], bounds[at + 1]);
    }
  }

  private parseCells(rows: Rows, column: number, builder: ColumnBuilder, parse: CellParser): void {
    const { data, bounds, width, count } = rows;
    for (let row = 0, at = column * 2; row < count; row++, at += width * 2) {
      const start = bounds[at];
      const end = bounds[at + 1];
      const value = isNullCell(data, start, end, this.nullValue) ? null : parse(data, start, end);
      if (value === undefined) this.flaws[row] = column;
      if (value === undefined || value === null) builder.appendNull();
      else builder.append(value);
    }
  }

  private fault(rows: Rows, row: number): LineFault {
    const column = this.flaws[row];
    if (column === WRONG_WIDTH) return rows.widthFault(row, MODE_ADVICE);
    const { name, dataType } = this.scan.schema[column];
    const text = rows.text(row, column) ?? '';
    const shown = JSON.stringify(text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}...` : text);
    const type = typeName(dataType).toUpperCase();
    return rows.fault(row, `has ${shown} in the column \`${name}\`, which is no ${type}. ${MODE_ADVICE}`);
  }
}
