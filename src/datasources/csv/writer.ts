import { csvLineWriter } from '../../functions/csv/write.js';
import { isNested, STRING } from '../../types/data-type.js';
import { lineExtension } from '../line-writer.js';
import { checkStorable } from '../output-file.js';
import { TextOutput } from '../text-output.js';
import type { FileWriterFactory } from '../writer.js';
import { columnWriter } from './column-writers.js';
import { LineBuffer } from './line-buffer.js';
import { readCsvOptions, settingsOf } from './options.js';

export const csvWriter: FileWriterFactory = {
  extension(given) {
    const options = readCsvOptions(given);
    return lineExtension(`.${options.extension ?? 'csv'}`, options);
  },

  isDetected: (options) => readCsvOptions(options).inferSchema === true,

  check(fields, options) {
    checkStorable('csv', fields, (type) => !isNested(type) && type.kind !== 'void');
    // Making the writer of lines finds what is wrong with a pattern.
    csvLineWriter(
      fields.map(({ dataType }) => dataType),
      settingsOf(readCsvOptions(options), 'UTC'),
    );
  },

  create(path, fields, options, { timeZone }) {
    this.check(fields, options);
    const settings = settingsOf(readCsvOptions(options), timeZone);
    const { separator, lineSep = '\n', skipRows = 0 } = settings;
    const out = new LineBuffer();
    const writers = fields.map((field, at) => columnWriter(field, settings, at === 0, out));
    const output = new TextOutput(path, settings);
    const flush = (): void => {
      output.append(out.bytes.subarray(0, out.length));
      out.length = 0;
    };
    // A table with this option would otherwise lose the first rows of what is inserted.
    out.text(lineSep.repeat(skipRows));
    if (settings.header) {
      const lineOf = csvLineWriter(
        fields.map(() => STRING),
        settings,
      );
      out.text(lineOf(fields.map(({ name }) => name)) + lineSep);
    }
    return {
      write(batch) {
        const cells = writers.map((writer, at) => writer(batch.columns[at]));
        for (let row = 0; row < batch.length; row++) {
          const start = out.length;
          for (let at = 0; at < cells.length; at++) {
            if (at > 0) out.text(separator);
            cells[at](row);
          }
          // As in Spark, a lone null is not written, since readers skip a blank line.
          if (out.length > start) out.text(lineSep);
        }
        flush();
      },
      close() {
        flush();
        output.close();
      },
      abandon: () => output.abandon(),
    };
  },
};
