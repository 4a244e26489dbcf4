/** Writes cells from the buffers of a column. Whatever is not plain goes to `cellWriter`, which knows the rules. */
import { encodeUtf8 } from '../../columnar/bytes.js';
import { codesOf, entriesOf, isNullAt, layoutOf, wordsPerRow } from '../../columnar/column.js';
import type { Column, FixedColumn } from '../../columnar/column.js';
import { columnReader } from '../../columnar/reader.js';
import { readWords } from '../../columnar/words.js';
import { SparkError } from '../../common/errors.js';
import { markOf } from '../../functions/csv/local-numbers.js';
import { cellWriter } from '../../functions/csv/write.js';
import { isIntegral, type DataType, type Field } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { LineBuffer } from './line-buffer.js';
import { SPACE } from './marks.js';
import type { CsvSettings } from './options.js';
import { shown } from './rows.js';

export type ColumnWriter = (column: Column) => (row: number) => void;

/** Smaller decimals are written with an exponent. */
const MOST_PLAIN_SCALE = 6;
const MOST_REMEMBERED_DATES = 20_000;

export function columnWriter(
  { name, dataType }: Field,
  settings: CsvSettings,
  isFirst: boolean,
  out: LineBuffer,
): ColumnWriter {
  const { separator, quote, lineSep = '\n', comment, quoteAll, escapeFormulas } = settings;
  const spell = cellWriter(dataType, settings, isFirst);
  const breaks = [separator, lineSep, '\r', '\n'];
  const textOf = (value: Value): string => {
    const text = spell(value);
    if (quote !== '' || !breaks.some((mark) => text.includes(mark))) return text;
    const reason = `The cell ${shown(text)} of the column \`${name}\` needs quotes. Give the option \`quote\` a character.`;
    throw new SparkError('INVALID_OPTIONS', reason);
  };
  const general: ColumnWriter = (column) => {
    const read = columnReader(dataType, column);
    return (row) => out.text(textOf(read(row)));
  };
  const marks = [...breaks, quote, comment || '#'].join('');
  if (dataType.kind === 'date') return dateWriter(textOf, out);
  if (quoteAll) return general;
  if (dataType.kind === 'string' && !escapeFormulas) return stringWriter(marks, general, out);
  if (/[\d.-]/.test(marks) || markOf(dataType, settings) === ',') return general;
  return exactWriter(dataType, general, out);
}

/** Writes the digits of integers and decimals. Nulls, huge values and other types go to `general`. */
export function exactWriter(dataType: DataType, general: ColumnWriter, out: LineBuffer): ColumnWriter {
  const scale = dataType.kind === 'decimal' ? dataType.scale : isIntegral(dataType) ? 0 : Infinity;
  if (scale > MOST_PLAIN_SCALE) return general;
  const words = wordsPerRow(layoutOf(dataType));
  return (column) => {
    const { values } = column as FixedColumn;
    const unusual = general(column);
    return (row) => {
      const value = words === 1 ? values[row] : readWords(values as Int32Array, row * words, words);
      if (typeof value === 'number' && !isNullAt(column, row)) out.number(value, scale);
      else unusual(row);
    };
  };
}

function stringWriter(marks: string, general: ColumnWriter, out: LineBuffer): ColumnWriter {
  const special = new Uint8Array(256);
  for (const byte of encodeUtf8(marks)) special[byte] = 1;
  return (column) => {
    const { offsets, data } = entriesOf(column);
    const codes = codesOf(column);
    const unusual = general(column);
    return (row) => {
      if (isNullAt(column, row)) return unusual(row);
      const start = offsets[codes[row]];
      const end = offsets[codes[row] + 1];
      const isTrimmed = end > start && data[start] > SPACE && data[end - 1] > SPACE;
      if (!isTrimmed || !out.copy(data, start, end, special)) unusual(row);
    };
  };
}

/** A column has few different dates, and a pattern is slow to apply. */
export function dateWriter(textOf: (value: Value) => string, out: LineBuffer): ColumnWriter {
  const texts = new Map<number | null, Uint8Array>();
  const nothing = new Uint8Array(256);
  return (column) => {
    const { values } = column as FixedColumn;
    if (texts.size > MOST_REMEMBERED_DATES) texts.clear();
    return (row) => {
      const days = isNullAt(column, row) ? null : values[row];
      let text = texts.get(days);
      if (!text) texts.set(days, (text = encodeUtf8(textOf(days))));
      out.copy(text, 0, text.length, nothing);
    };
  };
}
