import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { rowRange } from '../../../columnar/batch-builder.js';
import type { Batch } from '../../../columnar/column.js';
import type { Field } from '../../../types/data-type.js';
import { checkStorable, OutputFile } from '../../output-file.js';
import type { FileWriter, FileWriterFactory } from '../../writer.js';
import { Codec, Encoding, PageType, thriftBytes } from '../metadata/thrift.js';
import { readParquetOptions } from '../options.js';
import { encodePage } from './encode.js';
import { parquetSchema, sparkTypeJson } from './schema.js';
import { shred } from './shred.js';

const MAGIC = 'PAR1';
/** A row group is held in memory until it is complete, and is read by one task. */
const ROW_GROUP_ROWS = 500_000;
const ROW_GROUP_BYTES = 32 * 2 ** 20;

const snappy = createRequire(import.meta.url)('snappyjs') as { compress(bytes: Uint8Array): Uint8Array };
const unchanged = (bytes: Uint8Array): Uint8Array => bytes;
const compressions = {
  snappy: { codec: Codec.SNAPPY, compress: snappy.compress },
  gzip: { codec: Codec.GZIP, compress: (bytes: Uint8Array): Uint8Array => gzipSync(bytes) },
  none: { codec: Codec.UNCOMPRESSED, compress: unchanged },
  uncompressed: { codec: Codec.UNCOMPRESSED, compress: unchanged },
};

class PendingChunk {
  readonly parts: Uint8Array[] = [];
  entries = 0;
  nulls = 0;
  bytes = 0;
  uncompressedBytes = 0;
}

class ParquetWriter implements FileWriter {
  private readonly schema;
  private readonly rowGroups: object[] = [];
  private chunks: PendingChunk[];
  private pendingRows = 0;
  private totalRows = 0;

  constructor(
    private readonly file: OutputFile,
    private readonly fields: readonly Field[],
    private readonly compression: (typeof compressions)[keyof typeof compressions],
  ) {
    this.schema = parquetSchema(fields);
    this.chunks = this.schema.leaves.map(() => new PendingChunk());
    file.append(MAGIC);
  }

  write({ length, columns }: Batch): void {
    if (length === 0) return;
    const leaves = this.fields.flatMap(({ dataType }, at) =>
      shred(dataType, columns[at], rowRange(0, length)),
    );
    leaves.forEach((leaf, at) => {
      const { body, present } = encodePage(this.schema.leaves[at].dataType, leaf);
      this.addPage(this.chunks[at], body, leaf.rows.length);
      this.chunks[at].nulls += leaf.rows.length - present;
    });
    this.pendingRows += length;
    const bytes = this.chunks.reduce((total, chunk) => total + chunk.bytes, 0);
    if (this.pendingRows >= ROW_GROUP_ROWS || bytes >= ROW_GROUP_BYTES) this.endRowGroup();
  }

  close(): void {
    if (this.pendingRows > 0) this.endRowGroup();
    const sparkSchema = JSON.stringify(sparkTypeJson({ kind: 'struct', fields: this.fields }));
    const footer = thriftBytes('FileMetaData', {
      version: 1,
      schema: this.schema.elements,
      num_rows: this.totalRows,
      row_groups: this.rowGroups,
      key_value_metadata: [{ key: 'org.apache.spark.sql.parquet.row.metadata', value: sparkSchema }],
      created_by: 'firesteel',
    });
    this.file.append(
      Buffer.concat([footer, new Uint8Array(Uint32Array.of(footer.length).buffer), Buffer.from(MAGIC)]),
    );
    this.file.close();
  }

  abandon(): void {
    this.file.close();
  }

  private addPage(chunk: PendingChunk, body: Uint8Array, entries: number): void {
    const compressed = this.compression.compress(body);
    const header = thriftBytes('PageHeader', {
      type: PageType.DATA,
      uncompressed_page_size: body.length,
      compressed_page_size: compressed.length,
      data_page_header: {
        num_values: entries,
        encoding: Encoding.PLAIN,
        definition_level_encoding: Encoding.RLE,
        repetition_level_encoding: Encoding.RLE,
      },
    });
    chunk.parts.push(header, compressed);
    chunk.entries += entries;
    chunk.bytes += header.length + compressed.length;
    chunk.uncompressedBytes += header.length + body.length;
  }

  private endRowGroup(): void {
    const columns = this.chunks.map((chunk, at) => {
      const { path, physical } = this.schema.leaves[at];
      const start = this.file.size;
      this.file.append(Buffer.concat(chunk.parts));
      const meta_data = {
        type: physical,
        encodings: [Encoding.PLAIN, Encoding.RLE],
        path_in_schema: path,
        codec: this.compression.codec,
        num_values: chunk.entries,
        total_uncompressed_size: chunk.uncompressedBytes,
        total_compressed_size: chunk.bytes,
        data_page_offset: start,
        statistics: { null_count: chunk.nulls },
      };
      return { file_offset: start, meta_data };
    });
    const total_byte_size = this.chunks.reduce((total, chunk) => total + chunk.uncompressedBytes, 0);
    this.rowGroups.push({ columns, total_byte_size, num_rows: this.pendingRows });
    this.totalRows += this.pendingRows;
    this.pendingRows = 0;
    this.chunks = this.chunks.map(() => new PendingChunk());
  }
}

export const parquetWriter: FileWriterFactory = {
  extension: () => '.parquet',
  check(fields, options) {
    readParquetOptions(options);
    checkStorable(
      'parquet',
      fields,
      (type) => type.kind !== 'void' && !(type.kind === 'struct' && type.fields.length === 0),
    );
  },
  create(path, fields, options) {
    this.check(fields, options);
    const { compression = 'snappy' } = readParquetOptions(options);
    return new ParquetWriter(new OutputFile(path), fields, compressions[compression]);
  },
};
