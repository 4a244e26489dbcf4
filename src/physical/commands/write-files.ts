import { join } from 'node:path';
import { partitionStep } from '../../common/partition-names.js';
import { rowRange, takeRows } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import { columnReader } from '../../columnar/reader.js';
import { loadFileWriter, type FileWriter } from '../../datasources/writer.js';
import type { Properties } from '../../plan/statements.js';
import type { Operation } from '../../rdd/operation.js';
import { writing } from '../../rdd/records/files/writing.js';
import type { Field } from '../../types/data-type.js';
import { plainText } from '../../types/text.js';
import type { Semantics } from '../../types/value.js';

export interface WriteRequest {
  readonly format: string;
  readonly options: Properties;
  readonly semantics: Semantics;
  /** The batches have these columns, and then those of `partitionFields`. */
  readonly dataFields: readonly Field[];
  readonly partitionFields: readonly Field[];
  /** Where each attempt at a task writes files of its own. */
  readonly staging: string;
  /** What errors call the table. */
  readonly label: string;
}

export interface StagedFile {
  readonly path: string;
  /** Empty in a table without partitions. */
  readonly partition: string;
}

/** Starts a file wherever the partition changes. Only the driver makes the files a part of the table. */
export const writeFiles: Operation<WriteRequest, Batch, StagedFile> = {
  name: 'sql.write',
  async *run(request, [input], task) {
    const { options, semantics, dataFields, staging, label } = request;
    const factory = await loadFileWriter(request.format);
    const files: StagedFile[] = [];
    let writer: FileWriter | undefined;
    const write = (partition: string, rows: Batch): void => {
      if (!writer || partition !== files[files.length - 1].partition) {
        writer?.close();
        const path = join(staging, `${task.id}-${files.length}${factory.extension(options)}`);
        writer = factory.create(path, dataFields, options, semantics);
        files.push({ path, partition });
      }
      writer.write(rows);
      task.metrics.recordsWritten += rows.length;
    };
    try {
      for await (const batch of input) {
        for (const [partition, rows] of runsOf(batch, request)) writing(label, () => write(partition, rows));
      }
      writing(label, () => writer?.close());
    } finally {
      writer?.abandon();
    }
    yield* files;
  },
};

/** Cuts a batch into stretches of one partition each, without the partition's columns. */
function* runsOf(
  batch: Batch,
  { dataFields, partitionFields, semantics }: WriteRequest,
): Generator<[string, Batch]> {
  const { length } = batch;
  const data = { length, columns: batch.columns.slice(0, dataFields.length) };
  const types = dataFields.map(({ dataType }) => dataType);
  const readers = partitionFields.map(({ dataType }, at) =>
    columnReader(dataType, batch.columns[dataFields.length + at]),
  );
  for (let start = 0, end; start < length; start = end) {
    const values = readers.map((read) => read(start));
    end = readers.length > 0 ? start + 1 : length;
    while (end < length && isSame(readers, values, end)) end++;
    const steps = partitionFields.map(({ name, dataType }, at) =>
      partitionStep(name, values[at] === null ? null : plainText(dataType, semantics.timeZone)(values[at])),
    );
    yield [steps.join('/'), end - start === length ? data : takeRows(types, data, rowRange(start, end))];
  }
}

function isSame(
  readers: readonly ((row: number) => unknown)[],
  values: readonly unknown[],
  row: number,
): boolean {
  for (let at = 0; at < readers.length; at++) if (!Object.is(readers[at](row), values[at])) return false;
  return true;
}
