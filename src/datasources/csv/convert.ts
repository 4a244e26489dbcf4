import { BytesBuilder } from '../../columnar/builder.js';
import { decodeUtf8 } from '../../columnar/bytes.js';
import type { Batch, Column } from '../../columnar/column.js';
import type { LineFault } from '../../common/text-files.js';
import type { ValueForm } from '../../functions/csv/dialect.js';
import { typeName, type Field } from '../../types/data-type.js';
import { columnParser, type ColumnParser } from './column-parsers.js';
import type { CsvSettings } from './options.js';
import { shown, type Rows } from './rows.js';

/** Options that hold for one column, because inference found its cells spelled so. */
export type Spelling = Pick<ValueForm, 'decimalMark' | 'dateFormat' | 'timestampFormat'>;

/** Stands among `CsvScan.columns` for the column that takes the text of malformed rows. */
export const CORRUPT_RECORD = -1;

/** What every task of one scan is told. */
export interface CsvScan {
  readonly settings: CsvSettings;
  /** One for each cell of a row. */
  readonly fields: readonly Field[];
  readonly spellings: readonly (Spelling | undefined)[];
  /** Positions in `fields`. */
  readonly columns: readonly number[];
  readonly caseSensitive: boolean;
  /** Whether the names come from a given schema, which may rename columns on purpose, and not from a header. */
  readonly hasOwnNames: boolean;
}

/** Some rows that did not arrive as they were written, and what is wrong with the first. */
export interface Mishap {
  readonly outcome: string;
  readonly count: number;
  readonly example: LineFault;
}

const SOUND = -1;
const WRONG_WIDTH = -2;
const MODE_ADVICE = 'Mend the row, or set the option `mode` to PERMISSIVE or DROPMALFORMED.';
const KEPT_ADVICE = 'To see all such rows, add the column `_corrupt_record STRING` to the schema.';
const QUOTE_ADVICE =
  "Set the option `escape` to '\"' if quotes are doubled in the file, and `multiLine` if cells hold line breaks.";

/** Turns rows into batches, a column at a time, and deals with malformed rows as the mode says. */
export class Converter {
  /** Those of the last batch. */
  mishaps: Mishap[] = [];
  private readonly parsers: readonly (ColumnParser | undefined)[];
  /** As in Spark, only a scan of all columns takes a row with too few or too many cells for malformed. */
  private readonly mindsWidth: boolean;
  /** For each row, a column whose cell is not of its type, `WRONG_WIDTH` or `SOUND`. */
  private flaws = new Int32Array(0);

  constructor(private readonly scan: CsvScan) {
    const { settings, fields, spellings, columns } = scan;
    this.mindsWidth = fields.every((_, column) => columns.includes(column));
    this.parsers = columns.map((column) =>
      column === CORRUPT_RECORD
        ? undefined
        : columnParser(column, fields[column].dataType, { ...settings, ...spellings[column] }),
    );
  }

  convert(rows: Rows): Batch {
    const { mode = 'PERMISSIVE' } = this.scan.settings;
    this.mishaps = [];
    const columns = this.parse(rows);
    const { flaws } = this;
    if (mode === 'PERMISSIVE') {
      // With the text of bad rows in the result, nothing is lost in silence.
      if (!this.scan.columns.includes(CORRUPT_RECORD))
        this.noteFlaws(rows, 'read with NULL for what is malformed', KEPT_ADVICE);
    } else if (mode === 'FAILFAST') {
      const first = this.firstFlawed(rows);
      if (first >= 0) throw this.fault(rows, first, MODE_ADVICE);
    } else if (
      this.noteFlaws(rows, 'dropped as malformed', 'Set the option `mode` to PERMISSIVE to keep such rows.')
    ) {
      rows.remove((row) => flaws[row] !== SOUND);
      return this.finish(rows, this.parse(rows));
    }
    return this.finish(rows, columns);
  }

  private parse(rows: Rows): (Column | undefined)[] {
    if (this.flaws.length < rows.count) this.flaws = new Int32Array(rows.capacity);
    const { count, width, widths } = rows;
    const flaws = this.flaws.fill(SOUND, 0, count);
    const columns = this.parsers.map((parser) => parser?.parse(rows, flaws));
    if (this.mindsWidth)
      for (let row = 0; row < count; row++) if (widths[row] !== width) flaws[row] = WRONG_WIDTH;
    return columns;
  }

  private finish(rows: Rows, columns: (Column | undefined)[]): Batch {
    const { count, width, widths, misquoted } = rows;
    const { flaws, mindsWidth } = this;
    const isRagged = (row: number): boolean => widths[row] !== width && flaws[row] === SOUND;
    if (!mindsWidth && columns.length > 0) {
      const advice = 'Check the options `sep` and `quote`.';
      this.note(rows, 'read with too few or too many cells', isRagged, (row) => rows.widthFault(row, advice));
    }
    if (misquoted.subarray(0, count).includes(1)) {
      const fault = (row: number): LineFault =>
        rows.fault(row, `is ${shown(textOf(rows, row))}. ${QUOTE_ADVICE}`);
      this.note(rows, 'read with a stray or unclosed quote', (row) => misquoted[row] === 1, fault);
    }
    return { length: count, columns: columns.map((column) => column ?? this.corruptRecords(rows)) };
  }

  private corruptRecords({ data, starts, ends, count }: Rows): Column {
    const builder = new BytesBuilder();
    for (let row = 0; row < count; row++) {
      if (this.flaws[row] === SOUND) builder.appendNull();
      else builder.appendBytes(data, starts[row], ends[row]);
    }
    return builder.finish();
  }

  private firstFlawed({ count }: Rows): number {
    for (let row = 0; row < count; row++) if (this.flaws[row] !== SOUND) return row;
    return -1;
  }

  private noteFlaws(rows: Rows, outcome: string, advice: string): boolean {
    if (this.firstFlawed(rows) < 0) return false;
    const isFlawed = (row: number): boolean => this.flaws[row] !== SOUND;
    this.note(rows, outcome, isFlawed, (row) => this.fault(rows, row, advice));
    return true;
  }

  private note(
    rows: Rows,
    outcome: string,
    isHit: (row: number) => boolean,
    fault: (row: number) => LineFault,
  ): void {
    let [count, first] = [0, 0];
    for (let row = 0; row < rows.count; row++) if (isHit(row) && count++ === 0) first = row;
    if (count > 0) this.mishaps.push({ outcome, count, example: fault(first) });
  }

  private fault(rows: Rows, row: number, advice: string): LineFault {
    const column = this.flaws[row];
    if (column === WRONG_WIDTH) return rows.widthFault(row, advice);
    const { name, dataType } = this.scan.fields[column];
    const type = typeName(dataType).toUpperCase();
    const cell = shown(rows.text(row, column) ?? '');
    return rows.fault(row, `has ${cell} in the column \`${name}\`, which is no ${type}. ${advice}`);
  }
}

function textOf({ data, starts, ends }: Rows, row: number): string {
  return decodeUtf8(data, starts[row], ends[row]);
}
