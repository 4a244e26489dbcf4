/** Tells titles and headers from data, in a sample. */
import type { Cells } from './rows.js';
import type { SampleRow } from './sample.js';
import { isValue } from './spellings.js';

const MOST_TITLE_ROWS = 30;
/** So many rows show well enough what a column holds. */
const ROWS_JUDGED = 20;

function filled(cells: Cells): number {
  return cells.filter((cell) => cell !== null).length;
}

/** How many cells of the first row are text above a column of numbers, dates or booleans. */
function labelCount([first = [], ...others]: readonly Cells[]): number {
  return first.filter((cell, column) => cell && !isValue(cell) && holdsValues(others, column)).length;
}

/** Most of a column will do, since notes such as `n/a` are common among values. */
export function holdsValues(rows: readonly Cells[], column: number): boolean {
  const cells = rows.slice(0, ROWS_JUDGED).flatMap((row) => row[column] ?? []);
  return cells.filter(isValue).length * 2 > cells.length;
}

/** As in `country,2023,2024,2025`. */
function areYears(cells: Cells): boolean {
  const isNextYear = (cell: string | null, index: number): boolean =>
    /^(19|20)\d\d$/.test(cell ?? '') && Number(cell) === Number(cells[0]) + index;
  return cells.length > 1 && cells.every(isNextYear);
}

/** The first row is a header unless it looks more like the rows below it than unlike them. */
export function hasHeader(rows: readonly Cells[]): boolean {
  const values = (rows[0] ?? []).filter(isValue);
  return labelCount(rows) >= values.length || areYears(values);
}

/** How many rows stand above the header: titles, notes or the names of groups of columns. */
export function titleCount(sample: readonly SampleRow[], width: number): number {
  if (width < 2) return 0;
  const rows = sample.map(({ cells }) => cells);
  const fullest = Math.max(...rows.map(filled));
  const isSparse = (cells: Cells): boolean =>
    (cells.length < width || cells.includes(null)) &&
    filled(cells) <= Math.max(Math.min(2, fullest - 1), fullest / 2);
  const count = rows.findIndex((cells) => !isSparse(cells));
  if (count <= 0 || count > MOST_TITLE_ROWS || rows[count].length < width) return 0;
  const values = rows[count].filter(isValue);
  if (areYears(values)) return count;
  if (values.length > 0) return 0;
  // Above a table of nothing but text, titles are set apart from sparse data by a blank line or by their wording.
  const areNotes = rows.slice(0, count).every(([first]) => /^#|: /.test(first ?? ''));
  return labelCount(rows.slice(count)) > 0 || sample[count].followsBlank || areNotes ? count : 0;
}

/** One filled cell above a full row. With two columns that could as well be data, unless the row is short. */
export function mayHaveTitle([first, ...others]: readonly Cells[], width: number): boolean {
  if (width < 2 || first.slice(1).some((cell) => cell !== null)) return false;
  return first.length < width || (width > 2 && others.some((cells) => !cells.includes(null)));
}
