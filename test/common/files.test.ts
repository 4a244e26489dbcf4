import { closeSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { listFiles, openUnchanged, readFailure, readRange } from '../../src/common/files.js';
import { formatOfPath, isKnownFormat, loadDataSource } from '../../src/datasources/registry.js';
import { scratchFolder } from '../support/files.js';

const { folder, write } = scratchFolder();
const at = (name) => join(folder, name);
const list = async (...names) => (await listFiles(names.map(at))).map(({ path }) => relative(folder, path));

for (const name of [
  'out/b.csv',
  'out/a.csv.gz',
  'out/_SUCCESS',
  'out/.a.crc',
  'out/_temporary/c.csv',
  'odd (1)/report [final].csv',
  'sales/year=2024/a.parquet',
  'nested/one/a.csv',
  'mixed/a.csv',
  'mixed/b.parquet',
  'notes.dat',
]) {
  write(name);
}

describe('listFiles', () => {
  it.each([
    ['out', ['out/a.csv.gz', 'out/b.csv']],
    ['out/*', ['out/a.csv.gz', 'out/b.csv']],
    ['out/**', ['out/a.csv.gz', 'out/b.csv']],
    ['out/_SUCCESS', ['out/_SUCCESS']],
    ['{mixed,out}/?.csv', ['mixed/a.csv', 'out/b.csv']],
    ['nested/**', ['nested/one/a.csv']],
    ['sales/*', ['sales/year=2024/a.parquet']],
    ['odd (1)/report [final].csv', ['odd (1)/report [final].csv']],
    ['odd (1)/*.csv', ['odd (1)/report [final].csv']],
  ])('lists %s', async (path, expected) => {
    expect(await list(path)).toEqual(expected);
  });

  it('takes relative paths and file URLs', async () => {
    const path = at('out/b.csv');
    const files = await listFiles([relative('.', path), pathToFileURL(path).href]);
    expect(files).toMatchObject([{ path, size: 1 }, { path }]);
  });

  it.each([
    ['out/bb.csv', /PATH_NOT_FOUND.*Did you mean `b.csv`/],
    ['mixd/a.csv', /Did you mean `mixed`/],
    ['out/*.json', /PATH_NOT_FOUND.*Nothing matches/],
    ['sales', /UNSUPPORTED_FEATURE.*year=2024/],
    ['nested', /holds only folders/],
  ])('refuses %s', async (path, message) => {
    await expect(list(path)).rejects.toThrow(message);
  });

  it('refuses a URL without repeating its password', async () => {
    const error = await listFiles(['s3://me:secret@localhost/a.csv']).catch((error) => error);
    expect(error.errorClass).toBe('UNSUPPORTED_FEATURE');
    expect(error.message).not.toContain('secret');
  });
});

describe('reading', () => {
  it('gives exactly the range, or fails', async () => {
    const [file] = await listFiles([write('digits', '0123456789')]);
    const descriptor = openUnchanged(file);
    expect(Buffer.from(readRange(descriptor, 2, 3, new Uint8Array(8))).toString()).toBe('234');
    expect(() => readRange(descriptor, 8, 3)).toThrow(/cut short/);
    closeSync(descriptor);
  });

  it('notices a file that changed or went', async () => {
    const [file] = await listFiles([write('moving')]);
    write('moving', 'longer');
    expect(() => openUnchanged(file)).toThrow(/moving has changed/);
    rmSync(file.path);
    expect(() => openUnchanged(file)).toThrow(/FAILED_READ_FILE.FILE_NOT_EXIST/);
  });

  it('names the file once', () => {
    const file = { path: '/data/a.csv' };
    expect(readFailure(file, readFailure(file, new Error('Bad.'))).reason).toBe(
      'Cannot read /data/a.csv. Bad.',
    );
  });
});

describe('formats', () => {
  it('are told by extension', async () => {
    expect(await formatOfPath(at('out'))).toBe('csv');
    expect(await formatOfPath(at('sales'))).toBe('parquet');
    expect(await formatOfPath(at('sales/*'))).toBe('parquet');
    await expect(formatOfPath(at('mixed'))).rejects.toThrow(/mixes csv and parquet/);
    await expect(formatOfPath(at('notes.dat'))).rejects.toThrow(/Name the format/);
  });

  it('are found by name, in any case', async () => {
    expect([isKnownFormat('CSV'), isKnownFormat('constructor')]).toEqual([true, false]);
    expect(await loadDataSource('Csv')).toHaveProperty('open');
    await expect(loadDataSource('parqet')).rejects.toThrow(/DATA_SOURCE_NOT_FOUND.*`parquet`/);
    await expect(loadDataSource('avro')).rejects.toThrow(/UNSUPPORTED_FEATURE/);
  });
});
