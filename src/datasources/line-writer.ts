import { columnReader } from '../columnar/reader.js';
import { oneOf, type SettingFormat } from '../common/config.js';
import type { OptionValues } from '../common/options.js';
import { encodingName } from '../common/text-encoding.js';
import type { Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { TextOutput } from './text-output.js';
import type { FileWriter } from './writer.js';

const compression: SettingFormat<'gzip' | 'none'> = {
  expected: 'gzip or none; other codecs are not supported for text',
  parse(text) {
    const name = oneOf('gzip', 'none', 'uncompressed').parse(text.replace(/^org\..*\.GzipCodec$/, 'gzip'));
    return name === 'uncompressed' ? 'none' : name;
  },
};

const lineSep: SettingFormat<string> = { expected: 'some text', parse: (text) => text || undefined };

/** The options of every format that is written as lines. */
export const lineOptions = { compression, encoding: encodingName, lineSep };

export type LineStyle = OptionValues<typeof lineOptions>;

/** Such as `.csv.gz` for `.csv`. */
export function lineExtension(plain: string, style: LineStyle): string {
  return style.compression === 'gzip' ? `${plain}.gz` : plain;
}

/** Writes a new file with a line of text for each row. The array that `lineOf` gets is only lent. */
export function lineWriter(
  path: string,
  fields: readonly Field[],
  lineOf: (row: Value[]) => string,
  style: LineStyle = {},
): FileWriter {
  const output = new TextOutput(path, style);
  const { lineSep = '\n' } = style;
  const row = fields.map((): Value => null);
  return {
    write(batch) {
      const readers = fields.map(({ dataType }, at) => columnReader(dataType, batch.columns[at]));
      let text = '';
      for (let index = 0; index < batch.length; index++) {
        for (let at = 0; at < readers.length; at++) row[at] = readers[at](index);
        text += lineOf(row) + lineSep;
      }
      output.append(text);
    },
    close: () => output.close(),
    abandon: () => output.abandon(),
  };
}
