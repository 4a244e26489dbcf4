/** The `text` format: a row of one string for each line, or for each file. */
import { BytesBuilder } from '../../columnar/builder.js';
import { copyBytes } from '../../columnar/bytes.js';
import { BATCH_ROWS, codesOf, entriesOf, isNullAt, type Batch, type Column } from '../../columnar/column.js';
import { flag } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import { STRING, typeName, type Field } from '../../types/data-type.js';
import type { FileFormat } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { cutAt, cutLines, joinRanges, type ByteRange } from '../files/text-pieces.js';
import { lineExtension, lineOptions } from '../line-writer.js';
import { TextOutput } from '../text-output.js';
import type { FileWriterFactory } from '../writer.js';
import { readLines, type LineFormat } from './lines.js';
import { estimateLines } from './statistics.js';

const declared = { ...lineOptions, wholetext: flag };

function textOptions(given: Readonly<Record<string, string>>): OptionValues<typeof declared> {
  return readOptions('text', declared, given);
}

function checkOneString(fields: readonly Field[]): void {
  if (fields.length === 1 && fields[0].dataType.kind === 'string') return;
  const given = fields.map(({ name, dataType }) => `\`${name}\` ${typeName(dataType)}`).join(', ') || 'none';
  throw new SparkError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `The text format has one column, a string, but the columns here are ${given}. Make one with CAST or concat_ws, or use the csv format.`,
  );
}

/** A null is an empty line. */
function joinLines(column: Column, length: number, separator: Uint8Array): Uint8Array {
  const { offsets, data } = entriesOf(column);
  const codes = codesOf(column);
  const sizeOf = (row: number): number =>
    isNullAt(column, row) ? 0 : offsets[codes[row] + 1] - offsets[codes[row]];
  let size = length * separator.length;
  for (let row = 0; row < length; row++) size += sizeOf(row);
  const text = new Uint8Array(size);
  for (let row = 0, at = 0; row < length; row++) {
    const bytes = sizeOf(row);
    if (bytes > 0) copyBytes(data, offsets[codes[row]], offsets[codes[row]] + bytes, text, at);
    copyBytes(separator, 0, separator.length, text, at + bytes);
    at += bytes + separator.length;
  }
  return text;
}

const writer: FileWriterFactory = {
  extension: (options) => lineExtension('.txt', textOptions(options)),
  check(fields, options) {
    textOptions(options);
    checkOneString(fields);
  },
  create(path, _fields, options) {
    const style = textOptions(options);
    const separator = Buffer.from(style.lineSep ?? '\n');
    const output = new TextOutput(path, style);
    return {
      write: ({ length, columns }) => output.append(joinLines(columns[0], length, separator)),
      close: () => output.close(),
      abandon: () => output.abandon(),
    };
  },
};

interface TextScan {
  readonly format: LineFormat;
  readonly columns: readonly number[];
}

const text: FileFormat<TextScan, ByteRange> = {
  async open({ options, schema = [{ name: 'value', dataType: STRING, nullable: true }] }) {
    const format = textOptions(options);
    const isSplittable = !format.wholetext && format.lineSep === undefined;
    checkOneString(schema);
    return {
      schema,
      statisticsOf: (files) => ({ rowCount: estimateLines(files, format), columns: [{ neverNull: true }] }),
      planScan: ({ columns }) => ({
        shared: { format, columns },
        piecesOf: (file, cost) => (isSplittable ? cutLines(file, cost, format.encoding) : cutAt(file, [])),
      }),
    };
  },
  async *read({ format, columns }, file, ranges): AsyncGenerator<Batch> {
    const builder = new BytesBuilder();
    for await (const { bytes, bounds } of readLines(joinRanges(file, ranges), format)) {
      for (let first = 0; first < bounds.length; first += BATCH_ROWS * 2) {
        const end = Math.min(bounds.length, first + BATCH_ROWS * 2);
        if (columns.length > 0)
          for (let at = first; at < end; at += 2) builder.appendBytes(bytes, bounds[at], bounds[at + 1]);
        const lines = builder.finish();
        yield { length: (end - first) / 2, columns: columns.map(() => lines) };
      }
    }
  },
  loadWriter: async () => writer,
};

export const textSource = fileSource('text', text);
