import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchFromRows } from '../../../src/columnar/builder.js';
import { arrowWriter } from '../../../src/datasources/arrow/writer.js';
import { scratchFolder } from '../../support/files.js';
import { nestedTables } from '../../support/nested-values.js';
import { scanRows } from '../../support/scan.js';
import { testSession } from '../../support/sessions.js';
import { seeded } from '../../support/values.js';

const spark = testSession();
const { write, newFolder } = scratchFolder();
const fixture = (name) => fileURLToPath(new URL(name, import.meta.url));
const query = async (columns, name) => spark.sql(`SELECT ${columns} FROM '${fixture(name)}'`).collectText();

test('both forms keep rows of any type', async () => {
  const property = fc.asyncProperty(
    nestedTables,
    fc.constantFrom('file', 'stream'),
    async ({ fields, rows }, form) => {
      const path = join(newFolder(), 'rows');
      const types = fields.map(({ dataType }) => dataType);
      const writer = arrowWriter.create(path, fields, { form }, { timeZone: 'UTC' });
      for (let from = 0; from < rows.length; from += 21)
        writer.write(batchFromRows(types, rows.slice(from, from + 21)));
      writer.close();
      expect(await scanRows('arrow', path)).toEqual(rows);
      expect(tableFromIPC(readFileSync(path)).numRows).toBe(rows.length);
    },
  );
  await fc.assert(property, { ...seeded, numRuns: 80 });
});

test.each(['lz4.feather', 'zstd.arrows'])('%s is decompressed', async (name) => {
  expect(await query("count(*), count(n), sum(n), count_if(word = 'c')", name)).toEqual([
    ['20000', '18000', '900000', '6666'],
  ]);
});

test('views, large lists, other decimals and intervals are read', async () => {
  expect(await query('*', 'types.arrow')).toEqual([
    ['longer than twelve bytes', '[1,null]', '-1.25', '-1.25', '1 months 2 days 0.000003 seconds'],
    ['short', 'NULL', 'NULL', 'NULL', 'NULL'],
  ]);
});

test('a stream may extend and replace a dictionary', async () => {
  expect((await query('word', 'deltas.arrows')).flat()).toEqual(['a', 'b', 'c']);
});

test('a schema picks columns by name', async () => {
  const read = (ddl) => spark.read.format('arrow').schema(ddl).load(fixture('time.arrow')).collectText();
  await expect(query('n', 'time.arrow')).rejects.toThrow(/`at` of .*time.arrow holds the Arrow type Time/);
  expect(await read('other STRING, N BIGINT')).toEqual([['NULL', '7']]);
  await expect(read('n STRING')).rejects.toThrow('is of the type bigint, not string');
});

test('a partitioned table keeps intervals and narrow decimals', async () => {
  const path = join(newFolder(), 'out');
  const frame = spark.sql("SELECT 1.5 AS d, INTERVAL 2 YEAR AS i, named_struct('a', NULL) AS s, 'x' AS p");
  await frame.write.format('arrow').partitionBy('p').save(path);
  expect(await spark.read.format('arrow').load(path).collectText()).toEqual([
    ['1.5', '2-0', '{"a":null}', 'x'],
  ]);
});

test.each([
  ['a,b\n1,2\n3,4\n', 'is not an Arrow file'],
  ['FEA1....', 'version 1 of Feather'],
  [readFileSync(fixture('lz4.feather')).subarray(0, 900), 'cut short'],
  [readFileSync(fixture('zstd.arrows')).subarray(0, -20), 'cut short'],
])('other bytes are refused, case %#', async (content, message) => {
  await expect(scanRows('arrow', write('other.arrow', content))).rejects.toThrow(
    new RegExp(`other.arrow.*${message}`),
  );
});

test('a damaged file gives rows or an error with its name', async () => {
  const names = fc.constantFrom('types.arrow', 'deltas.arrows', 'zstd.arrows');
  const property = fc.asyncProperty(
    names,
    fc.noBias(fc.nat()),
    fc.constantFrom(0, 1, 0x7f, 0xff),
    async (name, at, byte) => {
      const bytes = readFileSync(fixture(name));
      bytes[at % bytes.length] = byte;
      const path = write('damaged.arrow', bytes);
      await scanRows('arrow', path).catch((error) =>
        expect([error.name, error.message]).toEqual(['SparkError', expect.stringContaining(path)]),
      );
    },
  );
  await fc.assert(property, { ...seeded, numRuns: 200 });
});
