/** JSON Lines: an object for each row. */
import { isUtf8 } from 'node:buffer';
import { encodeUtf8 } from '../../../columnar/bytes.js';
import { codesOf, entriesOf, isNullAt } from '../../../columnar/column.js';
import { columnReader } from '../../../columnar/reader.js';
import { dateWriter, exactWriter, type ColumnWriter } from '../../../datasources/csv/column-writers.js';
import { LineBuffer } from '../../../datasources/csv/line-buffer.js';
import { quoteJson } from '../../../functions/json/syntax.js';
import { jsonWriter } from '../../../functions/json/write.js';
import type { DataType, Field } from '../../../types/data-type.js';
import type { Speller } from '../../../types/text.js';
import { uniqueNames } from '../../../types/to-js.js';
import { exactTimes, type EncoderFactory } from './encoder.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const NO_BYTES = new Uint8Array(256);
const ESCAPED_BYTES = NO_BYTES.map((_, byte) => Number(byte < 0x20 || byte === QUOTE || byte === BACKSLASH));

/** Of two members with one name, readers of JSON keep only one. */
function withUniqueNames(fields: readonly Field[]): Field[] {
  const names = uniqueNames(fields.map(({ name }) => name));
  return fields.map((field, at) => ({
    ...field,
    name: names[at],
    dataType: withUniqueFields(field.dataType),
  }));
}

function withUniqueFields(type: DataType): DataType {
  if (type.kind === 'struct') return { ...type, fields: withUniqueNames(type.fields) };
  if (type.kind === 'array') return { ...type, element: withUniqueFields(type.element) };
  return type.kind === 'map' ? { ...type, value: withUniqueFields(type.value) } : type;
}

export function exactJson(type: DataType, timeZone: string): Speller {
  return jsonWriter(withUniqueFields(type), {
    ...exactTimes(timeZone),
    ignoreNullFields: false,
    writesPlainly: true,
  });
}

function stringWriter(general: ColumnWriter, out: LineBuffer): ColumnWriter {
  return (column) => {
    const { offsets, data } = entriesOf(column);
    const codes = codesOf(column);
    const unusual = general(column);
    return (row) => {
      if (isNullAt(column, row)) return unusual(row);
      const [start, end] = [offsets[codes[row]], offsets[codes[row] + 1]];
      out.reserve(end - start + 2);
      out.bytes[out.length++] = QUOTE;
      if (out.copy(data, start, end, ESCAPED_BYTES)) out.bytes[out.length++] = QUOTE;
      else {
        out.length--;
        unusual(row);
      }
    };
  };
}

function memberWriter(type: DataType, timeZone: string, out: LineBuffer): ColumnWriter {
  const spell = exactJson(type, timeZone);
  const general: ColumnWriter = (column) => {
    const read = columnReader(type, column);
    return (row) => out.text(spell(read(row)));
  };
  if (type.kind === 'date') return dateWriter(spell, out);
  return type.kind === 'string' ? stringWriter(general, out) : exactWriter(type, general, out);
}

export const jsonEncoder: EncoderFactory = (fields, timeZone) => {
  const out = new LineBuffer();
  const keys = withUniqueNames(fields).map(({ name }, at) =>
    encodeUtf8(`${at ? ',' : '{'}${quoteJson(name)}:`),
  );
  const writers = fields.map(({ dataType }) => memberWriter(dataType, timeZone, out));
  return {
    heading: '',
    encode(batch) {
      const members = writers.map((writer, at) => writer(batch.columns[at]));
      out.length = 0;
      for (let row = 0; row < batch.length; row++) {
        for (let at = 0; at < members.length; at++) {
          out.copy(keys[at], 0, keys[at].length, NO_BYTES);
          members[at](row);
        }
        out.text('}\n');
      }
      const bytes = out.bytes.subarray(0, out.length);
      // A STRING can hold any bytes, and JSON cannot.
      return isUtf8(bytes) ? bytes : Buffer.from(bytes).toString();
    },
  };
};
