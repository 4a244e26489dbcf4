import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parquetSource } from '../../../src/datasources/parquet/source.js';
import { testSession } from '../../support/sessions.js';
import { checkDamagedCopies } from '../damaged-copies.js';
import { editFooter, everyType, newPath, open, rowsOf, write } from './support.js';

const spark = testSession();

function saved(bytes) {
  const path = newPath();
  writeFileSync(path, bytes);
  return path;
}

test('what is no whole Parquet file is refused by name', async () => {
  const whole = readFileSync(await write('FROM range(100)'));
  for (const bytes of ['', 'PAR1', 'a,b\n1,2\n3,4\n5,6\n', whole.subarray(0, -1), whole.subarray(-12)]) {
    const path = saved(bytes);
    await expect(open(path)).rejects.toThrow(
      `[FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER] Cannot read ${path}`,
    );
  }
});

test('an encrypted file is unsupported', async () => {
  await expect(open(saved('PARE....\0\0\0\0PARE'))).rejects.toThrow(/UNSUPPORTED_FEATURE.*encrypted/);
});

test('a file that changed after it was opened is not read', async () => {
  const path = await write('SELECT 1');
  const table = await open(path);
  appendFileSync(path, 'more');
  await expect(rowsOf(table)).rejects.toThrow(/FAILED_READ_FILE.*has changed/);
});

test('a null that the footer denies is an error', async () => {
  const path = editFooter(await write('SELECT unnest([1, NULL]) AS a'), (footer) => {
    footer.row_groups[0].columns[0].meta_data.statistics.null_count = 0;
  });
  await expect(rowsOf(await open(path))).rejects.toThrow(/FAILED_READ_FILE.*`a`.*null/);
});

test('a wrong row count cannot make a count endless', async () => {
  const path = editFooter(await write('SELECT 1'), (footer) => (footer.row_groups[0].num_rows = 2 ** 50));
  await expect(open(path)).rejects.toThrow('CANNOT_READ_FILE_FOOTER');
});

test.each([
  ['i', 'COMPRESSION uncompressed'],
  ['i', 'COMPRESSION uncompressed, PARQUET_VERSION V2'],
  ['i % 11', 'COMPRESSION uncompressed'],
  ['i', 'COMPRESSION snappy'],
  ['i % 11', 'COMPRESSION zstd'],
  ['i % 11', 'COMPRESSION gzip'],
  ['i', 'COMPRESSION lz4_raw'],
])('a damaged copy gives sound batches or an error with its name (%s, %s)', async (n, options) => {
  await checkDamagedCopies(parquetSource, readFileSync(await write(everyType(100, n, 'i % 7 = 0'), options)));
});

test('so does one of nested columns', async () => {
  const columns =
    "[[i, NULL], []], {'a': nullif(i % 3, 0), 'b': MAP {'k' || i: range(i % 4)}}, make_timestamp_ns(i * 1000)";
  const path = await write(`SELECT ${columns} FROM range(100) t(i)`, 'COMPRESSION uncompressed');
  await checkDamagedCopies(parquetSource, readFileSync(path));
});

test.each(['snappy', 'none'])('so does one that Firesteel wrote (%s)', async (compression) => {
  const [query, folder] = [new URL('../spark-files/types.sql', import.meta.url), newPath()];
  await spark.sql(readFileSync(query, 'utf8')).write.option('compression', compression).parquet(folder);
  const name = readdirSync(folder).find((entry) => entry.endsWith('.parquet'));
  await checkDamagedCopies(parquetSource, readFileSync(join(folder, name)));
});

test.each(['types.legacy', 'types.v2', 'moments.int96'])("so does one of Spark's %s.parquet", (name) =>
  checkDamagedCopies(parquetSource, readFileSync(new URL(`../spark-files/${name}.parquet`, import.meta.url))),
);

test('so does one whose pages a filter passes over', () => {
  const original = readFileSync(new URL('../spark-files/runs.pages.parquet', import.meta.url));
  const filters = [{ kind: 'in', column: 0, values: [8500, 8999] }];
  return checkDamagedCopies(parquetSource, original, { sieve: { filters } });
});
