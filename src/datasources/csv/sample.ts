import { CsvError, parse } from 'csv-parse/sync';
import type { DataFile } from '../../common/files.js';
import type { Dialect } from './options.js';
import { isLineEnd, readText, wholeFile } from '../../common/text-files.js';

/** An empty cell is null. */
export type Cells = readonly (string | null)[];

const SAMPLE_BYTES = 64 * 1024;
const SAMPLE_ROWS = 100;

/** Whole lines from the start of the text. */
export async function readSample(file: DataFile, encoding: string | undefined): Promise<Buffer> {
  let sample = Buffer.alloc(0);
  for await (const { bytes } of readText(wholeFile(file), encoding)) {
    sample = Buffer.concat([sample, bytes]);
    if (sample.length > SAMPLE_BYTES)
      return sample.subarray(0, sample.findLastIndex(isLineEnd) + 1 || undefined);
  }
  return sample;
}

/** The first rows that are not blank, as far as the dialect can read them. A stray quote stops only `strict`. */
export function sampleRows(sample: Buffer, dialect: Dialect, strict: boolean): Cells[] {
  const rows: Cells[] = [];
  try {
    parse(sample, {
      delimiter: dialect.separator,
      quote: dialect.quote,
      escape: dialect.escape,
      record_delimiter: ['\r\n', '\n', '\r'],
      bom: true,
      relax_column_count: true,
      relax_quotes: !strict,
      skip_empty_lines: true,
      to: SAMPLE_ROWS,
      on_record(cells) {
        if (cells.some((cell) => cell.trim())) rows.push(cells.map((cell) => cell || null));
        return cells;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}
