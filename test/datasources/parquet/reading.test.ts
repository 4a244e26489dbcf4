import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { typeName } from '../../../src/types/data-type.js';
import { batches, duckRows, everyType, open, rowsOf, write } from './support.js';

async function expectDuckDbRows(path) {
  const [ours, theirs] = [await rowsOf(await open(path)), await duckRows(`FROM '${path}'`)];
  expect(ours.length).toBe(theirs.length);
  const wrong = theirs.findIndex((row, index) => !isDeepStrictEqual(row, ours[index]));
  expect(ours[wrong]).toEqual(theirs[wrong]);
}

test("types map as Spark's do", async () => {
  const { schema } = await open(await write(everyType(1)));
  expect(schema.map(({ dataType }) => typeName(dataType)).join(' ')).toBe(
    'boolean tinyint smallint int bigint bigint smallint int bigint decimal(20,0) float double string binary ' +
      'decimal(9,2) decimal(18,3) decimal(38,12) date timestamp_ntz timestamp',
  );
  expect(schema.every(({ nullable }) => nullable)).toBe(true);
});

describe.each(['V1', 'V2'])('format %s', (version) => {
  test.each([
    ['distinct values', 'i', 'false'],
    ['distinct values and nulls', 'i', 'hash(i) % 3 = 0'],
    ['few values', 'hash(i) % 77', 'false'],
    ['runs of values and of nulls', 'i // 100', 'i % 1000 < 37 AND i > 8300'],
    ['only nulls', 'i', 'true'],
  ])('%s', async (_, n, isNull) => {
    await expectDuckDbRows(
      await write(everyType(11_003, n, isNull), `PARQUET_VERSION ${version}, ROW_GROUP_SIZE 10240`),
    );
  });
});

test.each(['uncompressed', 'gzip', 'brotli', 'zstd', 'lz4_raw'])('%s pages', async (codec) => {
  await expectDuckDbRows(await write(everyType(500, 'i', 'i % 5 = 0'), `COMPRESSION ${codec}`));
});

test('milliseconds become microseconds, and a UUID its bytes', async () => {
  const path = await write(
    "SELECT TIMESTAMP_MS '1969-12-31 23:59:59.5', '000102030405060708090a0b0c0d0e0f'::UUID",
  );
  expect(await rowsOf(await open(path))).toEqual([[-500_000, Uint8Array.from({ length: 16 }, (_, i) => i)]]);
});

test('a file without rows has a schema and no batches', async () => {
  const table = await open(await write('SELECT 1 AS a WHERE false'));
  expect([table.schema.length, table.statistics.rowCount, await rowsOf(table)]).toEqual([1, 0, []]);
});

test('columns come in the order asked for, and none still counts rows', async () => {
  const table = await open(await write("SELECT i, 'x' || i FROM range(20000) t(i)"));
  expect((await rowsOf(table, { columns: [1, 0, 1] }))[9000]).toEqual(['x9000', 9000, 'x9000']);
  const counted = [];
  for await (const batch of batches(table, { columns: [] })) counted.push(batch);
  expect(counted).toEqual([8192, 8192, 3616].map((length) => ({ length, columns: [] })));
});

test('a chunk keeps one dictionary, and a batch without nulls has no validity', async () => {
  const query = "SELECT CASE WHEN i <> 9000 THEN 'v' || i % 3 END FROM range(32768) t(i)";
  const seen = [];
  for await (const { columns } of batches(await open(await write(query, 'ROW_GROUP_SIZE 16384')))) {
    seen.push({ ...columns[0], codeAtNull: columns[0].codes[9000 - 8192] });
  }
  expect(seen.map(({ validity }) => validity === null)).toEqual([true, false, true, true]);
  expect(seen.map(({ dictionary }) => dictionary === seen[0].dictionary)).toEqual([true, true, false, false]);
  expect(seen[1].codeAtNull).toBe(0);
});

test('pages that outgrow the memory leave the earlier columns of the batch intact', async () => {
  await expectDuckDbRows(
    await write("SELECT i, 'a' || i, repeat(i::VARCHAR, 200000), -i FROM range(60) t(i)"),
  );
});

test('scans that overlap in time do not share buffers', async () => {
  const [up, down] = await Promise.all(
    ['i', '-i'].map(async (value) => open(await write(`SELECT ${value}::INT FROM range(9) t(i)`))),
  );
  let kept;
  for await (const batch of batches(up)) {
    kept = batch.columns[0].values;
    await rowsOf(down);
    break;
  }
  await rowsOf(down);
  expect([...kept]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
});

test('loading the Thrift structures leaves no globals behind', () => {
  expect(['DecimalType', 'Statistics', 'copyList'].filter((name) => name in globalThis)).toEqual([]);
});
