/** Warns of what inference noticed but would not decide by itself. */
import type { DataFile } from '../../common/files.js';
import { warn } from '../../common/warn.js';
import { isNumeric, typeName } from '../../types/data-type.js';
import { holdsValues } from './headings.js';
import type { CsvSettings } from './options.js';
import type { ColumnVerdict } from './respell.js';
import { rowsText, shown, type Cells } from './rows.js';
import { isValue, SHORT_DATE } from './spellings.js';
import type { Survey } from './survey.js';

const MOST_COLUMN_REMARKS = 5;
const AMOUNT = /^\s*(-?\p{Sc}\s?-?\d[\d.,]*|-?\d[\d.,]*\s?[\p{Sc}%])\s*$/u;
const TOTAL_LABEL = /^\s*((grand )?totals?|sum|summe|gesamt|totale|totaal|итого|合計|合计)\s*:?\s*$/i;

export function remarkOnColumns(
  description: string,
  names: readonly string[],
  verdicts: readonly ColumnVerdict[],
  sample: readonly Cells[],
): void {
  const remarks = verdicts.flatMap((verdict, column) => {
    const reason =
      doubtOf(verdict) ??
      oddCellOf(verdict, sample, column) ??
      lostZerosOf(verdict, sample, column) ??
      amountOf(verdict, sample, column);
    const type = typeName(verdict.type).toUpperCase();
    return reason ? [`The column \`${names[column]}\` of ${description} is read as ${type}: ${reason}`] : [];
  });
  remarks.slice(0, MOST_COLUMN_REMARKS).forEach((remark) => warn(remark));
  const more = remarks.length - MOST_COLUMN_REMARKS;
  if (more > 0) warn(`There are such doubts about ${more} more of the columns of ${description}.`);
}

function doubtOf({ doubt, spoiler }: ColumnVerdict): string | undefined {
  if (!doubt) {
    if (!SHORT_DATE.test(spoiler?.trim() ?? '')) return undefined;
    return `in ${shown(spoiler!)}, the year has two digits and its place is ambiguous. Name the pattern in the option \`dateFormat\` or \`timestampFormat\`.`;
  }
  const { cell, candidates } = doubt;
  if (candidates[0].spelling.decimalMark) {
    return `${shown(cell)} is ambiguous, as its mark may stand before decimals or between thousands. Set the option \`decimalMark\` to '.' or ','.`;
  }
  const option = cell.includes(':') ? 'timestampFormat' : 'dateFormat';
  const patterns = candidates.map(({ spelling }) => `'${spelling[option]}'`).join(' or ');
  return `day and month are ambiguous in ${shown(cell)}. Set the option \`${option}\` to ${patterns}.`;
}

/** A few cells, such as `n/a` or a row of units, keep a column of values from having their type. */
function oddCellOf(
  { type, spoiler }: ColumnVerdict,
  sample: readonly Cells[],
  column: number,
): string | undefined {
  if (type.kind !== 'string' || spoiler === undefined || !holdsValues(sample, column)) return undefined;
  const odd = sample.map((cells) => cells[column]).find((cell) => cell && !isValue(cell)) ?? spoiler;
  // Codes with leading zeros are text on purpose.
  if (/^\s*0\d+\s*$/.test(odd)) return undefined;
  return `it holds ${shown(odd)} among its numbers or dates. If that stands for no value, name it in the option \`nullValue\`; if not, mend the cell or give a schema.`;
}

/** Spark takes a postal code for a number. Months and hours, which have two digits, lose nothing by that. */
function lostZerosOf({ type }: ColumnVerdict, sample: readonly Cells[], column: number): string | undefined {
  const code = isNumeric(type) && sample.find((cells) => /^0\d{2,}$/.test(cells[column] ?? ''))?.[column];
  return code
    ? `${shown(code)} loses its leading zeros. If it is a code, give a schema with a STRING for it.`
    : undefined;
}

/** As text, amounts would sort by their characters. */
function amountOf({ type }: ColumnVerdict, sample: readonly Cells[], column: number): string | undefined {
  const cells = type.kind === 'string' ? sample.flatMap((row) => row[column] ?? []) : [];
  if (cells.length === 0 || !cells.every((cell) => AMOUNT.test(cell))) return undefined;
  return `its numbers have a unit, as in ${shown(cells[0])}. To sort or add them, remove the unit and cast them.`;
}

export function remarkOnRows(
  surveys: readonly { readonly file: DataFile; readonly result: Survey }[],
  settings: CsvSettings,
  description: string,
): void {
  const total = (kind: 'emptyRows' | 'repeats'): number =>
    surveys.reduce((sum, { result }) => sum + result[kind], 0);
  const [emptyRows, repeats] = [total('emptyRows'), total('repeats')];
  if (repeats > 0) {
    warn(
      `${description} has its header again in ${rowsText(repeats)}, as joined files do. Such rows are read as data: filter them out.`,
    );
  }
  if (emptyRows > 0 && !settings.detected) {
    warn(
      `${description} has ${rowsText(emptyRows)} of nothing but separators, read as NULL in every column. \`na.drop('all')\` removes such rows.`,
    );
  }
  for (const [file, lastRow] of new Map(
    surveys.flatMap(({ file, result }) => (result.lastRow ? [[file, result.lastRow]] : [])),
  )) {
    const label = lastRow.find((cell) => cell !== null);
    if (!label || !TOTAL_LABEL.test(label)) continue;
    return warn(
      `The last row of ${file.path} starts with ${shown(label)}. It is read as data: filter it out if it holds totals.`,
    );
  }
}
