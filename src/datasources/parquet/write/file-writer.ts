/** Writes one Parquet file: row groups as they fill, then the footer. */
import { rowRange } from '../../../columnar/batch-builder.js';
import type { Batch, Column } from '../../../columnar/column.js';
import type { Field } from '../../../types/data-type.js';
import type { OutputFile } from '../../output-file.js';
import type { FileWriter } from '../../writer.js';
import { thriftBytes } from '../metadata/thrift.js';
import { PageBuffer } from './buffer.js';
import { ChunkWriter, type PageLimits } from './chunk-writer.js';
import type { Compressor } from './compression.js';
import { parquetSchema, sparkTypeJson } from './schema.js';
import { shred } from './shred.js';

const MAGIC = 'PAR1';

export interface Limits extends PageLimits {
  readonly rowGroupRows: number;
  readonly rowGroupBytes: number;
}

/** A row group is held in memory until it is complete, and is read by one task. */
export const DEFAULT_LIMITS: Limits = {
  rowGroupRows: 2 ** 19,
  rowGroupBytes: 2 ** 25,
  pageEntries: 2 ** 16,
  pageBytes: 2 ** 20,
  dictionaryBytes: 2 ** 20,
};

export class ParquetWriter implements FileWriter {
  private readonly schemaElements: readonly object[];
  private readonly chunks: readonly ChunkWriter[];
  private readonly rowGroups: object[] = [];
  private pendingRows = 0;
  private totalRows = 0;

  constructor(
    private readonly file: OutputFile,
    private readonly fields: readonly Field[],
    compressor: Compressor,
    private readonly limits: Limits,
  ) {
    const { elements, leaves } = parquetSchema(fields);
    const scratch = new PageBuffer();
    this.schemaElements = elements;
    this.chunks = leaves.map((leaf) => new ChunkWriter(leaf, compressor, limits, scratch));
    file.append(MAGIC);
  }

  get heldBytes(): number {
    return this.chunks.reduce((total, chunk) => total + chunk.bytes, 0);
  }

  write({ length, columns }: Batch): void {
    const { limits } = this;
    // A batch of large rows is taken in steps, so that pages stay near their size.
    const rowsPerPage = Math.ceil(limits.pageBytes / Math.max(1, ...columns.map(bytesPerRow)));
    const step = Math.min(rowsPerPage, limits.pageEntries);
    for (let start = 0; start < length; start += step) {
      const rows = rowRange(start, Math.min(length, start + step));
      const leaves = this.fields.flatMap(({ dataType }, at) => shred(dataType, columns[at], rows));
      leaves.forEach((leaf, at) => this.chunks[at].add(leaf));
      this.pendingRows += rows.length;
      if (this.pendingRows >= limits.rowGroupRows || this.heldBytes >= limits.rowGroupBytes) this.flush();
    }
  }

  close(): void {
    this.flush();
    const sparkSchema = JSON.stringify(sparkTypeJson({ kind: 'struct', fields: this.fields }));
    const footer = thriftBytes('FileMetaData', {
      version: 1,
      schema: this.schemaElements,
      num_rows: this.totalRows,
      row_groups: this.rowGroups,
      key_value_metadata: [{ key: 'org.apache.spark.sql.parquet.row.metadata', value: sparkSchema }],
      created_by: 'firesteel',
      column_orders: this.chunks.map(() => ({ TYPE_ORDER: {} })),
    });
    this.file.append(
      Buffer.concat([footer, new Uint8Array(Uint32Array.of(footer.length).buffer), Buffer.from(MAGIC)]),
    );
    this.file.close();
  }

  abandon(): void {
    this.file.close();
  }

  /** Ends the row group. */
  flush(): void {
    if (this.pendingRows === 0) return;
    const columns = this.chunks.map((chunk) => ({
      file_offset: this.file.size,
      meta_data: chunk.moveTo(this.file),
    }));
    const total_byte_size = columns.reduce(
      (total, { meta_data }) => total + meta_data.total_uncompressed_size,
      0,
    );
    this.rowGroups.push({ columns, total_byte_size, num_rows: this.pendingRows });
    this.totalRows += this.pendingRows;
    this.pendingRows = 0;
  }
}

/** A rough average, for the column's largest leaf. */
function bytesPerRow(column: Column): number {
  if (column.length === 0) return 0;
  switch (column.kind) {
    case 'fixed':
      return 8;
    case 'bytes':
      return 4 + column.offsets[column.length] / column.length;
    case 'dictionary':
      return bytesPerRow(column.dictionary);
    case 'list':
      return (bytesPerRow(column.elements) * column.offsets[column.length]) / column.length;
    case 'struct':
      return Math.max(...column.fields.map(bytesPerRow));
  }
}
