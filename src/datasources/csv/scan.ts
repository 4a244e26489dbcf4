import type { Batch } from '../../columnar/column.js';
import type { DataFile } from '../../common/files.js';
import { lineAt, type LineFault } from '../../common/text-files.js';
import type { ReadContext } from '../data-source.js';
import { Converter, type CsvScan } from './convert.js';
import { located, readDataRows, tablePiece, type CsvRange } from './read-rows.js';
import { shown, type Rows } from './rows.js';

/** To find a line's number the file is read again up to it, which a warning is worth only this far. */
const MOST_BYTES_COUNTED = 16 * 1024 * 1024;

export async function* scanCsv(
  scan: CsvScan,
  file: DataFile,
  ranges: readonly CsvRange[],
  context: ReadContext,
): AsyncGenerator<Batch> {
  const { settings, fields } = scan;
  const converter = new Converter(scan);
  const advices = new Map<string, string>();
  const inspectHeader = (rows: Rows): void => checkHeader(rows, scan, file, context);
  try {
    for await (const rows of readDataRows(tablePiece(file, ranges), settings, fields.length, inspectHeader)) {
      context.throwIfCancelled();
      const batch = converter.convert(rows);
      for (const { outcome, count, example } of converter.mishaps) {
        if (!advices.has(outcome)) advices.set(outcome, await describe(example, file, settings.encoding));
        context.warn({ count, unit: 'row', of: file.path, outcome, advice: advices.get(outcome)! });
      }
      if (batch.length > 0) yield batch;
    }
  } catch (cause) {
    throw await located(cause, file, settings);
  }
}

async function describe({ offset, message }: LineFault, file: DataFile, encoding?: string): Promise<string> {
  const isNear = offset <= MOST_BYTES_COUNTED;
  return `${isNear ? `Line ${await lineAt(file, encoding, offset)}` : `The line at byte ${offset}`} ${message}`;
}

/** Columns go by position. A header that disagrees is an error with `enforceSchema` off. */
function checkHeader(rows: Rows, scan: CsvScan, file: DataFile, context: ReadContext): void {
  const { settings, fields, columns, caseSensitive, hasOwnNames } = scan;
  if (settings.enforceSchema) return;
  const keyOf = (name: string | null): string => (caseSensitive ? name : name?.toLowerCase()) ?? '';
  const names = fields.map(({ name }) => keyOf(name));
  const cells = names.map((_, column) => keyOf(rows.text(0, column)));
  // Inference names a column by its position where the header leaves it unnamed, or repeats a name.
  const differs = (at: number): boolean =>
    at >= 0 && ![cells[at], `${cells[at]}${at}`, cells[at] || `_c${at}`].includes(names[at]);
  const found = (at: number): string =>
    `has ${shown(rows.text(0, at) ?? '')} where the schema has the column \`${fields[at].name}\`.`;
  if (settings.enforceSchema === false) {
    const advice = 'Mend the schema, or set the option `enforceSchema` to read the columns by position.';
    const wrong = columns.find(differs);
    if (wrong !== undefined) throw rows.fault(0, `${found(wrong)} ${advice}`);
    const readsAll = fields.every((_, column) => columns.includes(column));
    if (readsAll && rows.widths[0] !== fields.length) throw rows.widthFault(0, advice);
    return;
  }
  const misplaced = columns.find((at) => differs(at) && cells.includes(names[at]));
  const isRenamed = (at: number): boolean =>
    differs(at) && cells[at].trim() !== names[at].trim() && names[at] !== `_c${at}`;
  // `FROM 'file'` has compared the headers already.
  const wrong = misplaced ?? (hasOwnNames || settings.detected ? undefined : columns.find(isRenamed));
  if (wrong === undefined) return;
  context.warn({
    count: 1,
    unit: 'file',
    of: file.path,
    outcome: `read by position, against the ${misplaced === undefined ? 'names' : 'order'} of the header`,
    advice: `The header ${found(wrong)} Read such files apart, or set the option \`enforceSchema\` if that is meant.`,
  });
}
