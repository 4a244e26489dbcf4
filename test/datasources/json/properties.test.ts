import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchFromRows, createBuilder } from '../../../src/columnar/builder.js';
import { batchToRows } from '../../../src/columnar/reader.js';
import { ColumnReader } from '../../../src/datasources/json/column-reader.js';
import { DocumentFramer } from '../../../src/datasources/json/framing.js';
import { readSettings } from '../../../src/datasources/json/options.js';
import { PADDING, Scanner } from '../../../src/datasources/json/scanner.js';
import { TypeCheck } from '../../../src/datasources/json/type-check.js';
import { recordReader } from '../../../src/functions/json/convert.js';
import { inferType, mergeAll, mergeTypes } from '../../../src/functions/json/infer.js';
import { parseJson } from '../../../src/functions/json/syntax.js';
import * as T from '../../../src/types/data-type.js';
import { seeded } from '../../support/values.js';
import { jsonReader } from './support.js';

const read = jsonReader();
const words = (text) => fc.constantFrom(...text.split(' '));
const quoted = (text) => words(text).map((word) => `"${word}"`);

const NAMES = ['a', 'b', 'é', 'a long name', ''];
const integers = fc.oneof(
  words(
    '0 -0 7 -128 127 128 32768 -2147483648 2147483648 999999999999999 9007199254740993 9223372036854775808',
  ),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(String),
);
const numbers = fc.oneof(
  integers,
  words('-0.0 0.1 -12.50 1.005 999.99 1000.00 1e2 1.5E-3'),
  fc.double().map(String),
);
const strings = fc.oneof(
  fc.string({ unit: 'grapheme', maxLength: 6 }).map((text) => JSON.stringify(text)),
  quoted(' a\\/b \\u00e9\\n \\ud83d\\ude00 \\ud83d \\\\ NaN 1,000.5 AQI= ],{'),
);
const times = quoted(
  '2024-02-29 2023-02-29 2024-2-3 29.02.2024 2024-03-31T02:30:00 1969-12-31T23:59:59.5Z 2024-01-01T00:00:00+05:30',
);
const booleans = words('true false');
const oddities = words(
  `null null [] {} [1,"x"] {"z":[{}]} 01 1. .5 - +1 1e 1x nul truer 'q' "\\q" "\\u12" "\t" /*c*/1 [1,] {"a"}`,
);
const blank = fc.constantFrom('', '', '', ' ', '\t ');

const ATOMS = [
  ...[T.TINYINT, T.SMALLINT, T.INT, T.BIGINT].map((type) => [type, integers]),
  ...[T.FLOAT, T.DOUBLE, T.decimalType(5, 2), T.decimalType(30, 3)].map((type) => [type, numbers]),
  ...[T.DATE, T.TIMESTAMP, T.TIMESTAMP_NTZ].map((type) => [type, times]),
  ...[T.STRING, T.STRING, T.BINARY].map((type) => [type, strings]),
  [T.BOOLEAN, booleans],
];

const { struct: structs } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2 },
    { weight: 5, arbitrary: fc.constantFrom(...ATOMS.map(([type]) => type)) },
    tie('type').map((type) => T.arrayType(type)),
    tie('type').map((type) => T.mapType(T.STRING, type)),
    tie('struct'),
  ),
  struct: fc
    .shuffledSubarray(NAMES, { minLength: 1, maxLength: 3 })
    .chain((names) => fc.tuple(...names.map((name) => fc.tuple(fc.constant(name), tie('type')))))
    .map(T.structType),
}));

const entry = (name, values) =>
  fc.tuple(blank, blank, values).map(([a, b, value]) => `${a}"${name}"${b}:${a}${value}${b}`);

function fitting(type) {
  const some = (items) => fc.array(items, { maxLength: 3 });
  if (type.kind === 'array') return some(textsOf(type.element)).map((items) => `[${items.join(', ')}]`);
  if (type.kind === 'map') return some(entry('k', textsOf(type.value))).map((entries) => `{${entries}}`);
  if (type.kind !== 'struct') return ATOMS.find(([atom]) => atom === type)[1];
  const entries = type.fields.map(({ name, dataType }) => entry(name, textsOf(dataType)));
  return fc
    .oneof(
      fc.tuple(...entries),
      some(fc.oneof(...entries, entry('\\u0061', numbers), entry('other', oddities))),
    )
    .map((chosen) => `{${chosen}}`);
}

/** Mostly values of the type. */
function textsOf(type) {
  const others = fc.oneof(numbers, strings, booleans, oddities, oddities);
  return fc.oneof({ weight: 6, arbitrary: fitting(type) }, others);
}

const optionSets = fc.constantFrom(
  {},
  {},
  { encoding: 'UTF-8' },
  { allowComments: 'true', allowNumericLeadingZeros: 'true', allowSingleQuotes: 'false' },
  { dateFormat: 'dd.MM.yyyy', prefersDecimal: 'true' },
  { inferTimestamp: 'true' },
  { primitivesAsString: 'true' },
);

const samples = structs.chain((type) => {
  const rows = fitting(type);
  const cut = fc.tuple(rows, fc.nat(40)).map(([text, end]) => text.slice(0, end).toWellFormed());
  const line = fc.oneof(
    { weight: 8, arbitrary: textsOf(type) },
    cut,
    fc.tuple(rows, rows).map((two) => `[${two}]`),
  );
  return fc.record({
    type: fc.constant(type),
    lines: fc.array(line, { minLength: 10, maxLength: 20 }),
    options: optionSets,
  });
});

