import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchFromRows } from '../../../src/columnar/builder.js';
import { OutputFile } from '../../../src/datasources/output-file.js';
import { compressors } from '../../../src/datasources/parquet/write/compression.js';
import { DEFAULT_LIMITS, ParquetWriter } from '../../../src/datasources/parquet/write/file-writer.js';
import { parseSchema } from '../../../src/parser/parse.js';
import * as T from '../../../src/types/data-type.js';
import { valueComparator } from '../../../src/types/ordering.js';
import { scratchFolder } from '../../support/files.js';
import { nestedTables } from '../../support/nested-values.js';
import { scanRows } from '../../support/scan.js';
import { testSession } from '../../support/sessions.js';
import { seeded, typedValues } from '../../support/values.js';

const spark = testSession();
const { folder } = scratchFolder();
const duck = await (await DuckDBInstance.create()).connect();
const fromDuck = async (sql) => (await duck.runAndReadAll(sql)).getRowsJson();
let files = 0;
const newPath = () => join(folder, `${files++}.parquet`);

function write(fields, rows, { compression = 'snappy', batchRows = 8192, ...limits } = {}) {
  const path = newPath();
  const writer = new ParquetWriter(new OutputFile(path), fields, compressors[compression], {
    ...DEFAULT_LIMITS,
    ...limits,
  });
  const types = fields.map(({ dataType }) => dataType);
  for (let from = 0; from < rows.length; from += batchRows)
    writer.write(batchFromRows(types, rows.slice(from, from + batchRows)));
  writer.close();
  return path;
}

const column = (dataType) => [{ name: 'c', dataType, nullable: true }];
const smallLimits = fc.record({
  compression: fc.constantFrom('snappy', 'lz4', 'none'),
  batchRows: fc.integer({ min: 1, max: 70 }),
  rowGroupRows: fc.constantFrom(7, 100, 1000),
  pageEntries: fc.constantFrom(5, 25, 1000),
  pageBytes: fc.constantFrom(30, 10_000),
  dictionaryBytes: fc.constantFrom(10, 40, 10_000),
});

test('rows of any type come back, however pages and dictionaries end', async () => {
  const property = fc.asyncProperty(nestedTables, smallLimits, async ({ fields, rows }, limits) => {
    expect(await scanRows('parquet', write(fields, rows, limits))).toEqual(rows);
  });
  await fc.assert(property, { ...seeded, numRuns: 60 });
});

test('skipping by the statistics loses no row', async () => {
  const tails = fc.string({ unit: fc.constantFrom('a', '\x7f', 'é', 'ÿ', '😀', '\u{10ffff}'), maxLength: 5 });
  const longTexts = fc
    .tuple(fc.constantFrom('a'.repeat(61), '\x7f'.repeat(62)), tails)
    .map((parts) => parts.join(''));
  const longBytes = fc
    .array(fc.constantFrom(0, 254, 255), { maxLength: 4 })
    .map((tail) => Uint8Array.of(...Array(62).fill(255), ...tail));
  const cases = fc
    .constantFrom(...typedValues, [T.STRING, longTexts], [T.BINARY, longBytes])
    .chain(([type, values]) =>
      fc.tuple(fc.constant(type), fc.array(fc.option(values), { minLength: 1, maxLength: 12 })),
    );
  const passes = { '=': (order) => order === 0, '<=': (order) => order <= 0, '>': (order) => order > 0 };
  const property = fc.asyncProperty(cases, fc.constantFrom(1, 6), async ([type, values], times) => {
    const rows = values.flatMap((value) => Array(times).fill([value]));
    const path = write(column(type), rows, { batchRows: 3, rowGroupRows: 3 * times });
    const compare = valueComparator(type);
    const check = async (filter, keeps) =>
      expect((await scanRows('parquet', path, [filter])).filter(keeps)).toEqual(rows.filter(keeps));
    await check({ kind: 'isNull', column: 0 }, ([own]) => own === null);
    for (const value of values.filter((one) => one !== null).slice(0, 3)) {
      for (const [operator, holds] of Object.entries(passes))
        await check(
          { kind: 'compare', column: 0, operator, value },
          ([own]) => own !== null && holds(compare(own, value)),
        );
    }
  });
  await fc.assert(property, { ...seeded, numRuns: 60 });
});

test.each([
  ['BIGINT', [2 ** 31, -1, null, 2 ** 31 - 1], ['-1', '2147483648', '1']],
  ['DECIMAL(38, 1)', [10n ** 30n, -5, 7], ['-0.5', `1${'0'.repeat(29)}.0`, '0']],
  ['DOUBLE', [0], ['-0.0', '0.0', '0']],
  ['FLOAT', [1, NaN, 2], [null, null, '0']],
  ['BOOLEAN', [true, null], ['true', 'true', '1']],
  ['STRING', ['z', 'é', ''], ['', 'é', '0']],
  ['STRING', [`a${'é'.repeat(40)}`], [`a${'é'.repeat(31)}`, `a${'é'.repeat(30)}ê`, '0']],
  ['INT', [null], [null, null, '1']],
])('DuckDB finds the statistics of %s, case %#', async (type, values, expected) => {
  const path = write(
    parseSchema(`c ${type}`),
    values.map((value) => [value]),
  );
  expect(
    await fromDuck(
      `SELECT stats_min_value, stats_max_value, stats_null_count FROM parquet_metadata('${path}')`,
    ),
  ).toEqual([expected]);
});

