import { unsupported } from '../../common/errors.js';
import { csvLineWriter } from '../../functions/csv/write.js';
import { isNested, STRING } from '../../types/data-type.js';
import { TextOutput } from '../text-output.js';
import { batchToRows } from '../../columnar/reader.js';
import { checkStorable } from '../output-file.js';
import type { FileWriterFactory } from '../writer.js';
import { readCsvOptions, SPARK_DEFAULTS, withOptions } from './options.js';

export const csvWriter: FileWriterFactory = {
  extension: () => '.csv',
  check(fields, options) {
    const { encoding = 'utf-8' } = readCsvOptions(options);
    if (encoding !== 'utf-8')
      throw unsupported('writing CSV in other encodings than UTF-8', 'Remove the option `encoding`.');
    checkStorable('csv', fields, (type) => !isNested(type) && type.kind !== 'void');
  },
  create(path, fields, options, { timeZone }) {
    this.check(fields, options);
    const settings = { ...withOptions(SPARK_DEFAULTS, readCsvOptions(options)), timeZone };
    const types = fields.map(({ dataType }) => dataType);
    const nameTypes = fields.map(() => STRING);
    const names = fields.map(({ name }) => name);
    const header = settings.header ? csvLineWriter(nameTypes, settings)(names) : undefined;
    const lineOf = csvLineWriter(types, settings);
    const output = new TextOutput(path, {});
    if (header !== undefined) output.append(`${header}\n`);
    return {
      write: (batch) =>
        output.append(
          batchToRows(types, batch)
            .map((row) => `${lineOf(row)}\n`)
            .join(''),
        ),
      close: () => output.close(),
      abandon: () => output.abandon(),
    };
  },
};
