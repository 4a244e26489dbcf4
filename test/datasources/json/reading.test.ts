import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { BIGINT, STRING, structType } from '../../../src/types/data-type.js';
import { jsonReader } from './support.js';

const read = jsonReader();
const numbers = structType([['a', BIGINT]]);
const withCorrupt = structType([
  ['a', BIGINT],
  ['_corrupt_record', STRING],
]);
const LINES = '{"a":1,"s":"é"}\n{"a":2,"s":"€"}\n';
const ARRAY = '[\n  {\n    "a": 1,\n    "s": "é"\n  },\n  {"a": 2, "s": "€"}\n]\n';
const CLEAN = {
  schema: 'struct<a:bigint,s:string>',
  rows: [
    [1, 'é'],
    [2, '€'],
  ],
  warnings: [],
};

const savings = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'with CRLF and blank lines': (text) => `\r\n${text.replaceAll('\n', '\r\n \r\n')}`,
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'in UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in UTF-16BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'with gzip': (text) => gzipSync(text),
};

test.each(Object.entries(savings))('text saved %s reads the same', async (_, save) => {
  expect(await read(save(LINES))).toEqual(CLEAN);
  expect(await read(save(LINES), { detect: true })).toEqual(CLEAN);
  expect(await read(save(ARRAY), { multiLine: true })).toEqual(CLEAN);
  expect(await read(save(ARRAY), { detect: true })).toEqual(CLEAN);
});

test('a legacy encoding is refused until it is named', async () => {
  const content = Buffer.from(LINES.replace('€', '\x80'), 'latin1');
  for (const options of [{}, { type: numbers }, { multiLine: true }, { detect: true }])
    await expect(read(content, options)).rejects.toThrow(/\.json\. Line 1 is not valid UTF-8.*`encoding`/);
  expect(await read(content, { encoding: 'windows-1252' })).toEqual(CLEAN);
});

test.each([
  ['an array on one line', '[{"a":1,"s":"é"},{"a":2,"s":"€"}]'],
  ['an array with an element on each line', '[\n{"a":1,"s":"é"},\n{"a":2,"s":"€"}\n]'],
  ['indented objects in a row', '{\n "a": 1,\n "s": "é"\n}\n{\n "a": 2,\n "s": "€"\n}'],
  ['objects with nothing between them', '{"a":1,"s":"é"}{"a":2,"s":"€"}'],
  ['objects with commas between them', '{"a":1,"s":"é"},\n{"a":2,"s":"€"},\n'],
])('detects %s', async (_, content) => {
  expect(await read(content, { detect: true, maxSplitBytes: 8 })).toEqual(CLEAN);
});

test('a damaged first line does not hide that a file is lines', async () => {
  const { rows, warnings } = await read(`{"a":\n${LINES}`, { detect: true });
  expect(rows.map(([corrupt, a]) => corrupt ?? a)).toEqual(['{"a":', 1, 2]);
  expect(warnings).toEqual([expect.stringMatching(/^1 row read with nulls as malformed/)]);
});

test('a document that is read as lines points to multiLine', async () => {
  const document = '{\n  "a": 1\n}';
  await expect(read(document)).rejects.toThrow(/QUERY_ONLY_CORRUPT_RECORD_COLUMN.*`multiLine`/);
  expect(await read(document, { type: numbers })).toMatchObject({
    rows: [[null], [null], [null]],
    warnings: [expect.stringMatching(/^3 row read with nulls.*`multiLine`/s)],
  });
});

test('what the modes null or drop is counted, and so is what Spark passes over', async () => {
  const content = '{"a":1}\n{"a":"x"}\n{"a":2}{"a":3}\n[{"a":4},{"a":4.5}]';
  expect(await read(content, { type: numbers, mode: 'DROPMALFORMED' })).toMatchObject({
    rows: [[1], [2]],
    warnings: [
      expect.stringMatching(/^3 row dropped.*the field `a`: \{"a":"x"\}/),
      expect.stringMatching(/^1 row followed by more text.*\{"a":3\}/),
    ],
  });
  expect(await read(LINES, { multiLine: true })).toMatchObject({
    rows: [[1, 'é']],
    warnings: [expect.stringMatching(/^1 file read only as far as the first value/)],
  });
});

