import { readFailure, type DataFile } from '../../common/files.js';
import { lineAt, readText, type FilePiece, LineFault } from '../../common/text-files.js';
import { joinRanges, type ByteRange } from '../files/text-pieces.js';
import type { CsvSettings } from './options.js';
import type { Cells, Rows } from './rows.js';
import { TextBlock } from './text-block.js';

export interface CsvRange extends ByteRange {
  /** Where the file's titles end, as an offset of its text. */
  readonly tableStart: number;
}

export type TablePiece = FilePiece & CsvRange;

export function tablePiece(file: DataFile, ranges: readonly CsvRange[]): TablePiece {
  return { ...joinRanges(file, ranges), tableStart: ranges[0].tableStart };
}

/** The runs of rows in a piece of a file, the header included. It throws faults as they are: see `located`. */
async function* readRows(piece: TablePiece, settings: CsvSettings, width: number): AsyncGenerator<Rows> {
  const block = new TextBlock(settings, width, piece.tableStart);
  for await (const { bytes, offset } of readText(piece, settings.encoding)) {
    block.append(bytes, offset);
    yield* block.takeRows(false);
  }
  yield* block.takeRows(true);
}

/** The same without the header, which `inspectHeader` gets to see as row 0. */
export async function* readDataRows(
  piece: TablePiece,
  settings: CsvSettings,
  width: number,
  inspectHeader?: (rows: Rows) => void,
): AsyncGenerator<Rows> {
  // Titles and blank lines can push a file's header out of its first piece.
  let awaitsHeader = settings.header && !(await firstRow({ ...piece, start: 0, end: piece.start }, settings));
  for await (const rows of readRows(piece, settings, width)) {
    if (awaitsHeader) {
      inspectHeader?.(rows);
      rows.remove((row) => row === 0);
    }
    awaitsHeader = false;
    if (rows.count > 0) yield rows;
  }
}

/** The cells of a piece's first row, if it has one. */
export async function firstRow(piece: TablePiece, given: CsvSettings, width = 1): Promise<Cells | undefined> {
  // The rows that are scanned along with the first are not its concern.
  const settings = { ...given, strictQuotes: false };
  for await (const rows of readRows(piece, settings, width)) {
    return rows.widths[0] > width ? firstRow(piece, settings, rows.widths[0]) : rows.cells(0);
  }
  return undefined;
}

/** What to throw for an error: a `LineFault` gets its file and line. */
export async function located(cause: unknown, file: DataFile, { encoding }: CsvSettings): Promise<unknown> {
  if (!(cause instanceof LineFault)) return cause;
  return readFailure(file, `Line ${await lineAt(file, encoding, cause.offset)} ${cause.message}`);
}
