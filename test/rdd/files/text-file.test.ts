import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LineDecoder } from '../../../src/rdd/records/files/line-decoder.js';
import { scratchFolder } from '../../support/files.js';
import { partitionsOf, testContext, upTo } from '../api/support.js';

const { folder, write } = scratchFolder();
const sc = testContext('inline');

const texts = fc.string({
  unit: fc.constantFrom('a', 'é', '€', '😀', '\n', '\r', '\r\n', '\ufeff'),
  maxLength: 30,
});

function linesIn(text) {
  const lines = text.replace(/^\ufeff/, '').split(/\r\n|\r|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

it('decodes the same lines wherever blocks end', () => {
  const property = fc.property(texts, fc.integer({ min: 1, max: 9 }), (text, size) => {
    const bytes = Buffer.from(text);
    const decoder = new LineDecoder(true);
    const lines = [];
    for (let at = 0; at < bytes.length; at += size)
      lines.push(...decoder.push(bytes.subarray(at, at + size)));
    expect([...lines, ...decoder.end()]).toEqual(linesIn(text));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

describe('textFile', () => {
  it('gives the same lines wherever a file is split', async () => {
    const property = fc.asyncProperty(texts, fc.integer({ min: 0, max: 40 }), async (text, count) => {
      expect(await sc.textFile(write('random.txt', text), count).collect()).toEqual(linesIn(text));
    });
    await fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it.each([
    [1, [['a', 'b', 'c', 'd', '', 'e']]],
    [
      2,
      [
        ['a', 'b', 'c'],
        ['d', '', 'e'],
      ],
    ],
    [
      3,
      [
        ['a', 'b'],
        ['c', 'd'],
        ['', 'e'],
      ],
    ],
    [5, [['a', 'b'], [], ['c'], ['d'], ['', 'e'], []]],
  ])('makes the partitions that Spark makes for minPartitions %i', async (count, partitions) => {
    expect(await partitionsOf(sc.textFile(write('mixed.txt', 'a\nb\r\nc\rd\n\ne\n'), count))).toEqual(
      partitions,
    );
  });

  it('reads lines that are longer than blocks and splits', async () => {
    const lines = ['€'.repeat(300_000), '', 'x'.repeat(4095), 'é😀'.repeat(100_000)];
    expect(await sc.textFile(write('long.txt', lines.join('\r\n')), 7).collect()).toEqual(lines);
  });

  it('reads gzip of several members as one partition', async () => {
    const lines = upTo(50_000).map((n) => `línea ${n}`);
    const bytes = Buffer.from(lines.join('\n'));
    const path = write(
      'members.gz',
      Buffer.concat([gzipSync(bytes.subarray(0, 2)), gzipSync(bytes.subarray(2))]),
    );
    expect(await partitionsOf(sc.textFile(path, 4))).toEqual([lines]);
    expect(await sc.textFile(path).take(2)).toEqual(lines.slice(0, 2));
    const counts = sc.textFile(path).mapPartitions((all) => [[...all].length]);
    expect(await counts.collect()).toEqual([lines.length]);
  });

  it('reads other encodings', async () => {
    const latin = write('latin.txt', Buffer.from([0x80, 0xe9, 0x0a]));
    expect(await sc.textFile(latin).collect()).toEqual(['\ufffd\ufffd']);
    expect(await sc.textFile(latin, { encoding: 'windows-1252' }).collect()).toEqual(['€é']);
    const wide = write('wide.txt', Buffer.from('\ufeffé\r\n€\r\n', 'utf16le'));
    expect(await sc.textFile(wide, 3).collect()).toEqual(['é', '€']);
  });

  it('takes folders, globs, lists and URLs, and skips hidden files', async () => {
    for (const name of ['a.txt', 'b.txt', 'c,d.log', '_SUCCESS', '.a.crc']) write(`logs/${name}`, name);
    write('logs/empty', '');
    const at = (name) => join(folder, 'logs', name);
    const read = (paths) => sc.textFile(paths, 1).collect();
    expect(await partitionsOf(sc.textFile(at(''), 1))).toEqual([['a.txt'], ['b.txt'], ['c,d.log']]);
    expect(await read(at('*.txt'))).toEqual(['a.txt', 'b.txt']);
    expect(await read(`${at('b.txt')},${at('{a,b}.txt')}`)).toEqual(['b.txt', 'a.txt', 'b.txt']);
    expect(await read([at('c,d.log'), pathToFileURL(at('a.txt')).href])).toEqual(['c,d.log', 'a.txt']);
    expect(await read(at('c,d.log'))).toEqual(['c,d.log']);
    expect(await read([])).toEqual([]);
  });

  it('does not pass over a folder among the files', async () => {
    write('tree/a', '1');
    write('tree/inner/b', '2');
    await expect(sc.textFile(join(folder, 'tree')).collect()).rejects.toThrow(/holds the folder inner/);
    expect(await sc.textFile(join(folder, 'tree/**')).collect()).toEqual(['1', '2']);
  });

  it('names the file that it cannot read', async () => {
    const read = (path) => sc.textFile(path).collect();
    await expect(read(join(folder, 'absent'))).rejects.toMatchObject({ errorClass: 'PATH_NOT_FOUND' });
    await expect(read(write('cut.gz', gzipSync('abc\n').subarray(0, -3)))).rejects.toThrow(
      /cut\.gz.*cut short/,
    );
    await expect(read(write('a.zip', 'PK\x03\x04'))).rejects.toThrow(/a\.zip.*ZIP/);
    const growing = write('growing.txt', 'a\n');
    const lines = sc.textFile(growing);
    await lines.collect();
    appendFileSync(growing, 'b\n');
    await expect(lines.collect()).rejects.toThrow(/growing\.txt has changed/);
  });

  it('checks its arguments at once', () => {
    expect(() => sc.textFile(1)).toThrow(/a string or an array of strings/);
    expect(() => sc.textFile('a', -1)).toThrow(/minPartitions/);
    expect(() => sc.textFile('a', { encoding: 'klingon' })).toThrow(/such as UTF-8/);
    expect(() => sc.textFile('a', { encodng: 'utf8' })).toThrow(/encoding/);
  });
});

it('wholeTextFiles gives each path with its text', async () => {
  const files = [
    [write('whole/a', '\ufeffone\r\ntwo\n'), 'one\r\ntwo\n'],
    [write('whole/b.gz', gzipSync('€'.repeat(200_000))), '€'.repeat(200_000)],
    [write('whole/c', ''), ''],
  ];
  expect(await partitionsOf(sc.wholeTextFiles(join(folder, 'whole'), 1))).toEqual([files]);
  expect((await partitionsOf(sc.wholeTextFiles(join(folder, 'whole'), 2))).length).toBeGreaterThan(1);
});
