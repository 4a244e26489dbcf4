import { CsvError, parse } from 'csv-parse/sync';
import type { DataFile } from '../../common/files.js';
import { isLineEnd, readTextStart } from '../../common/text-files.js';
import { Marks } from './marks.js';
import { hasUsualLineEnds, type CsvSettings } from './options.js';
import type { Cells } from './rows.js';

export interface SampleRow {
  readonly cells: Cells;
  /** Where it starts in the text, or where the blank lines before it do. */
  readonly offset: number;
  readonly followsBlank: boolean;
}

/** Whole lines, and where they start in the file's text. */
export interface Sample {
  readonly text: Buffer;
  readonly offset: number;
}

const SAMPLE_BYTES = 64 * 1024;
const SAMPLE_ROWS = 100;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** The text from `offset` on. */
export function readSample(file: DataFile, encoding: string | undefined, offset: number): Sample {
  const { bytes, share } = readTextStart(file, encoding, SAMPLE_BYTES + offset * 4);
  const start = offset === 0 && BYTE_ORDER_MARK.equals(bytes.subarray(0, 3)) ? 3 : offset;
  const text = Buffer.from(bytes.subarray(start, start + SAMPLE_BYTES));
  const isWhole = share === 1 && start + text.length >= bytes.length;
  return {
    text: isWhole ? text : text.subarray(0, text.findLastIndex(isLineEnd) + 1 || undefined),
    offset: start,
  };
}

/** Where the text goes on after the lines that the option `skipRows` counts. */
export function skippedLength(file: DataFile, settings: CsvSettings): number {
  const { skipRows = 0, encoding } = settings;
  const marks = new Marks(settings);
  for (let size = SAMPLE_BYTES; skipRows > 0; size *= 4) {
    const { bytes, share } = readTextStart(file, encoding, size);
    for (let at = 0, lines = 0; at < bytes.length - 1; at++) {
      if (!marks.endsLine(bytes[at])) continue;
      const isFirstOfTwo = bytes[at] !== marks.lineEnd && bytes[at + 1] === marks.lineEnd;
      if (!isFirstOfTwo && ++lines === skipRows) return at + 1;
    }
    if (share === 1) return bytes.length;
  }
  return 0;
}

/** The first rows that are not blank, as far as the settings can read them. A stray quote stops only `strict`. */
export function sampleRows({ text, offset }: Sample, settings: CsvSettings, strict = false): SampleRow[] {
  const rows: SampleRow[] = [];
  let [end, followsBlank] = [0, false];
  try {
    parse(text, {
      delimiter: settings.separator,
      quote: settings.quote || false,
      escape: settings.escape || null,
      comment: settings.comment || undefined,
      comment_no_infix: true,
      ltrim: settings.ignoreLeadingWhiteSpace,
      record_delimiter: hasUsualLineEnds(settings) ? ['\r\n', '\n', '\r'] : settings.lineSep,
      relax_column_count: true,
      relax_quotes: !strict,
      on_record(record, { bytes }) {
        const cells = record.map((cell) => (cell.trim() && cell !== settings.nullValue ? cell : null));
        const isBlank = record.every((cell) => !cell.trim());
        if (!isBlank) rows.push({ cells, offset: offset + end, followsBlank });
        [end, followsBlank] = [bytes, isBlank];
        return record;
      },
      to: SAMPLE_ROWS,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}
