/** CSV with a header, quoted as RFC 4180 has it. A null is nothing, and an empty string is `""`. */
import { columnReader } from '../../../columnar/reader.js';
import { columnWriter, exactWriter, type ColumnWriter } from '../../../datasources/csv/column-writers.js';
import { LineBuffer } from '../../../datasources/csv/line-buffer.js';
import { csvForm } from '../../../functions/csv/dialect.js';
import { cellWriter, csvLineWriter } from '../../../functions/csv/write.js';
import { isNested, STRING, type DataType } from '../../../types/data-type.js';
import type { Speller } from '../../../types/text.js';
import { exactTimes, type EncoderFactory } from './encoder.js';
import { exactJson } from './json.js';

/** Where files differ: they lose bytes that are no UTF-8, refuse nested values, and give small decimals an exponent. */
function losslessSpeller(type: DataType, timeZone: string): Speller | undefined {
  if (type.kind === 'binary') return (bytes) => Buffer.from(bytes as Uint8Array).toString('base64');
  return isNested(type) || type.kind === 'decimal' ? exactJson(type, timeZone) : undefined;
}

export const csvEncoder: EncoderFactory = (fields, timeZone) => {
  const untrimmed = { ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false };
  const form = csvForm({ ...exactTimes(timeZone), ...untrimmed, escape: '"' }, timeZone);
  const out = new LineBuffer();
  const writers = fields.map((field, at): ColumnWriter => {
    const spell = losslessSpeller(field.dataType, timeZone);
    if (!spell) return columnWriter(field, form, at === 0, out);
    const cellOf = cellWriter(STRING, form, at === 0);
    const general: ColumnWriter = (column) => {
      const read = columnReader(field.dataType, column);
      return (row) => {
        const value = read(row);
        if (value !== null) out.text(cellOf(spell(value)));
      };
    };
    return exactWriter(field.dataType, general, out);
  });
  const lineOf = csvLineWriter(
    fields.map(() => STRING),
    form,
  );
  return {
    heading: `${lineOf(fields.map(({ name }) => name))}\n`,
    encode(batch) {
      const cells = writers.map((writer, at) => writer(batch.columns[at]));
      out.length = 0;
      for (let row = 0; row < batch.length; row++) {
        for (let at = 0; at < cells.length; at++) {
          if (at > 0) out.text(',');
          cells[at](row);
        }
        out.text('\n');
      }
      return out.bytes.subarray(0, out.length);
    },
  };
};
