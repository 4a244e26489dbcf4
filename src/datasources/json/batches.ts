import { createBuilder } from '../../columnar/builder.js';
import type { Batch } from '../../columnar/column.js';
import type { StructBuilder } from '../../columnar/nested-builders.js';
import { CORRUPT_RECORD, recordReader, type ReadRecord } from '../../functions/json/convert.js';
import type { StructType } from '../../types/data-type.js';
import { ColumnReader } from './column-reader.js';
import type { Block, RecordSource } from './records.js';
import { Scanner } from './scanner.js';

/** A batch ends with the block that brings it to so many rows, or to so much text. */
const ENOUGH_ROWS = 4096;
const ENOUGH_BYTES = 4 * 1024 * 1024;

/** Sees each record that the general parser had to read, and says whether its rows are kept. */
export type Judge = (record: ReadRecord, text: string, offset: number) => boolean;

/** Turns records into batches of the fields of `type`, which own their memory. */
export class BatchReader {
  /** How much text has been read, in bytes. */
  bytes = 0;
  private readonly scanner = new Scanner();
  private readonly rows: StructBuilder;
  private readonly columns: ColumnReader;
  private readonly readGenerally: (text: string) => ReadRecord;
  private readonly spreadsArrays: boolean;

  constructor(
    private readonly source: RecordSource,
    type: StructType,
    private readonly judge: Judge,
  ) {
    const { settings, layout } = source;
    const corrupt = settings.columnNameOfCorruptRecord ?? CORRUPT_RECORD;
    this.spreadsArrays = layout === 'lines';
    this.rows = createBuilder(type) as StructBuilder;
    this.columns = new ColumnReader(this.scanner, type, this.rows, settings, corrupt);
    this.readGenerally = recordReader(type, settings, this.spreadsArrays);
  }

  async *batches(): AsyncGenerator<Batch> {
    let batchStart = 0;
    for await (const block of this.source.blocks()) {
      this.append(block);
      this.bytes += block.bounds[block.bounds.length - 1];
      if (this.rows.length < ENOUGH_ROWS && this.bytes - batchStart < ENOUGH_BYTES) continue;
      batchStart = this.bytes;
      yield this.finish();
    }
    yield this.finish();
  }

  private append({ data, offset, bounds }: Block): void {
    const { scanner, rows, columns, spreadsArrays } = this;
    scanner.use(data);
    for (let at = 0; at < bounds.length; at += 2) {
      const { length } = rows;
      if (scanner.readRecord(bounds[at], bounds[at + 1], spreadsArrays, columns)) continue;
      rows.truncate(length);
      const text = data.toString('utf8', bounds[at], bounds[at + 1]);
      const record = this.readGenerally(text);
      if (this.judge(record, text, offset + bounds[at])) for (const row of record.values) rows.append(row);
    }
  }

  private finish(): Batch {
    const { length, fields } = this.rows.finish();
    return { length, columns: fields };
  }
}
