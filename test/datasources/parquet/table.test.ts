import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Config } from '../../../src/common/config.js';
import {
  BIGINT,
  BINARY,
  decimalType,
  DOUBLE,
  INT,
  TIMESTAMP_NTZ,
  typeName,
} from '../../../src/types/data-type.js';
import { editFooter, field, folder, open, plan, rowsOf, write } from './support.js';

describe('several files', () => {
  const files = (...queries) =>
    Promise.all(queries.map((query, index) => write(query, '', join(folder, `${index}.pq`))));

  test('the first gives the schema, columns match by name, and a missing one is null', async () => {
    const table = await open(
      await files("SELECT 1 AS a, 'x' AS b, 5 AS c", 'SELECT 0 AS other, 6 AS c, 2 AS "A"'),
    );
    expect(await rowsOf(table)).toEqual([
      [1, 'x', 5],
      [2, null, 6],
    ]);
    expect(table.statistics.columns.slice(0, 3).map(({ neverNull }) => neverNull)).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('case matters if the session says so', async () => {
    const table = await open(await files('SELECT 1 AS a', 'SELECT 2 AS "A"'), { caseSensitive: true });
    expect(await rowsOf(table)).toEqual([[1], [null]]);
  });

  test('a conflict of types is an error only for that column', async () => {
    const table = await open(await files('SELECT 1 AS a, 2 AS b', "SELECT 'x' AS a, 3 AS b"));
    await expect(rowsOf(table)).rejects.toThrow(/PARQUET_COLUMN_DATA_TYPE_MISMATCH.*1\.pq.*`a`.*string.*int/);
    expect(await rowsOf(table, { columns: [1] })).toEqual([[2], [3]]);
  });

  test('mergeSchema adds columns and fields in the order in which they come', async () => {
    const paths = await files(
      "SELECT 1.5 AS a, [{'x': 1}] AS s",
      "SELECT 'new' AS b, [{'y': 3, 'x': 2}] AS s, 100.5 AS a",
    );
    const config = new Config().with('spark.sql.parquet.mergeSchema', 'true');
    for (const request of [{ options: { mergeSchema: 'true' } }, { config }]) {
      const table = await open(paths, request);
      expect(typeName({ kind: 'struct', fields: table.schema })).toBe(
        'struct<a:decimal(4,1),s:array<struct<x:int,y:int>>,b:string>',
      );
      expect(await rowsOf(table)).toEqual([
        [15, [[1, null]], null],
        [1005, [[2, 3]], 'new'],
      ]);
    }
    expect((await open(paths, { config, options: { mergeSchema: 'false' } })).schema).toHaveLength(2);
  });

  test('types that do not merge are named', async () => {
    const paths = await files("SELECT {'x': 1} AS s", "SELECT {'x': 'a'} AS s");
    await expect(open(paths, { options: { mergeSchema: 'true' } })).rejects.toThrow(
      /CANNOT_MERGE_SCHEMAS.*`s.x`.*string in .*1\.pq.*int/,
    );
  });

  test('a limit leaves later rows, and later files, unread', async () => {
    const paths = await files('FROM range(3)', 'FROM range(3)', 'FROM range(3)');
    writeFileSync(paths[2], 'no Parquet');
    const table = await open(paths);
    expect((await rowsOf(table, { limit: 4 })).flat()).toEqual([0, 1, 2, 0]);
    expect(table.statistics.columns[0].neverNull).toBe(false);
    expect(() => plan(table)).toThrow('2.pq');
  });

  test('of many files a sample gives estimates, and no promise', async () => {
    const bytes = readFileSync(await write('FROM range(10)'));
    const paths = Array.from({ length: 100 }, (_, at) => join(folder, `many-${at}.pq`));
    for (const path of paths) writeFileSync(path, bytes);
    const { statistics } = await open(paths);
    expect([statistics.rowCount, statistics.columns[0].neverNull]).toEqual([1000, false]);
  });
});

describe('nanosecond timestamps', () => {
  const fileOf = (...nanos) => write(`SELECT make_timestamp_ns(unnest([${nanos}])) AS t`);

  test('become microseconds where no digit is lost', async () => {
    const table = await open(await fileOf('1700000000123456000', '-1000', '-9000000000000001000'));
    expect(table.schema[0].dataType).toEqual(TIMESTAMP_NTZ);
    expect((await rowsOf(table)).flat()).toEqual([1_700_000_000_123_456, -1, -9_000_000_000_000_001]);
  });

  test('are otherwise cut only on request', async () => {
    const path = await fileOf('1700000000123456789', '-1');
    await expect(rowsOf(await open(path))).rejects.toThrow(/\.parquet.*`t`.*truncateNanoseconds/);
    const table = await open(path, { options: { truncateNanoseconds: 'true' } });
    expect((await rowsOf(table)).flat()).toEqual([1_700_000_000_123_456, -1]);
  });
});

describe('a given schema', () => {
  const readAs = async (value, type) =>
    open(await write(`SELECT ${value} AS a`), { schema: [field('a', type)] });

  test.each([
    ['-7', BIGINT, -7],
    ['-7', DOUBLE, -7],
    ['-7', decimalType(12, 2), -700],
    ['1.5::FLOAT', DOUBLE, 1.5],
    ['(-1.5)::DECIMAL(15, 2)', decimalType(38, 20), -15n * 10n ** 19n],
    ["DATE '1970-01-02'", TIMESTAMP_NTZ, 86_400e6],
    ["'a'", BINARY, Uint8Array.of(97)],
    ["TIMESTAMP_NS '1970-01-01 00:00:01'", BIGINT, 1e9],
  ])('widens %s', async (value, type, expected) => {
    expect(await rowsOf(await readAs(value, type))).toEqual([[expected]]);
  });

  test.each([
    ['1::BIGINT', INT],
    ['1.25::DECIMAL(5, 2)', decimalType(5, 1)],
    ['[1]', INT],
  ])('does not narrow %s', async (value, type) => {
    await expect(rowsOf(await readAs(value, type))).rejects.toThrow('PARQUET_COLUMN_DATA_TYPE_MISMATCH');
  });

  test('is needed for an empty folder', async () => {
    const empty = join(folder, 'empty');
    mkdirSync(empty);
    await expect(open(empty)).rejects.toThrow('UNABLE_TO_INFER_SCHEMA');
    expect(await rowsOf(await open(empty, { schema: [field('a', INT)] }))).toEqual([]);
  });

  test('cannot repeat a name', async () => {
    const schema = [field('a', INT), field('A', INT)];
    await expect(open(await write('SELECT 1 AS a'), { schema })).rejects.toThrow('COLUMN_ALREADY_EXISTS');
  });
});

describe('what is not supported', () => {
  test('a foreign column leaves the others readable', async () => {
    const table = await open(
      await write("SELECT [[1]] AS l, {'x': 1, 'y': MAP {'k': 2.5}} AS s, TIME '10:00' AS t, 7 AS n"),
    );
    expect(table.schema.slice(0, 2).map(({ dataType }) => typeName(dataType))).toEqual([
      'array<array<int>>',
      'struct<x:int,y:map<string,decimal(2,1)>>',
    ]);
    expect(await rowsOf(table, { columns: [3] })).toEqual([[7]]);
    expect(await rowsOf(table, { columns: [1] })).toEqual([[[1, { keys: ['k'], values: [25] }]]]);
    await expect(rowsOf(table, { columns: [2] })).rejects.toThrow(/UNSUPPORTED_FEATURE.*TIME.*`t`/);
  });

  test('another codec fails only when a page is read', async () => {
    const table = await open(
      editFooter(await write('SELECT 1'), (footer) => (footer.row_groups[0].columns[0].meta_data.codec = 3)),
    );
    expect(await rowsOf(table, { columns: [] })).toEqual([[]]);
    await expect(rowsOf(table)).rejects.toThrow(/UNSUPPORTED_FEATURE.*LZO/);
  });

  test('no option is ignored', async () => {
    const path = await write('SELECT 1');
    await expect(open(path, { options: { header: 'true' } })).rejects.toThrow('INVALID_OPTIONS');
  });
});
