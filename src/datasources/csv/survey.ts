/** The part of inference that tasks do. It looks at every row, since types from a sample would null later values. */
import { decodeUtf8, encodeUtf8 } from '../../columnar/bytes.js';
import type { DataFile } from '../../common/files.js';
import { isStandard } from '../../functions/csv/cell-parsers.js';
import { recognizers, TypeGuess, type Recognizers } from '../../functions/csv/guess-type.js';
import { plainDate } from '../../functions/csv/plain-values.js';
import type { DataType } from '../../types/data-type.js';
import type { Spelling } from './convert.js';
import type { CsvSettings } from './options.js';
import { QuoteFault } from './quoted.js';
import { located, readDataRows, tablePiece, type CsvRange } from './read-rows.js';
import { isNullCell, type Cells, type Rows } from './rows.js';

/** Asks for the type of a column, if it is spelled so. */
export interface Trial {
  readonly column: number;
  readonly spelling?: Spelling;
}

export interface SurveyRequest {
  readonly settings: CsvSettings;
  readonly width: number;
  readonly header?: Cells;
  readonly trials: readonly Trial[];
  /** Whether a row with too few or too many cells speaks against the way that quotes are read. */
  readonly mindsWidth: boolean;
}

export interface Finding {
  readonly type: DataType;
  /** The cell that made it a STRING. */
  readonly spoiler?: string;
}

export interface Survey {
  /** One for each trial. */
  findings: Finding[];
  rowCount: number;
  /** How many rows hold nothing but separators. */
  emptyRows: number;
  /** How many rows are the header again. */
  repeats: number;
  /** Some offsets at which a row starts: where to split the file if line ends may be inside quotes. */
  rowStarts: number[];
  lastRow?: Cells;
  /** Where `strictQuotes` ended the survey. */
  fault?: { readonly offset: number; readonly problem: string };
}

const RAGGED_ADVICE =
  'Quote any cell that holds the separator, and remove notes below the table; ' +
  'or read the file as csv with options, which fills short rows with NULL.';

export function recognizersFor(settings: CsvSettings, spelling?: Spelling): Recognizers {
  return recognizers({ ...settings, ...spelling }, settings.detected ? 'codes' : 'times');
}

export async function surveyCsv(
  request: SurveyRequest,
  file: DataFile,
  ranges: readonly CsvRange[],
): Promise<Survey> {
  const { settings, width, header, trials } = request;
  const { samplingRatio = 1 } = settings;
  const usual = recognizersFor(settings);
  const guesses = trials.map(
    ({ column, spelling }) =>
      new ColumnGuess(
        column,
        { ...settings, ...spelling },
        spelling ? recognizersFor(settings, spelling) : usual,
      ),
  );
  const survey: Survey = { findings: [], rowCount: 0, emptyRows: 0, repeats: 0, rowStarts: [] };
  try {
    for await (const rows of readDataRows(tablePiece(file, ranges), settings, width)) {
      const seen = survey.rowCount;
      inspectRows(rows, request, survey);
      if (header) survey.repeats += countRepeats(rows, header, !settings.detected);
      // Evenly spaced rows, the first among them.
      const taken = (count: number): number => Math.ceil(count * samplingRatio);
      if (samplingRatio < 1) rows.remove((row) => taken(seen + row + 1) === taken(seen + row));
      for (const guess of guesses) guess.addRows(rows);
    }
  } catch (cause) {
    if (!(cause instanceof QuoteFault && settings.strictQuotes)) throw await located(cause, file, settings);
    survey.fault = { offset: cause.offset, problem: cause.message };
  }
  survey.findings = guesses.map(({ type, spoiler }) => ({ type, spoiler }));
  return survey;
}

function inspectRows(rows: Rows, { mindsWidth }: SurveyRequest, survey: Survey): void {
  const { count, width, widths } = rows;
  for (let row = 0; row < count; row++) {
    if (mindsWidth && widths[row] !== width) {
      const { offset, message } = rows.widthFault(row, RAGGED_ADVICE);
      throw new QuoteFault(offset, message);
    }
    if (rows.hasOnlySeparators(row)) survey.emptyRows++;
  }
  survey.rowCount += count;
  survey.rowStarts.push(rows.offset + rows.starts[0]);
  survey.lastRow = rows.cells(count - 1);
}

/** Files that were joined have their headers among the rows. Spark `removes` them before it infers types. */
function countRepeats(rows: Rows, header: Cells, removes: boolean): number {
  const { data, bounds, width, count } = rows;
  const last = encodeUtf8(header[width - 1] ?? '');
  const isRepeat = (row: number): boolean => {
    const at = (row + 1) * width * 2 - 2;
    // This finds a cell that is empty or equal to `last`.
    return (
      isNullCell(data, bounds[at], bounds[at + 1], last) &&
      header.every((name, column) => (rows.text(row, column)?.replace(/^\ufeff/, '') ?? null) === name)
    );
  };
  let repeats = 0;
  for (let row = 0; row < count; row++) if (isRepeat(row)) repeats++;
  if (repeats > 0 && removes) rows.remove(isRepeat);
  return repeats;
}

class ColumnGuess extends TypeGuess {
  spoiler: string | undefined;
  private readonly nullValue: Uint8Array;

  constructor(
    private readonly column: number,
    private readonly settings: CsvSettings,
    known: Recognizers,
  ) {
    super(known);
    this.nullValue = encodeUtf8(settings.nullValue);
  }

  addRows(rows: Rows): void {
    const { data, bounds, width, count } = rows;
    const [stride, stop] = [width * 2, count * width * 2];
    let skip = this.skipper();
    for (let at = this.column * 2; at < stop && this.spoiler === undefined; at += stride) {
      if (skip) at = skip(data, bounds, at, stop, stride);
      if (at >= stop) break;
      const start = bounds[at];
      const end = bounds[at + 1];
      if (start === end || isNullCell(data, start, end, this.nullValue)) continue;
      const before = this.type;
      this.add(data, start, end);
      if (this.type === before) continue;
      if (this.type.kind === 'string') this.spoiler = decodeUtf8(data, start, end);
      skip = this.skipper();
    }
  }

  private skipper(): Skipper | undefined {
    return isStandard(this.type, this.settings) ? SKIPPERS[this.type.kind] : undefined;
  }
}

/** Passes over the cells that plainly are of a type, without working out their values, and stops at any other. */
type Skipper = (data: Uint8Array, bounds: Int32Array, at: number, stop: number, stride: number) => number;

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;

/** Leading zeros are left to the recognizers, which may take them for a code's. */
function skipNumbers(mostLength: number, mostPoints: number): Skipper {
  return (data, bounds, at, stop, stride) => {
    for (; at < stop; at += stride) {
      const end = bounds[at + 1];
      let i = bounds[at];
      if (i === end) continue;
      if (end - i > mostLength || (data[i] === ZERO && end - i > 1 && data[i + 1] !== POINT)) return at;
      if (data[i] === MINUS) i++;
      if (i === end || (data[i] - ZERO) >>> 0 > 9) return at;
      for (let points = 0; ++i < end;) {
        if ((data[i] - ZERO) >>> 0 > 9 && (data[i] !== POINT || ++points > mostPoints)) return at;
      }
    }
    return at;
  };
}

const SKIPPERS: Partial<Record<DataType['kind'], Skipper>> = {
  int: skipNumbers(9, 0),
  bigint: skipNumbers(18, 0),
  double: skipNumbers(300, 1),
  date(data, bounds, at, stop, stride) {
    while (at < stop && !Number.isNaN(plainDate(data, bounds[at], bounds[at + 1]))) at += stride;
    return at;
  },
};
