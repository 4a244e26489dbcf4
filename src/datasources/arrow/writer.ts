import {
  AsyncByteQueue,
  Message,
  RecordBatchFileWriter,
  RecordBatchStreamWriter,
  type Schema,
} from 'apache-arrow';
import { asNullable } from '../../types/parts.js';
import { checkStorable, OutputFile } from '../output-file.js';
import type { FileWriterFactory } from '../writer.js';
import { arrowOptions } from './options.js';
import { arrowSchema, recordBatch } from './to-arrow.js';

/** Takes what apache-arrow writes at once, since batches are only lent. */
class FileSink extends AsyncByteQueue {
  constructor(private readonly file: OutputFile) {
    super();
  }

  override write(bytes: Uint8Array): void {
    this.file.append(bytes);
  }
}

/** The format wants a whole stream inside a file, but apache-arrow puts the schema only in the footer. */
class WholeFileWriter extends RecordBatchFileWriter {
  protected override _writeSchema(schema: Schema): this {
    super._writeSchema(schema);
    return this._writeMessage(Message.from(schema));
  }
}

export const arrowWriter: FileWriterFactory = {
  extension: (options) => (arrowOptions(options).form === 'stream' ? '.arrows' : '.arrow'),
  check(fields, options) {
    arrowOptions(options);
    checkStorable('arrow', fields, () => true);
  },
  create(path, given, options, { timeZone }) {
    // Tasks and later writes may differ in what they know to be without nulls, and all files should agree.
    const fields = given.map(({ name, dataType }) => ({
      name,
      dataType: asNullable(dataType),
      nullable: true,
    }));
    const schema = arrowSchema(fields, timeZone);
    const writer =
      arrowOptions(options).form === 'stream' ? new RecordBatchStreamWriter() : new WholeFileWriter();
    const file = new OutputFile(path);
    writer.reset(new FileSink(file), schema);
    return {
      write: (batch) => writer.write(recordBatch(schema, fields, batch)),
      close() {
        writer.close();
        file.close();
      },
      abandon: () => file.close(),
    };
  },
};
