import { setImmediate } from 'node:timers/promises';
import { encodeUtf8 } from '../../columnar/bytes.js';
import { STRING, type DataType } from '../../types/data-type.js';
import type { DataFile } from '../../common/files.js';
import { recognizers, TypeGuess } from '../../functions/csv/guess-type.js';
import type { CsvSettings } from './options.js';
import { readRows } from './read-rows.js';
import { isNullCell, type Rows } from './rows.js';
import { wholeFile } from '../../common/text-files.js';

/** What a pass over all rows finds. */
export interface Survey {
  readonly types: readonly DataType[];
  readonly rowCount: number;
  /** For each file, some offsets at which a row starts: where to split it if line ends may be inside quotes. */
  readonly rowStarts: readonly (readonly number[])[];
}

const RAGGED_ADVICE =
  'Quote any cell that holds the separator, and remove titles and notes around the table; ' +
  'or read the file as csv with options, which fills short rows with NULL.';

/** Infers types from every row, since types from a sample would turn later values into nulls. */
export async function survey(
  files: readonly DataFile[],
  settings: CsvSettings,
  width: number,
  timeZone: string,
): Promise<Survey> {
  const known = recognizers(timeZone, settings.detected);
  const guesses = Array.from({ length: width }, () => new TypeGuess(known));
  const nullValue = encodeUtf8(settings.nullValue);
  const rowStarts: number[][] = [];
  let rowCount = 0;
  for (const file of files) {
    const starts: number[] = [];
    const inspect = (rows: Rows): number => {
      const first = settings.header && starts.length === 0 ? 1 : 0;
      if (settings.detected) {
        const ragged = rows.widths.subarray(0, rows.count).findIndex((cells) => cells !== width);
        if (ragged >= 0) throw rows.widthFault(ragged, RAGGED_ADVICE);
      }
      guesses.forEach((guess, column) => addColumn(guess, rows, column, first, nullValue));
      rowCount += rows.count - first;
      return rows.offset + rows.starts[0];
    };
    for await (const start of readRows(wholeFile(file), settings, width, inspect)) {
      starts.push(start);
      // This runs on the caller's thread, whose other work must go on.
      await setImmediate();
    }
    rowStarts.push(starts.slice(1));
  }
  return { types: guesses.map(({ type }) => (type.kind === 'void' ? STRING : type)), rowCount, rowStarts };
}

function addColumn(guess: TypeGuess, rows: Rows, column: number, first: number, nullValue: Uint8Array): void {
  if (guess.type === STRING) return;
  const { data, bounds, width, count } = rows;
  for (let row = first, at = (first * width + column) * 2; row < count; row++, at += width * 2) {
    if (!isNullCell(data, bounds[at], bounds[at + 1], nullValue)) guess.add(data, bounds[at], bounds[at + 1]);
  }
}
