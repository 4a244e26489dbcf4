import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeUtf8 } from '../../../src/columnar/bytes.js';
import { SparkError } from '../../../src/common/errors.js';
import { cellParser } from '../../../src/functions/csv/cell-parsers.js';
import { implementCast } from '../../../src/functions/cast/implement.js';
import * as T from '../../../src/types/data-type.js';
import { seeded } from '../../support/values.js';
import { csvReader } from './support.js';

const read = csvReader();
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });

const files = fc.record({
  sep: fc.constantFrom(',', '\t', '§'),
  escape: fc.constantFrom('"', '\\'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  multiLine: fc.boolean(),
  maxSplitBytes: fc.integer({ min: 5, max: 200 }),
  leadingBlanks: fc.nat(12),
  rows: fc.array(fc.array(textOf('a', ' ', ',', '\t', '§', '"', '\\', '\n', '😀'), { maxLength: 3 })),
});

it('agrees with csv-parse, wherever the file is split', async () => {
  const agrees = async ({ rows, lineEnd, leadingBlanks, ...options }) => {
    const { sep, escape, multiLine } = options;
    const spell = (cell) => {
      const text = multiLine ? cell : cell.replaceAll('\n', '');
      const escaped = [...text].map((unit) => (unit === '"' || unit === escape ? escape + unit : unit));
      return /^[a😀]*$/u.test(text) ? text : `"${escaped.join('')}"`;
    };
    const lines = rows.map((cells) => ['x', ...cells].map(spell).join(sep));
    const text = lineEnd.repeat(leadingBlanks) + ['a,b,c'.replaceAll(',', sep), ...lines].join(lineEnd);
    const expected = parse(text, {
      delimiter: sep,
      escape,
      record_delimiter: lineEnd,
      relax_column_count: true,
      skip_empty_lines: true,
    });
    const actual = await read(text, { ...options, header: true, columns: [2, 1] });
    expect(actual.rows).toEqual(expected.slice(1).map((cells) => [cells[2] || null, cells[1] || null]));
  };
  await fc.assert(fc.asyncProperty(files, agrees), seeded);
});

it('finds the same cells with and without the kernel', async () => {
  const cell = fc.oneof(
    textOf('a', '1'),
    textOf('a', ',').map((text) => `"${text}"`),
    textOf(...'a"\\ #\n\r'),
  );
  const line = fc.array(cell, { minLength: 2, maxLength: 3 }).map((cells) => cells.join());
  const options = fc.record({
    escape: fc.constantFrom('"', '\\'),
    multiLine: fc.boolean(),
    comment: fc.constantFrom('', '#'),
  });
  const types = [T.STRING, T.STRING, T.STRING];
  const agrees = async (lines, options) => {
    const cellsOf = async (more) =>
      (
        await read(lines.join('\r\n'), {
          types,
          names: ['a', 'b', '_corrupt_record'],
          nullValue: 'N',
          ...options,
          ...more,
        })
      ).rows;
    // A limit on the length of cells is beyond the kernel.
    expect(await cellsOf({})).toEqual(await cellsOf({ maxCharsPerColumn: 10_000 }));
  };
  await fc.assert(fc.asyncProperty(fc.array(line, { maxLength: 60, size: 'max' }), options, agrees), seeded);
});

it('gives rows or a clear error for any text', async () => {
  const noise = fc.string({ unit: fc.constantFrom(...'1a,:"\\\r\n é'), maxLength: 40, size: 'max' });
  const options = fc.oneof(
    fc.constant({ detect: true }),
    fc.record({ sep: fc.constantFrom(',', '::', 'é'), multiLine: fc.boolean(), inferSchema: fc.boolean() }),
  );
  const survives = (text, options) =>
    read(text, options).then(
      () => true,
      (error) => error instanceof SparkError,
    );
  await fc.assert(fc.asyncProperty(noise, options, survives), { ...seeded, numRuns: 600 });
});

it('splits a file with line breaks in quotes only where inference saw rows start', async () => {
  const expected = Array.from({ length: 30_000 }, (_, i) => [String(i), `${i}\n${i},"é"\n`]);
  expected[20_000][1] = 'long\n'.repeat(150_000);
  const text = `n,note\n${expected.map(([n, note]) => `${n},"${note.replaceAll('"', '""')}"\n`).join('')}`;
  const split = await read(text, { detect: true, maxSplitBytes: 300_000 });
  const whole = await read(text, { header: true, multiLine: true, escape: '"', maxSplitBytes: 300_000 });
  const zipped = await read(gzipSync(text), { detect: true, maxSplitBytes: 1000 });
  expect([split.splits > 2, whole.splits, zipped.splits]).toEqual([true, 1, 1]);
  for (const { rows } of [split, whole, zipped]) expect(JSON.stringify(rows)).toBe(JSON.stringify(expected));
});

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' });
const integers = fc.tuple(fc.constantFrom('', '-'), digits(20)).map((parts) => parts.join(''));
const fractions = fc.tuple(integers, digits(6)).map((parts) => parts.join('.'));
const dates = fc.stringMatching(/^(19|20|00)\d\d-[01]\d-[0-3]\d$/);
const times = fc.stringMatching(/^[ T][0-2]\d:[0-6]\d:[0-6]\d(\.\d{0,7})?Z?$/);

it.each([
  [T.INT, integers],
  [T.BIGINT, integers],
  [T.DOUBLE, fc.oneof(integers, fractions)],
  [T.decimalType(12, 3), fc.oneof(integers, fractions)],
  [T.decimalType(30, 10), fractions],
  [T.DATE, dates],
  [T.TIMESTAMP, fc.tuple(dates, times).map((parts) => parts.join(''))],
])('reads from bytes the %j that a cast gives', (to, texts) => {
  const timeZone = 'America/New_York';
  const parseCell = cellParser(to, { timeZone });
  const { evaluate } = implementCast({ from: T.STRING, to, mode: 'try', timeZone });
  const agrees = (text) => {
    expect(parseCell(encodeUtf8(`,${text},`), 1, text.length + 1) ?? null).toBe(evaluate(text));
  };
  fc.assert(fc.property(texts, agrees), { ...seeded, numRuns: 1000 });
});
