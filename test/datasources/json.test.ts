import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { testSession, withSettings } from '../support/sessions.js';

const spark = testSession();
const { write } = scratchFolder();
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
  await expect(read(path, { mode: 'FAILFAST' }).collect()).rejects.toThrow(/b\.json\.gz.*\{"a": /);
  await expect(read(path, { multiLine: true }).collect()).rejects.toThrow(
    'does not support the option `multiLine`',
  );
});

test('a file that is split gives every line once', async () => {
  const path = write('c.jsonl', Array.from({ length: 3000 }, (_, n) => `{"n": ${n}, "s": "ü"}\n`).join(''));
  const totals = () => spark.sql(`SELECT count(s), sum(n) FROM '${path}'`).collectArrays();
  expect(await withSettings(spark, { 'spark.sql.files.maxPartitionBytes': 1001 }, totals)).toEqual([
    [3000, 4_498_500],
  ]);
});
