import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import '../../../src/datasources/parquet/metadata/thrift.js';
import { parquetSource } from '../../../src/datasources/parquet/source.js';
import { toExact } from '../../../src/types/exact.js';
import { lastingFolder } from '../../support/files.js';
import { open as openWith } from '../scanning.js';

export { batches, plan, rowsOf } from '../scanning.js';

export const { folder } = lastingFolder();
const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();

let files = 0;
export const newPath = () => join(folder, `file-${files++}.parquet`);

export async function write(query, options = '', path = newPath()) {
  await duckdb.run(`COPY (${query}) TO '${path}' (FORMAT parquet${options && `, ${options}`})`);
  return path;
}

/** DuckDB's rows, as the engine's values. */
export async function duckRows(query) {
  const plain = (value) => {
    if (typeof value === 'bigint') return toExact(value);
    if (value === null || typeof value !== 'object') return value;
    return value.bytes ? new Uint8Array(value.bytes) : plain(value.value ?? value.days ?? value.micros);
  };
  return (await duckdb.runAndReadAll(query)).getRows().map((row) => row.map(plain));
}

export const open = (paths, request) => openWith(parquetSource, paths, request);

export const field = (name, dataType) => ({ name, dataType, nullable: true });

const require = createRequire(import.meta.url);
export const structures = require('parquetjs-lite/gen-nodejs/parquet_types.js');
const { decodeThrift, serializeThrift } = require('parquetjs-lite/lib/util.js');
export { serializeThrift };

export function withFooter(body, footer) {
  const bytes = serializeThrift(footer);
  const path = newPath();
  writeFileSync(path, Buffer.concat([body, bytes, uint32(bytes.length), Buffer.from('PAR1')]));
  return path;
}

/** A copy of a file with a changed footer. Its bounds must be valid UTF-8 or be left alone. */
export function editFooter(path, edit) {
  const bytes = readFileSync(path);
  const start = bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
  const footer = new structures.FileMetaData();
  decodeThrift(footer, bytes, start);
  edit(footer);
  return withFooter(bytes.subarray(0, start), footer);
}

export function uint32(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

export function varint(value) {
  return value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)];
}

/** One bit-packed run. */
export function packedRun(values, width) {
  const groups = Math.ceil(values.length / 8);
  const bytes = new Uint8Array(groups * width);
  values.forEach((value, index) => {
    for (let bit = 0, at = index * width; bit < width; bit++, at++)
      bytes[at >> 3] |= ((value >>> bit) & 1) << (at & 7);
  });
  return Buffer.concat([Buffer.from(varint(groups * 2 + 1)), bytes]);
}

/**
 * An uncompressed file of one optional column `a`, for what DuckDB does not write. A page has `values` (bytes) and
 * either `entries` (a dictionary's count) or `present` (a flag for each row).
 */
export function handMade(element, pages, properties = {}) {
  const s = structures;
  const body = Buffer.concat(
    pages.flatMap(({ values, entries, present, encoding = 0, v2, bitPacked, crc }) => {
      const levels = bitPacked ?? (present ? packedRun(present, 1) : Buffer.alloc(0));
      const prefix = present && !v2 && !bitPacked ? uint32(levels.length) : Buffer.alloc(0);
      const bytes = Buffer.concat([prefix, levels, values]);
      const levelEncoding = { definition_level_encoding: bitPacked ? 4 : 3 };
      const details = { num_values: entries ?? present.length, encoding, ...levelEncoding };
      const lengths = { definition_levels_byte_length: levels.length, repetition_levels_byte_length: 0 };
      const kind = !present
        ? { type: 2, dictionary_page_header: new s.DictionaryPageHeader(details) }
        : v2
          ? { type: 3, data_page_header_v2: new s.DataPageHeaderV2({ ...details, ...lengths }) }
          : { type: 0, data_page_header: new s.DataPageHeader(details) };
      const sizes = { compressed_page_size: bytes.length, uncompressed_page_size: bytes.length };
      return [serializeThrift(new s.PageHeader({ ...kind, ...sizes, crc })), bytes];
    }),
  );
  const rows = pages.flatMap(({ present = [] }) => present).length;
  const sizes = { total_compressed_size: body.length, total_uncompressed_size: body.length };
  const meta_data = new s.ColumnMetaData({
    type: element.type,
    codec: 0,
    num_values: rows,
    data_page_offset: 4,
    ...sizes,
  });
  const footer = new s.FileMetaData({
    schema: [
      new s.SchemaElement({ name: 'root', num_children: 1 }),
      new s.SchemaElement({ name: 'a', repetition_type: 1, ...element }),
    ],
    row_groups: [new s.RowGroup({ num_rows: rows, columns: [new s.ColumnChunk({ meta_data })] })],
    key_value_metadata: Object.entries(properties).map(([key, value]) => new s.KeyValue({ key, value })),
  });
  return withFooter(Buffer.concat([Buffer.from('PAR1'), body]), footer);
}

const TYPED_VALUES = {
  boolean: 'n % 3 = 0',
  tinyint: '(n % 256 - 128)::TINYINT',
  smallint: '(n * 7 % 65536 - 32768)::SMALLINT',
  int: '(hash(n) % 4294967296)::BIGINT::HUGEINT - 2147483648',
  bigint: '(hash(n)::HUGEINT - 9223372036854775808)::BIGINT',
  ascending: 'n * 4',
  utinyint: '(n % 256)::UTINYINT',
  usmallint: '(n * 7 % 65536)::USMALLINT',
  uint: '(hash(n) % 4294967296)::UINTEGER',
  ubigint: 'hash(n)',
  float: '(n / 7 - 3)::FLOAT',
  double: "CASE n % 50 WHEN 1 THEN 'nan'::DOUBLE WHEN 2 THEN '-inf'::DOUBLE ELSE n / 7 END",
  string: "repeat('é', n % 40) || n",
  binary: "encode(repeat('b', n % 3) || n)",
  small_decimal: '((n - 9) * 1.25)::DECIMAL(9, 2)',
  decimal: '((n - 9) * 1234567.125)::DECIMAL(18, 3)',
  wide_decimal: '((n - 9) * 123456789012345.5)::DECIMAL(38, 12)',
  date: "DATE '1969-12-25' + n::INT",
  ntz: 'make_timestamp((n - 9) * 987654321987)',
  timestamp: 'to_timestamp((n - 9) * 98765.5)',
};

/** A column of every type, over `rows` rows in which `n` takes the given values. */
export function everyType(rows, n = 'i', isNull = 'false') {
  const columns = Object.entries(TYPED_VALUES).map(
    ([name, value]) =>
      `CASE WHEN NOT (${isNull}) THEN (${value})${name === 'int' ? '::INT' : ''} END AS "${name}"`,
  );
  return `SELECT ${columns.join(', ')} FROM (SELECT i, (${n})::BIGINT AS n FROM range(${rows}) t(i))`;
}
