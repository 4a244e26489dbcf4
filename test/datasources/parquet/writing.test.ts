import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { batchFromRows } from '../../../src/columnar/builder.js';
import { loadFileWriter } from '../../../src/datasources/writer.js';
import { parseSchema } from '../../../src/parser/parse.js';
import { cellText } from '../../../src/types/text.js';
import { scratchFolder } from '../../support/files.js';
import { testSession } from '../../support/sessions.js';

const spark = testSession();
const { folder } = scratchFolder();
const duck = await (await DuckDBInstance.create()).connect();
const fromDuck = async (sql) => (await duck.runAndReadAll(sql)).getRowsJson();
let files = 0;

async function written(ddl, rows, options = {}) {
  const [fields, path] = [parseSchema(ddl), join(folder, `${files++}.parquet`)];
  const types = fields.map(({ dataType }) => dataType);
  const writer = (await loadFileWriter('parquet')).create(path, fields, options, {
    ansi: true,
    timeZone: 'UTC',
  });
  for (let from = 0; from < rows.length; from += 7000)
    writer.write(batchFromRows(types, rows.slice(from, from + 7000)));
  writer.close();
  const frame = spark.read.parquet(path);
  const spellers = types.map((type) => cellText(type, 'UTC'));
  expect(await frame.collectText()).toEqual(rows.map((row) => row.map((value, at) => spellers[at](value))));
  return path;
}

test.each(['snappy', 'gzip', 'none'])(
  'plain types with %s are read back, also by DuckDB',
  async (compression) => {
    const ddl = `b BOOLEAN, t TINYINT, l BIGINT, f FLOAT, s STRING, x BINARY, d DATE, at TIMESTAMP, ntz TIMESTAMP_NTZ,
    small DECIMAL(5, 2), wide DECIMAL(38, 1), months INTERVAL YEAR TO MONTH`;
    const row = [true, -3, -(2n ** 63n), 1.5, 'é', Uint8Array.of(65), -1, 1, 1e6, -150, -(10n ** 37n), 14];
    const path = await written(ddl, [row, row.map(() => null)], { compression });
    const [[text]] = await fromDuck(
      `SELECT concat_ws('|', b, t, l, f, s, x, d, ntz, small, wide) FROM '${path}'`,
    );
    expect(text).toBe(
      `true|-3|-9223372036854775808|1.5|é|A|1969-12-31|1970-01-01 00:00:01|-1.50|-1${'0'.repeat(36)}.0`,
    );
  },
);

test('nested types keep their nulls and empty lists across pages and batches', async () => {
  const ddl =
    'a ARRAY<ARRAY<INT>>, m MAP<STRING, STRUCT<x: INT, y: ARRAY<STRING>>>, s STRUCT<t: STRUCT<u: BOOLEAN>>';
  const shapes = (n) => [
    [[[n, null], [], null], { keys: ['a', 'b'], values: [[n, ['p', null]], null] }, [[true]]],
    [[], { keys: [], values: [] }, [null]],
    [null, null, null],
    [[null], { keys: ['c'], values: [[null, []]] }, [[null]]],
  ];
  const path = await written(
    ddl,
    Array.from({ length: 20_000 }, (_, n) => shapes(n)[n % 4]),
  );
  const totals = await fromDuck(
    `SELECT sum(a[1][1]), count(a), sum(m['a'].x), count(s.t), count(s.t.u) FROM '${path}'`,
  );
  expect(totals).toEqual([['49990000', '15000', '49990000', '10000', '5000']]);
});

test("DuckDB's nested columns are read, with fields found by name and absent ones null", async () => {
  const path = join(folder, 'duck.parquet');
  await duck.run(
    `COPY (SELECT [{'a': i::INT, 'b': 'x' || i}, NULL] AS l, MAP {i: [1.5]} AS m FROM range(2) t(i)) TO '${path}'`,
  );
  expect((await spark.read.parquet(path).collectText())[1]).toEqual(['[{"a":1,"b":"x1"},null]', '{1:[1.5]}']);
  const read = (ddl) => spark.read.schema(ddl).parquet(path).collectText();
  expect((await read('l ARRAY<STRUCT<z: INT, A: BIGINT>>'))[1]).toEqual(['[{"z":null,"A":1},null]']);
  expect((await read('l ARRAY<STRUCT<z: INT>>'))[1]).toEqual(['[{"z":null},null]']);
  await expect(read('l ARRAY<INT>')).rejects.toThrow('cannot be read as array<int>');
});

test('what a format cannot store is refused by name', async () => {
  const check = async (format, ddl) => (await loadFileWriter(format)).check(parseSchema(ddl), {});
  await expect(check('parquet', 'v ARRAY<VOID>')).rejects.toThrow('cannot store the column `v`');
  await expect(check('csv', 'a ARRAY<INT>')).rejects.toThrow('cannot store the column `a`');
});

test('the files that a task has open end their row groups early to share its memory', async () => {
  const path = join(folder, 'many');
  const frame = spark.range(0, 200_000, 1, 1).selectExpr('id % 4 AS p', "concat(id, repeat('x', 600)) AS s");
  await frame.write.partitionBy('p').parquet(path, {
    compression: 'none',
    'parquet.block.size': 2 ** 30,
  });
  const files = `'${path}/*/*.parquet'`;
  expect(await fromDuck(`SELECT max(row_group_id) > 0 FROM parquet_metadata(${files})`)).toEqual([[true]]);
  expect(await fromDuck(`SELECT count(*) FROM ${files}`)).toEqual([['200000']]);
});
