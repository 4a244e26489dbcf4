import { unsupported } from '../../../common/errors.js';
import { readRange, type DataFile } from '../../../common/files.js';
import { damaged } from '../../row-groups/damage.js';
import { inspectFooter } from '../../row-groups/footer.js';
import { CompactReader } from './compact-reader.js';
import { readSchema, textOf, type FileColumn } from './schema.js';
import { sparkSchemaOf, type Properties } from './spark-metadata.js';
import {
  Encoding,
  isDictionaryEncoding,
  PageType,
  readFileMetaData,
  type ColumnMetaData,
  type RowGroupMetaData,
  type Statistics,
} from './thrift.js';

export interface Footer {
  readonly file: DataFile;
  readonly columns: readonly FileColumn[];
  /** Those that have rows. */
  readonly rowGroups: readonly RowGroup[];
  readonly properties: Properties;
  readonly createdBy: string;
  /** For each leaf, whether `min_value` and `max_value` follow the order of its type; absent in older files. */
  readonly typeOrdered?: readonly boolean[];
  /** Whether some columns are encrypted, though the footer is not. */
  readonly encrypted: boolean;
}

export interface RowGroup {
  readonly rows: number;
  /** One for each leaf of the schema; undefined where it is encrypted or kept in another file. */
  readonly chunks: readonly (Chunk | undefined)[];
}

/** Where the pages of one column of one row group are. */
export interface ChunkLocation {
  readonly start: number;
  readonly length: number;
  readonly uncompressedLength: number;
  readonly codec: number;
  /** Its values, nulls and empty lists. */
  readonly entries: number;
}

export interface Chunk {
  readonly location: ChunkLocation;
  /** Which of its data pages are dictionary-encoded. */
  readonly dictionaryPages: 'all' | 'some' | 'none';
  readonly statistics: Statistics | null;
}

const MAGIC_LENGTH = 4;
const TRAILER_LENGTH = 4 + MAGIC_LENGTH;
const ENCRYPTION_ALGORITHM_FIELD = 8;

export function readFooter(file: DataFile): Footer {
  return inspectFooter(file, 'Parquet', (descriptor) =>
    parseFooter(file, readFooterBytes(descriptor, file.size)),
  );
}

function readFooterBytes(descriptor: number, size: number): Uint8Array {
  const trailerStart = size - TRAILER_LENGTH;
  const trailer = Buffer.from(
    trailerStart < MAGIC_LENGTH ? [] : readRange(descriptor, trailerStart, TRAILER_LENGTH),
  );
  const magic = trailer.toString('latin1', TRAILER_LENGTH - MAGIC_LENGTH);
  if (magic === 'PARE') throw unsupported('encrypted Parquet files');
  if (magic !== 'PAR1') {
    throw new Error('It does not end as a Parquet file does: it is of another format, or was cut short.');
  }
  const length = trailer.readUInt32LE(0);
  if (length > trailerStart - MAGIC_LENGTH) throw damaged('its footer is longer than the file');
  return readRange(descriptor, trailerStart - length, length);
}

function parseFooter(file: DataFile, bytes: Uint8Array): Footer {
  const reader = new CompactReader(bytes, 0, bytes.length);
  const metadata = readFileMetaData(reader);
  if (!metadata.schema || !metadata.row_groups) throw damaged('its footer is incomplete');
  const properties = new Map(
    metadata.key_value_metadata?.map(({ key, value }) => [textOf(key), textOf(value)]),
  );
  const { columns, leaves } = readSchema(metadata.schema, sparkSchemaOf(properties));
  const groups = metadata.row_groups.filter((group) => group.num_rows !== 0);
  for (const group of groups) checkRowGroup(group, columns, leaves);
  return {
    file,
    columns,
    rowGroups: groups.map((group) => ({
      rows: group.num_rows,
      chunks: group.columns!.map(({ file_path, meta_data }) =>
        meta_data && !file_path?.length ? chunkOf(meta_data, file.size) : undefined,
      ),
    })),
    properties,
    createdBy: textOf(metadata.created_by),
    typeOrdered: metadata.column_orders?.map((order) => order.TYPE_ORDER !== null),
    encrypted: reader.skippedFields.includes(ENCRYPTION_ALGORITHM_FIELD),
  };
}

/** A count takes a row group's word for its rows, so the chunks must bear that out. */
function checkRowGroup(group: RowGroupMetaData, columns: readonly FileColumn[], leaves: number): void {
  const { num_rows: rows, columns: chunks } = group;
  if (chunks?.length !== leaves || !(rows > 0)) throw damaged('a row group does not match the schema');
  for (const { name, firstLeaf, stored } of columns) {
    const chunk = chunks[firstLeaf]?.meta_data;
    if (
      chunk &&
      (stored ? chunk.num_values !== rows || chunk.type !== stored.physical : chunk.num_values < rows)
    ) {
      throw damaged(`a row group and its column \`${name}\` disagree`);
    }
  }
}

function chunkOf(chunk: ColumnMetaData, fileSize: number): Chunk {
  const { dictionary_page_offset: dictionary, data_page_offset: data, total_compressed_size: length } = chunk;
  // Some writers give the offset 0 for a dictionary that is not there.
  const start = dictionary && dictionary < data ? dictionary : data;
  if (!(start >= MAGIC_LENGTH && length > 0 && start + length <= fileSize)) {
    throw damaged('its footer places a column outside the file');
  }
  return {
    location: {
      start,
      length,
      uncompressedLength: chunk.total_uncompressed_size,
      codec: chunk.codec,
      entries: chunk.num_values,
    },
    dictionaryPages: dictionaryPagesOf(chunk),
    statistics: chunk.statistics,
  };
}

function dictionaryPagesOf({ encodings, encoding_stats }: ColumnMetaData): Chunk['dictionaryPages'] {
  const used =
    encoding_stats
      ?.filter((pages) => pages.page_type !== PageType.DICTIONARY)
      .map((pages) => pages.encoding) ??
    // RLE and its predecessor, which lie between these, encode the levels.
    (encodings ?? []).filter(
      (encoding) => encoding < Encoding.RLE || encoding >= Encoding.DELTA_BINARY_PACKED,
    );
  if (!used.some(isDictionaryEncoding)) return 'none';
  return used.every(isDictionaryEncoding) ? 'all' : 'some';
}
