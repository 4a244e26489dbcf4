import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../support/files.js';
import { testSession } from '../../support/sessions.js';
import { createView, READ_CASES, WRITE_CASES, WRITTEN_ROW } from './cases.js';

const { folder, write } = scratchFolder();
const spark = testSession({
  'spark.sql.session.timeZone': 'UTC',
  'spark.sql.warehouse.dir': join(folder, 'warehouse'),
});
let count = 0;
// Many cases have malformed rows.
vi.spyOn(process, 'emitWarning').mockImplementation(() => {});

async function select(columns, content, options) {
  await spark.sql(createView(write(`${count++}.csv`, content), options));
  return (await spark.sql(`SELECT ${columns} FROM cells`).collectText()).map((cells) => cells.join('|'));
}

async function written(query, options) {
  const path = join(folder, `out-${count++}`);
  await spark.sql(query).write.options(options).csv(path);
  const name = readdirSync(path).find((one) => one.startsWith('part'));
  return { path, name, bytes: readFileSync(join(path, name)) };
}

it.each(READ_CASES)('reads %j with %j', async (content, options, expected) => {
  if (expected instanceof RegExp) await expect(select('*', content, options)).rejects.toThrow(expected);
  else expect(await select('*', content, options)).toEqual(expected);
});

it.each([
  ['_corrupt_record', { schema: 'a INT, _corrupt_record STRING' }, /QUERY_ONLY_CORRUPT_RECORD_COLUMN/],
  ['*', { schema: 'a INT, _corrupt_record INT' }, /INVALID_CORRUPT_RECORD_TYPE/],
  ['*', { locale: 'fr-FR', dateFormat: 'd MMM yyyy' }, /UNSUPPORTED_FEATURE.*fr-FR/],
  ['*', { lineSep: 'ab' }, /INVALID_OPTIONS.*`lineSep`/],
  ['*', { singleVariantColumn: 'v' }, /UNSUPPORTED_FEATURE/],
])('refuses to select %s with %j', async (columns, options, error) => {
  await expect(select(columns, '1\n', options)).rejects.toThrow(error);
});

it('reads a stored table as inference found its files', async () => {
  const path = write('shop/a.csv', 'Report\n\nday;price\n15.01.2024;1.234,5\n');
  await spark.sql(`CREATE TABLE shop USING csv OPTIONS (path '${path}', header true, inferSchema true)`);
  expect(await spark.sql('SELECT * FROM shop').collectText()).toEqual([['2024-01-15', '1234.5']]);
});

describe('writing', () => {
  it.each(WRITE_CASES)('follows %j', async (options, text) => {
    expect(String((await written(`SELECT ${WRITTEN_ROW}`, options)).bytes)).toBe(text);
  });

  it('gzips many batches into one stream', async () => {
    const { name, bytes } = await written('SELECT id FROM range(0, 20000, 1, 1)', { compression: 'gzip' });
    expect(name).toMatch(/\.csv\.gz$/);
    expect(String(gunzipSync(bytes))).toBe(Array.from({ length: 20_000 }, (_, id) => `${id}\n`).join(''));
  });

  it.each([
    ['windows-1252', '80e90a'],
    ['UTF-16', 'feff20ac00e9000a'],
    ['UTF-16LE', 'ac20e9000a00'],
  ])('encodes as %s', async (encoding, hex) => {
    expect((await written("SELECT '€é'", { encoding })).bytes.toString('hex')).toBe(hex);
  });

  it.each([
    { sep: ';', decimalMark: ',', header: true, skipRows: 2, compression: 'gzip', encoding: 'UTF-16' },
    { locale: 'de-DE', multiLine: true, mode: 'FAILFAST', escapeFormulas: true, lineSep: '\r\n' },
  ])('gives what the same options read back: %j', async (options) => {
    const query = `SELECT 1.500 a, 1.234d b, 'x"y;' c, -3000000000 d`;
    const { path } = await written(query, options);
    const back = spark.read.schema('a DECIMAL(4,3), b DOUBLE, c STRING, d BIGINT').csv(path, options);
    expect(await back.collect()).toEqual(await spark.sql(query).collect());
  });

  it('keeps strings and names from being run as formulas, and leaves numbers alone', async () => {
    const query = `SELECT '=1+1' AS \`@a\`, ' -2' b, -2 c, 'x",=1' d, 'a-b' e, 'x;+1' f`;
    const { bytes } = await written(query, { header: true, escapeFormulas: true });
    expect(String(bytes)).toBe(`'@a,b,c,d,e,f\n'=1+1,'-2,-2,"x"",=1",a-b,"x;+1"\n`);
  });

  it.each([
    [{ encoding: 'ISO-8859-1' }, /"€", which iso-8859-1 lacks/],
    [{ compression: 'bzip2' }, /gzip or none/],
    [{ quote: '' }, /needs quotes/],
    [{ escapeFormulas: true, escape: '\\' }, /Remove `quote` and `escape`/],
  ])('refuses %j', async (options, error) => {
    await expect(written("SELECT '€,'", options)).rejects.toThrow(error);
  });
});
