import { createRequire } from 'node:module';
import type { CompactReader } from './compact-reader.js';

// The parts of Parquet's Thrift structures that the scan uses. A field that the file lacks is null; those that the
// format requires are typed as present, and whoever uses one checks its range.

export const Physical = {
  BOOLEAN: 0,
  INT32: 1,
  INT64: 2,
  INT96: 3,
  FLOAT: 4,
  DOUBLE: 5,
  BYTE_ARRAY: 6,
  FIXED_LEN_BYTE_ARRAY: 7,
} as const;

export const Encoding = {
  PLAIN: 0,
  PLAIN_DICTIONARY: 2,
  RLE: 3,
  BIT_PACKED: 4,
  DELTA_BINARY_PACKED: 5,
  DELTA_LENGTH_BYTE_ARRAY: 6,
  DELTA_BYTE_ARRAY: 7,
  RLE_DICTIONARY: 8,
  BYTE_STREAM_SPLIT: 9,
} as const;

export const Codec = {
  UNCOMPRESSED: 0,
  SNAPPY: 1,
  GZIP: 2,
  LZO: 3,
  BROTLI: 4,
  LZ4: 5,
  ZSTD: 6,
  LZ4_RAW: 7,
} as const;

export const PageType = { DATA: 0, INDEX: 1, DICTIONARY: 2, DATA_V2: 3 } as const;

export const Repetition = { REQUIRED: 0, OPTIONAL: 1, REPEATED: 2 } as const;

export function nameIn(
  constants: Readonly<Record<string, number>>,
  value: number | null,
): string | undefined {
  return Object.keys(constants).find((name) => constants[name] === value);
}

export function isDictionaryEncoding(encoding: number): boolean {
  return encoding === Encoding.RLE_DICTIONARY || encoding === Encoding.PLAIN_DICTIONARY;
}

export interface FileMetaData {
  readonly schema: readonly SchemaElement[] | null;
  readonly row_groups: readonly RowGroupMetaData[] | null;
  readonly key_value_metadata: readonly { key: Uint8Array | null; value: Uint8Array | null }[] | null;
  readonly created_by: Uint8Array | null;
  readonly column_orders: readonly { TYPE_ORDER: object | null }[] | null;
}

export interface SchemaElement {
  readonly name: Uint8Array | null;
  readonly type: number | null;
  readonly type_length: number | null;
  readonly repetition_type: number | null;
  readonly num_children: number | null;
  readonly converted_type: number | null;
  readonly scale: number | null;
  readonly precision: number | null;
  readonly logicalType: LogicalType | null;
}

/** A union. With an annotation newer than parquetjs-lite, such as UUID, every member is null. */
export interface LogicalType {
  readonly DECIMAL: { scale: number; precision: number } | null;
  readonly INTEGER: { bitWidth: number; isSigned: boolean } | null;
  readonly TIMESTAMP: {
    isAdjustedToUTC: boolean;
    unit: { MILLIS: object | null; MICROS: object | null } | null;
  } | null;
  readonly [other: string]: object | null;
}

export interface RowGroupMetaData {
  readonly num_rows: number;
  readonly columns: readonly { file_path: Uint8Array | null; meta_data: ColumnMetaData | null }[] | null;
}

export interface ColumnMetaData {
  readonly type: number;
  readonly encodings: readonly number[] | null;
  readonly codec: number;
  readonly num_values: number;
  readonly total_uncompressed_size: number;
  readonly total_compressed_size: number;
  readonly data_page_offset: number;
  readonly dictionary_page_offset: number | null;
  readonly statistics: Statistics | null;
  readonly encoding_stats: readonly { page_type: number; encoding: number }[] | null;
}

export interface Statistics {
  readonly null_count: number | null;
  readonly distinct_count: number | null;
  readonly min_value: Uint8Array | null;
  readonly max_value: Uint8Array | null;
  /** Deprecated: these two compare every type as signed. */
  readonly min: Uint8Array | null;
  readonly max: Uint8Array | null;
}

interface ValuesHeader {
  readonly num_values: number;
  readonly encoding: number;
}

export interface PageHeader {
  readonly type: number;
  readonly uncompressed_page_size: number;
  readonly compressed_page_size: number;
  readonly crc: number | null;
  readonly dictionary_page_header: ValuesHeader | null;
  readonly data_page_header:
    (ValuesHeader & { definition_level_encoding: number; repetition_level_encoding: number }) | null;
  readonly data_page_header_v2:
    | (ValuesHeader & {
        definition_levels_byte_length: number;
        repetition_levels_byte_length: number;
        is_compressed: boolean;
      })
    | null;
}

type Structure<Fields> = new (fields?: object) => Fields & { read(reader: CompactReader): void };

interface Structures {
  readonly FileMetaData: Structure<FileMetaData>;
  readonly PageHeader: Structure<PageHeader>;
  readonly ConvertedType: Readonly<Record<string, number>>;
}

/** The generated code also assigns each structure to a global, such as `DecimalType`. This undoes that. */
function loadStructures(): Structures {
  const before = Object.getOwnPropertyDescriptors(globalThis);
  const loaded = createRequire(import.meta.url)('parquetjs-lite/gen-nodejs/parquet_types.js') as Structures;
  for (const name of [...Object.keys(loaded), 'copyList', 'copyMap']) {
    if (name in before) Object.defineProperty(globalThis, name, before[name]);
    else Reflect.deleteProperty(globalThis, name);
  }
  return loaded;
}

const structures = loadStructures();

export const { ConvertedType } = structures;

/** The structure that each field which the writer fills holds, or holds a list of. */
const FIELD_STRUCTURES: Readonly<Record<string, string>> = {
  data_page_header: 'DataPageHeader',
  dictionary_page_header: 'DictionaryPageHeader',
  encoding_stats: 'PageEncodingStats',
  column_orders: 'ColumnOrder',
  TYPE_ORDER: 'TypeDefinedOrder',
  schema: 'SchemaElement',
  logicalType: 'LogicalType',
  TIMESTAMP: 'TimestampType',
  unit: 'TimeUnit',
  MICROS: 'MicroSeconds',
  row_groups: 'RowGroup',
  columns: 'ColumnChunk',
  meta_data: 'ColumnMetaData',
  statistics: 'Statistics',
  key_value_metadata: 'KeyValue',
};

function structureOf(name: string, fields: object): object {
  const entries = Object.entries(fields).map(([field, value]) => {
    const inner = FIELD_STRUCTURES[field];
    if (!inner) return [field, value];
    return [
      field,
      Array.isArray(value) ? value.map((item) => structureOf(inner, item)) : structureOf(inner, value),
    ];
  });
  return new structures[name as 'PageHeader'](Object.fromEntries(entries));
}

/** `fields` is plain data, by the names of the format's definition. */
export function thriftBytes(name: 'FileMetaData' | 'PageHeader', fields: object): Uint8Array {
  const util = createRequire(import.meta.url)('parquetjs-lite/lib/util.js') as {
    serializeThrift(value: object): Buffer;
  };
  return util.serializeThrift(structureOf(name, fields));
}

export function readFileMetaData(reader: CompactReader): FileMetaData {
  const metadata = new structures.FileMetaData();
  metadata.read(reader);
  return metadata;
}

export function readPageHeader(reader: CompactReader): PageHeader {
  const header = new structures.PageHeader();
  header.read(reader);
  return header;
}
