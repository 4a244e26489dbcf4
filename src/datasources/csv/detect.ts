import { encodeUtf8 } from '../../columnar/bytes.js';
import { largestFile, readFailure, type DataFile } from '../../common/files.js';
import { recognizers, TypeGuess } from '../../functions/csv/guess-type.js';
import { SPARK_DEFAULTS, type CsvSettings, type Dialect } from './options.js';
import { readSample, sampleRows, type Cells } from './sample.js';

/** A way to read the sample, and what it gives. */
interface Reading {
  readonly dialect: Dialect;
  readonly rows: readonly Cells[];
  readonly width: number;
  /** The share of the rows that have that width. */
  readonly regularity: number;
}

const SEPARATORS = [',', ';', '\t', '|'];

/** Works out the dialect, and whether there is a header, from the start of the largest file. */
export async function detectSettings(
  files: readonly DataFile[],
  encoding: string | undefined,
): Promise<CsvSettings> {
  const file = largestFile(files);
  const sample = await readSample(file, encoding);
  const readings = SEPARATORS.map((separator) => read(sample, separator));
  const tables = readings.filter(({ width }) => width > 1);
  const { dialect, rows, width } = tables.length === 0 ? readings[0] : tables.reduce(likelier);
  if (isTitle(rows, width) || isUpperHeader(rows)) {
    const title = JSON.stringify(rows[0].join(dialect.separator));
    throw readFailure(
      file,
      `Its first line, ${title}, looks like a title above the header. Remove it, or read the file as csv with options.`,
    );
  }
  return { ...SPARK_DEFAULTS, ...dialect, header: hasHeader(rows), mode: 'FAILFAST', detected: true };
}

function read(sample: Buffer, separator: string): Reading {
  const doubled: Dialect = { separator, quote: '"', escape: '"', multiLine: true };
  const backslashed = { ...doubled, escape: '\\' };
  // RFC 4180 doubles a quote. Spark writes a backslash before it, which shows when only that reading gets on.
  const reach = (dialect: Dialect): number => sampleRows(sample, dialect, true).length;
  const dialect = sample.includes('\\"') && reach(backslashed) > reach(doubled) ? backslashed : doubled;
  const rows = sampleRows(sample, dialect, false);
  const widths = rows.map((cells) => cells.length);
  const share = (width: number): number => widths.filter((other) => other === width).length / widths.length;
  const commonest = widths.reduce(
    (best, width) => (share(width) > share(best) ? width : best),
    widths[0] ?? 0,
  );
  const width = widths[0] > 1 && share(commonest) <= 0.5 ? widths[0] : commonest;
  return { dialect, rows, width, regularity: share(width) };
}

function likelier(a: Reading, b: Reading): Reading {
  if (a.regularity !== b.regularity) return a.regularity > b.regularity ? a : b;
  // Tabs are rare inside cells, and commas that only ever stand between digits are decimal marks.
  if (a.dialect.separator === '\t' || b.dialect.separator === '\t')
    return a.dialect.separator === '\t' ? a : b;
  const hasOnlyDecimalCommas = b.rows
    .flat()
    .every((cell) => !cell?.includes(',') || /^-?[\d.]+,\d+$/.test(cell));
  return b.width > a.width || (a.dialect.separator === ',' && hasOnlyDecimalCommas) ? b : a;
}

/** One filled cell above a full row. With two columns that could as well be data, unless the row is short. */
function isTitle([first, ...others]: readonly Cells[], width: number): boolean {
  if (width < 2 || first.slice(1).some((cell) => cell !== null)) return false;
  return first.length < width || (width > 2 && others.some((cells) => cells.every((cell) => cell !== null)));
}

/** Names of groups of columns, with gaps, above a row that names every column. */
function isUpperHeader([first = [], ...others]: readonly Cells[]): boolean {
  if (!first.includes(null) || others.length === 0 || others[0].includes(null)) return false;
  return valuesIn(first).length + valuesIn(others[0]).length === 0 && labelsIn(others).length > 0;
}

/** The first row is a header unless it looks more like the rows below it than unlike them. */
function hasHeader(rows: readonly Cells[]): boolean {
  const values = valuesIn(rows[0] ?? []);
  return labelsIn(rows).length >= values.length || areYears(values);
}

/** The cells that are numbers, dates or booleans. */
function valuesIn(cells: Cells): Cells {
  return cells.filter((cell) => isTyped([cell]));
}

/** The cells of the first row that are text above a column of numbers, dates or booleans. */
function labelsIn([first = [], ...others]: readonly Cells[]): Cells {
  return first.filter(
    (cell, column) => cell && !isTyped([cell]) && isTyped(others.map((cells) => cells[column])),
  );
}

const known = recognizers('UTC', true);

function isTyped(cells: Cells): boolean {
  const guess = new TypeGuess(known);
  for (const cell of cells) if (cell) guess.add(encodeUtf8(cell), 0, Buffer.byteLength(cell));
  return guess.type.kind !== 'string' && guess.type.kind !== 'void';
}

/** As in `country,2023,2024,2025`. */
function areYears(cells: Cells): boolean {
  const isNextYear = (cell: string | null, index: number): boolean =>
    /^(19|20)\d\d$/.test(cell ?? '') && Number(cell) === Number(cells[0]) + index;
  return cells.length > 1 && cells.every(isNextYear);
}
