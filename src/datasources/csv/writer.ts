import { batchToRows } from '../../columnar/reader.js';
import { unsupported } from '../../common/errors.js';
import { csvLineWriter } from '../../functions/csv/write.js';
import { isNested, STRING } from '../../types/data-type.js';
import { checkStorable, OutputFile } from '../output-file.js';
import type { FileWriterFactory } from '../writer.js';
import { readCsvOptions, SPARK_DEFAULTS, withOptions } from './options.js';

export const csvWriter: FileWriterFactory = {
  extension: '.csv',
  check(fields, options) {
    const { encoding = 'utf-8' } = readCsvOptions(options);
    if (encoding !== 'utf-8')
      throw unsupported('writing CSV in other encodings than UTF-8', 'Remove the option `encoding`.');
    checkStorable('csv', fields, (type) => !isNested(type) && type.kind !== 'void');
  },
  create(path, fields, options, { timeZone }) {
    this.check(fields, options);
    const settings = withOptions(SPARK_DEFAULTS, readCsvOptions(options));
    const types = fields.map(({ dataType }) => dataType);
    const lineOf = csvLineWriter(types, { ...settings, timeZone });
    const file = new OutputFile(path);
    if (settings.header) {
      file.append(
        `${csvLineWriter(
          types.map(() => STRING),
          { ...settings, timeZone },
        )(fields.map(({ name }) => name))}\n`,
      );
    }
    return {
      write: (batch) =>
        file.append(
          batchToRows(types, batch)
            .map((row) => `${lineOf(row)}\n`)
            .join(''),
        ),
      close: () => file.close(),
      abandon: () => file.close(),
    };
  },
};