function takes(scanner, reader, line) {
  scanner.use(Buffer.concat([Buffer.from(line), Buffer.alloc(PADDING, '}')]));
  return scanner.readRecord(0, Buffer.byteLength(line), true, reader);
}

test('the byte reader gives what the general parser gives, or declines and leaves no trace', () => {
  const counts = { taken: 0, declined: 0 };
  const property = fc.property(samples, ({ type, lines, options }) => {
    const settings = readSettings(options, 'Europe/Paris');
    const [scanner, builder] = [new Scanner(), createBuilder(type)];
    const reader = new ColumnReader(scanner, type, builder, settings);
    const readGenerally = recordReader(type, settings, true);
    const expected = lines.flatMap((line) => {
      const [{ values, flaw, stop }, { length }] = [readGenerally(line), builder];
      if (takes(scanner, reader, line)) {
        counts.taken++;
        expect([flaw, stop]).toEqual([undefined, line.length]);
        return values;
      }
      counts.declined++;
      builder.truncate(length);
      return [];
    });
    const types = type.fields.map(({ dataType }) => dataType);
    const { length, fields } = builder.finish();
    expect(batchToRows(types, { length, columns: fields })).toEqual(
      batchToRows(types, batchFromRows(types, expected)),
    );
  });
  fc.assert(property, { ...seeded, numRuns: 500 });
  expect(Math.min(counts.taken, counts.declined)).toBeGreaterThan(1500);
});

test('inference passes over only those records that would not change the type', () => {
  let passed = 0;
  const property = fc.property(samples, ({ lines, options }) => {
    const settings = readSettings(options, 'Europe/Paris');
    const scanner = new Scanner();
    let known = T.VOID;
    for (const line of lines.filter((text) => text.trim() !== '')) {
      const json = parseJson(line, settings);
      const own =
        json === undefined ? T.STRING : mergeAll([json].flat().map((row) => inferType(row, settings)));
      if (takes(scanner, new TypeCheck(scanner, known, settings), line)) {
        passed++;
        expect(mergeTypes(known, own)).toEqual(known);
      } else if (own.kind === 'struct') {
        known = mergeTypes(known, own);
      }
    }
  });
  fc.assert(property, { ...seeded, numRuns: 400 });
  expect(passed).toBeGreaterThan(1000);
});

test('an array has the same elements wherever its text is cut into blocks', () => {
  const elements = fc.array(fc.oneof(fc.json({ maxDepth: 2 }), fc.constant(`{/*]"*/'}':1 // {\n}`)));
  const gaps = fc.constantFrom('', '\r\n ', '/* , */', ' // ]\n');
  const property = fc.property(elements, gaps, fc.integer({ min: 1, max: 9 }), (texts, gap, step) => {
    const whole = Buffer.from(`${gap}[${gap}${texts.join(` ${gap},${gap}`)} ${gap}]${gap}`);
    const framer = new DocumentFramer({ allowComments: true }, false);
    const found = [];
    for (let from = 0, end = step; end < whole.length + step; end += step) {
      const bounds = [];
      from = framer.frame(whole.subarray(0, end), from, end >= whole.length, bounds);
      while (bounds.length > 0) found.push(whole.toString('utf8', bounds.shift(), bounds.shift()));
    }
    expect([found, framer.fault, framer.hasRest]).toEqual([texts, undefined, false]);
  });
  fc.assert(property, seeded);
});

const ROWS = Array.from({ length: 30 }, (_, n) => ({ list: [n, null], n, nested: { text: `é "${n}"` } }));
const LINES = ROWS.map((row) => JSON.stringify(row)).join('\n');
const INTACT = [
  [LINES, {}],
  [LINES, { mode: 'DROPMALFORMED', maxSplitBytes: 400 }],
  [LINES, { mode: 'FAILFAST' }],
  [gzipSync(LINES), { detect: true }],
  [Buffer.from(`\ufeff${LINES}`, 'utf16le'), {}],
  [JSON.stringify(ROWS, null, 2), { multiLine: true }],
  [JSON.stringify(ROWS, null, 2), { multiLine: true, mode: 'DROPMALFORMED' }],
  [JSON.stringify(ROWS, null, 2), { detect: true }],
];

test('a damaged file gives all its rows, a warning or an error with its name', async () => {
  const bytes = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('{}[]",:\\\n')));
  const damages = fc.tuple(fc.nat(1e6), fc.option(bytes, { freq: 4 }));
  const property = fc.asyncProperty(
    fc.constantFrom(...INTACT),
    damages,
    async ([intact, options], [place, byte]) => {
      const content = Buffer.from(intact);
      const at = 1 + (place % (content.length - 1));
      if (byte !== null) content[at] = byte;
      const outcome = await read(byte === null ? content.subarray(0, at) : content, options).catch(
        (error) => error,
      );
      if (outcome instanceof Error) {
        expect(outcome.errorClass).toMatch(
          /^(FAILED_READ|MALFORMED_RECORD|INVALID_JSON|UNSUPPORTED_FEATURE)/,
        );
        expect(outcome.message).toMatch(/data-\d+\.json/);
      } else if (outcome.warnings.length === 0 && outcome.rows.length !== ROWS.length) {
        // Nothing shows that lines are missing after a whole one.
        expect(byte).toBe(null);
        expect(content.toString('latin1', 0, at).replaceAll('\0', '')).toMatch(/(\}\}\n?|^\xff\xfe)$/);
      }
    },
  );
  await fc.assert(property, { ...seeded, numRuns: 500 });
});
