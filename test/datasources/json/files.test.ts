import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/files.js';
import { testSession, withSettings } from '../../support/sessions.js';

const spark = testSession();
const { write, folder } = scratchFolder();
const read = (path, options = {}) => spark.read.format('json').options(options).load(path);

test('the schema is inferred from every line, and 64-bit integers stay exact', async () => {
  const path = write(
    'a.json',
    '\ufeff{"n": 9007199254740993, "l": [1]}\r\n\n[{"l": [2.5]}, {"s": {"t": "é"}}]',
  );
  expect((await read(path).schema()).simpleString()).toBe(
    'struct<l:array<double>,n:bigint,s:struct<t:string>>',
  );
  expect(await read(path).collectText()).toEqual([
    ['[1.0]', '9007199254740993', 'NULL'],
    ['[2.5]', 'NULL', 'NULL'],
    ['NULL', 'NULL', '{"t":"é"}'],
  ]);
});

test('a malformed line is kept, dropped or refused, as the mode says', async () => {
  const path = write('b.json.gz', gzipSync('{"a": 1}\n{"a": \n'));
  expect(await read(path).collectArrays()).toEqual([
    [null, 1],
    ['{"a": ', null],
  ]);
  expect(await read(path, { mode: 'DROPMALFORMED' }).collectArrays()).toEqual([[1]]);
  await expect(read(path, { mode: 'FAILFAST' }).collect()).rejects.toThrow(/b\.json\.gz: Line 2.*\{"a":/);
});

test('a file that is split gives every line once', async () => {
  const path = write('c.jsonl', Array.from({ length: 3000 }, (_, n) => `{"n": ${n}, "s": "ü"}\n`).join(''));
  const totals = () => spark.sql(`SELECT count(s), sum(n) FROM '${path}'`).collectArrays();
  expect(await withSettings(spark, { 'spark.sql.files.maxPartitionBytes': 1001 }, totals)).toEqual([
    [3000, 4_498_500],
  ]);
});

test('FROM reads a folder in which one file is lines and another an array', async () => {
  write('mixed/a.json', '{"n": 1}\n{"n": 2}');
  write('mixed/b.json', JSON.stringify([{ n: 3 }, { n: 4.5 }], null, 2));
  expect(await spark.sql(`SELECT sum(n) FROM '${join(folder, 'mixed')}'`).collectArrays()).toEqual([[10.5]]);
});

test('the corrupt column cannot be read alone, unless the rows are cached', async () => {
  const frame = read(write('d.json', '{"a": 1}\nx'));
  await expect(frame.select('_corrupt_record').collect()).rejects.toThrow('QUERY_ONLY_CORRUPT_RECORD_COLUMN');
  expect(await frame.cache().select('_corrupt_record').collectArrays()).toEqual([[null], ['x']]);
});

test('one set of options writes files and reads them back', async () => {
  const path = join(folder, 'written');
  const options = {
    compression: 'gzip',
    encoding: 'UTF-16LE',
    lineSep: '|',
    dateFormat: 'dd.MM.yyyy',
    ignoreNullFields: false,
    mode: 'FAILFAST',
  };
  const frame = spark.sql(
    "SELECT DATE '2024-02-29' AS d, string(NULL) AS s, map(DATE '1970-01-03', 'é') AS m",
  );
  await frame.write.json(path, options);
  const [name] = readdirSync(path).filter((file) => file.endsWith('.json.gz'));
  expect(gunzipSync(readFileSync(join(path, name))).toString('utf16le')).toBe(
    '{"d":"29.02.2024","s":null,"m":{"2":"é"}}|',
  );
  const back = spark.read.schema('d DATE, s STRING, m MAP<DATE, STRING>').json(path, options);
  expect(await back.collectText()).toEqual(await frame.collectText());
});