test('a dictionary serves repeated values, and gives way when it grows', async () => {
  const rows = Array.from({ length: 6000 }, (_, n) => [n % 7, n, `w${n < 3000 ? n % 5 : n}`]);
  const path = write(parseSchema('few INT, many INT, late STRING'), rows, {
    batchRows: 500,
    pageEntries: 1000,
    dictionaryBytes: 5000,
  });
  const coded = await fromDuck(`SELECT dictionary_page_offset IS NOT NULL FROM parquet_metadata('${path}')`);
  expect(coded.flat()).toEqual([true, false, true]);
  expect(await fromDuck(`FROM '${path}'`)).toEqual(rows);
});

test('the codes of dictionary columns are translated when the dictionary changes', async () => {
  const path = newPath();
  const writer = new ParquetWriter(new OutputFile(path), column(T.STRING), compressors.none, DEFAULT_LIMITS);
  for (const words of [
    ['a', 'unused', 'b'],
    ['b', 'unused', 'c'],
  ]) {
    const [dictionary] = batchFromRows(
      [T.STRING],
      words.map((word) => [word]),
    ).columns;
    const codes = Int32Array.of(2, 0, 1, 2);
    writer.write({
      length: 4,
      columns: [{ kind: 'dictionary', length: 4, validity: Uint8Array.of(0b1011), codes, dictionary }],
    });
  }
  writer.close();
  expect((await fromDuck(`FROM '${path}'`)).flat()).toEqual(['b', 'a', null, 'b', 'c', 'b', null, 'c']);
  expect(await fromDuck(`SELECT stats_max_value FROM parquet_metadata('${path}')`)).toEqual([['c']]);
});

test.each(['snappy', 'lz4'])(
  'DuckDB expands %s blocks with literals and repeats of every length',
  async (compression) => {
    const noise = Buffer.from(fc.sample(fc.nat(255), { seed: 1, numRuns: 70_000 }));
    const sizes = [...Array(300).keys(), 2047, 2048, 2049, 65_530, 65_535, 65_536, 70_000];
    const values = sizes.map((size) =>
      Buffer.concat([noise.subarray(0, size), noise.subarray(0, size), Buffer.alloc(size % 90)]),
    );
    const path = write(
      column(T.BINARY),
      values.map((value) => [value]),
      { compression, pageEntries: 1 },
    );
    expect((await fromDuck(`SELECT base64(c) FROM '${path}'`)).flat()).toEqual(
      values.map((value) => value.toString('base64')),
    );
  },
);

test('large rows end a row group within a batch', async () => {
  const rows = Array.from({ length: 100 }, (_, n) => [`${n}`.padEnd(1000, '.')]);
  const path = write(column(T.STRING), rows, { compression: 'none', pageBytes: 5000, rowGroupBytes: 20_000 });
  expect(await fromDuck(`SELECT count(*) FROM parquet_metadata('${path}')`)).toEqual([['5']]);
});

test('one long value among many short ones is not spelled out', async () => {
  const rows = Array.from({ length: 1000 }, (_, n) => [n % 5 === 0 ? 'x'.repeat(5000) : `${n}`]);
  const path = write(column(T.STRING), rows, { pageEntries: 1000 });
  expect(await fromDuck(`SELECT total_uncompressed_size < 20000 FROM parquet_metadata('${path}')`)).toEqual([
    [true],
  ]);
});

test('a file without rows keeps its schema', async () => {
  const path = write(parseSchema('a ARRAY<INT>, s STRING'), []);
  expect((await spark.read.parquet(path).schema()).simpleString()).toBe('struct<a:array<int>,s:string>');
  expect(await fromDuck(`SELECT count(a) FROM '${path}'`)).toEqual([['0']]);
});

test.each([
  ['zstd', 'ZSTD', '.zstd.parquet'],
  ['gzip', 'GZIP', '.gz.parquet'],
  ['brotli', 'BROTLI', '.br.parquet'],
  ['lz4', 'LZ4_RAW', '.lz4raw.parquet'],
])('the setting chooses %s unless the option is given', async (name, codec, extension) => {
  spark.conf.set('spark.sql.parquet.compression.codec', name);
  const [bySetting, byOption] = [newPath(), newPath()];
  await spark.range(1000).write.parquet(bySetting);
  await spark.range(1000).write.option('compression', 'snappy').parquet(byOption);
  expect(
    await fromDuck(`SELECT DISTINCT compression FROM parquet_metadata('${bySetting}/*${extension}')`),
  ).toEqual([[codec]]);
  expect(await fromDuck(`SELECT sum(id) FROM '${bySetting}/*${extension}'`)).toEqual([['499500']]);
  expect(readdirSync(byOption).join()).toContain('.snappy.parquet');
});
