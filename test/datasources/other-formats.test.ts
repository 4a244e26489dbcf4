import { readdirSync, readFileSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/files.js';
import { testSession } from '../support/sessions.js';

const spark = testSession({ 'spark.sql.files.maxPartitionBytes': '300k' });
const { folder, write, newFolder } = scratchFolder();
let files = 0;
const load = (format, content, options = {}) =>
  spark.read
    .format(format)
    .options(options)
    .load(write(`${files++}.data`, content));

async function saved(frame, format, options = {}) {
  const path = join(newFolder(), 'out');
  await frame.write.format(format).options(options).save(path);
  const parts = readdirSync(path)
    .filter((name) => name.startsWith('part'))
    .sort();
  return { path, parts, text: parts.map((name) => readFileSync(join(path, name), 'utf8')).join('') };
}

describe('text', () => {
  const lines = async (content, options) => (await load('text', content, options).collectArrays()).flat();
  const CHUNK = 256 * 1024;

  test.each([
    ['a\r\n\rb\n\nc\r', {}, ['a', '', 'b', '', 'c']],
    ['\ufeffé\n\ufeff', {}, ['é', '\ufeff']],
    ['', {}, []],
    ['\r', {}, ['']],
    ['a\n||b|||c', { lineSep: '||' }, ['a\n', 'b', '|c']],
    ['\ufeffa\r\nb\r', { wholetext: true }, ['a\r\nb\r']],
    [Buffer.from('\ufeffé\nb', 'utf16le'), {}, ['é', 'b']],
    [Buffer.of(0x80, 10), { encoding: 'windows-1252' }, ['€']],
    [gzipSync('a\nb\n'), {}, ['a', 'b']],
  ])('lines are found, case %#', async (content, options, expected) => {
    expect(await lines(content, options)).toEqual(expected);
  });

  test.each([['\r\n'], ['\r'], ['<é>', '<é>']])(
    '%j may lie across two chunks',
    async (separator, lineSep) => {
      for (let before = 0; before < 4; before++) {
        const expected = ['x'.repeat(CHUNK - before), 'é'.repeat(CHUNK), 'z'];
        expect(await lines(expected.join(separator), lineSep && { lineSep })).toEqual(expected);
      }
    },
  );

  test('a large file is shared out between tasks', async () => {
    const frame = load('text', Array.from({ length: 150_000 }, (_, n) => `${n}\r\n`).join(''));
    const totals = frame
      .selectExpr('int(value) AS n', 'spark_partition_id() AS task')
      .selectExpr('count(*)', 'sum(n)', 'max(task) > 0');
    expect(await totals.collectArrays()).toEqual([[150_000, 11_249_925_000, true]]);
  });

  test('invalid UTF-8 is named with its line', async () => {
    await expect(lines(Buffer.from('a\nb\ncafé\n', 'latin1'))).rejects.toThrow(
      /\.data\. Line 3 is not valid UTF-8.*`encoding`/,
    );
  });

  test('one string column is written', async () => {
    const frame = spark.sql("VALUES ('é'), (NULL), ('b')");
    expect((await saved(frame, 'text', { lineSep: ';' })).text).toBe('é;;b;');
    const { path, parts } = await saved(frame, 'text', { compression: 'gzip' });
    expect(parts[0]).toMatch(/\.txt\.gz$/);
    expect((await spark.sql(`SELECT value FROM '${path}'`).collectArrays()).flat()).toEqual(['é', '', 'b']);
    await expect(saved(spark.range(1), 'text')).rejects.toThrow('one column, a string');
  });
});

describe('binaryFile', () => {
  test('each file that is not empty is a row', async () => {
    const path = write('some/a b.bin', Uint8Array.of(0, 255));
    write('some/empty', '');
    utimesSync(path, 1, 1.5);
    expect(await spark.read.format('binaryFile').load(join(folder, 'some')).collect()).toEqual([
      { path: `file:${path}`, modificationTime: new Date(1500), length: 2, content: Uint8Array.of(0, 255) },
    ]);
  });

  test('a file is not opened if a filter rules it out or its content is not wanted', async () => {
    write('sizes/small', 'a');
    const huge = write('sizes/huge');
    truncateSync(huge, 2 ** 31);
    utimesSync(huge, 1, 1);
    const frame = spark.read.format('binaryFile').load(join(folder, 'sizes'));
    await expect(frame.collect()).rejects.toThrow(/huge\. It has 2 GiB or more/);
    expect(await frame.selectExpr('sum(length)').collectArrays()).toEqual([[2 ** 31 + 1]]);
    for (const filter of ['length < 2', "modificationTime > '2000-01-01'"])
      expect(await frame.where(filter).select('content').collectText()).toEqual([['a']]);
  });
});

describe('libsvm', () => {
  const SAMPLE = '# remark\r\n+1 1:0.5  3:-2e1\r\n\r\n0\t2:7 # another\r\n-1\r\n';

  test('vectors are sparse, and as long as the highest index', async () => {
    expect(await load('libsvm', SAMPLE).collect()).toEqual([
      { label: 1, features: { type: 0, size: 3, indices: [0, 2], values: [0.5, -20] } },
      { label: 0, features: { type: 0, size: 3, indices: [1], values: [7] } },
      { label: -1, features: { type: 0, size: 3, indices: [], values: [] } },
    ]);
  });

  test('options make them dense and longer', async () => {
    const [, { features }] = await load('libsvm', SAMPLE, { vectorType: 'dense', numFeatures: 4 }).collect();
    expect(features).toEqual({ type: 1, size: null, indices: null, values: [0, 7, 0, 0] });
  });

  test('the highest index is found in any part of a large file', async () => {
    const frame = load('libsvm', `${'1 1:1 2:2\n'.repeat(80_000)}1 9:1\n`);
    expect(
      await frame
        .selectExpr('count(*)', 'min(features.size)', 'sum(get(features.values, 1))')
        .collectArrays(),
    ).toEqual([[80_001, 9, 160_000]]);
  });

  test.each([
    ['yes 1:1', '"yes" where its label'],
    ['1 1:0,5', '"1:0,5" where a feature'],
    ['1 5', '"5" where a feature'],
    ['1 1:', '"1:" where a feature'],
    ['1 0:1', '"0:1" out of order'],
    ['1 2:1 2:1', '"2:1" out of order'],
    ['1 6:1', '"6:1" beyond the last feature'],
  ])('%s is an error with its file and line', async (line, message) => {
    await expect(load('libsvm', `1 1:1\n\n${line}`, { numFeatures: 5 }).collect()).rejects.toThrow(
      `.data. Line 3 has ${message}`,
    );
  });

  test('both kinds of vector are written', async () => {
    expect((await saved(load('libsvm', SAMPLE), 'libsvm')).text).toBe('1.0 1:0.5 3:-20.0\n0.0 2:7.0\n-1.0\n');
    expect((await saved(load('libsvm', '1 2:3', { vectorType: 'dense' }), 'libsvm')).text).toBe(
      '1.0 1:0.0 2:3.0\n',
    );
    await expect(
      saved(load('libsvm', SAMPLE).selectExpr('nullif(label, 0)', 'features'), 'libsvm'),
    ).rejects.toThrow('is null');
    await expect(saved(spark.range(1), 'libsvm')).rejects.toThrow('a label and features');
  });
});