test.each([
  [
    `${'{"a":1}\r\n'.repeat(500)}{"a":true}`,
    { type: numbers, maxSplitBytes: 1000 },
    'Line 501 has a value of another type',
  ],
  ['{"a":1}\n\n{"a":', {}, 'Line 3 is not valid JSON'],
  ['{"a":1}\n7', {}, 'Line 2 has no JSON object'],
  ['{\n"é": 1,\n"a": x\n}', { multiLine: true }, 'Line 3 is not valid JSON: "a": x'],
  ['[{"a":1}\n{"a":2}]', { multiLine: true, type: numbers }, 'Line 2 lacks a comma'],
  ['[{"a":1},\n]', { multiLine: true }, 'Line 2 lacks a value'],
  ['[{"a":1},\n{"a:2}\n]', { multiLine: true }, 'Line 2 has a string that is not closed'],
  ['[{"a":1},\n{"a":2}', { multiLine: true }, 'Line 2 is where the JSON is cut short'],
])('FAILFAST names the file and the line: %#', async (content, options, message) => {
  await expect(read(content, { ...options, mode: 'FAILFAST' })).rejects.toThrow(
    new RegExp(`\\.json[.:] ${message}`),
  );
});

describe('a multiLine file is one record', () => {
  const options = { multiLine: true, type: withCorrupt };

  test('so a syntax error leaves one row, or none', async () => {
    const content = '[{"a":1},\n{"a"';
    expect(await read(content, options)).toMatchObject({
      rows: [[null, content]],
      warnings: ['1 file read as one row of nulls. Line 2 is where the JSON is cut short'],
    });
    expect((await read(content, { ...options, mode: 'DROPMALFORMED' })).rows).toEqual([]);
  });

  test('so a wrong type marks all rows, or drops them', async () => {
    const content = '[{"a":1},{"a":"x"}]';
    expect((await read(content, options)).rows).toEqual([
      [1, content],
      [null, content],
    ]);
    expect(await read(content, { ...options, mode: 'DROPMALFORMED' })).toMatchObject({
      rows: [],
      warnings: [expect.stringMatching(/^2 row dropped/)],
    });
  });

  test('even when it is too large to hold', async () => {
    const element = (a) => `{"a":${a},"s":"${'x'.repeat(400_000)}"}`;
    const content = `[${Array.from({ length: 90 }, (_, a) => element(a))}]`;
    const large = { multiLine: true, type: numbers };
    expect((await read(content, large)).rows).toEqual(Array.from({ length: 90 }, (_, a) => [a]));
    expect((await read(content.slice(0, -1), large)).rows).toEqual([[null]]);
  });
});

test('lineSep alone ends a record, even where blocks meet', async () => {
  const { rows } = await read('{"a":\n1}<|>'.repeat(60_000), { lineSep: '<|>', maxSplitBytes: 1000 });
  expect(rows).toEqual(new Array(60_000).fill([1]));
});

test('samplingRatio leaves records out of inference', async () => {
  const content = Array.from({ length: 100 }, (_, n) => `{"k${n}":1}\n`).join('');
  const { rows } = await read(content, { samplingRatio: 0.2 });
  expect([rows.length, rows[0].length]).toEqual([100, 21]);
});

test('keys that never repeat, and nesting without end, are no trouble', async () => {
  const content = Array.from({ length: 5000 }, (_, n) => `{"k${n}":1,"a":${n}}\n`).join('');
  expect((await read(content, { type: numbers })).rows.at(-1)).toEqual([4999]);
  const deep = (depth) => `{"a":1,"b":${'['.repeat(depth)}${']'.repeat(depth)}}\n`;
  expect((await read(deep(500) + deep(100_000), { type: numbers })).rows).toEqual([[1], [null]]);
});
